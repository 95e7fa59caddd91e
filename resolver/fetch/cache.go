package fetch

import (
	"net/http"
	"slices"
	"strings"
	"time"

	"whither/model"
	"whither/resolver/internal/answercache"
)

// canCache reports whether the answer cache may be used for a URL. It may not if we authenticate to
// the server, because its answer may contain more than the public one, or if certificates are not
// verified. A probe tests the server's current state, so it never uses the cache.
func (j *job) canCache(address string) bool {
	if j.cache == nil || j.options.Insecure || j.probe != nil {
		return false
	}
	j.mu.Lock()
	defer j.mu.Unlock()
	server := origin(address)
	return j.credentials[server] == nil && (j.options.Certificate == nil || !j.useClientCert[server])
}

// cacheGet returns a cached reply and adds it to the trace. A request that must go to a public address
// does not get a reply that came from a private one.
func (j *job) cacheGet(next hop) (reply, bool) {
	if !j.canCache(next.url) {
		return reply{}, false
	}
	stored, ok := j.cache.Read(next.url)
	if !ok || next.publicOnly && !stored.Public {
		return reply{}, false
	}
	got := reply{
		answer: model.Answer{URL: next.url, Status: stored.Status, Body: stored.Body, Public: stored.Public},
		code:   stored.Status,
		header: http.Header{},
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
	j.logCacheHit(&exchange)
	j.result.Trace = append(j.result.Trace, exchange)
	return got, true
}

// cachePut stores an answer, a not-found or a redirect.
func (j *job) cachePut(got *reply) {
	if got.failure != nil && !got.isNotFound() || hasNoStore(got.header) || !j.canCache(got.answer.URL) {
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

func hasNoStore(header http.Header) bool {
	directives := strings.Split(strings.Join(header.Values("Cache-Control"), ","), ",")
	return slices.ContainsFunc(directives, func(directive string) bool {
		return strings.EqualFold(strings.TrimSpace(directive), "no-store")
	})
}
