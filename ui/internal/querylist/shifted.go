package querylist

import (
	"slices"
	"strings"
)

// cellsInDoubt returns the cells of which any may be the row's query, if a delimiter
// that was not quoted may have moved the query or cut it. Otherwise it returns nil.
func (l *layout) cellsInDoubt(r row) []string {
	extra := len(r.cells) - l.usualWidth
	if extra <= 0 {
		return nil
	}
	var cells []string
	for at := range extra + 1 {
		cells = append(cells, r.cell(l.column+at))
	}
	var inDoubt bool
	switch {
	case l.column == 0: // nothing moves the first cell
		inDoubt = isCutQuery(cells)
	case r.usedWidth() > l.width:
		inDoubt = true
	default: // a closing delimiter or an optional column also makes a row longer
		inDoubt = !looksLikeQuery(cells[0]) && slices.ContainsFunc(cells[1:], looksLikeQuery)
	}
	if !inDoubt {
		return nil
	}
	return cells
}

// isCutQuery is true of the cells of "15,169" and "example,com".
func isCutQuery(cells []string) bool {
	mayBeCut := isNumber(strings.Join(cells, "")) || !looksLikeQuery(cells[0])
	return mayBeCut && syntaxOnly.isMistyped(strings.Join(cells, ","))
}

// asBadQuery joins cells into a text that is refused, so that the row is reported like
// any bad line. If the text would pass, as in the path of a URL, the row has no query.
func asBadQuery(cells []string) string {
	joined := strings.Join(cells, ",")
	if isValid(joined) {
		return ""
	}
	return joined
}
