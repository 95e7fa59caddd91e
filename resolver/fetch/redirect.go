package fetch

import (
	"context"
	"net/http"
	"net/url"
	"slices"
	"time"

	"whither/model"
)

const (
	maxRedirects = 10
	maxRetries   = 3
)

// hop is one request to make.
type hop struct {
	cause      model.Cause
	url, base  string
	publicOnly bool // a public server led here
}

// follow makes a request, and those that its redirects call for.
func (j *job) follow(ctx context.Context, next hop) reply {
	var visited []string
	for {
		got := j.sendPatiently(ctx, next)
		if !isRedirect(got.code) || got.answer.Status != got.code {
			return got
		}
		visited = append(visited, next.url)
		next.publicOnly = next.publicOnly || got.answer.Public
		target, refusal := j.checkLink(next.url, got.header.Get("Location"), next.publicOnly)
		switch {
		case refusal != nil:
		case slices.Contains(visited, target):
			refusal = &model.Failure{Kind: model.FailLoop, Detail: target}
		case len(visited) > maxRedirects:
			refusal = &model.Failure{Kind: model.FailTooManyRedirects, Detail: target}
		default:
			next.cause, next.url = model.CauseRedirect, target
			continue
		}
		refusal.Phase, refusal.Host = model.PhaseRedirect, hostOf(next.url)
		j.result.Trace[len(j.result.Trace)-1].Failure = refusal
		return reply{failure: refusal}
	}
}

func isRedirect(status int) bool {
	switch status {
	case http.StatusMovedPermanently, http.StatusFound, http.StatusSeeOther, http.StatusTemporaryRedirect, http.StatusPermanentRedirect:
		return true
	}
	return false
}

// checkLink resolves a link that a server gave, or says why it is not followed.
func (c *Client) checkLink(from, link string, publicOnly bool) (string, *model.Failure) {
	target, err := url.Parse(from)
	if err == nil {
		target, err = target.Parse(link)
	}
	if err != nil || link == "" || target.Scheme != "https" && target.Scheme != "http" || target.Hostname() == "" {
		return "", &model.Failure{Kind: model.FailBadLink, Detail: link}
	}
	target.User, target.Fragment = nil, ""
	switch {
	case publicOnly && isPrivateHost(target.Hostname()):
		return "", &model.Failure{Kind: model.FailPrivateAddress, Detail: target.String()}
	case c.stepsDown(from, target.String()):
		return "", &model.Failure{Kind: model.FailDowngrade, Detail: target.String()}
	}
	return target.String(), nil
}

// sendPatiently makes one request when its host allows, and again after a 429
// as long as the waits fit in the timeout.
func (j *job) sendPatiently(ctx context.Context, next hop) reply {
	server := j.host(next.url)
	if !server.enter(ctx) {
		return reply{failure: &model.Failure{Kind: model.FailCancelled, Host: hostOf(next.url)}}
	}
	defer server.leave()

	var got reply
	patience := j.options.Timeout
	for retries := 0; ; retries++ {
		if failure := server.awaitTurn(ctx, &patience, func(until time.Time) { j.announce(next, until) }); failure != nil {
			failure.Host = hostOf(next.url)
			return reply{answer: got.answer, failure: failure}
		}
		j.announce(next, time.Time{})
		if got = j.send(ctx, next); got.code != http.StatusTooManyRequests {
			return got
		}
		wait := retryAfter(got.header, time.Now(), time.Second<<retries)
		server.backOff(wait)
		got.failure.Kind, got.failure.Wait = model.FailThrottled, wait
		if retries == maxRetries || wait > patience {
			return got
		}
		next.cause = model.CauseRetry
	}
}
