package fetch

import (
	"context"
	"net/http"
	"net/url"
	"slices"

	"whither/internal/hostname"
	"whither/model"
)

const maxRedirects = 10

// hop is one request to make.
type hop struct {
	cause      model.Cause
	url, base  string
	publicOnly bool // a public server chose the URL, so private addresses are blocked
	hasMirror  bool // another base URL can be tried instead
	// isIANALookup is set if the request asks IANA's WHOIS for the server of a TLD.
	isIANALookup bool
}

// follow sends a request and follows its redirects.
func (j *job) follow(ctx context.Context, next hop) reply {
	var visited []string
	for {
		got := j.cachedOrSend(ctx, next)
		if got.failure != nil || !isRedirect(got.code) {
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
			next.cause, next.url, next.hasMirror = model.CauseRedirect, target, false
			continue
		}
		refusal.Phase, refusal.Host = model.PhaseRedirect, hostname.FromURL(next.url)
		j.result.Trace[len(j.result.Trace)-1].Failure = refusal
		j.logNotSent(got.header.Get("Location"), refusal)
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

// checkLink resolves a link from a server, or returns the reason not to follow it.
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
	case c.isDowngrade(from, target.String()):
		return "", &model.Failure{Kind: model.FailDowngrade, Detail: target.String()}
	}
	return target.String(), nil
}
