package resolver

import "whither/model"

// Resolve decides a route's Miss and Whois without I/O. The functions in this
// file revise them with what the caller has since learned from the network.

// ApplyDelegation records the result of a DNS delegation check in a route
// (RFC 7484 section 8). If the route missed because of its TLD, the DNS
// overrides the built-in list of TLDs. A check that failed changes nothing else.
func ApplyDelegation(route *model.Route, check *model.Delegation) {
	route.Delegation = check
	miss := route.Miss
	if check.Err != nil || miss == nil || miss.Kind != model.MissNotTLD && miss.Kind != model.MissUnlistedTLD {
		return
	}
	if !check.Delegated {
		route.Miss, route.Whois = &model.Miss{Kind: model.MissNotTLD}, nil
		return
	}
	route.Miss = &model.Miss{Kind: model.MissUnlistedTLD}
	isUnderNewTLD := miss.Kind == model.MissNotTLD && route.Query.Type == model.TypeDomain && route.Query.Key.Name != check.TLD
	if route.Whois == nil && isUnderNewTLD {
		route.Whois = &model.Whois{Suffix: check.TLD}
	}
	if route.Suggestion != nil && route.Suggestion.Kind == model.SuggestFix {
		route.Suggestion = nil // the TLD is not a typing error
	}
}

// ApplyWhoisResult revises a route with the result of querying the WHOIS server
// that it offers. If no server was found, because the listed host does not
// resolve and IANA lists no other, the route no longer names that host.
func ApplyWhoisResult(route *model.Route, result *model.Result) {
	if route.Whois != nil && result.Status == model.ResultNoRoute {
		route.Whois = &model.Whois{Suffix: route.Whois.Suffix}
	}
}
