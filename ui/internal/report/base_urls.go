package report

import (
	"fmt"
	"net/url"
	"path"
	"strings"

	"whither/model"
	"whither/ui/internal/text"
)

// RequestLine shows the request that a query makes to a base URL.
func RequestLine(query *model.Query, base string, width int) []text.Line {
	if model.IsWhois(base) {
		return text.New(text.Plain, QueryName(query)).Hang(text.New(text.Muted, "WHOIS "), width)
	}
	return text.New(text.Link, query.URL(base)).Hang(text.New(text.Muted, "GET "), width)
}

// NoBaseURLs is shown instead of the base URLs of a route that has none.
func NoBaseURLs(route *model.Route) text.Line {
	if route.Query.Input == "" {
		return text.New(text.Muted, "The servers of that entry will be listed here, HTTPS first.")
	}
	return text.New(text.Muted, "No server to ask.")
}

// UnknownServer is why a query is not sent if its "@server" names none.
const UnknownServer = "the text after @ does not name one server."

// ServerRemark returns the warning for an unencrypted base URL, or else its operator if that is known.
func ServerRemark(base string) text.Line {
	if !strings.HasPrefix(base, "https:") {
		return text.New(text.Warn, "not encrypted")
	}
	if operator := OperatorOf(base); operator != Host(base) {
		return text.New(text.Plain, operator)
	}
	return text.Line{}
}

// WhyNotSent says why a route leads to no request.
func WhyNotSent(route *model.Route, isWhoisSelected bool) string {
	switch {
	case isServerProblem(route.Problem):
		return UnknownServer
	case route.Problem != nil:
		return "this is not a query."
	case isWhoisSelected:
		return "no server is known. Enter asks WHOIS."
	}
	return "no server is known."
}

// FirstStep says what a fetch does before its first request.
func FirstStep(route *model.Route, needsDNS bool) string {
	switch {
	case needsDNS:
		return "Asking the DNS whether this TLD exists"
	case route.Miss != nil && route.Miss.Kind == model.MissUnloaded:
		return "Loading " + route.Origin.Registry.File()
	}
	return "Starting"
}

// BaseURLStatus is what is known about a base URL.
type BaseURLStatus struct {
	Base string
	Last *model.Exchange // its own response; nil if it was never asked
	// Then is the last request that followed from Last: after a redirect, or for the registered domain.
	Then    *model.Exchange
	IsStale bool // Last belongs to another query
	// Probed and Working count its addresses, after a probe.
	Probed, Working int
}

// Line returns the last result. The warning about an unencrypted URL is added if both fit in room.
func (s BaseURLStatus) Line(room int) text.Line {
	var warning text.Line
	if !strings.HasPrefix(s.Base, "https:") {
		warning = text.New(text.Warn, "not encrypted")
	}
	if s.Last == nil {
		return warning
	}
	role, brief := ExchangeRole(s.Last), Brief(s.Last)
	var later text.Line
	if s.Then != nil {
		brief, _, _ = strings.Cut(brief, " · ")
		outcome, _, _ := strings.Cut(Brief(s.Then), " · ")
		later = text.New(text.Muted, ", then "+outcome)
		where := " for " + path.Base(s.Then.URL)
		if path.Base(s.Then.URL) == path.Base(s.Last.URL) {
			where = " at " + OperatorOf(s.Then.URL)
		}
		if text.Width(brief+where)+later.Width() <= room && !s.IsStale {
			later = later.Add(text.Muted, where)
		}
	}
	if s.Working > 0 && s.Working < s.Probed {
		role, brief = text.Warn, fmt.Sprintf("%d of %d addresses", s.Working, s.Probed)
	}
	if s.IsStale {
		role, brief = text.Muted, "was "+brief
	}
	result := text.New(role, brief).Join(later)
	if both := warning.Add(text.Plain, "  ").Join(result); !warning.IsEmpty() && both.Width() <= room {
		return both
	}
	return result
}

// operators lists only hosts whose operator is certain. A name such as rdap.nic.TLD does not show
// who runs the server, so no operator is derived from it.
var operators = map[string]string{
	"rdap.iana.org":    "IANA",
	"rdap.afrinic.net": "AFRINIC",
	"rdap.apnic.net":   "APNIC",
	"rdap.arin.net":    "ARIN",
	"rdap.db.ripe.net": "RIPE NCC",
	"rdap.lacnic.net":  "LACNIC",

	"idnic.rdap.apnic.net": "IDNIC",
	"jpnic.rdap.apnic.net": "JPNIC",
	"krnic.rdap.apnic.net": "KRNIC",
	"twnic.rdap.apnic.net": "TWNIC",
	"rdap.twnic.tw":        "TWNIC",
	"ccrdap.twnic.tw":      "TWNIC",
	"rdap.registro.br":     "Registro.br",
	"rdap.gtlds.nic.br":    "NIC.br",

	"rdap.verisign.com":               "Verisign",
	"tld-rdap.verisign.com":           "Verisign",
	"rdap.publicinterestregistry.org": "PIR",
	"rdap.publicinterestregistry.net": "PIR",
	"rdap.identitydigital.services":   "Identity Digital",
	"rdap.donuts.co":                  "Donuts",
	"rdap.afilias.net":                "Afilias",
	"rdap.afilias-srs.net":            "Afilias",
	"rdap.centralnic.com":             "CentralNic",
	"rdap.centralnicregistry.com":     "CentralNic",
	"pubapi.registry.google":          "Google",
	"www.registry.google":             "Google",
	"rdap.nominet.uk":                 "Nominet",
	"rdap.gmoregistry.net":            "GMO Registry",
	"rdap.zdnsgtld.com":               "ZDNS",
	"rdap.radix.host":                 "Radix",
	"rdap.teleinfo.cn":                "Teleinfo",
	"rdap.nic.fr":                     "Afnic",
	"rdap.nic.cz":                     "CZ.NIC",
	"rdap.denic.de":                   "DENIC",
	"rdap.sidn.nl":                    "SIDN",
	"rdap.norid.no":                   "Norid",
	"rdap.dns.pl":                     "NASK",
	"rdap.isnic.is":                   "ISNIC",
	"rdap.sgnic.sg":                   "SGNIC",
	"rdap.kenic.or.ke":                "KeNIC",
	"rdap.nixiregistry.in":            "NIXI",
	"rdap.ca.fury.ca":                 "CIRA",

	"rdap.north.example": "North RIR",
	"rdap.south.example": "South RIR",
}

// Operator returns the name of a server's operator, or the host itself if the operator is not
// known.
func Operator(host string) string {
	if name, known := operators[strings.TrimSuffix(strings.ToLower(host), ":443")]; known {
		return name
	}
	return host
}

// OperatorOf is [Operator] for the server of a URL. A national registry that APNIC redirects to
// gets its own name.
func OperatorOf(address string) string {
	u, err := url.Parse(address)
	if err != nil || u.Host == "" {
		return address
	}
	folder, _, _ := strings.Cut(strings.TrimPrefix(u.Path, "/"), "/")
	if national, known := operators[strings.ToLower(folder+"."+u.Host)]; known && strings.EqualFold(u.Host, "rdap.apnic.net") {
		return national
	}
	return Operator(u.Host)
}
