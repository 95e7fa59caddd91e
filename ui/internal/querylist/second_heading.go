package querylist

import (
	"fmt"
	"slices"
	"strings"
)

// repeatsHeading reports whether a row repeats the heading, or is a new heading with the queries in
// the same column.
func (l *layout) repeatsHeading(r row, afterGap bool) bool {
	// afterGap is required because a query can equal its heading, such as the TLD "name".
	return afterGap && l.isQueryHeading(r.cell(l.column)) || slices.EqualFunc(r.cells, l.heading.cells, strings.EqualFold)
}

// movedHeading returns the column of the queries' heading, if a row has it in a different column and
// has no query. Otherwise it returns -1.
func (l *layout) movedHeading(r row) int {
	if own := r.cell(l.column); queryPattern().MatchString(own) || l.isQueryHeading(own) {
		return -1
	}
	return slices.IndexFunc(r.cells, l.isQueryHeading)
}

func (l *layout) isQueryHeading(cell string) bool {
	return cell != "" && l.heading.cells != nil && normaliseHeading(cell) == normaliseHeading(l.heading.cell(l.column))
}

// secondTableError stops the reading, because the following rows would not match the first table's
// headings.
func (l *layout) secondTableError(heading row) error {
	at := l.movedHeading(heading)
	return fmt.Errorf("line %d starts another table, with %s in column %d instead of %d; save it as a separate file",
		heading.line, quote(heading.cell(at)), at+1, l.column+1)
}
