package checks

import (
	"cmp"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"whither/model"
	"whither/ui/internal/jqpath"
)

// camp is the probes that got the same reply.
type camp struct {
	status int
	body   *shape // nil unless the object was found
	probes []*model.Probe
}

// ofDisagreements holds each camp against the largest, or the first of several as large.
func ofDisagreements(probes []*model.Probe) []Finding {
	replied := where(probes, func(p *model.Probe) bool {
		return isAnswered(p) || isAlive(p) && p.Result.Failure.Kind == model.FailStatus
	})
	if len(replied) < 2 {
		return nil
	}
	camps := campsOf(replied)
	// Whoever has the object is the measure for those that lack it.
	usual := slices.MaxFunc(camps, func(a, b *camp) int { return cmp.Or(cmp.Compare(b.status, a.status), len(a.probes)-len(b.probes)) })
	var seen sightings
	for i, odd := range camps {
		if odd == usual {
			continue
		}
		contrast := &Contrast{Server: otherServer(odd.probes[0], usual.probes)}
		finding := Finding{Rule: statusDiffers, URL: lastURL(odd.probes[0]), Count: 1, Probed: &Probed{Contrast: contrast}}
		if odd.status == usual.status {
			finding.Rule = contentDiffers
			finding.Path, finding.Value, contrast.Value = firstDifference(odd.body, usual.body, "")
			finding.Path = jqpath.FromTop(finding.Path)
		} else {
			finding.Value, contrast.Value = "status "+strconv.Itoa(odd.status), "status "+strconv.Itoa(usual.status)
		}
		for _, probe := range odd.probes {
			seen.add(finding, strconv.Itoa(i), probe)
		}
	}
	return seen.findings(replied)
}

func campsOf(probes []*model.Probe) []*camp {
	own := ownURLs(probes)
	var camps []*camp
	for _, probe := range probes {
		next := &camp{}
		switch result := &probe.Result; result.Status {
		case model.ResultFound:
			next.status, next.body = http.StatusOK, shapeOf(result.Answers[0].JSON, own)
		case model.ResultNotFound:
			next.status = http.StatusNotFound
		default:
			next.status = result.Failure.Status
		}
		at := slices.IndexFunc(camps, func(c *camp) bool { return c.status == next.status && (c.body == nil || c.body.sum == next.body.sum) })
		if at < 0 {
			at, camps = len(camps), append(camps, next)
		}
		camps[at].probes = append(camps[at].probes, probe)
	}
	return camps
}

// otherServer names one of others so as to tell it from a probe.
func otherServer(probe *model.Probe, others []*model.Probe) string {
	if siblings := ofBase(others, probe.Base); len(siblings) > 0 {
		return siblings[0].Address.String()
	}
	if host := hostnameOf(others[0].Base); host != hostnameOf(probe.Base) {
		return host
	}
	return others[0].Base
}

// ownURLs returns a replacer that makes the servers' own URLs all read the same.
func ownURLs(probes []*model.Probe) *strings.Replacer {
	var bases []string
	for _, probe := range probes {
		bases = append(bases, probe.Base, baseOf(lastURL(probe)))
	}
	slices.SortFunc(bases, func(a, b string) int { return len(b) - len(a) }) // one may start with another
	var pairs []string
	for _, base := range bases {
		if _, rest, ok := strings.Cut(base, "://"); ok {
			pairs = append(pairs, "https://"+rest, "/", "http://"+rest, "/")
		}
	}
	return strings.NewReplacer(pairs...)
}
