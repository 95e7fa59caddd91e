package querylist

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// delimiters are in order of priority for a tie. A comma is the most likely to be ordinary text.
var delimiters = []string{"\t", ";", ",", "|"}

// sample is the first lines of a table, which are used to detect its layout.
type sample struct {
	lines    []Item
	size     int
	declared string // the delimiter of a sep= line
}

// layout says where a table's queries are.
type layout struct {
	delimiter  string
	column     int
	heading    row // without cells if there is none
	firstLine  int // of the data
	width      int
	usualWidth int // in a longer row, the cells may have shifted
}

func (s *sample) add(number int, line string) {
	s.lines = append(s.lines, Item{Line: number, Text: line})
	s.size += len(line)
}

// rows returns the sample's non-empty rows, up to the first syntax error.
func (s *sample) rows(delimiter string) []row {
	rows, _ := s.parse(delimiter)
	return rows
}

func (s *sample) parse(delimiter string) ([]row, error) {
	var rows []row
	split := splitter{delimiter: delimiter}
	for _, line := range s.lines {
		next, whole, err := split.add(line.Line, line.Text)
		if err != nil {
			return rows, err
		}
		if whole && next.filled() > 0 && !isFence(line.Text) && !isRule(line.Text) {
			rows = append(rows, next)
		}
	}
	return rows, nil
}

// candidates returns the delimiters that split the sample. The one that gives the most rows of equal
// width comes first.
func (s *sample) candidates() []string {
	if s.declared != "" {
		return []string{s.declared}
	}
	evenRows := map[string]int{}
	for _, delimiter := range delimiters {
		byWidth := map[int]int{}
		for _, r := range s.rows(delimiter) {
			if len(r.cells) > 1 && !r.isComment(0) {
				byWidth[len(r.cells)]++
				evenRows[delimiter] = max(evenRows[delimiter], byWidth[len(r.cells)])
			}
		}
	}
	found := slices.DeleteFunc(slices.Clone(delimiters), func(d string) bool { return evenRows[d] == 0 })
	slices.SortStableFunc(found, func(a, b string) int { return evenRows[b] - evenRows[a] })
	return found
}

// bestDelimiter returns the best delimiter, and the rows that it gives.
func (s *sample) bestDelimiter() (string, []row) {
	delimiter := append(s.candidates(), noDelimiter)[0]
	return delimiter, slices.DeleteFunc(s.rows(delimiter), func(r row) bool { return r.isComment(0) })
}

// byName finds the first row that has this heading and at least that many filled cells.
func (s *sample) byName(name string, filled int) (*layout, error) {
	candidates := s.candidates()
	if filled == 1 {
		candidates = append(candidates, noDelimiter)
	}
	for _, delimiter := range candidates {
		for _, r := range s.rows(delimiter) {
			matches := r.find(name)
			switch {
			case len(matches) == 0, r.filled() < filled:
			case len(r.cells) == 1 && delimiter != noDelimiter: // in a table of one column a comma is text
			case len(matches) > 1:
				return nil, fmt.Errorf("several columns are called %q; give the number of one: %s", name, r.choices())
			default:
				return &layout{delimiter: delimiter, column: matches[0], heading: r, firstLine: r.line + 1, width: len(r.cells), usualWidth: len(r.cells)}, nil
			}
		}
	}
	return nil, nil
}

// find returns the columns that have a heading. An exact match has priority over a normalised one.
func (r row) find(name string) []int {
	var exact, normalised []int
	for at := range r.cells {
		if r.cell(at) == name {
			exact = append(exact, at)
		}
		if normaliseHeading(r.cells[at]) == normaliseHeading(name) {
			normalised = append(normalised, at)
		}
	}
	if len(exact) > 0 {
		return exact
	}
	return normalised
}

// byNumber returns the layout for a column index. The heading is the row with the most filled cells
// above the column's first query.
func (s *sample) byNumber(column int) *layout {
	delimiter, rows := s.bestDelimiter()
	found := &layout{delimiter: delimiter, column: column}
	for _, r := range rows {
		found.width = max(found.width, len(r.cells))
	}
	if column < 0 || column >= found.width {
		return nil
	}
	for _, r := range rows {
		cell := r.cell(column)
		if looksLikeQuery(cell) {
			break
		}
		named, best := isHeading(cell), found.heading
		if cell != "" && (r.filled() > best.filled() || r.filled() == best.filled() && named && !isHeading(best.cell(column))) {
			found.heading, found.firstLine = r, r.line+1
		}
	}
	switch heading := found.heading; {
	case heading.cells == nil:
	case len(heading.cells) > 1 && (heading.filled() > 1 || isHeading(heading.cell(column))), found.width == 1:
		found.width = len(heading.cells)
	default: // only a title
		found.heading = row{}
	}
	found.usualWidth = found.width
	for _, r := range rows {
		if found.heading.cells == nil && looksLikeQuery(r.cell(column)) {
			found.usualWidth = min(found.usualWidth, len(r.cells))
		}
	}
	return found
}

// top returns the row that best describes the columns: a row with a known heading, or the first with
// the most filled cells.
func (s *sample) top() row {
	var best row
	_, rows := s.bestDelimiter()
	for _, r := range rows {
		if r.filled() > best.filled() {
			best = r
		}
		if best.filled() > 1 && slices.ContainsFunc(best.cells, isHeading) {
			break
		}
	}
	return best
}

// choices lists a row's cells with their numbers.
func (r row) choices() string {
	const most = 60
	var names []string
	for at := range min(len(r.cells), most) {
		names = append(names, strconv.Itoa(at+1)+" "+quote(r.cell(at)))
	}
	if len(r.cells) > most {
		names = append(names, "…")
	}
	return strings.Join(names, ", ")
}

// isComment distinguishes a comment from a row that starts with "#" or "#1" and has the table's width.
func (r row) isComment(width int) bool {
	first := r.cell(0)
	return strings.HasPrefix(first, "#") && r.filled() == 1 || strings.HasPrefix(first, "# ") && len(r.cells) != width
}
