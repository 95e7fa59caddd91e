package fetch

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"net/http"
	"net/http/httptrace"
	"net/url"
	"strings"

	"whither/internal/hostname"
	"whither/model"
)

// sampleBytes is how much is kept of an answer that exceeds the size limit.
const sampleBytes = 1 << 20

var tracedHeaders = []string{
	"Content-Type", "Location", "Retry-After", "WWW-Authenticate", "Server",
	"Cache-Control", "Age", "Access-Control-Allow-Origin", "RateLimit", "X-RateLimit-Remaining", rateHeader,
}

// send makes exactly one request and adds it to the trace.
func (j *job) send(ctx context.Context, next hop) reply {
	j.logRequest(next)
	if model.IsWhois(next.url) {
		return j.sendWhois(ctx, next)
	}
	timeoutCtx, cancel := context.WithTimeout(ctx, j.options.Timeout)
	defer cancel()
	timer := newPhaseTimer()
	exchange := model.Exchange{Cause: next.cause, URL: next.url, Base: next.base}
	got := reply{answer: model.Answer{URL: next.url, User: next.user}}

	response, proxied, err := j.roundTrip(timeoutCtx, next, timer)
	if err == nil {
		got.code, got.answer.Status, got.header = response.StatusCode, response.StatusCode, response.Header
		exchange.Status, exchange.Proto, exchange.Headers = response.StatusCode, response.Proto, pickHeaders(response)
		if !isRedirect(got.code) {
			got.answer.Body, err = readBody(response)
		}
		_ = response.Body.Close()
	}
	var phase model.Phase
	exchange.Timing, exchange.Remote, phase = timer.stop()
	exchange.Size = len(got.answer.Body)
	if j.probe != nil {
		exchange.Certificate = peerCertificate(response, err)
	}
	got.answer.Public = j.isPublicServer(hostnameOf(next.url), exchange.Remote, proxied)

	if err != nil {
		got.failure = classifyError(ctx, timeoutCtx, err, j.options.Timeout)
		got.failure.Phase = cmp.Or(got.failure.Phase, failedPhase(phase, proxied, response != nil))
	}
	if response != nil && !got.is(model.FailCancelled) {
		classifyResponse(&got)
	} else {
		got.code = 0 // a cancelled response is not classified
	}
	got.setFailureHost(next.url)
	exchange.Failure = got.failure
	j.logResponse(&exchange, &got, proxied, err)
	j.result.Trace = append(j.result.Trace, exchange)
	return got
}

func (j *job) roundTrip(ctx context.Context, next hop, timer *phaseTimer) (response *http.Response, proxied bool, err error) {
	request, err := http.NewRequestWithContext(httptrace.WithClientTrace(ctx, timer.hooks()), http.MethodGet, next.url, nil)
	if err != nil {
		return nil, false, err
	}
	if next.publicOnly && isPrivateHost(request.URL.Hostname()) {
		return nil, false, privateAddressError(request.URL.Hostname())
	}
	request.Header.Set("Accept", "application/rdap+json, application/json")
	request.Header.Set("User-Agent", j.options.UserAgent)
	proxy, err := j.proxy(request)
	if err != nil {
		return nil, true, err
	}
	response, err = j.authorize(request, next, proxy).RoundTrip(request)
	return response, proxy != nil, err
}

var errTooLarge = errors.New("the answer is too large")

func readBody(response *http.Response) ([]byte, error) {
	limit := int64(model.MaxAnswerBytes + 1)
	if response.ContentLength >= limit {
		limit = sampleBytes
	}
	body, err := io.ReadAll(io.LimitReader(response.Body, limit))
	if int64(len(body)) == limit {
		return bytes.Clone(body[:sampleBytes]), errTooLarge
	}
	return body, err
}

func pickHeaders(response *http.Response) []model.Header {
	var picked []model.Header
	for _, name := range tracedHeaders {
		if values := response.Header.Values(name); len(values) > 0 {
			value := strings.Join(values, ", ")
			picked = append(picked, model.Header{Name: name, Value: strings.Clone(value[:min(len(value), 2048)])})
		}
	}
	if response.Uncompressed {
		picked = append(picked, model.Header{Name: "Content-Encoding", Value: "gzip"})
	}
	return picked
}

// trimRedirect drops the headers of a redirect that are no longer needed. A list can hold thousands of
// redirects while it waits for their target, and each may have a MiB of headers.
func (r *reply) trimRedirect() {
	if !r.redirects() {
		return
	}
	kept := http.Header{}
	for _, header := range pickHeaders(&http.Response{Header: r.header}) {
		kept.Set(header.Name, header.Value)
	}
	kept.Set("Location", r.header.Get("Location"))
	r.header = kept
}

func hostnameOf(address string) string { return (&url.URL{Host: hostname.FromURL(address)}).Hostname() }
