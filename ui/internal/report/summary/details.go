package summary

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"whither/model"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

// details adds the remaining facts, including those that are specific to the object class.
func (s summary) details() {
	switch o := s.top; o.Class {
	case model.ClassDomain:
		s.datesAndStatus()
		s.delegation()
	case model.ClassNetwork, model.ClassAutnum:
		s.allocation()
		s.datesAndStatus()
	case model.ClassNameserver:
		s.addresses("Addresses", "", o)
		s.datesAndStatus()
	case model.ClassEntity:
		s.Add("Roles", report.Plain(strings.Join(o.Roles, ", ")))
		s.cardFields("", &card{entity: o, record: &s.Records[0]})
		s.datesAndStatus()
	case model.ClassError:
		if !strings.EqualFold(o.Error.Title, strings.TrimLeft(report.Status(o.ErrorCode), "0123456789 ")) {
			s.Add("Title", report.Plain(o.Error.Title))
		}
		s.AddList("Description", o.Error.Lines)
	case model.ClassSearch:
		s.searchCount()
	case model.ClassHelp:
	default:
		s.Add("", text.New(text.Muted, "The answer has no known object class. See the JSON for all of its data."))
		s.Add("Name", report.Plain(o.Name))
		s.datesAndStatus()
	}
	s.identifiers()
}

func (s summary) datesAndStatus() {
	if report.HasWarning(s.Warnings, model.WarnExpiryDiffers) {
		s.Add("At registrar", s.date(s.RegistrarExpires, model.EventExpires))
	}
	if s.isRegisteredName() || !s.Registered.IsZero() {
		s.Add("Registered", s.date(s.Registered, model.EventRegistered))
	}
	if !s.Changed.IsZero() {
		s.Add("Changed", s.date(s.Changed, model.EventChanged))
	}
	var others report.RowBuilder
	for _, event := range s.top.Events {
		if event.Kind() != model.EventOther || event.Date.IsZero() || others.IsFull() {
			continue
		}
		if label, ok := map[string]string{"last update of rdap database": "Data as of", "transfer": "Transferred"}[event.Action]; ok {
			others.Add(label, s.date(event.Date, model.EventOther))
		} else {
			others.Add("Event", s.date(event.Date, model.EventOther).Join(report.Aside(event.Action)))
		}
	}
	s.AddFolded(others.Rows, 4)
	label := "Status"
	for _, status := range s.Statuses {
		words, role := explainStatus(status)
		s.Add(label, report.Plain(status).As(role).Join(report.Aside(words)))
		label = report.Continued
	}
}

func (s summary) delegation() {
	described := map[string]*model.Object{}
	for i := range slices.Backward(s.top.Nameservers) {
		described[s.top.Nameservers[i].Name] = &s.top.Nameservers[i]
	}
	label := "Name servers"
	for _, name := range s.Nameservers {
		s.linked(label, name, s.Routed(model.TypeNameserver, name), report.Aside(report.Unicode(name)))
		if server := described[name]; server != nil {
			s.addresses(report.Continued, "  ", server)
		}
		label = report.Continued
	}
	if len(s.Nameservers) == 0 {
		s.Add(label, s.missing())
	}
	s.Add("DNSSEC", s.dnssec())
}

func (s summary) dnssec() text.Line {
	switch s.DNSSEC {
	case model.Unsigned:
		return report.Plain("not signed")
	case model.Signed:
	default:
		return s.missing()
	}
	var keys []string
	for _, key := range cmp.Or(s.top.DNSSEC, &model.DNSSEC{}).Keys {
		if key.Tag != 0 {
			keys = append(keys, fmt.Sprintf("key %d, algorithm %d", key.Tag, key.Algorithm))
		} else {
			keys = append(keys, fmt.Sprintf("algorithm %d", key.Algorithm))
		}
	}
	return text.New(text.Good, "signed").Join(report.Aside(keys...))
}

func (s summary) addresses(label, indent string, server *model.Object) {
	for _, addr := range server.Addresses {
		s.linked(label, indent+addr.String(), s.Routed(model.TypeIP, addr.String()), text.Line{})
		label = report.Continued
	}
}

// allocation adds the facts of a network or AS number. The title already shows either the range or
// its single prefix.
func (s summary) allocation() {
	o := s.top
	if o.Name != s.Holder {
		s.Add("Name", report.Plain(o.Name))
	}
	s.Add("Country", report.Plain(s.Country))
	if len(s.CIDRs) == 1 && report.AddressRange(o) != "" {
		s.Add("Range", report.Plain(report.AddressRange(o)))
	} else {
		var cidrs []string
		for _, prefix := range s.CIDRs {
			cidrs = append(cidrs, prefix.String())
		}
		s.Add("CIDR", report.Plain(strings.Join(cidrs, ", ")))
	}
	s.Add("Type", report.Plain(o.Type))
	label := "Origin AS"
	for _, n := range s.OriginASNs {
		s.linked(label, report.ASName(n), s.Routed(model.TypeAutnum, report.ASName(n)), text.Line{})
		label = report.Continued
	}
	s.hierarchy()
	var servers report.RowBuilder
	label = "Reverse DNS"
	seen := map[string]bool{}
	for i := range o.ReverseServers {
		if name := o.ReverseServers[i].Name; !seen[name] {
			target := s.Routed(model.TypeNameserver, name)
			servers.AddLink(label, asLink(name, target), target)
			seen[name], label = true, report.Continued
		}
	}
	s.AddFolded(servers.Rows, 4)
}

func (s summary) identifiers() {
	o := s.top
	switch {
	case slices.Contains(s.Redacted, model.FieldHandle):
		s.Add("Handle", redacted)
	case !strings.EqualFold(s.Handle, report.ObjectName(o)) && s.Handle != report.AddressRange(o) && "AS"+s.Handle != report.ObjectName(o):
		s.Add("Handle", report.Plain(s.Handle))
	}
	for _, id := range o.PublicIDs {
		if id.ID != o.Handle || id.ID == report.ObjectName(o) {
			s.Add("Public ID", report.Plain(id.ID).Join(report.Aside(id.Type)))
		}
	}
	if target := s.Whois(o); target != nil {
		s.linked("WHOIS", o.Whois, target, report.Aside("not encrypted"))
	} else {
		s.Add("WHOIS", report.Plain(o.Whois))
	}
}
