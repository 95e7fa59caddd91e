package querylist

import (
	"slices"
	"strings"
)

// maxLeadingLines is the maximum number of lines above a list's first query.
const maxLeadingLines = 10

// list reads one query per line. It buffers the lines above the first query, until it is clear whether
// they are a title, a heading or the start of a table.
type list struct {
	out     *collector
	begun   bool
	leading []leadingLine
	sample  sample
}

func (l *list) addLine(number int, raw string) error {
	if !l.begun && mayHaveTooManyColumns(raw) {
		return tooManyColumns(number)
	}
	if len(raw) > maxLineBytes {
		raw = strings.Clone(raw[:maxLineBytes])
	}
	line, filled, cells := raw, 1, 1
	if len(raw) < maxLineBytes {
		line, filled, cells = onlyCell(withoutOrdinal(withoutComment(raw)))
	}
	skip := line == "" || line[0] == '#' || isFence(line) || isRule(line)
	switch {
	case l.begun && !skip:
		l.out.add(Item{Line: number, Text: line})
	case l.begun:
	case !skip:
		return l.open(leadingLine{Item: Item{Line: number, Text: line}, filled: filled}, raw, cells)
	case len(l.leading) > 0:
		above := &l.leading[len(l.leading)-1]
		above.underlined = above.underlined || !above.hasSeparator && isRule(line)
		above.hasSeparator = true
	}
	return nil
}

func (l *list) open(next leadingLine, raw string, cells int) error {
	if delimiter, declares := declaredDelimiter(raw); declares && len(l.leading) == 0 {
		l.sample.declared = delimiter
		return nil
	}
	l.sample.add(next.Line, raw)
	var above leadingLine
	if len(l.leading) > 0 {
		above = l.leading[len(l.leading)-1]
	}
	switch {
	case above.filled > 1 && cells > 1 && (next.filled > 1 || !isHeading(next.Text)), l.hasTableHeading(above):
		return &ColumnError{top: l.sample.top()}
	case len(l.leading) >= maxLeadingLines, next.filled == 1 && isListedQuery(next.Text):
		l.begin(true)
		l.out.add(next.Item)
	default:
		l.leading = append(l.leading, next)
	}
	return nil
}

// hasTableHeading detects a table even if its first row has too few cells. A comma followed by a space
// means a title instead.
func (l *list) hasTableHeading(above leadingLine) bool {
	return above.filled > 1 && !strings.Contains(above.Text, ", ") && slices.ContainsFunc(l.sample.top().cells, isHeading)
}

// begin classifies the buffered lines. A line is a title only if a query follows it.
func (l *list) begin(queryFollows bool) {
	l.begun = true
	headingAt := -1
	for at, line := range l.leading {
		// A second heading wins only if the first is followed by a separator line, like a title.
		if isHeading(line.Text) && (headingAt < 0 || l.leading[headingAt].hasSeparator) {
			headingAt = at
		}
	}
	for at, line := range l.leading {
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
	if len(l.leading) > 0 && l.leading[len(l.leading)-1].filled > 1 {
		return &ColumnError{top: l.sample.top()}
	}
	l.begin(false)
	return nil
}

// withoutComment removes a trailing comment and surrounding space. A # inside a word, as in a URL,
// does not start a comment.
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
	if slices.Contains([]string{". ", ") ", ".\t", ")\t"}, afterDigits[:2]) && isListedQuery(item) {
		return item
	}
	return line
}

// onlyCell returns the only filled cell of a spreadsheet row, or the whole line if it has several. It
// also returns the number of filled cells and of all cells.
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
	case !whole: // a quoted cell continues on the next line
		return line, len(split.row.cells) + 1, len(split.row.cells) + 1
	case r.filled() <= 1:
		return withoutComment(strings.Join(r.cells, "")), 1, len(r.cells)
	case split.delimiter == "\t":
	case len(r.cells) == 2 && strings.HasSuffix(line, ">"), strings.Count(r.cells[0], "/") > 2:
		return line, 1, 1 // a mail address with its name, or a URL with a comma in its path
	}
	return line, r.filled(), len(r.cells)
}
