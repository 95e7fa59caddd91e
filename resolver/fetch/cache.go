package fetch

import (
	"context"
	"errors"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"time"

	"whither/model"
	"whither/resolver/internal/answercache"
)

// chain is the replies to one request: any redirects, and then the final reply. The cache stores and
// replays only whole chains, because a redirect alone may lead to a maintenance page.
type chain []reply

func (c chain) final() *reply { return &c[len(c)-1] }

// isConclusive reports whether the chain says something about the queried object.
func (c chain) isConclusive() bool {
	final := c.final()
	switch {
	case final.failure != nil && !final.isUnknownName():
		return false
	case len(c) == 1:
		return true
	case final.failure != nil:
		return isRDAPError(final)
	}
	body := summarizeBody(final.answer.JSON)
	return body.isAnswerTo(c[0].answer.URL)
}

// isRDAPError distinguishes an RDAP server's error from a web page with the same status. Many RDAP
// servers send a 404 with no body.
func isRDAPError(got *reply) bool {
	address, err := url.Parse(got.answer.URL)
	if err != nil {
		return false
	}
	_, _, isQuery := model.SplitURL(address)
	return isQuery && (len(got.answer.Body) == 0 || got.answer.JSON != nil || strings.Contains(got.header.Get("Content-Type"), "rdap+json"))
}

// CacheError returns the first error that kept a reply out of the answer cache, or nil. Such an error
// does not fail a fetch.
func (c *Client) CacheError() error {
	switch {
	case c.cache != nil:
		return c.cache.Err()
	case c.options.CacheAge > 0:
		return errors.New("there is no cache folder")
	}
	return nil
}

// canCache reports whether the answer cache may be used for a URL. It may not if we authenticate to
// the server, because its answer may contain more than the public one, or if certificates are not
// verified. A probe tests the server's current state, so it never uses the cache.
func (j *job) canCache(address string) bool {
	if j.cache == nil || j.options.Insecure || j.probe != nil || j.pasted.userFor(address) != nil {
		return false
	}
	j.mu.Lock()
	defer j.mu.Unlock()
	server := origin(address)
	return j.credentials[server] == nil && (j.options.Certificate == nil || !j.useClientCert[server])
}

// cachedOrSend returns the reply to a WHOIS request, from the cache or from its host. HTTP requests go
// through [job.follow].
func (j *job) cachedOrSend(ctx context.Context, next hop) reply {
	if cached := j.cacheGet(next); cached != nil {
		return *cached.final()
	}
	got := j.sendIfOnline(ctx, next)
	j.cachePut(chain{got})
	return got
}

func (j *job) sendIfOnline(ctx context.Context, next hop) reply {
	if !j.options.Offline {
		return j.sendWithRetry(ctx, next)
	}
	unsent := reply{failure: &model.Failure{Kind: model.FailOffline}}
	unsent.setFailureHost(next.url)
	j.logNotSent(next.url, unsent.failure)
	return unsent
}

// cacheGet returns the cached chain that starts at next, and adds it to the trace. It returns nil if
// there is none.
func (j *job) cacheGet(next hop) chain {
	replies, trace := j.readChain(next)
	for i := range trace {
		j.logCacheHit(&trace[i])
	}
	j.result.Trace = append(j.result.Trace, trace...)
	return replies
}

// readChain returns nil unless the cache has a whole, conclusive chain. Release 1a199cc stored every
// redirect, so the chain is checked here too.
func (j *job) readChain(next hop) (replies chain, trace []model.Exchange) {
	for {
		got, exchange, ok := j.readReply(next)
		if !ok {
			return nil, nil
		}
		replies, trace = append(replies, got), append(trace, exchange)
		if !got.redirects() {
			break
		}
		var refusal *model.Failure
		if next, refusal = j.redirectTarget(next, replies); refusal != nil {
			return nil, nil
		}
	}
	if !replies.isConclusive() {
		return nil, nil
	}
	return replies, trace
}

// readReply reads one cached reply. A request that must go to a public address does not get a reply
// that came from a private one.
func (j *job) readReply(next hop) (reply, model.Exchange, bool) {
	if !j.canCache(next.url) {
		return reply{}, model.Exchange{}, false
	}
	stored, ok := j.cache.Read(next.url)
	if !ok || next.publicOnly && !stored.Public {
		return reply{}, model.Exchange{}, false
	}
	got := reply{
		answer:   model.Answer{URL: next.url, Status: stored.Status, Body: stored.Body, Public: stored.Public},
		isCached: true,
		code:     stored.Status,
		header:   http.Header{},
	}
	exchange := model.Exchange{Cause: next.cause, URL: next.url, Base: next.base, Status: stored.Status, Size: len(stored.Body), Cached: stored.Time}
	for _, header := range stored.Headers {
		got.header.Set(header.Name, header.Value)
		exchange.Headers = append(exchange.Headers, model.Header(header))
	}
	if model.IsWhois(next.url) {
		exchange.Proto = whoisProto
		classifyWhois(&got, next)
	} else {
		classifyResponse(&got)
	}
	got.setFailureHost(next.url)
	exchange.Failure = got.failure
	return got, exchange, true
}

// cachePut stores a chain that ended in an answer or a not-found. One that ended in a 400 is left for
// [job.cacheRejections].
func (j *job) cachePut(replies chain) {
	final := replies.final()
	switch {
	case j.cache == nil || !replies.isConclusive():
	case final.failure != nil && !final.isNotFound():
		j.rejected = append(j.rejected, replies)
	default:
		j.writeChain(replies)
	}
}

// cacheRejections stores the 400 for a host name, if the cache has the same server's reply about a
// domain above it. That shows that the server works, and that it rejects host names.
func (j *job) cacheRejections() {
	for _, replies := range slices.Backward(j.rejected) {
		if j.hasCachedParent(replies[0].answer.URL) {
			j.writeChain(replies)
		}
	}
	j.rejected = nil
}

func (j *job) hasCachedParent(address string) bool {
	name := domainIn(address)
	prefix, isDomain := strings.CutSuffix(address, name)
	for isDomain && strings.Count(name, ".") > 1 {
		_, name, _ = strings.Cut(name, ".")
		if replies, _ := j.readChain(hop{url: prefix + name}); replies != nil {
			return true
		}
	}
	return false
}

// writeChain starts at the end, so that no redirect is stored without its target.
func (j *job) writeChain(replies chain) {
	for _, got := range slices.Backward(replies) {
		if got.isCached {
			continue // writing it again would renew its age
		}
		if hasNoStore(got.header) || !j.canCache(got.answer.URL) {
			return
		}
		stored := answercache.Reply{URL: got.answer.URL, Time: time.Now(), Status: got.answer.Status, Public: got.answer.Public, Body: got.answer.Body}
		names := tracedHeaders
		if model.IsWhois(stored.URL) {
			names = []string{sentHeader}
		}
		for _, name := range names {
			if values := got.header.Values(name); len(values) > 0 {
				stored.Headers = append(stored.Headers, answercache.Header{Name: name, Value: strings.Join(values, ", ")})
			}
		}
		j.cache.Write(stored)
	}
}

func hasNoStore(header http.Header) bool {
	directives := strings.Split(strings.Join(header.Values("Cache-Control"), ","), ",")
	return slices.ContainsFunc(directives, func(directive string) bool {
		return strings.EqualFold(strings.TrimSpace(directive), "no-store")
	})
}
