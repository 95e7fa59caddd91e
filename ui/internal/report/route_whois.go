package report

import (
	"strings"

	"whither/internal/hostname"
	"whither/model"
	"whither/ui/internal/text"
)

const whoisNotEncrypted = "This is a WHOIS server: the query and its answer are not encrypted."

// WhoisHost returns the WHOIS server that a route goes to or offers, or "".
func WhoisHost(route *model.Route) string {
	switch {
	case goesToWhois(route):
		return Host(route.BaseURLs[0])
	case route.Whois != nil:
		return route.Whois.Host
	}
	return ""
}

func goesToWhois(route *model.Route) bool {
	return len(route.BaseURLs) > 0 && model.IsWhois(route.BaseURLs[0])
}

// isUnlistedByItsServer reports whether an entry matches but its server does not list such names.
func isUnlistedByItsServer(route *model.Route) bool { return route.Whois != nil && route.Miss == nil }

func secondLevelWarning(route *model.Route, in Audience) Note {
	whois := route.Whois
	warning := "The RDAP server of ." + hostname.LastLabel(whois.Suffix) + " does not list names under " + whois.Suffix +
		`, so its "not found" would mean nothing. `
	if whois.Host == "" {
		return Note{Role: text.Warn, Text: warning + "No WHOIS server is known for them."}
	}
	return Note{text.Warn, warning + "Their WHOIS server is " + whoisHostText(whois.Host, in), NoteWhois}
}

func whoisOffer(whois *model.Whois, in Audience) Note {
	suffix := whois.Suffix
	if !strings.Contains(suffix, ".") {
		suffix = "." + suffix
	}
	return Note{text.Muted, "The name may still exist. The WHOIS server of " + suffix + " is " + whoisHostText(whois.Host, in), NoteWhois}
}

// whoisHostText has no advice for the explorer, which lists the server under Base URLs.
func whoisHostText(host string, in Audience) string {
	return host + ", which is not encrypted" + in.Choose("; --whois asks it.", ".")
}

func notForWhois(queryType model.QueryType) string {
	const takes = ": it accepts a name, an address, an AS number or a handle."
	switch queryType {
	case model.TypeSearch:
		return "A WHOIS server cannot be asked for a search" + takes
	case model.TypeHelp:
		return "A WHOIS server cannot be asked for RDAP's help" + takes
	default:
		return "A WHOIS server cannot be asked for a URL" + takes
	}
}
