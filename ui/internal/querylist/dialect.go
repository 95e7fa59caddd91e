package querylist

import "slices"

// Dialect is how to write CSV for the spreadsheet program that an input came from. The zero value is
// plain CSV with commas.
type Dialect struct {
	Delimiter rune // 0 if the input has none of its own
	// BOM is set if the input shows signs of Excel, which reads UTF-8 only after a byte order mark. The
	// signs are a workbook, a byte order mark, semicolons, and an encoding other than UTF-8.
	BOM bool
}

// setDelimiter takes the delimiter of a table. The bars of a Markdown table mean nothing to a spreadsheet.
func (d *Dialect) setDelimiter(delimiter string, lines []Item) {
	isMarkdown := delimiter == "|" && slices.ContainsFunc(lines, func(line Item) bool { return isMarkdownRow(line.Text) })
	if slices.Contains(delimiters, delimiter) && !isMarkdown {
		d.Delimiter, d.BOM = rune(delimiter[0]), d.BOM || delimiter == ";"
	}
}
