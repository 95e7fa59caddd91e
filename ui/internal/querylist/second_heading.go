package querylist

import (
	"fmt"
	"slices"
	"strings"
)

// repeatsHeading is true of the same heading again, and of a new one that leaves the queries in their column.
func (l *layout) repeatsHeading(r row, afterGap bool) bool {
	// A query may be spelled like its heading, as the TLD "name" is.
	return afterGap && l.isQueryHeading(r.cell(l.column)) || slices.EqualFunc(r.cells, l.heading.cells, strings.EqualFold)
}

// movedHeading returns the other column in which a row without a query has the queries' heading, or -1.
func (l *layout) movedHeading(r row) int {
	if own := r.cell(l.column); queryShape.MatchString(own) || l.isQueryHeading(own) {
		return -1
	}
	return slices.IndexFunc(r.cells, l.isQueryHeading)
}

func (l *layout) isQueryHeading(cell string) bool {
	return cell != "" && l.heading.cells != nil && fold(cell) == fold(l.heading.cell(l.column))
}

// secondTableError ends the reading, since the rows below would not fit the first table's headings.
func (l *layout) secondTableError(heading row) error {
	at := l.movedHeading(heading)
	return fmt.Errorf("line %d starts another table, with %s in column %d instead of %d; save it as a file of its own",
		heading.line, quote(heading.cell(at)), at+1, l.column+1)
}
