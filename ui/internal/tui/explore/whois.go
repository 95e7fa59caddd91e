package explore

import (
	"whither/ui/internal/lookup"
	"whither/ui/internal/report"
	"whither/ui/internal/tui/ask"
)

// isOnWhois reports whether the WHOIS server is selected.
func (e *Screen) isOnWhois() bool {
	return lookup.OfferedWhois(&e.route) != "" && e.urls.selected == len(e.route.BaseURLs)
}

// mayAskWhois reports whether the user allowed WHOIS in advance. If not, the user must press Enter
// while its server is selected, because WHOIS is not encrypted.
func (e *Screen) mayAskWhois() bool { return e.config.Service.Whois || e.query.Whois }

func (e *Screen) selectWhois() {
	if lookup.OfferedWhois(&e.route) != "" {
		e.urls.selected = len(e.route.BaseURLs)
	}
}

// offersFallback reports whether the answer to the query in the box names a WHOIS server that could
// complete it.
func (e *Screen) offersFallback() bool {
	v := e.visits.shown()
	if v == nil || v.content == nil || v.query != e.query {
		return false
	}
	fallback := v.content.Result.WhoisFallback
	return fallback != nil && !fallback.Asked
}

// askWhois asks the WHOIS server that the route or the answer names.
func (e *Screen) askWhois() ask.Ask {
	switch {
	case lookup.OfferedWhois(&e.route) != "":
		e.selectWhois()
		return e.fetchSelected()
	case !e.offersFallback():
		return ask.Plain("WHOIS is only for a domain whose RDAP server is unknown, fails or gives no expiry.")
	}
	query := e.query
	query.WhoisFallback = true
	return e.dispatch(query, byWhoisFallback, report.FirstStep(&e.route, false))
}
