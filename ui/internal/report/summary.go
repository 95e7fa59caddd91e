package report

import (
	"cmp"
	"fmt"
	"strings"
	"time"

	"whither/model"
	"whither/ui/internal/text"
)

// summary words one answer.
type summary struct {
	*sheet
	Linker
	top *model.Object
	now time.Time
	// referral is the registrar's answer, if that follows this one.
	referral *summary
}

// Summary returns the answers of a fetch as facts that people can read, each
// answer apart, and where they disagree.
func Summary(answers []model.Answer, now time.Time) []Row {
	var objects []model.Object
	for _, answer := range answers {
		if answer.JSON == nil {
			break
		}
		object := model.ReadObject(answer.JSON)
		if object.Class == model.ClassHelp && answer.Status >= 400 {
			object.Class, object.ErrorCode = model.ClassError, answer.Status
		}
		objects = append(objects, object)
	}
	var s sheet
	parts := make([]summary, len(objects))
	for i := range objects {
		parts[i] = summary{sheet: &s, Linker: NewLinker(&answers[i]), top: &objects[i], now: now}
		if i > 0 {
			parts[i-1].referral = &parts[i]
		}
	}
	for i := range objects {
		source := "from "
		if i > 0 {
			source = "from the registrar, "
			s.disagreements(model.Compare(&objects[0], &objects[i]), Host(answers[0].URL), Host(answers[i].URL))
		}
		title := heading(&objects[i])
		if answers[i].URL != "" {
			title = title.Add(text.Muted, "  "+source+Host(answers[i].URL))
		}
		s.heading(title)
		if answers[i].Encoding == model.Windows1252 {
			s.add("", text.New(text.Warn, "! This is not UTF-8. It was read as Windows-1252, so letters outside ASCII may be wrong."))
		}
		if i == 0 && len(objects) > 1 {
			s.foreshadow(model.Compare(&objects[0], &objects[1]))
		}
		parts[i].write()
	}
	return s.rows
}

// foreshadow names the disagreements at the top, since their details are a page down.
func (s *sheet) foreshadow(found []model.Disagreement) {
	var facts []string
	for _, d := range found {
		facts = append(facts, string(d.Fact))
	}
	if len(facts) > 0 {
		s.add("", text.New(text.Warn, "! The registrar, below, disagrees on: "+strings.Join(facts, ", ")))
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

func (s summary) write() {
	o := s.top
	if notice, ok := o.Mentions("truncated"); ok {
		s.add("Truncated", text.New(text.Warn, "The server left some of this out: "+text.Shorten(cmp.Or(notice.Type, notice.Title), 200)+"."))
	}
	switch o.Class {
	case model.ClassDomain:
		s.domain(o)
	case model.ClassNetwork:
		s.network(o)
	case model.ClassAutnum:
		s.add("Name", plain(o.Name))
		s.allocation(o)
	case model.ClassNameserver:
		s.addresses("Addresses", o)
		s.party("Registrar", "registrar", false)
		s.lifeCycle(o)
	case model.ClassEntity:
		s.entity(o)
	case model.ClassError:
		s.add("Title", plain(o.Error.Title))
		s.list("Description", o.Error.Lines)
	case model.ClassSearch:
		s.searchCount(o)
	case model.ClassHelp:
		s.notices(s.sheet, o.Notices)
		return
	default:
		s.add("", text.New(text.Muted, "It does not say what kind of object it is; the JSON has all of it."))
		s.add("Name", plain(o.Name))
		s.lifeCycle(o)
	}
	s.results(o)
	s.links(o)
	s.redactions(o)
	s.contacts(o)
	if len(o.Remarks) > 0 {
		s.heading(text.New(text.Strong, "Remarks"))
		s.notices(s.sheet, o.Remarks)
	}
	s.foldedNotices(o)
}

func (s *sheet) disagreements(found []model.Disagreement, first, second string) {
	if len(found) == 0 {
		return
	}
	s.heading(text.New(text.Warn, "! The two answers disagree"))
	for _, d := range found {
		verb := " says "
		if d.Fact == model.FactStatus || d.Fact == model.FactNameservers {
			verb = " alone lists "
		}
		label := capitalize(string(d.Fact))
		for _, side := range [][2]string{{first, d.First}, {second, d.Second}} {
			if side[1] != "" {
				s.add(label, text.New(text.Muted, side[0]+verb).Join(plain(side[1])))
				label = continued
			}
		}
	}
}

func (s summary) notices(into *sheet, notices []model.Notice) {
	for _, notice := range notices {
		into.add("", plain(cmp.Or(notice.Title, notice.Type)).As(text.Muted))
		into.list(continued, notice.Lines)
		for _, link := range notice.Links {
			into.add(continued, plain(link.Href))
		}
	}
}

func (s summary) foldedNotices(o *model.Object) {
	if len(o.Notices) == 0 {
		return
	}
	var titles []string
	for _, notice := range o.Notices {
		if notice.Title != "" {
			titles = append(titles, strings.Join(strings.Fields(notice.Title), " "))
		}
	}
	var folded sheet
	s.notices(&folded, o.Notices)
	s.gap()
	line := strings.TrimSuffix(fmt.Sprintf("%s: %s", Count(len(o.Notices), "notice", "notices"), strings.Join(titles, ", ")), ": ")
	s.push(Row{Value: text.New(text.Muted, text.Shorten(line, 200)), Folded: folded.rows})
}
