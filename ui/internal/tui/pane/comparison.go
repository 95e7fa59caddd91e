package pane

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/tidwall/gjson"

	"whither/model"
	"whither/ui/internal/compare"
	"whither/ui/internal/report"
	"whither/ui/internal/report/comparison"
	"whither/ui/internal/text"
)

// Sides says what the Compare tab compares. If Pinned is nil, the first two answers of Shown are compared.
type Sides struct{ Pinned, Shown *Content }

// IsReady reports whether there are two answers, and their facts have been read.
func (s Sides) IsReady() bool {
	switch {
	case s.Shown == nil || s.Shown.Reading == nil:
		return false
	case s.Pinned == nil:
		return len(s.Shown.Reading.Records) > 1 || len(s.Shown.Result.Answers) > 1 && report.IsNumberReferral(&s.Shown.Result)
	}
	return s.Pinned != s.Shown && s.Pinned.Reading != nil
}

// Comparison is the content of the Compare tab. It is built in the background and never modified.
type Comparison struct {
	Sides
	oldName, newName comparison.Column
	rows             []report.Row
	entries          map[*report.Row]rowEntry
	differences      int
}

// rowEntry is what a row of the Compare tab shows.
type rowEntry struct {
	comparison.Entry
	isMember bool   // its label is a JSON path, and not the name of a fact
	value    string // what is copied
	place    *Place // nil unless the value is in the JSON tab
}

// Compare compares the two sides, which must be ready. It is slow for large answers.
func (s Sides) Compare() *Comparison {
	c := &Comparison{Sides: s, entries: map[*report.Row]rowEntry{}}
	var result compare.Comparison
	if s.Pinned == nil {
		result = compare.Compare(s.Shown.snapshotOf(0), s.Shown.snapshotOf(1))
		c.oldName = comparison.Column{Role: s.Shown.answers[0].name, Detail: s.Shown.Host(0)}
		c.newName = comparison.Column{Role: s.Shown.answers[1].name, Detail: s.Shown.Host(1)}
	} else {
		result = compare.Compare(s.Pinned.snapshot(), s.Shown.snapshot())
		pinned, shown := distinguish(s.Pinned, s.Shown)
		c.oldName, c.newName = comparison.Column{Role: "pinned", Detail: pinned}, comparison.Column{Role: "now", Detail: shown}
	}
	sections := []section{factsSection(&result)}
	for nth := range result.Answers {
		sections = append(sections, c.membersSection(&result.Answers[nth], len(result.Answers) > 1))
	}
	c.layOut(sections, len(comparison.UnknownNotes(&result)) == 0)
	return c
}

// snapshot returns the whole fetch as one side.
func (c *Content) snapshot() *compare.Snapshot {
	result := c.Result
	if c.IsPending {
		result.Referral = &model.Failure{}
	}
	snapshot := compare.NewSnapshot(&result, c.Reading)
	snapshot.KeepAnswers(c.Reading)
	return snapshot
}

// snapshotOf returns one answer alone as one side.
func (c *Content) snapshotOf(answer int) *compare.Snapshot {
	result := model.Result{Status: model.ResultFound, Answers: c.Result.Answers[answer : answer+1]}
	reading := model.ReadAt(nil, &result, c.Now)
	if reading.RegistrarExpires.Equal(reading.Expires) {
		reading.RegistrarExpires = time.Time{} // a registrar's only date is listed once
	}
	snapshot := compare.NewSnapshot(&result, reading)
	snapshot.KeepAnswers(reading)
	return snapshot
}

// distinguish returns the first thing in which two fetches differ: the query, the host, the base URL, or else the time.
func distinguish(a, b *Content) (string, string) {
	for _, describe := range []func(*Content) string{
		func(c *Content) string { return c.Name },
		func(c *Content) string { return report.Host(c.firstURL()) },
		func(c *Content) string {
			return strings.Replace(compare.BaseURL(c.firstURL()), report.Host(c.firstURL()), "…", 1)
		},
	} {
		if describe(a) != describe(b) {
			return describe(a), describe(b)
		}
	}
	return a.Now.Format(time.TimeOnly), b.Now.Format(time.TimeOnly)
}

// firstURL returns the URL of the first answer or, without one, of the first request.
func (c *Content) firstURL() string {
	if len(c.answers) == 0 {
		return c.Address
	}
	return c.answers[0].URL
}

// maxSectionRows limits the rows that differ, and those that are the same, so that the tab is laid out quickly.
const maxSectionRows = 500

// section is the facts, or the members of one pair of answers.
type section struct {
	title, one, many       string
	differing, same        []rowEntry
	differences, sameCount int
	notes                  []string
}

func factsSection(result *compare.Comparison) section {
	s := section{one: "fact is", many: "facts are", notes: comparison.UnknownNotes(result)}
	for i := range result.Facts {
		for _, entry := range comparison.FactEntries(&result.Facts[i]) {
			s.add(entry.Mark == comparison.Same, func() rowEntry { return rowEntry{Entry: entry, value: cmp.Or(entry.New, entry.Old)} })
		}
	}
	if len(result.Facts) > 0 && result.Facts[0].Fact != compare.Status && len(result.Answers) == 0 {
		s.notes = append(s.notes, "One answer is RDAP and the other is WHOIS, so only the facts are compared.")
	}
	return s
}

func (c *Comparison) membersSection(pair *compare.AnswerPair, isOneOfSeveral bool) section {
	s := section{title: "JSON", one: "member is", many: "members are"}
	if pair.New.Text != nil {
		s = section{title: "Text", one: "key is", many: "keys are"}
	}
	oldAt, newAt := indexOf(c.Shown.answers, pair.Old), indexOf(c.Shown.answers, pair.New)
	if isOneOfSeveral && newAt >= 0 {
		s.title += " of the " + c.Shown.answers[newAt].name
	}
	for i := range pair.Members {
		member := &pair.Members[i]
		s.add(member.IsSame, func() rowEntry {
			entry, at := rowEntry{Entry: comparison.MemberEntry(member), isMember: true}, newAt
			entry.value = cmp.Or(entry.New, entry.Old)
			if strings.HasPrefix(entry.value, `"`) {
				entry.value = gjson.Parse(entry.value).Str // as the JSON tab copies it
			}
			entry.Old, entry.New = comparison.Preview(entry.Old), comparison.Preview(entry.New)
			if member.New == "" {
				at = oldAt
			}
			if at >= 0 && pair.New.Text == nil {
				entry.place = &Place{at, member.Path}
			}
			return entry
		})
	}
	return s
}

// add counts an entry, and builds it only if it will be shown.
func (s *section) add(isSame bool, entry func() rowEntry) {
	list, count := &s.differing, &s.differences
	if isSame {
		list, count = &s.same, &s.sameCount
	}
	*count++
	if len(*list) < maxSectionRows {
		*list = append(*list, entry())
	}
}

// layOut builds the rows. isComplete is false if a part of the answers could not be compared.
func (c *Comparison) layOut(sections []section, isComplete bool) {
	firstRows := make([]int, len(sections))
	for i, s := range sections {
		if s.differences+s.sameCount > 0 && s.title != "" {
			c.rows = append(c.rows, headingRow(s.title))
		}
		firstRows[i] = len(c.rows)
		c.rows = append(c.rows, entryRows(s.differing, s.differences)...)
		for _, note := range s.notes {
			c.rows = append(c.rows, report.Row{Prefix: text.Spaces(2), Value: text.New(text.Muted, note)})
		}
		if s.sameCount > 0 {
			fold := report.Row{Value: text.New(text.Muted, report.Count(s.sameCount, s.one, s.many)+" the same"), Folded: entryRows(s.same, s.sameCount)}
			c.rows = append(c.rows, fold)
			c.index(fold.Folded, s.same)
		}
		c.differences += s.differences
	}
	if c.differences == 0 {
		verdict := text.New(text.Good, "✓ Nothing differs.")
		if !isComplete {
			verdict = text.New(text.Warn, "? No difference was found, but not everything could be compared.")
		}
		c.rows = slices.Insert(c.rows, 0, report.Row{Value: verdict})
	}
	for i, s := range sections { // the rows no longer move
		c.index(c.rows[firstRows[i]:], s.differing)
	}
}

func (c *Comparison) index(rows []report.Row, entries []rowEntry) {
	for i, entry := range entries {
		c.entries[&rows[i]] = entry
	}
}

func headingRow(title string) report.Row {
	return report.Row{Picture: func(width int) []text.Line {
		line := text.New(text.Strong, title+" ")
		return []text.Line{line.Join(text.Repeat(text.Faint, "─", width-line.Width())).Truncate(width)}
	}}
}

// entryRows returns a row for each entry, and one that counts those of total that are left out.
func entryRows(entries []rowEntry, total int) []report.Row {
	rows := make([]report.Row, len(entries))
	for i, entry := range entries {
		rows[i].Picture = entry.Draw
	}
	if more := total - len(entries); more > 0 {
		rows = append(rows, report.Row{Value: text.Newf(text.Muted, "  and %d more, which are not listed", more)})
	}
	return rows
}
