package record

import (
	"slices"
	"strconv"
)

// CountColumn names how often an extracted query appears in its log or mail.
const CountColumn = "count"

// AppendCount adds the member "count" to the route that dst ends with.
func AppendCount(dst []byte, count int) []byte {
	dst = append(dst[:len(dst)-len("}")], `,"`+CountColumn+`":`...)
	return append(strconv.AppendInt(dst, int64(count), 10), '}')
}

// WithCount adds the count to the route of a [Result].
func WithCount(r Record, count int) Record {
	if result, ok := r.(resultRecord); ok {
		result.Route = AppendCount(result.Route, count)
		return result
	}
	return r
}

// WithCount adds the count as the last column. Its cell is empty until [Columns.SetCount] fills it.
func (c Columns) WithCount() Columns {
	return Columns{append(slices.Clip(c.chosen), column{CountColumn, func(*resultRow) string { return "" }})}
}

// SetCount fills in the count of a row, if that column is selected.
func (c Columns) SetCount(cells []string, count int) {
	for at := range cells {
		if c.chosen[at].name == CountColumn {
			cells[at] = strconv.Itoa(count)
		}
	}
}
