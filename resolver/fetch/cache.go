package fetch

import (
	"net/http"
	"slices"
	"strings"
	"time"

	"whither/model"
	"whither/resolver/internal/answercache"
)

// mayCache is false for a server that knows who we are, whose answer may hold
// more than others get, and where the server itself was not verified.
// A probe is about the server as it is now, so it has no use for the cache.
func (j *job) mayCache(address string) bool {
	if j.cache == nil || j.options.Insecure || j.probe != nil {
		return false
	}
	j.mu.Lock()
	defer j.mu.Unlock()
	server := origin(address)
	return j.credentials[server] == nil && (j.options.Certificate == nil || !j.certified[server])
}

// recall replays a stored reply, and adds it to the trace.
func (j *job) recall(next hop) (reply, bool) {
	if !j.mayCache(next.url) {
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
		judgeText(&got, next)
	} else {
		judge(&got)
	}
	got.blame(next.url)
	exchange.Failure = got.failure
	j.logCacheHit(&exchange)
	j.result.Trace = append(j.result.Trace, exchange)
	return got, true
}

// keep stores an answer, a not-found, or a redirect on the way to one.
func (j *job) keep(got *reply) {
	if got.failure != nil && !got.isNotFound() || forbidsStoring(got.header) || !j.mayCache(got.answer.URL) {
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

func forbidsStoring(header http.Header) bool {
	directives := strings.Split(strings.Join(header.Values("Cache-Control"), ","), ",")
	return slices.ContainsFunc(directives, func(directive string) bool {
		return strings.EqualFold(strings.TrimSpace(directive), "no-store")
	})
}
