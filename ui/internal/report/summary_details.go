package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"whither/model"
	"whither/ui/internal/text"
)

// details lists the other facts, and what only one class of object has.
func (s summary) details() {
	switch o := s.top; o.Class {
	case model.ClassDomain:
		s.lifeCycle()
		s.delegation()
	case model.ClassNetwork, model.ClassAutnum:
		s.allocation()
		s.lifeCycle()
	case model.ClassNameserver:
		s.addresses("Addresses", "", o)
		s.lifeCycle()
	case model.ClassEntity:
		s.add("Roles", plain(strings.Join(o.Roles, ", ")))
		s.cardFields("", &card{entity: o, record: &s.Records[0]})
		s.lifeCycle()
	case model.ClassError:
		if !strings.EqualFold(o.Error.Title, strings.TrimLeft(Status(o.ErrorCode), "0123456789 ")) {
			s.add("Title", plain(o.Error.Title))
		}
		s.list("Description", o.Error.Lines)
	case model.ClassSearch:
		s.searchCount()
	case model.ClassHelp:
	default:
		s.add("", text.New(text.Muted, "It does not say what kind of object it is; the JSON has all of it."))
		s.add("Name", plain(o.Name))
		s.lifeCycle()
	}
	s.identifiers()
}

func (s summary) lifeCycle() {
	if hasWarning(s.Warnings, model.WarnExpiryDiffers) {
		s.add("At registrar", s.date(s.RegistrarExpires, model.EventExpires))
	}
	if s.isRegisteredName() || !s.Registered.IsZero() {
		s.add("Registered", s.date(s.Registered, model.EventRegistered))
	}
	if !s.Changed.IsZero() {
		s.add("Changed", s.date(s.Changed, model.EventChanged))
	}
	var others sheet
	for _, event := range s.top.Events {
		if event.Kind() != model.EventOther || event.Date.IsZero() || others.isFull() {
			continue
		}
		if label, ok := map[string]string{"last update of rdap database": "Data as of", "transfer": "Transferred"}[event.Action]; ok {
			others.add(label, s.date(event.Date, model.EventOther))
		} else {
			others.add("Event", s.date(event.Date, model.EventOther).Join(aside(event.Action)))
		}
	}
	s.some(others.rows, 4)
	label := "Status"
	for _, status := range s.Statuses {
		words, role := statusWords(status)
		s.add(label, plain(status).As(role).Join(aside(words)))
		label = continued
	}
}

func (s summary) delegation() {
	described := map[string]*model.Object{}
	for i := range slices.Backward(s.top.Nameservers) {
		described[s.top.Nameservers[i].Name] = &s.top.Nameservers[i]
	}
	label := "Name servers"
	for _, name := range s.Nameservers {
		s.linked(label, name, s.Routed(model.TypeNameserver, name), aside(Unicode(name)))
		if server := described[name]; server != nil {
			s.addresses(continued, "  ", server)
		}
		label = continued
	}
	if len(s.Nameservers) == 0 {
		s.add(label, s.missing())
	}
	s.add("DNSSEC", s.dnssec())
}

func (s summary) dnssec() text.Line {
	switch s.DNSSEC {
	case model.Unsigned:
		return plain("not signed")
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
	return text.New(text.Good, "signed").Join(aside(keys...))
}

func (s summary) addresses(label, indent string, server *model.Object) {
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

// allocation lists what networks and AS numbers have. The title has either the range or its one prefix.
func (s summary) allocation() {
	o := s.top
	if o.Name != s.Holder {
		s.add("Name", plain(o.Name))
	}
	s.add("Country", plain(s.Country))
	if len(s.CIDRs) == 1 && addressRange(o) != "" {
		s.add("Range", plain(addressRange(o)))
	} else {
		var cidrs []string
		for _, prefix := range s.CIDRs {
			cidrs = append(cidrs, prefix.String())
		}
		s.add("CIDR", plain(strings.Join(cidrs, ", ")))
	}
	s.add("Type", plain(o.Type))
	label := "Origin AS"
	for _, n := range s.OriginASNs {
		s.linked(label, asName(n), s.Routed(model.TypeAutnum, asName(n)), text.Line{})
		label = continued
	}
	s.linked("Parent", o.ParentHandle, s.Parent(o), text.Line{})
	var servers sheet
	label = "Reverse DNS"
	seen := map[string]bool{}
	for i := range o.ReverseServers {
		if name := o.ReverseServers[i].Name; !seen[name] {
			target := s.Routed(model.TypeNameserver, name)
			servers.link(label, asLink(name, target), target)
			seen[name], label = true, continued
		}
	}
	s.some(servers.rows, 4)
}

func (s summary) identifiers() {
	o := s.top
	switch {
	case slices.Contains(s.Redacted, model.FieldHandle):
		s.add("Handle", redacted)
	case !strings.EqualFold(s.Handle, objectName(o)) && s.Handle != addressRange(o) && "AS"+s.Handle != objectName(o):
		s.add("Handle", plain(s.Handle))
	}
	for _, id := range o.PublicIDs {
		if id.ID != o.Handle || id.ID == objectName(o) {
			s.add("Public ID", plain(id.ID).Join(aside(id.Type)))
		}
	}
	if target := s.Whois(o); target != nil {
		s.linked("WHOIS", o.Whois, target, aside("not encrypted"))
	} else {
		s.add("WHOIS", plain(o.Whois))
	}
}
