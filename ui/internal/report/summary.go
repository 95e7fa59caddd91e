package report

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"whither/model"
	"whither/ui/internal/text"
)

// summary words a reading. It chooses no fact itself.
type summary struct {
	*sheet
	*model.Reading
	Linker // of the first answer
	top    *model.Object
	now    time.Time
	// isSaved is set where no note tells how the fetch went.
	isSaved bool
}

// Summary returns a fetch for people to read: first what they act on and the
// warnings, then the details and pictures. route may be nil.
func Summary(reading *model.Reading, route *model.Route, now time.Time) []Row {
	if len(reading.Records) == 0 {
		return nil
	}
	first := &reading.Records[0]
	s := summary{sheet: &sheet{}, Reading: reading, Linker: NewLinker(first.Answer), top: &first.Object, now: now}
	s.isSaved = route != nil && route.Status == ""
	if s.isNonAnswer() {
		s.push(Row{Value: text.New(text.Muted, "This reply was not taken as an answer, so it gives no facts.")})
		s.notices(s.sheet, s.top.Notices)
		return s.rows
	}
	s.title()
	s.warnings(true)
	s.keyFacts()
	s.warnings(false)
	s.details()
	if s.top.Class == model.ClassHelp {
		s.notices(s.sheet, s.top.Notices)
		return s.rows
	}
	s.results()
	s.links()
	s.pictures(route)
	s.contacts()
	s.remarks()
	s.smallPrint()
	return s.rows
}

func (s summary) pictures(route *model.Route) {
	switch s.Class {
	case model.ClassDomain:
		s.timeLine()
	case model.ClassNetwork, model.ClassAutnum:
		s.place(route)
	default:
	}
}

func (s summary) title() {
	var hosts []string
	for _, record := range s.Records {
		if record.Answer.URL != "" {
			hosts = append(hosts, Host(record.Answer.URL))
		}
	}
	title := heading(s.top)
	if len(hosts) > 0 {
		title = title.Join(aside("from " + strings.Join(hosts, " and ")))
	}
	s.heading(title)
}

var identityWarnings = []model.WarningCode{model.WarnOtherObject, model.WarnPlaceholder, model.WarnParentRecord, model.WarnEnclosingBlock}

// isNonAnswer holds for the body of a failure that is dressed as an object.
func (s summary) isNonAnswer() bool {
	return s.Class != s.top.Class && s.top.Class != model.ClassHelp && s.top.Class != model.ClassUnknown
}

// warnings lists either those that say whose record this is, which must be read
// before the holder, or all the others.
func (s summary) warnings(onIdentity bool) {
	warn := func(words string, details ...Row) {
		s.push(Row{Value: text.New(text.Warn, "! "+words), Folded: details, IsWarning: true})
	}
	warnings := s.Warnings
	if !s.isSaved {
		warnings = OwnWarnings(&s.Facts)
	}
	for _, w := range warnings {
		isOnIdentity := slices.Contains(identityWarnings, w.Code)
		if isOnIdentity == onIdentity {
			warn(Warning(&s.Facts, w), s.warningDetails(w)...)
		}
	}
	if onIdentity {
		return
	}
	for _, d := range s.Disagreements {
		warn(Disagreement(d), s.bothSides(d.First, d.Second)...)
	}
	if slices.ContainsFunc(s.Records, func(r model.Record) bool { return r.Answer.Encoding == model.Windows1252 }) {
		warn("This is not UTF-8. It was read as Windows-1252, so letters outside ASCII may be wrong.")
	}
}

func heading(o *model.Object) text.Line {
	kind := map[model.Class]string{
		model.ClassDomain: "Domain", model.ClassNetwork: "Network", model.ClassAutnum: "Autonomous system",
		model.ClassEntity: "Entity", model.ClassNameserver: "Name server", model.ClassSearch: "Search",
		model.ClassHelp: "Help", model.ClassError: "Error",
	}[o.Class]
	return text.New(text.Accent, strings.TrimSpace(cmp.Or(kind, "Answer")+" "+text.Shorten(objectName(o), 300)))
}

func objectName(o *model.Object) string {
	switch o.Class {
	case model.ClassDomain, model.ClassNameserver:
		if spelled := Unicode(o.Name); spelled != "" {
			return o.Name + " (" + spelled + ")"
		}
		return cmp.Or(o.Name, o.UnicodeName, o.Handle)
	case model.ClassNetwork:
		if prefixes := model.RangePrefixes(o.Start, o.End); len(prefixes) == 1 {
			return prefixes[0].String()
		}
		return cmp.Or(addressRange(o), o.Handle)
	case model.ClassAutnum:
		if r := o.ASRange; r != nil && r.First != r.Last {
			return asName(r.First) + " - " + asName(r.Last)
		} else if r != nil {
			return asName(r.First)
		}
	case model.ClassError:
		return Status(o.ErrorCode)
	default:
	}
	return o.Handle
}
