package checks

import (
	"net/url"
	"slices"

	"github.com/tidwall/gjson"

	"whither/model"
	"whither/ui/internal/jqpath"
)

// ofReferral returns a finding on the registrar link of an answer, if following it failed.
func ofReferral(from *model.Answer, trace []model.Exchange, failure *model.Failure) []Finding {
	if isInconclusive(failure) || isDenial(failure) || mayBeOffline(exchangeOf(from, trace), failure) {
		return nil
	}
	finding := Finding{Rule: registrarDead, URL: from.URL, Path: ".links", Count: 1, Probed: &Probed{Failure: failure}}
	if isNotRDAP(failure) {
		finding.Rule = registrarNotRDAP
	} else if failure.Kind == model.FailOtherObject {
		finding.Rule = registrarOther
	}
	finding.Value = failure.Detail // a link that was not followed at all
	for _, exchange := range trace {
		if exchange.Cause == model.CauseReferral {
			finding.Value = exchange.URL
		}
	}
	if index := linkTo(from, finding.Value); index >= 0 {
		finding.Path += jqpath.Item(index) + ".href"
	}
	return []Finding{finding}
}

// mayBeOffline reports whether the failure may be local: the registry's answer was cached, and the
// registrar was not reached.
func mayBeOffline(registry *model.Exchange, failure *model.Failure) bool {
	return registry != nil && !registry.Cached.IsZero() && (failure.Phase == model.PhaseDNS || failure.Phase == model.PhaseConnect)
}

// linkTo returns the index of an answer's link to a URL, or -1.
func linkTo(from *model.Answer, target string) int {
	base, err := url.Parse(from.URL)
	if err != nil {
		return -1
	}
	return slices.IndexFunc(gjson.GetBytes(from.JSON, "links").Array(), func(link gjson.Result) bool {
		href, err := base.Parse(link.Get("href").Str)
		return err == nil && href.String() == target
	})
}
