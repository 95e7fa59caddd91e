package checks

import (
	"cmp"
	"net/http"
	"slices"
	"strconv"

	"whither/model"
	"whither/ui/internal/compare"
)

// replyGroup is a group of probes that got the same reply.
type replyGroup struct {
	status int
	body   *compare.Value // nil unless the object was found
	probes []*model.Probe
}

// ofDisagreements compares each group with a reference group: the largest of those with the lowest
// status, or the first if there is a tie.
func ofDisagreements(probes []*model.Probe) []Finding {
	replied := where(probes, func(p *model.Probe) bool {
		return isAnswered(p) || hasReplied(p) && p.Result.Failure.Kind == model.FailStatus
	})
	if len(replied) < 2 {
		return nil
	}
	groups := groupReplies(replied)
	// The lowest status wins, so servers that have the object are the reference for those that do not.
	reference := slices.MaxFunc(groups, func(a, b *replyGroup) int {
		return cmp.Or(cmp.Compare(b.status, a.status), len(a.probes)-len(b.probes))
	})
	var seen probeFindings
	for i, group := range groups {
		if group == reference {
			continue
		}
		contrast := &Contrast{Server: otherServer(group.probes[0], reference.probes)}
		finding := Finding{Rule: statusDiffers, URL: lastURL(group.probes[0]), Count: 1, Probed: &Probed{Contrast: contrast}}
		if group.status == reference.status {
			finding.Rule = contentDiffers
			finding.Path, finding.Value, contrast.Value = compare.FirstDifference(group.body, reference.body)
		} else {
			finding.Value, contrast.Value = "status "+strconv.Itoa(group.status), "status "+strconv.Itoa(reference.status)
		}
		for _, probe := range group.probes {
			seen.add(finding, strconv.Itoa(i), probe)
		}
	}
	return seen.findings(replied)
}

func groupReplies(probes []*model.Probe) []*replyGroup {
	var bases []string
	for _, probe := range probes {
		bases = append(bases, probe.Base, compare.BaseURL(lastURL(probe)))
	}
	canonicalizer := compare.NewCanonicalizer(bases...)
	var groups []*replyGroup
	for _, probe := range probes {
		next := &replyGroup{}
		switch result := &probe.Result; result.Status {
		case model.ResultFound:
			next.status, next.body = http.StatusOK, canonicalizer.Parse(result.Answers[0].JSON)
		case model.ResultNotFound:
			next.status = http.StatusNotFound
		default:
			next.status = result.Failure.Status
		}
		at := slices.IndexFunc(groups, func(c *replyGroup) bool {
			return c.status == next.status && (c.body == nil || c.body.Equal(next.body))
		})
		if at < 0 {
			at, groups = len(groups), append(groups, next)
		}
		groups[at].probes = append(groups[at].probes, probe)
	}
	return groups
}

// otherServer returns a name for one of others that distinguishes it from probe: its address, host or
// base URL.
func otherServer(probe *model.Probe, others []*model.Probe) string {
	if siblings := ofBase(others, probe.Base); len(siblings) > 0 {
		return siblings[0].Address.String()
	}
	if host := hostnameOf(others[0].Base); host != hostnameOf(probe.Base) {
		return host
	}
	return others[0].Base
}
