package report

import (
	"slices"
	"strings"

	"whither/model"
	"whither/ui/internal/text"
)

// HostingNotes says what is missing or uncertain in the hosting of a name. h may be nil.
func HostingNotes(h *model.Hosting) []Note {
	if h == nil {
		return nil
	}
	notes := ResolutionNotes(h)
	for i := range h.Networks {
		network := &h.Networks[i]
		if gap := NetworkGap(network); gap != "" {
			notes = append(notes, Note{Role: text.Warn, Text: "Hosting at " + network.Address.String() + ": " + gap})
		}
		for _, warning := range NetworkWarnings(network) {
			notes = append(notes, Note{Role: text.Warn, Text: "Hosting at " + network.Address.String() + ": " + warning})
		}
	}
	return notes
}

// ResolutionNotes says why a name has no addresses, or why some may be missing.
func ResolutionNotes(h *model.Hosting) []Note {
	var notes []Note
	add := func(words string) { notes = append(notes, Note{Role: text.Warn, Text: words}) }
	name := h.Name
	if len(h.Aliases) > 0 {
		name += " is an alias of " + h.Aliases[len(h.Aliases)-1] + ", which"
	}
	switch h.Status {
	case model.DNSNoSuchName:
		add(name + " does not exist in the DNS (NXDOMAIN), so it has no host.")
	case model.DNSNoAddress:
		add(name + " exists in the DNS, but has no address (no A or AAAA record).")
	case model.DNSFailed:
		add("The DNS resolver failed for " + h.Name + ", so its host is unknown: " + h.Error + ".")
	case model.DNSOffline:
		add(h.Name + " was not resolved, because offline mode sends no DNS query.")
	case model.DNSSpecialUse:
		add(h.Name + " is a special-use name, so it was not sent to the DNS.")
	case model.DNSResolved:
		if h.FailedType != "" {
			family := map[string]string{"A": "IPv4", "AAAA": "IPv6"}[h.FailedType]
			add("The " + h.FailedType + " query for " + h.Name + " failed, so its " + family + " addresses are unknown: " + h.Error + ".")
		}
	}
	if h.Omitted > 0 {
		add(h.Name + " has " + Count(h.Omitted, "more address, which was", "more addresses, which were") + " not looked up.")
	}
	return notes
}

// NetworkGap says why an address has no network, or returns "" if it has one.
func NetworkGap(network *model.HostNetwork) string {
	switch {
	case network.Status == model.ResultFound:
		return ""
	case network.Status == model.ResultPrivate:
		return "a private address, so it was not looked up."
	case network.Status == model.ResultNotFound:
		return "the registry has no record of its network."
	case network.Status != model.ResultFailed:
		return "no RDAP server is known for it."
	case network.Failure != nil:
		cause, _ := Failure(network.Failure)
		return "the lookup failed. " + cause
	}
	return "the lookup failed."
}

// NetworkWarnings returns the warnings about the facts of a network.
func NetworkWarnings(network *model.HostNetwork) []string {
	warnings := slices.Clone(network.SavedWarnings)
	for _, warning := range network.Facts.Warnings {
		warnings = append(warnings, Warning(&network.Facts, warning))
	}
	return warnings
}

// NoHost says in a few words why no host is known.
func NoHost(h *model.Hosting) text.Line {
	isPublic := func(network model.HostNetwork) bool { return network.Status != model.ResultPrivate }
	switch {
	case h.Status == "":
		return text.New(text.Muted, "resolving…")
	case h.Status != model.DNSResolved:
		return text.New(text.Warn, map[model.DNSStatus]string{
			model.DNSNoSuchName: "no such name", model.DNSNoAddress: "no address", model.DNSFailed: "DNS failed",
			model.DNSOffline: "offline", model.DNSSpecialUse: "special-use name",
		}[h.Status])
	case !slices.ContainsFunc(h.Networks, isPublic):
		return text.New(text.Warn, "private address")
	}
	return text.New(text.Warn, "network unknown")
}

// HostAddresses returns the addresses of one of [model.Hosting.Hosts].
func HostAddresses(host []*model.HostNetwork) []string {
	addresses := make([]string, len(host))
	for i, network := range host {
		addresses[i] = network.Address.String()
	}
	return addresses
}

// HostAbuseEmails returns the different abuse addresses of a name's hosts, as for the To field of a mail.
// h may be nil.
func HostAbuseEmails(h *model.Hosting) string {
	var emails []string
	for _, host := range h.Hosts() {
		if email := host[0].Facts.AbuseEmail; email != "" && !slices.Contains(emails, email) {
			emails = append(emails, email)
		}
	}
	return strings.Join(emails, ", ")
}

// HostingTrace returns the DNS query for a name and the requests for its networks. h may be nil.
func HostingTrace(h *model.Hosting) []Row {
	if h == nil || h.Status == "" || h.Status == model.DNSOffline || h.Status == model.DNSSpecialUse {
		return nil
	}
	outcome := Plain(Count(len(h.Addresses)+h.Omitted, "address", "addresses"))
	if h.Status != model.DNSResolved {
		outcome = NoHost(h)
	}
	rows := []Row{{}, {Label: "DNS", Value: Plain("A and AAAA of " + strings.Join(append([]string{h.Name}, h.Aliases...), " › ") + ": ").Join(outcome)}}
	var trace []model.Exchange
	for i := range h.Networks {
		trace = append(trace, h.Networks[i].Trace...)
	}
	if len(trace) == 0 {
		return rows
	}
	return slices.Concat(rows, []Row{{}}, Trace(&model.Route{}, trace))
}

// NothingToResolve says why a query has no hosting.
func NothingToResolve(query *model.Query) string {
	if query.Type == model.TypeIP {
		return "An address needs no resolving: its own answer names its host."
	}
	return "Only a domain, host name or link has a host to find."
}
