package summary

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"whither/model"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

const (
	shownRemarkLines = 6
	shownRemarks     = 24 // rows, of all remarks together
	shownRedactions  = 6
)

// isSeparator reports whether a line has no letter or digit.
func isSeparator(line string) bool {
	return !strings.ContainsFunc(line, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) })
}

// shortenWords cuts encoded data, such as a certificate, which would fill the screen. It keeps URLs, and
// text in scripts that have no spaces.
func shortenWords(line string) string {
	const maxWordBytes = 100
	if len(line) <= maxWordBytes {
		return line
	}
	words := strings.Split(line, " ")
	for i, word := range words {
		if len(word) > maxWordBytes && !strings.Contains(word, "://") && !strings.ContainsFunc(word, func(r rune) bool { return r > unicode.MaxASCII }) {
			words[i] = text.Shorten(word, maxWordBytes/2)
		}
	}
	return strings.Join(words, " ")
}

func (s summary) remarks() {
	var all report.RowBuilder
	for _, record := range s.Records {
		for _, remark := range record.Object.Remarks {
			if strings.Contains(strings.ToLower(remark.Type), "truncated") {
				continue // it is shown as a warning
			}
			var lines report.RowBuilder
			s.notices(&lines, []model.Notice{remark})
			all.AddFolded(lines.Rows, shownRemarkLines)
		}
	}
	if len(all.Rows) > 0 {
		s.AddHeading(text.New(text.Strong, "Remarks"))
		s.AddFolded(all.Rows, shownRemarks)
	}
}

func (s summary) notices(into *report.RowBuilder, notices []model.Notice) {
	for _, notice := range notices {
		label := cmp.Or(notice.Title, notice.Type, report.Continued)
		if text.Width(text.Escape(label)) >= report.LabelWidth || len(notice.Lines) == 0 {
			into.Add("", report.Plain(strings.TrimSpace(label)).As(text.Muted))
			label = report.Continued
		}
		lines := slices.DeleteFunc(slices.Clone(notice.Lines), isSeparator)
		for i, line := range lines {
			lines[i] = shortenWords(line)
		}
		into.AddList(report.Capitalize(label), lines)
		for _, link := range notice.Links {
			into.Add(report.Continued, report.Plain(link.Href))
		}
	}
}

// redactionsAndNotices ends the summary with the redacted fields and the folded notices.
func (s summary) redactionsAndNotices() {
	var redactions []model.Redaction
	var notices []model.Notice
	for _, record := range s.Records {
		redactions = append(redactions, record.Object.Redactions...)
		notices = append(notices, record.Object.Notices...)
	}
	if len(redactions)+len(notices) > 0 {
		s.AddBlank()
	}
	s.redactions(redactions)
	s.foldedNotices(notices)
}

// redactions lists each redacted field (RFC 9537) once.
func (s summary) redactions(redactions []model.Redaction) {
	var names []string
	var each report.RowBuilder
	seen := map[string]bool{}
	for _, r := range redactions {
		if !seen[r.Name] {
			seen[r.Name] = true
			names = append(names, r.Name)
			each.Add(report.Continued, report.Plain(r.Name).Join(report.Aside(methodText(r.Method), r.Reason)))
		}
	}
	if len(names) == 0 {
		return
	}
	line := report.Plain(strings.Join(names[:min(len(names), shownRedactions)], ", "))
	if len(names) > shownRedactions {
		line = line.Join(text.Newf(text.Muted, " and %d more", len(names)-shownRedactions))
	}
	s.Append(report.Row{Label: "Redacted", Value: line, Folded: each.Rows})
}

func methodText(method string) string {
	switch method {
	case "replacementValue":
		return "replaced"
	case "partialValue":
		return "shortened"
	default:
		return "withheld"
	}
}

func (s summary) foldedNotices(notices []model.Notice) {
	if len(notices) == 0 {
		return
	}
	var titles []string
	for _, notice := range notices[:min(len(notices), 20)] {
		if title := strings.Join(strings.Fields(notice.Title), " "); title != "" && !slices.Contains(titles, title) {
			titles = append(titles, title)
		}
	}
	var folded report.RowBuilder
	s.notices(&folded, notices)
	line := report.Count(len(notices), "notice", "notices") + labelled(": ", strings.Join(titles, ", "))
	s.Append(report.Row{Value: text.New(text.Muted, text.Shorten(line, 200)), Folded: folded.Rows})
}
