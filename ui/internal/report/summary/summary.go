// Package summary formats the facts of an answer: the Summary tab, and the short digest above it.
package summary

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"whither/model"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

// summary builds the rows for a reading. Package model has already chosen the facts.
type summary struct {
	*report.RowBuilder
	*model.Reading
	report.Linker // of the first answer
	top           *model.Object
	now           time.Time
	// isSaved is set for a saved answer, which has no notes about the fetch.
	isSaved  bool
	audience report.Audience
}

// Rows returns the summary of a fetch: first the key facts and the warnings, then the details and
// pictures. route may be nil. Advice is worded for the explorer.
func Rows(reading *model.Reading, route *model.Route, now time.Time) []report.Row {
	return rowsFor(report.InExplorer, reading, route, now)
}

// CommandRows is [Rows], with advice for a command.
func CommandRows(reading *model.Reading, route *model.Route, now time.Time) []report.Row {
	return rowsFor(report.InCommand, reading, route, now)
}

func rowsFor(in report.Audience, reading *model.Reading, route *model.Route, now time.Time) []report.Row {
	if len(reading.Records) == 0 {
		return Hosting(reading.Hosting)
	}
	first := &reading.Records[0]
	s := summary{RowBuilder: &report.RowBuilder{}, Reading: reading, Linker: report.NewLinker(first.Answer), top: &first.Object, now: now}
	s.audience = in
	s.isSaved = route != nil && route.Status == ""
	if s.isNonAnswer() {
		s.Append(report.Row{Value: text.New(text.Muted, "This reply was not accepted as an answer, so no facts are shown.")})
		s.notices(s.RowBuilder, s.top.Notices)
		s.hosting()
		return s.Rows
	}
	s.title()
	s.warnings(true)
	s.keyFacts()
	s.stateWarning()
	s.warnings(false)
	s.hosting()
	s.details()
	if s.top.Class == model.ClassHelp {
		s.notices(s.RowBuilder, s.top.Notices)
		return s.Rows
	}
	s.results()
	s.links()
	s.pictures(route)
	s.contacts()
	s.remarks()
	s.redactionsAndNotices()
	return s.Rows
}

func (s summary) pictures(route *model.Route) {
	switch s.Class {
	case model.ClassDomain:
		s.addTimeline()
	case model.ClassNetwork, model.ClassAutnum:
		s.addAddressSpace(route)
	default:
	}
}

func (s summary) title() {
	var hosts []string
	for _, record := range slices.Concat(s.Records, s.Fallback) {
		if record.Answer.URL != "" {
			hosts = append(hosts, report.Host(record.Answer.URL))
		}
	}
	title := heading(s.top)
	if len(hosts) > 0 {
		title = title.Join(report.Aside("from " + strings.Join(hosts, " and ")))
	}
	s.AddHeading(title)
}

// isNonAnswer reports whether the body belongs to a failed request but looks like an object.
func (s summary) isNonAnswer() bool {
	return s.Class != s.top.Class && s.top.Class != model.ClassHelp && s.top.Class != model.ClassUnknown
}

func heading(o *model.Object) text.Line {
	kind := map[model.Class]string{
		model.ClassDomain: "Domain", model.ClassNetwork: "Network", model.ClassAutnum: "Autonomous system",
		model.ClassEntity: "Entity", model.ClassNameserver: "Name server", model.ClassSearch: "Search",
		model.ClassHelp: "Help", model.ClassError: "Error",
	}[o.Class]
	return text.New(text.Accent, strings.TrimSpace(cmp.Or(kind, "Answer")+" "+text.Shorten(report.ObjectName(o), 300)))
}
