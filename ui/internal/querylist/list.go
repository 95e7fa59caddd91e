package querylist

import (
	"encoding/csv"
	"fmt"
	"slices"
	"strings"
)

// headings are what people call a column of queries.
var headings = []string{
	"query", "queries", "input", "value", "indicator", "indicators", "ioc", "iocs", "domain", "domains", "domain name", "name",
	"host", "hosts", "hostname", "host name", "fqdn", "url", "urls", "ip", "ips", "ip address", "address", "prefix", "cidr",
	"asn", "as number", "handle", "target",
}

// take turns one line into an item, or into nothing.
func (r *Reader) take(line string) error {
	r.line++
	cells := 1
	if len(line) >= keptBytes {
		line = line[:keptBytes]
	} else {
		line, cells = onlyCell(withoutComment(r.decode(line)))
	}
	if line == "" || line[0] == '#' || r.rows == 0 && strings.HasPrefix(line, "sep=") {
		return nil
	}
	item := Item{r.line, line}
	switch r.rows++; {
	case r.rows == 1 && cells > 1:
		r.wideRow, r.wideColumns = &Item{r.line, line}, cells
		return nil
	case r.rows == 1 && slices.Contains(headings, strings.ToLower(strings.ReplaceAll(line, "_", " "))):
		r.note(fmt.Sprintf("was taken as the column's heading, %q, and skipped", line))
		return nil
	case r.wideRow != nil && cells > 1:
		return r.tableError()
	case r.wideRow != nil: // only one bad line after all
		r.batch.Items, r.wideRow = append(r.batch.Items, *r.wideRow), nil
	}
	r.batch.Items = append(r.batch.Items, item)
	r.items++
	return nil
}

func (r *Reader) tableError() error {
	return fmt.Errorf("line %d has %d columns, so this is a table and not a list; keep only the column of queries",
		r.wideRow.Line, r.wideColumns)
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

// onlyCell returns the one filled cell of a spreadsheet's row. For a row with
// more it returns the whole line, and how many.
func onlyCell(line string) (string, int) {
	at := strings.IndexFunc(line, func(c rune) bool { return c == ',' || c == ';' || c == '\t' || c == '"' || c == '|' })
	if at < 0 || line[0] == '#' {
		return line, 1
	}
	reader := csv.NewReader(strings.NewReader(line))
	for _, delimiter := range "|,;\t" {
		if strings.ContainsRune(line, delimiter) {
			reader.Comma = delimiter
		}
	}
	cells, err := reader.Read()
	cells = slices.DeleteFunc(cells, func(cell string) bool { return strings.TrimSpace(cell) == "" })
	switch {
	case err != nil:
		return line, 1
	case len(cells) <= 1:
		return withoutComment(strings.Join(cells, "")), 1
	case strings.Contains(line, "<"), strings.Count(cells[0], "/") > 2 && reader.Comma != '\t':
		return line, 1 // a mail address with its name, or a URL with a comma in its path
	}
	return line, len(cells)
}
