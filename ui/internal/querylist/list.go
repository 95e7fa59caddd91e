package querylist

import (
	"slices"
	"strings"
)

// openingLines is how many lines may stand above a list's first query.
const openingLines = 10

// list reads one query a line. It holds back the lines above the first query,
// until it is clear whether they are a title, a heading or the top of a table.
type list struct {
	out     *collector
	begun   bool
	opening []openingLine
	sample  sample
}

func (l *list) take(number int, raw string) error {
	line, filled, cells := raw, 1, 1
	if len(raw) < keptBytes {
		line, filled, cells = onlyCell(withoutOrdinal(withoutComment(raw)))
	}
	skip := line == "" || line[0] == '#' || isFence(line) || isRule(line)
	switch {
	case l.begun && !skip:
		l.out.add(Item{Line: number, Text: line})
	case l.begun:
	case !skip:
		return l.open(openingLine{Item: Item{Line: number, Text: line}, filled: filled}, raw, cells)
	case len(l.opening) > 0:
		above := &l.opening[len(l.opening)-1]
		above.underlined = above.underlined || !above.setApart && isRule(line)
		above.setApart = true
	}
	return nil
}

func (l *list) open(next openingLine, raw string, cells int) error {
	if delimiter, declares := declaredDelimiter(raw); declares && len(l.opening) == 0 {
		l.sample.declared = delimiter
		return nil
	}
	l.sample.add(next.Line, raw)
	var above openingLine
	if len(l.opening) > 0 {
		above = l.opening[len(l.opening)-1]
	}
	switch {
	case above.filled > 1 && cells > 1 && (next.filled > 1 || !isHeading(next.Text)), l.hasTableHeading(above):
		return &ColumnError{top: l.sample.top()}
	case len(l.opening) >= openingLines, next.filled == 1 && isPlainlyQuery(next.Text):
		l.begin(true)
		l.out.add(next.Item)
	default:
		l.opening = append(l.opening, next)
	}
	return nil
}

// hasTableHeading spots a table even if its first row is cut short. A title has a space after its comma.
func (l *list) hasTableHeading(above openingLine) bool {
	return above.filled > 1 && !strings.Contains(above.Text, ", ") && slices.ContainsFunc(l.sample.top().cells, isHeading)
}

// begin settles what the opening lines were. With no query below it, a line is no title.
func (l *list) begin(queryFollows bool) {
	l.begun = true
	headingAt := -1
	for at, line := range l.opening {
		// A second heading counts only if the first stands apart, as a title does.
		if isHeading(line.Text) && (headingAt < 0 || l.opening[headingAt].setApart) {
			headingAt = at
		}
	}
	for at, line := range l.opening {
		switch {
		case at == headingAt:
			l.out.noteHeading(line.Line, line.Text)
		case at < headingAt, queryFollows && l.out.items == 0 && line.isTitle():
			l.out.noteTitle(line.Line, line.Text)
		default:
			l.out.add(line.Item)
		}
	}
}

func (l *list) end() error {
	if l.begun {
		return nil
	}
	if len(l.opening) > 0 && l.opening[len(l.opening)-1].filled > 1 {
		return &ColumnError{top: l.sample.top()}
	}
	l.begin(false)
	return nil
}

// withoutComment also trims. A # inside a word, as in a URL, starts no comment.
func withoutComment(line string) string {
	for at := strings.IndexByte(line, '#'); at > 0 && at < len(line); at++ {
		spaced := line[at-1] == ' ' || line[at-1] == '\t'
		if line[at] == '#' && spaced && !strings.EqualFold(strings.TrimSpace(line[:at]), "AS") {
			line = line[:at]
		}
	}
	return strings.TrimSpace(line)
}

// withoutOrdinal drops the number of an item in a numbered list. In "163. com" it is a part of the name.
func withoutOrdinal(line string) string {
	afterDigits := strings.TrimLeft(line, "0123456789")
	if len(afterDigits) == len(line) || len(afterDigits) < 2 {
		return line
	}
	item := strings.TrimSpace(afterDigits[2:])
	if slices.Contains([]string{". ", ") ", ".\t", ")\t"}, afterDigits[:2]) && isPlainlyQuery(item) {
		return item
	}
	return line
}

// onlyCell returns the one filled cell of a spreadsheet's row, or the whole
// line if it has more; and how many cells are filled, of how many.
func onlyCell(line string) (text string, filled, cells int) {
	if !strings.ContainsAny(line, ",;\t\"|") || line[0] == '#' {
		return line, 1, 1
	}
	split := splitter{delimiter: noDelimiter}
	for _, delimiter := range delimiters {
		if strings.Contains(line, delimiter) {
			split.delimiter = delimiter
			break
		}
	}
	r, whole, _ := split.add(0, line)
	switch {
	case !whole: // its last cell goes on in the next line
		return line, len(split.row.cells) + 1, len(split.row.cells) + 1
	case r.filled() <= 1:
		return withoutComment(strings.Join(r.cells, "")), 1, len(r.cells)
	case split.delimiter == "\t":
	case len(r.cells) == 2 && strings.HasSuffix(line, ">"), strings.Count(r.cells[0], "/") > 2:
		return line, 1, 1 // a mail address with its name, or a URL with a comma in its path
	}
	return line, r.filled(), len(r.cells)
}
