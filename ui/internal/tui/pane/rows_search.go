package pane

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"whither/ui/internal/report"
	"whither/ui/internal/tui/ask"
	"whither/ui/internal/tui/widget"
)

// rowSearch is a search in rows, folded ones too.
type rowSearch struct {
	query   string
	matches [][]*report.Row // each is a path: the parent rows, then the row that matches
	current int
	// The state to restore when the search is cancelled.
	list     widget.List
	unfolded map[*report.Row]bool
}

func (s *rowSearch) isIn(words string) bool {
	return strings.Contains(strings.ToLower(words), strings.ToLower(s.query))
}

func (v *rowsView) IsSearching() bool { return v.search.query != "" }

func (v *rowsView) openSearch() ask.Ask {
	v.search = rowSearch{list: v.list, unfolded: maps.Clone(v.unfolded)}
	origin := v.current()
	return ask.Prompt{Label: "/", Status: v.searchStatus, Cancelled: v.cancelSearch, Changed: func(query string) ask.Ask {
		v.restore()
		v.search.query, v.search.matches, v.search.current = query, nil, 0
		if query != "" {
			v.find(v.rows, nil, origin)
			v.showMatch(v.search.current)
		}
		return nil
	}}
}

// find collects the matches, and selects the first one at or after origin.
func (v *rowsView) find(rows []report.Row, above []*report.Row, origin *report.Row) {
	for i := range rows {
		row := &rows[i]
		path := append(slices.Clip(above), row)
		if row == origin {
			v.search.current = len(v.search.matches)
		}
		if v.search.isIn(v.searchText(row)) {
			v.search.matches = append(v.search.matches, path)
		}
		v.find(row.Folded, path, origin)
	}
}

// searchText returns the text that a search looks at. For a picture, that is its text at this width.
func (v *rowsView) searchText(row *report.Row) string {
	if !row.IsPicture() {
		return row.Label + " " + row.Value.String()
	}
	var words []string
	for _, line := range row.Lines(v.width - 1) {
		words = append(words, line.String())
	}
	return strings.Join(words, "\n")
}

// showMatch goes to a match, and wraps around at the ends.
func (v *rowsView) showMatch(i int) {
	count := len(v.search.matches)
	if count == 0 {
		return
	}
	v.search.current = (i + count) % count
	path := v.search.matches[v.search.current]
	for _, row := range path[:len(path)-1] {
		if !v.unfolded[row] {
			v.unfolded[row] = true
			v.layOut()
		}
	}
	row := path[len(path)-1]
	v.moveToRow(row)
	if row.IsPicture() {
		v.list.MoveTo(slices.IndexFunc(v.lines, func(l rowLine) bool { return l.row == row && v.search.isIn(l.line.String()) }))
	}
}

func (v *rowsView) moveToRow(row *report.Row) {
	v.list.MoveTo(slices.IndexFunc(v.lines, func(l rowLine) bool { return l.row == row }))
}

func (v *rowsView) restore() {
	if v.search.unfolded == nil {
		return
	}
	if !maps.Equal(v.unfolded, v.search.unfolded) {
		v.unfolded = maps.Clone(v.search.unfolded)
		v.layOut()
	}
	v.list.Top = v.search.list.Top
	v.list.MoveTo(v.search.list.Cursor)
}

func (v *rowsView) cancelSearch() {
	v.restore()
	v.search = rowSearch{}
}

func (v *rowsView) searchStatus() string {
	switch {
	case !v.IsSearching():
		return ""
	case len(v.search.matches) == 0:
		return "no match"
	}
	return fmt.Sprintf("%d/%d", v.search.current+1, len(v.search.matches))
}
