package explore

import "whither/ui/internal/lookup"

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
