package ui

import (
	"slices"
	"strings"

	"whither/internal/hostname"
	"whither/model"
)

// whoisBase returns the base URL of the WHOIS server that a route offers, or "".
func whoisBase(route *model.Route) string {
	switch offer := route.Whois; {
	case offer == nil:
		return ""
	case offer.Host != "":
		return model.WhoisBase(offer.Host)
	case len(route.BaseURLs) == 0 && !strings.Contains(offer.Suffix, "."):
		return model.WhoisBase(hostname.IANAWhois)
	}
	return ""
}

// choicesOf returns what the Base URLs panel lists: the route's own, and then its WHOIS server.
func choicesOf(route *model.Route) []string {
	if base := whoisBase(route); base != "" {
		return append(slices.Clip(route.BaseURLs), base)
	}
	return route.BaseURLs
}

// isOnWhois reports whether the WHOIS server on offer is the one that is selected.
func (e *exploreScreen) isOnWhois() bool {
	return whoisBase(&e.route) != "" && e.urls.selected == len(e.route.BaseURLs)
}

// mayAskWhois holds where the user has said so beforehand. Otherwise it takes
// an Enter while the server is in view, since WHOIS is not encrypted.
func (e *exploreScreen) mayAskWhois() bool { return e.config.Service.Whois || e.query.Whois }

func (e *exploreScreen) selectWhois() {
	if whoisBase(&e.route) != "" {
		e.urls.selected = len(e.route.BaseURLs)
	}
}
