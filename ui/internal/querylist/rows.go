package querylist

import (
	"fmt"
	"strings"
)

// noDelimiter never splits a line, because no line contains it.
const noDelimiter = "\n"

// row is one row of a table, and the line that it starts on.
type row struct {
	line  int
	cells []string
}

// cell returns a trimmed cell, or "" past the end of the row.
func (r row) cell(at int) string {
	if at >= len(r.cells) {
		return ""
	}
	return strings.TrimSpace(r.cells[at])
}

func (r row) filled() int {
	count := 0
	for at := range r.cells {
		if r.cell(at) != "" {
			count++
		}
	}
	return count
}

// usedWidth returns the number of cells, without the empty ones at the end.
func (r row) usedWidth() int {
	width := len(r.cells)
	for width > 0 && r.cell(width-1) == "" {
		width--
	}
	return width
}

// splitter parses lines into rows. Unlike encoding/csv, it takes each line as it arrives, and it
// tolerates a stray quote only if that cannot lose a row.
type splitter struct {
	delimiter string
	row       row
	size      int
	inQuotes  bool
	markdown  bool   // the row starts and ends with "|"
	quoted    []byte // the quoted cell so far
}

// add parses a line, and returns the row if the line completes it.
func (s *splitter) add(number int, line string) (row, bool, error) {
	if s.inQuotes {
		s.quoted = append(s.quoted, '\n')
	} else {
		s.row, s.size = row{line: number}, 0
		s.markdown = s.delimiter == "|" && isMarkdownRow(line)
		line = s.withoutBorder(line)
	}
	s.size += len(line) + 1
	whole, err := s.addCells(line)
	switch {
	case len(s.row.cells) > maxColumns:
		return row{}, false, tooManyColumns(s.row.line)
	case s.size > maxRowBytes:
		return row{}, false, fmt.Errorf("the row on line %d is longer than %d KiB; look for a quote that is not closed, or remove some columns", s.row.line, maxRowBytes>>10)
	case !whole:
		return row{}, false, err
	}
	return s.row, true, nil
}

// addCells adds a line's cells to the row, and reports whether that completes it. It stops after one
// cell too many.
func (s *splitter) addCells(line string) (bool, error) {
	for more := true; more && len(s.row.cells) <= maxColumns; {
		var cell string
		inside, opens := strings.CutPrefix(strings.TrimLeft(line, " "), `"`)
		switch {
		case s.inQuotes:
			inside, opens = line, false
		case opens:
			s.quoted = s.quoted[:0]
		default:
			cell, line, more = s.cut(line)
			s.row.cells = append(s.row.cells, cell)
			continue
		}
		rest := s.readQuoted(inside)
		if s.inQuotes {
			return false, nil
		}
		stray, _, _ := s.cut(rest)
		switch {
		case strings.TrimSpace(stray) == "":
			cell = string(s.quoted)
			_, line, more = s.cut(rest)
		case opens: // as in: "Big" Corp
			cell = line[:len(line)-len(rest)] + stray
			_, line, more = s.cut(rest)
		default:
			return false, s.unclosed()
		}
		s.row.cells = append(s.row.cells, cell)
	}
	return true, nil
}

// cut splits text at the next delimiter. Only Markdown escapes it as \|; in other formats a cell may
// be a path that ends in a backslash.
func (s *splitter) cut(text string) (cell, rest string, more bool) {
	if !s.markdown {
		return strings.Cut(text, s.delimiter)
	}
	end := 0
	for end < len(text) && text[end] != '|' {
		if text[end] == '\\' && end+1 < len(text) {
			end++
		}
		end++
	}
	rest, more = strings.CutPrefix(text[end:], "|")
	return strings.ReplaceAll(text[:end], `\|`, "|"), rest, more
}

func isMarkdownRow(line string) bool {
	return strings.HasPrefix(line, "|") && strings.HasSuffix(strings.TrimSpace(line), "|")
}

// readQuoted reads up to the closing quote, and returns what follows it.
func (s *splitter) readQuoted(text string) string {
	for {
		part, rest, closed := strings.Cut(text, `"`)
		s.quoted = append(s.quoted, part...)
		if !strings.HasPrefix(rest, `"`) {
			s.inQuotes = !closed
			return rest
		}
		s.quoted, text = append(s.quoted, '"'), rest[1:]
	}
}

// withoutBorder drops the outer bars of a Markdown table, and the rule under its heading.
func (s *splitter) withoutBorder(line string) string {
	if s.delimiter != "|" || !strings.HasPrefix(line, "| ") && !strings.HasPrefix(line, "|-") && !strings.HasPrefix(line, "|:") {
		return line
	}
	if strings.Trim(line, "|-: ") == "" {
		return ""
	}
	return strings.TrimSuffix(strings.TrimSpace(line[1:]), "|")
}

func (s *splitter) unclosed() error {
	return fmt.Errorf(`a quote in the row on line %d is not closed; close it, or write it as "" inside a quoted cell`, s.row.line)
}
