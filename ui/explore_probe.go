package ui

import (
	"slices"

	"whither/model"
	"whither/ui/internal/ask"
	"whither/ui/internal/checks"
	"whither/ui/internal/pane"
)

// probe asks every base URL at every address, and shows the outcome in the Checks tab.
func (e *exploreScreen) probe() ask.Ask {
	e.reroute()
	switch {
	case len(e.route.BaseURLs) == 0 || e.holdsList:
		return ask.Plain("There is no RDAP server to probe.")
	case model.IsWhois(e.route.URL()):
		return ask.Plain("WHOIS is never probed.")
	}
	e.answer.chosen = slices.Index(pane.Names(), "checks")
	e.focusOn(responsePanel)
	return e.dispatch(e.query, byProbes, "Probing")
}

// worstLast returns every request of a check, so that a base URL's last is a failure if it has one.
func worstLast(check *checks.Report) []model.Exchange {
	var sound, failed []model.Exchange
	for _, probe := range check.Probes {
		switch {
		case probe.Way == model.WayNoNetwork:
		case probe.Result.Failure != nil:
			failed = append(failed, probe.Result.Trace...)
		default:
			sound = append(sound, probe.Result.Trace...)
		}
	}
	return slices.Concat(sound, failed)
}
