package fetch

import (
	"cmp"
	"context"
	"errors"
	"net"
	"net/http"
	"net/http/httptrace"
	"net/url"
	"strings"
	"time"

	"whither/model"
	"whither/resolver/internal/wire"
	"whither/resolver/whois"
)

// sentHeader is the pseudo-header in which a trace records the line sent to a WHOIS server.
const sentHeader = "Query"

const whoisProto = "WHOIS"

// sendWhois makes exactly one WHOIS request and adds it to the trace.
func (j *job) sendWhois(ctx context.Context, next hop) reply {
	timeoutCtx, cancel := context.WithTimeout(ctx, j.options.Timeout)
	defer cancel()
	timer := newPhaseTimer()
	dialer := &whoisDialer{Client: j.Client, publicOnly: next.publicOnly, hooks: timer.hooks()}
	sent, body, err := whois.Ask(httptrace.WithClientTrace(timeoutCtx, dialer.hooks), dialer.dial, next.url)
	if deadline, _ := timeoutCtx.Deadline(); !time.Now().Before(deadline) {
		<-timeoutCtx.Done() // a dialer can notice the deadline a moment before the context does
	}

	exchange := model.Exchange{Cause: next.cause, URL: next.url, Base: next.base, Proto: whoisProto, Size: len(body)}
	var phase model.Phase
	exchange.Timing, exchange.Remote, phase = timer.stop()
	got := reply{answer: model.Answer{URL: next.url, Body: body}}
	got.answer.Public = j.isPublicServer(hostnameOf(next.url), exchange.Remote, dialer.proxied)
	if sent != "" {
		got.header = http.Header{sentHeader: {sent}}
		exchange.Headers = []model.Header{{Name: sentHeader, Value: sent}}
	}
	if err != nil {
		got.failure = classifyError(ctx, timeoutCtx, err, j.options.Timeout)
		got.failure.Phase = failedPhase(phase, dialer.proxied, len(body) > 0)
		got.isUnresolved = got.is(model.FailNetwork) && (got.failure.Phase == model.PhaseDNS || !dialer.proxied && isDNSError(err) || isUnreachable(err))
	}
	classifyWhois(&got, next)
	got.setFailureHost(next.url)
	exchange.Failure = got.failure
	j.logResponse(&exchange, &got, dialer.proxied, err)
	j.result.Trace = append(j.result.Trace, exchange)
	return got
}

func isDNSError(err error) bool {
	_, ok := errors.AsType[*net.DNSError](err)
	return ok
}

// isUnreachable reports whether a proxy could not reach the host. A proxy gives no more precise error
// for a name that does not resolve.
func isUnreachable(err error) bool {
	refusal, ok := errors.AsType[*wire.TunnelError](err)
	return ok && refusal.Unreachable
}

// whoisDialer makes the connection for one request, and calls the trace hooks as net/http would.
type whoisDialer struct {
	*Client
	publicOnly bool
	hooks      *httptrace.ClientTrace
	proxied    bool
}

func (l *whoisDialer) dial(ctx context.Context, network, address string) (net.Conn, error) {
	target := &url.URL{Scheme: "https", Host: address} // WHOIS uses the HTTPS proxy
	if l.publicOnly && isPrivateHost(target.Hostname()) {
		return nil, privateAddressError(target.Hostname())
	}
	proxy, err := l.proxy(&http.Request{URL: target})
	l.proxied = proxy != nil || err != nil
	if err != nil {
		return nil, err
	}
	dial := l.dialer(l.publicOnly)
	if proxy != nil {
		// The user's proxy is allowed to have a private address.
		dial = (&wire.Tunnel{Proxy: proxy, Dial: l.dialer(false), TLS: l.tlsConfig()}).DialContext
	}
	conn, err := dial(ctx, network, address)
	if err != nil {
		return nil, err
	}
	l.hooks.GotConn(httptrace.GotConnInfo{Conn: conn})
	return &firstByteConn{Conn: conn, onFirstByte: l.hooks.GotFirstResponseByte}, nil
}

type firstByteConn struct {
	net.Conn
	onFirstByte func()
}

func (c *firstByteConn) Read(p []byte) (int, error) {
	n, err := c.Conn.Read(p)
	if n > 0 && c.onFirstByte != nil {
		c.onFirstByte()
		c.onFirstByte = nil
	}
	return n, err
}

var failureOfVerdict = map[whois.Verdict]model.FailureKind{
	whois.NotFound: model.FailNoRecord, whois.Throttled: model.FailThrottled, whois.Refused: model.FailRefused,
	whois.Unrecognised: model.FailUnrecognised, whois.Empty: model.FailEmpty, whois.NotText: model.FailNotText,
}

// isTLDRecord reports whether a record is that of the queried name's TLD. IANA returns it for any
// name, registered or not.
func isTLDRecord(record *model.Object, address string) bool {
	tld := asciiName(record.Name)
	return record.Class == model.ClassDomain && !strings.Contains(tld, ".") && strings.HasSuffix(address, "."+tld)
}

// classifyWhois sets got.failure unless the text from a WHOIS server is an answer.
func classifyWhois(got *reply, request hop) {
	read := whois.Read(got.answer.Body, request.url)
	got.answer.Text, got.answer.Encoding = &model.Text{Content: read.Text.Content}, read.Encoding
	// Servers often reset the connection after a refusal, so a truncated refusal still counts.
	isRefusal := read.Verdict == whois.Throttled || read.Verdict == whois.Refused
	switch {
	case got.failure != nil && (!got.is(model.FailCutOff) || !isRefusal):
		return // an incomplete reply is not classified
	case request.isIANALookup && tldRecordPattern().Match(got.answer.Body):
		got.failure = nil
	case read.Verdict == whois.Found && isTLDRecord(&read.Text.Object, request.url):
		got.failure = &model.Failure{Kind: model.FailOtherObject, Phase: model.PhaseBody, Detail: read.Text.Object.Name}
	case read.Verdict == whois.Found:
		got.answer.Text, got.registrar = &read.Text, read.Referral
	default:
		got.failure = &model.Failure{Kind: failureOfVerdict[read.Verdict], Phase: model.PhaseBody, Detail: read.Evidence}
	}
	if read.Verdict == whois.Throttled {
		got.failure.Wait = cmp.Or(parseWait(read.Evidence), parseWait(read.Text.Content))
	}
	got.isClassified = true
}
