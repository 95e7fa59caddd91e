package list

import (
	"cmp"
	"slices"

	"whither/ui/internal/report"
	"whither/ui/internal/tui/action"
	"whither/ui/internal/tui/ask"
)

// dropRow removes the selected row, and those that repeat its query, so that the query is not sent.
func (l *Screen) dropRow() ask.Ask {
	selected := l.selected()
	switch {
	case selected == nil:
		return nil
	case l.search != nil:
		return ask.Plain("The results of a search cannot be dropped.")
	case l.run != nil || len(l.hostingRuns) > 0:
		return ask.Plain("To drop a row, first stop fetching with " + action.Key(action.Cancel) + ".")
	}
	l.updateView(l.rows.order.flush)
	var dropped []*row
	l.preserveCursor(func() { dropped = l.rows.drop(selected) })
	return ask.Plain("Dropped " + describeRows(dropped) + ". Press " + action.Key(action.UndoDrop) + " to undo.")
}

func (l *Screen) undoDrop() ask.Ask {
	if len(l.rows.dropped) == 0 {
		return ask.Plain("No row was dropped.")
	}
	var restored []*row
	l.preserveCursor(func() { restored = l.rows.restore() })
	l.selectRow(restored[0])
	return ask.Plain("Restored " + describeRows(restored) + ".")
}

func describeRows(rows []*row) string {
	if len(rows) == 1 {
		return cmp.Or(rows[0].name, "the row")
	}
	return rows[0].name + " and " + report.Count(len(rows)-1, "repeat", "repeats")
}

// drop takes a row and its repeats out of the list, and returns them.
func (s *rowSet) drop(selected *row) (dropped []*row) {
	original := cmp.Or(selected.duplicateOf, selected.number)
	s.all = slices.DeleteFunc(s.all, func(r *row) bool {
		if cmp.Or(r.duplicateOf, r.number) != original {
			return false
		}
		s.count(r, -1)
		s.duplicates -= min(r.duplicateOf, 1)
		dropped = append(dropped, r)
		return true
	})
	delete(s.first, selected.requestKey())
	s.order.sorted, s.order.shown = s.order.without(s.order.sorted, dropped), s.order.without(s.order.shown, dropped)
	s.dropped = append(s.dropped, dropped)
	return dropped
}

// restore puts back the rows that were dropped last, and returns them.
func (s *rowSet) restore() []*row {
	s.order.flush()
	last := len(s.dropped) - 1
	rows := s.dropped[last]
	s.dropped = s.dropped[:last]
	for _, r := range rows {
		if !r.wasSent() && r.given == nil {
			s.route(r) // a bootstrap file may have changed since
		}
		at, _ := slices.BinarySearchFunc(s.all, r, func(a, b *row) int { return a.number - b.number })
		s.all = slices.Insert(s.all, at, r)
		s.count(r, 1)
		s.index(r)
		s.duplicates += min(r.duplicateOf, 1)
	}
	s.first[rows[0].requestKey()] = rows[0].number
	s.reorder(rows)
	return rows
}
