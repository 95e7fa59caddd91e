package fetch

import (
	"context"
	"net/http"
	"slices"
	"strings"

	"whither/model"
)

// tryBases goes through a route's base URLs until one gives an answer, good or
// bad, and returns that and the base.
func (j *job) tryBases(ctx context.Context, route *model.Route, first int, cause model.Cause, publicOnly bool) (got reply, used string) {
	bases, untried := j.orderBases(route.BaseURLs, first)
	listed := len(bases)
	j.result.Untried = nil
	for i := 0; i < len(bases); i++ {
		used = bases[i]
		next := hop{cause: cause, url: route.Query.URL(used), base: used, publicOnly: publicOnly, hasSpare: i < listed-1}
		earlier := got.answer
		got = j.follow(ctx, next)
		if !worthFailover(got) {
			return got, used
		}
		if next.hasSpare && got.is(model.FailThrottled) {
			bases = append(bases, used) // if the others fail too, this one is waited for
		}
		if len(got.answer.Body) == 0 {
			got.answer = earlier
		}
		cause = model.CauseFailover
	}
	j.result.Untried = untried
	return got, used
}

// orderBases puts the chosen base first, and sets aside those that would step down from it.
func (c *Client) orderBases(all []string, first int) (bases, untried []string) {
	if first < 0 || first >= len(all) {
		first = 0
	}
	for _, base := range slices.Concat(all[first:first+1], all[:first], all[first+1:]) {
		if c.stepsDown(all[first], base) {
			untried = append(untried, base)
		} else {
			bases = append(bases, base)
		}
	}
	return bases, untried
}

// worthFailover holds for a 5xx and for anything that is no answer at all.
func worthFailover(got reply) bool {
	if got.failure == nil {
		return false
	}
	switch got.failure.Kind {
	case model.FailStatus:
		return got.code >= http.StatusInternalServerError
	case model.FailThrottled:
		return !blamesUs(got.failure.Status)
	case model.FailCancelled, model.FailTooLarge, model.FailTooDeep:
		return false
	default:
		return true
	}
}

// blamesUs holds for a refusal that is about this client. Going to a mirror would dodge it.
func blamesUs(status int) bool { return status/100 == 4 }

func (c *Client) stepsDown(from, to string) bool {
	return !c.options.AllowHTTP && strings.HasPrefix(from, "https:") && !strings.HasPrefix(to, "https:")
}
