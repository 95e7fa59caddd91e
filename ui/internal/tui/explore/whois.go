package explore

import "whither/ui/internal/lookup"

// isOnWhois reports whether the WHOIS server on offer is the one that is selected.
func (e *Screen) isOnWhois() bool {
	return lookup.OfferedWhois(&e.route) != "" && e.urls.selected == len(e.route.BaseURLs)
}

// mayAskWhois holds where the user has said so beforehand. Otherwise it takes
// an Enter while the server is in view, since WHOIS is not encrypted.
func (e *Screen) mayAskWhois() bool { return e.config.Service.Whois || e.query.Whois }

func (e *Screen) selectWhois() {
	if lookup.OfferedWhois(&e.route) != "" {
		e.urls.selected = len(e.route.BaseURLs)
	}
}
