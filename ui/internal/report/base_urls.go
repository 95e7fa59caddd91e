package report

import (
	"fmt"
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
