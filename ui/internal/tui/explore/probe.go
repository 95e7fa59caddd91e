package explore

import (
	"slices"

	"whither/model"
	"whither/ui/internal/checks"
	"whither/ui/internal/tui/ask"
	"whither/ui/internal/tui/pane"
)

// probe asks every base URL at every address, and shows the outcome in the Checks tab.
func (e *Screen) probe() ask.Ask {
	e.reroute()
	switch {
	case len(e.route.BaseURLs) == 0 || e.hasList:
		return ask.Plain("There is no RDAP server to probe.")
	case model.IsWhois(e.route.URL()):
		return ask.Plain("WHOIS is never probed.")
	}
	e.answer.selected = slices.Index(pane.Names(), "checks")
	e.focusOn(answerPanel)
	return e.dispatch(e.query, byProbes, "Probing")
}

// recordProbes stores the result of each base URL over all of its addresses.
func (u *urlList) recordProbes(query string, check *checks.Report) {
	counts := map[string]addressCount{}
	for _, probe := range check.Probes {
		if probe.Way == model.WayNoNetwork {
			continue
		}
		u.record(query, probe.Result.Trace)
		count := counts[probe.Base]
		count.asked++
		if probe.Result.Failure == nil {
			count.working++
		}
		counts[probe.Base] = count
	}
	for base, count := range counts {
		if last, tried := u.last[base]; tried {
			last.addresses = count
			u.last[base] = last
		}
	}
}
