package summary

import (
	"slices"
	"strings"

	"whither/model"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

// Hosting returns the section that says who hosts a name. Each host has its holder, its abuse contact
// and its addresses. h may be nil.
func Hosting(h *model.Hosting) []report.Row {
	if h == nil {
		return nil
	}
	var b report.RowBuilder
	title := text.New(text.Accent, "Hosting of "+h.Name)
	if len(h.Aliases) > 0 {
		title = title.Join(report.Aside("alias of " + strings.Join(h.Aliases, " › ")))
	}
	b.AddHeading(title)
	if h.Status != model.DNSResolved {
		b.Add("Host", report.NoHost(h))
	}
	hosts := h.Hosts()
	for i, host := range hosts {
		if i > 0 {
			b.AddBlank()
		}
		addHost(&b, host)
	}
	for i := range h.Networks {
		if network := &h.Networks[i]; network.Status != model.ResultFound {
			if len(hosts) > 0 {
				b.AddBlank() // the address is not one of the last host's
				hosts = nil
			}
			addAddress(&b, "Address", network, text.New(text.Warn, "  "+report.NetworkGap(network)))
		}
	}
	for _, note := range report.ResolutionNotes(h) {
		b.Append(report.Row{Value: text.New(note.Role, "! "+note.Text), IsWarning: true})
	}
	return b.Rows
}

var notPublished = text.New(text.Muted, "not published")

func addHost(b *report.RowBuilder, host []*model.HostNetwork) {
	facts := &host[0].Facts
	holder, abuse := notPublished, notPublished
	if facts.Holder != "" {
		holder = report.Plain(facts.Holder).Join(sourceNote(facts.Sources.Holder))
	}
	if facts.AbuseEmail != "" { // styled separately, so that copying the row gives only the address
		abuse = report.Plain(facts.AbuseEmail).As(text.Link).Join(report.Plain(labelled(", ", facts.AbusePhone)), sourceNote(facts.Sources.AbuseEmail))
	} else if facts.AbusePhone != "" {
		abuse = report.Plain(facts.AbusePhone).Join(report.Aside("no e-mail address is given"))
	}
	b.Add("Host", holder)
	b.Add("Host abuse", abuse)
	label := "Address"
	for _, network := range host {
		var block string
		for _, prefix := range network.Facts.CIDRs {
			if prefix.Contains(network.Address) {
				block = "in " + prefix.String()
			}
		}
		addAddress(b, label, network, report.Aside(block))
		label = report.Continued
	}
	for _, warning := range hostWarnings(host) {
		b.Append(report.Row{Value: text.New(text.Warn, "! "+warning), IsWarning: true})
	}
}

func hostWarnings(host []*model.HostNetwork) []string {
	var warnings []string
	for _, network := range host {
		for _, warning := range report.NetworkWarnings(network) {
			if !slices.Contains(warnings, warning) {
				warnings = append(warnings, warning)
			}
		}
	}
	return warnings
}

func addAddress(b *report.RowBuilder, label string, network *model.HostNetwork, after text.Line) {
	var target *report.Target
	if network.Status != model.ResultPrivate {
		target = &report.Target{Text: network.Address.String(), Type: model.TypeIP, From: &model.Answer{}}
	}
	b.AddLink(label, asLink(network.Address.String(), target).Join(after), target)
}

func (s summary) hosting() {
	if rows := Hosting(s.Hosting); rows != nil {
		s.AddBlank()
		s.Rows = append(s.Rows, rows...)
		s.AddBlank()
	}
}

// maxDigestHosts is how many hosts get a line in the digest.
const maxDigestHosts = 2

// HostLines returns one line for each of a name's first hosts, or one that says why there is none.
// h may be nil.
func HostLines(h *model.Hosting) []text.Line {
	if h == nil {
		return nil
	}
	hosts := h.Hosts()
	if len(hosts) == 0 {
		return []text.Line{text.New(text.Muted, "host of "+h.Name+": ").Join(report.NoHost(h))}
	}
	var lines []text.Line
	for _, host := range hosts[:min(len(hosts), maxDigestHosts)] {
		facts := &host[0].Facts
		line := text.New(text.Muted, "host abuse ").Add(text.Link, facts.AbuseEmail).Add(text.Muted, report.InParens(report.InferredSource(facts.Sources.AbuseEmail)))
		if facts.AbuseEmail == "" {
			line = line.Join(notPublished)
		}
		if len(hostWarnings(host)) > 0 {
			line = line.Add(text.Warn, " !")
		}
		lines = append(lines, report.JoinWithDot(report.JoinWithDot(line, report.Plain(facts.Holder).As(text.Strong)), text.New(text.Muted, host[0].Address.String())))
	}
	isUnknown := func(n model.HostNetwork) bool {
		return n.Status != model.ResultFound && n.Status != model.ResultPrivate
	}
	if more := len(hosts) - len(lines); more > 0 {
		lines = append(lines, text.New(text.Muted, "and "+report.Count(more, "more host", "more hosts")+" in the summary"))
	} else if h.FailedType != "" || h.Omitted > 0 || slices.ContainsFunc(h.Networks, isUnknown) {
		lines = append(lines, text.New(text.Warn, "! There may be other hosts; the summary says why."))
	}
	return lines
}

// abuseNote follows the domain's abuse address, and names its source or its owner.
func (s summary) abuseNote() text.Line {
	note, owner := sourceNote(s.Sources.AbuseEmail), abuseOwner(s.Reading)
	if !note.IsEmpty() || owner == "" {
		return note
	}
	return text.New(text.Muted, report.InParens("the "+owner+"'s"))
}

// abuseOwner says whose the domain's abuse contact is, so that it is not taken for the host's. It
// returns "" if no hosting is shown.
func abuseOwner(r *model.Reading) string {
	if r.Hosting == nil {
		return ""
	}
	isRegistrars := r.Sources.AbuseEmail == model.FromRegistrar
	if registrar, contact := r.RegistrarParty.Entity, r.AbuseParty.Entity; registrar != nil {
		isRegistrars = isRegistrars || registrar == contact
		for i := range registrar.Entities {
			isRegistrars = isRegistrars || &registrar.Entities[i] == contact
		}
	}
	if isRegistrars {
		return "registrar"
	}
	return "domain"
}
