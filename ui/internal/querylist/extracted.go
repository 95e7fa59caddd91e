package querylist

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"whither/ui/internal/extract"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

// Extract returns the indicators in all of input, as one batch. With a column, it searches only that
// column of a table.
func Extract(input io.Reader, column string, options extract.Options) (Batch, error) {
	extractor := extract.New(options)
	if column == "" {
		err := extractor.Read(input)
		return extracted(extractor.Result()), err
	}
	for reader := NewReader(input, column); ; {
		batch, err := reader.Next()
		if errors.Is(err, io.EOF) {
			all := extracted(extractor.Result())
			all.Dialect = reader.dialect()
			if reader.workbook != nil {
				all.Notes = append(reader.workbook.notes(), all.Notes...)
			}
			return all, nil
		} else if err != nil {
			return Batch{}, err
		}
		for _, item := range batch.Items {
			extractor.AddText(item.Line, item.Text)
		}
	}
}

func extracted(result extract.Result) Batch {
	batch := Batch{Items: make([]Item, len(result.Indicators)), IsExtracted: true, Notes: extractionNotes(&result)}
	for i := range result.Indicators {
		found := &result.Indicators[i]
		batch.Items[i] = Item{Line: found.Line, Text: found.Text, Found: found}
	}
	return batch
}

// extractionNotes says what was left out, and what may mislead.
func extractionNotes(result *extract.Result) (notes []string) {
	if len(result.Indicators) == 0 {
		notes = append(notes, "found no public address, name or AS number")
	}
	for _, problem := range []struct {
		code extract.Problems
		note string
	}{
		{extract.BrokenMIME, "the mail's MIME is broken or incomplete, so a part was read as plain text, and links may be missing"},
		{extract.TooDeep, fmt.Sprintf("skipped the parts of the mail that are nested more than %d levels deep", extract.MaxNesting)},
		{extract.UnknownCharset, "a part of the mail has an unknown character set, and was read as UTF-8"},
		{extract.LongWord, fmt.Sprintf("skipped a word of more than %d MiB", extract.MaxLineBytes>>20)},
	} {
		if result.Problems&problem.code != 0 {
			notes = append(notes, problem.note)
		}
	}
	if private := result.Private; private.Count > 0 {
		notes = append(notes, "left out "+report.Count(private.Count, "private or reserved indicator", "private or reserved indicators")+": "+examples(private))
	}
	if parts := result.Attachments; parts.Count > 0 {
		notes = append(notes, "did not read "+report.Count(parts.Count, "attachment", "attachments")+": "+examples(parts))
	}
	if words := result.Ambiguous; len(words) > 0 {
		notes = append(notes, "left out words that look like files or code, such as "+examples(extract.Sample{Examples: words}))
	}
	for _, found := range result.Indicators {
		if found.Decoy != "" {
			notes = append(notes, "a link shows "+found.Decoy+", but leads to "+found.Text)
		}
		if found.HidesTarget {
			notes = append(notes, report.HiddenTarget(found.Text))
		}
	}
	return notes
}

func examples(sample extract.Sample) string {
	var shown []string
	for _, example := range sample.Examples {
		shown = append(shown, text.Shorten(example, 60))
	}
	if sample.Count > len(shown) {
		shown = append(shown, "…")
	}
	return strings.Join(shown, ", ")
}

// NotListError reports that the input is a log, a mail or JSON. Read as a list, its numbers and words
// would be sent as queries.
type NotListError struct{ Format extract.Format }

func (e *NotListError) Error() string {
	name := map[extract.Format]string{extract.Log: "a log", extract.Mail: "a mail", extract.JSON: "JSON"}[e.Format]
	return "it looks like " + name + ", not a list of queries; add --extract to look up the addresses and names in it"
}

// listGuard stops a list that turns out to be another format. After the list has failed, the guard still
// looks at the lines that were read, since a mail can fail as a table before its format is clear.
type listGuard struct {
	list
	detector   extract.Detector
	hasHeading bool // the first line is not from a log
	err        error
}

func (g *listGuard) addLine(number int, line string) error {
	if !g.detector.IsDone() {
		g.detector.Add(withoutTrailingComment(line))
		g.hasHeading = g.hasHeading || number == 1 && g.detector.Format() == 0
	}
	if g.err == nil {
		g.err = g.list.addLine(number, line)
	}
	return nil
}

func (g *listGuard) end() error {
	if g.err == nil {
		g.err = g.list.end()
	}
	return g.check()
}

// check returns the error of the lines so far. For another format, it also withdraws their items.
func (g *listGuard) check() error {
	_, isTable := errors.AsType[*ColumnError](g.err)
	format := g.detector.Format()
	if format == 0 || format == extract.Log && isTable && g.hasHeading {
		return g.err
	}
	g.out.batch = Batch{}
	return &NotListError{format}
}

// withoutTrailingComment keeps the indentation, which marks a folded line in a mail's header.
func withoutTrailingComment(line string) string {
	indent := len(line) - len(strings.TrimLeft(line, " \t"))
	return line[:indent] + withoutComment(line)
}
