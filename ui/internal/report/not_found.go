package report

import (
	"cmp"
	"slices"
	"strings"

	"whither/model"
	"whither/resolver"
)

// NotFound returns the message for a result whose status is not-found.
func NotFound(route *model.Route, result *model.Result) string {
	last := &result.Trace[len(result.Trace)-1]
	if last.Failure != nil && last.Failure.Kind == model.FailNoRecord {
		cause, _ := Failure(last.Failure)
		return cause
	}
	message := Host(last.URL) + " has no such object (404 Not Found)."
	if name := cmp.Or(result.Registered, route.Query.Text); isRegistryOf(name, route, last.URL) && !isNotRDAP(result) {
		message += " The domain is probably not registered, but it may be reserved."
	}
	return message
}

// isRegistryOf reports whether the server at address is where name would be registered. The 404 of any
// other server, or for a host name or a reverse zone, says nothing about a registration.
func isRegistryOf(name string, route *model.Route, address string) bool {
	if route.Query.Type != model.TypeDomain || route.Rule != model.RuleLabelMatch || route.Entry == nil || route.Entry.Name == "" {
		return false
	}
	_, parent, _ := strings.Cut(name, ".")
	isRegistrable := name == resolver.RegisteredDomain("www."+name) || parent == route.Entry.Name && strings.Contains(parent, ".")
	return isRegistrable && !strings.HasSuffix(name, ".arpa") &&
		slices.ContainsFunc(route.BaseURLs, func(base string) bool { return Host(base) == Host(address) })
}

// isNotRDAP reports whether a reply has a body that is neither JSON nor WHOIS text, such as a web
// server's error page.
func isNotRDAP(result *model.Result) bool {
	return len(result.Answers) > 0 && result.Answers[0].JSON == nil && result.Answers[0].Text == nil
}
