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
	user         *url.Userinfo // the credentials of a pasted URL, if they are for this server
}

// follow sends a request and follows its redirects, until the cache has the rest of the chain.
func (j *job) follow(ctx context.Context, next hop) reply {
	var replies chain
	for {
		if cached := j.cacheGet(next); cached != nil {
			replies = append(replies, cached...)
			break
		}
		next.user = j.pasted.userFor(next.url)
		got := j.sendIfOnline(ctx, next)
		if replies = append(replies, got); !got.redirects() {
			break
		}
		target, refusal := j.redirectTarget(next, replies)
		if refusal != nil {
			refusal.Phase, refusal.Host = model.PhaseRedirect, hostname.FromURL(next.url)
			j.result.Trace[len(j.result.Trace)-1].Failure = refusal
			j.logNotSent(got.header.Get("Location"), refusal)
			return reply{failure: refusal}
		}
		next = target
	}
	j.cachePut(replies)
	return *replies.final()
}

// redirectTarget returns the request that follows from, whose redirect is the last of replies, or the
// reason not to send it.
func (c *Client) redirectTarget(from hop, replies chain) (hop, *model.Failure) {
	got, next := replies.final(), from
	next.cause, next.hasMirror, next.publicOnly = model.CauseRedirect, false, from.publicOnly || got.answer.Public
	var refusal *model.Failure
	next.url, refusal = c.checkLink(from.url, got.header.Get("Location"), next.publicOnly)
	switch {
	case refusal != nil:
	case slices.ContainsFunc(replies, func(r reply) bool { return r.answer.URL == next.url }):
		refusal = &model.Failure{Kind: model.FailLoop, Detail: next.url}
	case len(replies) > maxRedirects:
		refusal = &model.Failure{Kind: model.FailTooManyRedirects, Detail: next.url}
	}
	return next, refusal
}

func (r *reply) redirects() bool { return r.failure == nil && isRedirect(r.code) }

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
