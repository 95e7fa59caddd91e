package querylist

import (
	"slices"
	"strings"
)

// ambiguousCells returns the cells that could be the row's query, if an unquoted delimiter may have
// shifted or split it. Otherwise it returns nil.
func (l *layout) ambiguousCells(r row) []string {
	extra := len(r.cells) - l.usualWidth
	if extra <= 0 {
		return nil
	}
	var cells []string
	for at := range extra + 1 {
		cells = append(cells, r.cell(l.column+at))
	}
	var isAmbiguous bool
	switch {
	case l.column == 0: // the first cell cannot shift
		isAmbiguous = isSplitQuery(cells)
	case r.usedWidth() > l.width:
		isAmbiguous = true
	default: // a trailing delimiter or an optional column also makes a row longer
		isAmbiguous = !looksLikeQuery(cells[0]) && slices.ContainsFunc(cells[1:], looksLikeQuery)
	}
	if !isAmbiguous {
		return nil
	}
	return cells
}

// isSplitQuery reports whether the cells are one query split at a comma, such as "15,169" or
// "example,com".
func isSplitQuery(cells []string) bool {
	mayBeSplit := isNumber(strings.Join(cells, "")) || !looksLikeQuery(cells[0])
	return mayBeSplit && syntaxOnly.isMistyped(strings.Join(cells, ","))
}

// asBadQuery joins cells into an invalid query, so that the row is reported like any bad line. If the
// result would be valid, as in the path of a URL, it returns "".
func asBadQuery(cells []string) string {
	joined := strings.Join(cells, ",")
	if isValid(joined) {
		return ""
	}
	return joined
}
