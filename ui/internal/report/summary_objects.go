package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"whither/model"
	"whither/ui/internal/text"
)

var (
	notPublished = text.New(text.Muted, "not published")
	redacted     = text.New(text.Warn, "redacted")
)

// linked shows a value as something to follow, if it is.
func (s summary) linked(label, value string, target *Target, after text.Line) {
	s.link(label, asLink(value, target).Join(after), target)
}

func asLink(value string, target *Target) text.Line {
	if target == nil {
		return plain(value)
	}
	return plain(value).As(text.Link)
}

func aside(words string) text.Line {
	if words == "" {
		return text.Line{}
	}
	return text.New(text.Muted, "  "+text.Shorten(words, 300))
}

func (s summary) domain(o *model.Object) {
	isReverse := strings.HasSuffix(o.Name, ".arpa")
	s.party("Holder", "registrant", true)
	s.party("Registrar", "registrar", !isReverse)
	s.abuse(true)
	if isReverse {
		s.lifeCycle(o)
	} else {
		s.lifeCycle(o, "registration", "expiration")
	}
	label := "Name servers"
	for i := range o.Nameservers {
		server := &o.Nameservers[i]
		s.linked(label, objectName(server), s.Routed(model.TypeNameserver, server.Name), text.Line{})
		s.addresses(continued, server)
		label = continued
	}
	if len(o.Nameservers) == 0 {
		s.add(label, notPublished)
	}
	s.add("DNSSEC", dnssec(o.DNSSEC))
	if o.Handle == "" && s.redaction("registry", "domain id") != nil {
		s.add("Handle", redacted)
	}
	s.identifiers(o)
}

func dnssec(state *model.DNSSEC) text.Line {
	switch {
	case state == nil:
		return notPublished
	case !state.Signed:
		return plain("not signed")
	}
	var keys []string
	for _, key := range state.Keys {
		if key.Tag != 0 {
			keys = append(keys, fmt.Sprintf("key %d, algorithm %d", key.Tag, key.Algorithm))
		} else {
			keys = append(keys, fmt.Sprintf("algorithm %d", key.Algorithm))
		}
	}
	return text.New(text.Good, "signed").Join(aside(strings.Join(keys, "; ")))
}

func (s summary) addresses(label string, server *model.Object) {
	indent := ""
	if label == continued {
		indent = "  "
	}
	for _, addr := range server.Addresses {
		s.linked(label, indent+addr.String(), s.Routed(model.TypeIP, addr.String()), text.Line{})
		label = continued
	}
}

func addressRange(o *model.Object) string {
	if !o.Start.IsValid() || !o.End.IsValid() {
		return ""
	}
	return o.Start.String() + " - " + o.End.String()
}

func (s summary) network(o *model.Object) {
	s.add("Name", plain(o.Name))
	s.add("Range", plain(addressRange(o)))
	var cidrs []string
	for _, prefix := range model.RangePrefixes(o.Start, o.End) {
		cidrs = append(cidrs, prefix.String())
	}
	s.add("CIDR", plain(strings.Join(cidrs, ", ")))
	s.allocation(o)
	label := "Origin AS"
	for _, n := range o.OriginASNs {
		s.linked(label, asName(n), s.Routed(model.TypeAutnum, asName(n)), text.Line{})
		label = continued
	}
	s.linked("Parent", o.ParentHandle, s.Parent(o), text.Line{})
}

// allocation lists what networks and AS numbers have in common.
func (s summary) allocation(o *model.Object) {
	s.party("Holder", "registrant", true)
	if i := slices.IndexFunc(o.Remarks, func(n model.Notice) bool { return n.Title == "description" && len(n.Lines) > 0 }); i >= 0 {
		s.add("Description", plain(o.Remarks[i].Lines[0]))
	}
	s.abuse(true)
	s.add("Type", plain(o.Type))
	s.add("Country", plain(o.Country))
	s.lifeCycle(o, "registration")
	s.identifiers(o)
}

func (s summary) identifiers(o *model.Object) {
	if o.Handle != objectName(o) && o.Handle != addressRange(o) {
		s.add("Handle", plain(o.Handle))
	}
	for _, id := range o.PublicIDs {
		s.add("Public ID", plain(id.ID).Join(aside(id.Type)))
	}
	s.add("WHOIS", plain(o.Whois))
}

// lifeCycle lists dates and status. An expected date that is missing is said to be so.
func (s summary) lifeCycle(o *model.Object, expected ...string) {
	known := []string{"registration", "expiration", "last changed"}
	for i, action := range known {
		label := [...]string{"Registered", "Expires", "Changed"}[i]
		if event, ok := o.Event(action); ok {
			s.add(label, s.date(event))
		} else if slices.Contains(expected, action) {
			s.add(label, notPublished)
		}
	}
	for _, event := range o.Events {
		label, ok := map[string]string{
			"last update of rdap database": "Data as of", "last update": "Changed", "transfer": "Transferred",
		}[event.Action]
		if ok {
			s.add(label, s.date(event))
		} else if !slices.Contains(known, event.Action) {
			s.add("Event", s.date(event).Join(aside(event.Action)))
		}
	}
	label := "Status"
	for _, status := range o.Status {
		words, role := statusWords(status)
		s.add(label, plain(status).As(role).Join(aside(words)))
		label = continued
	}
}

func (s summary) date(event model.Event) text.Line {
	switch {
	case event.Text == "":
		return notPublished
	case event.Date.IsZero():
		return plain(event.Text)
	}
	role := text.Muted
	if event.Action == "expiration" && event.Date.Before(s.now.AddDate(0, 0, 30)) {
		role = text.Warn
	}
	return plain(event.Date.Format(time.DateOnly)).Add(role, "  "+Relative(event.Date, s.now))
}

func (s summary) searchCount(o *model.Object) {
	count := Count(len(o.Results), "result", "results")
	if o.Total > len(o.Results) {
		count = fmt.Sprintf("%d of %d results", len(o.Results), o.Total)
	}
	s.add("Found", plain(count))
}

func (s summary) results(o *model.Object) {
	var class model.Class
	for i := 0; i < len(o.Results) && !s.isFull(); i++ {
		result, label := &o.Results[i], continued
		if result.Class != class {
			class, label = result.Class, capitalize(strings.Replace(string(result.Class), "ip ", "", 1))+"s"
			label = strings.Replace(label, "Entitys", "Entities", 1)
		}
		detail := contactName(&result.Contact)
		if class == model.ClassNetwork || class == model.ClassAutnum {
			detail = result.Name
		} else if len(result.Addresses) > 0 {
			detail = result.Addresses[0].String()
		}
		s.linked(label, cmp.Or(objectName(result), "unnamed"), s.object(result), aside(detail))
	}
}

// linkLabels names relations, those of RFC 8977 and RFC 9910 among them.
var linkLabels = [][2]string{
	{"next", "Next page"}, {"prev", "Previous page"}, {"rdap-up", "Up"}, {"up", "Up"}, {"rdap-top", "Top"},
	{"rdap-down", "Down"}, {"down", "Down"}, {"rdap-bottom", "Bottom"}, {"related", "Related"},
}

func (s summary) links(o *model.Object) {
	for _, link := range o.Links {
		target := s.Link(link)
		if link.HasRel("self") || target == nil {
			continue
		}
		label := "Link"
		if i := slices.IndexFunc(linkLabels, func(pair [2]string) bool { return link.HasRel(pair[0]) }); i >= 0 {
			label = linkLabels[i][1]
		}
		if link.HasRel("rdap-active") {
			label += ", active"
		}
		s.linked(label, link.Href, target, text.Line{})
	}
}
