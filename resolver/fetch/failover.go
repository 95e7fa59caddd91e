package fetch

import (
	"context"
	"net/http"
	"slices"
	"strings"

	"whither/model"
)

// tryBases tries a route's base URLs in order until a reply needs no failover. It returns the last
// reply and its base URL.
func (j *job) tryBases(ctx context.Context, route *model.Route, first int, cause model.Cause, publicOnly bool) (got reply, used string) {
	bases, untried := j.orderBases(route.BaseURLs, first)
	listed := len(bases)
	j.result.Untried = nil
	if cached, base := j.cachedAtAnyBase(route, bases, cause, publicOnly); cached != nil {
		return *cached.final(), base
	}
	for i := 0; i < len(bases); i++ {
		used = bases[i]
		next := hop{cause: cause, url: route.Query.URL(used), base: used, publicOnly: publicOnly, hasMirror: i < listed-1}
		earlier := got.answer
		got = j.follow(ctx, next)
		if !shouldFailOver(got) {
			return got, used
		}
		if next.hasMirror && j.isWorthWaitingFor(next.url, &got) {
			bases = append(bases, used) // if the mirrors also fail, wait for this one
		}
		if len(got.answer.Body) == 0 {
			got.answer = earlier
		}
		cause = model.CauseFailover
	}
	j.result.Untried = untried
	return got, used
}

// cachedAtAnyBase looks for a cached reply before any server is asked, so that a dead server does not
// delay its mirror's reply. A user who picked a mirror wants that server's own reply.
func (j *job) cachedAtAnyBase(route *model.Route, bases []string, cause model.Cause, publicOnly bool) (cached chain, base string) {
	if j.pickedMirror {
		return nil, ""
	}
	for _, base := range bases {
		if cached := j.cacheGet(hop{cause: cause, url: route.Query.URL(base), base: base, publicOnly: publicOnly}); cached != nil {
			return cached, base
		}
	}
	return nil, ""
}

// orderBases puts the chosen base URL first. Those that would be a downgrade from it are returned as
// untried.
func (c *Client) orderBases(all []string, first int) (bases, untried []string) {
	if first < 0 || first >= len(all) {
		first = 0
	}
	for _, base := range slices.Concat(all[first:first+1], all[:first], all[first+1:]) {
		if c.isDowngrade(all[first], base) {
			untried = append(untried, base)
		} else {
			bases = append(bases, base)
		}
	}
	return bases, untried
}

// shouldFailOver reports whether to try a mirror: after a 5xx, or if no RDAP response arrived.
func shouldFailOver(got reply) bool {
	if got.failure == nil {
		return false
	}
	switch got.failure.Kind {
	case model.FailStatus:
		return got.code >= http.StatusInternalServerError
	case model.FailThrottled:
		return !isClientError(got.failure.Status)
	case model.FailCancelled, model.FailTooLarge, model.FailTooDeep:
		return false
	default:
		return true
	}
}

// isClientError reports whether a status is 4xx. Such a refusal is about this client, so trying a
// mirror would evade it.
func isClientError(status int) bool { return status/100 == 4 }

func (c *Client) isDowngrade(from, to string) bool {
	return !c.options.AllowHTTP && strings.HasPrefix(from, "https:") && !strings.HasPrefix(to, "https:")
}
