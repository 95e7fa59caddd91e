package fetch

import (
	"cmp"
	"context"
	"crypto/tls"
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

// sentHeader is the name under which a trace holds the line that went to a WHOIS server.
const sentHeader = "Query"

const whoisProto = "WHOIS"

// sendWhois makes exactly one WHOIS request and adds it to the trace.
func (j *job) sendWhois(ctx context.Context, next hop) reply {
	limited, cancel := context.WithTimeout(ctx, j.options.Timeout)
	defer cancel()
	watch := newStopwatch()
	line := &whoisLine{Client: j.Client, publicOnly: next.publicOnly, hooks: watch.hooks()}
	sent, body, err := whois.Ask(httptrace.WithClientTrace(limited, line.hooks), line.dial, next.url)
	if deadline, _ := limited.Deadline(); !time.Now().Before(deadline) {
		<-limited.Done() // a dialer can notice the deadline a moment before the context does
	}

	exchange := model.Exchange{Cause: next.cause, URL: next.url, Base: next.base, Proto: whoisProto, Size: len(body)}
	var phase model.Phase
	exchange.Timing, exchange.Remote, phase = watch.stop()
	got := reply{answer: model.Answer{URL: next.url, Body: body, Public: !isPrivatePeer(exchange.Remote)}}
	if line.proxied {
		got.answer.Public = !isPrivateHost(hostnameOf(next.url))
	}
	if sent != "" {
		got.header = http.Header{sentHeader: {sent}}
		exchange.Headers = []model.Header{{Name: sentHeader, Value: sent}}
	}
	if err != nil {
		got.failure = classify(ctx, limited, err, j.options.Timeout)
		got.failure.Phase = failedPhase(phase, line.proxied, len(body) > 0)
		got.isUnresolved = got.is(model.FailNetwork) && (got.failure.Phase == model.PhaseDNS || !line.proxied && isDNSError(err) || isUnreachable(err))
	}
	judgeText(&got, next)
	got.blame(next.url)
	exchange.Failure = got.failure
	j.logResponse(&exchange, &got, line.proxied, err)
	j.result.Trace = append(j.result.Trace, exchange)
	return got
}

func isDNSError(err error) bool {
	_, ok := errors.AsType[*net.DNSError](err)
	return ok
}

// isUnreachable is as near as a proxy comes to saying that a host does not resolve.
func isUnreachable(err error) bool {
	refusal, ok := errors.AsType[*wire.TunnelError](err)
	return ok && refusal.Unreachable
}

// whoisLine makes the connection of one request, and tells the stopwatch what net/http would.
type whoisLine struct {
	*Client
	publicOnly bool
	hooks      *httptrace.ClientTrace
	proxied    bool
}

func (l *whoisLine) dial(ctx context.Context, network, address string) (net.Conn, error) {
	target := &url.URL{Scheme: "https", Host: address} // WHOIS takes the proxy of HTTPS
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
		config := &tls.Config{RootCAs: l.options.RootCAs, InsecureSkipVerify: l.options.Insecure, MinVersion: tls.VersionTLS12}
		// The user's proxy may well be at a private address.
		dial = (&wire.Tunnel{Proxy: proxy, Dial: l.dialer(false), TLS: config}).DialContext
	}
	conn, err := dial(ctx, network, address)
	if err != nil {
		return nil, err
	}
	l.hooks.GotConn(httptrace.GotConnInfo{Conn: conn})
	return &watchedConn{Conn: conn, onFirstByte: l.hooks.GotFirstResponseByte}, nil
}

type watchedConn struct {
	net.Conn
	onFirstByte func()
}

func (c *watchedConn) Read(p []byte) (int, error) {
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

// isOfItsTLD holds for what IANA gives for any name, registered or not: the record of its TLD.
func isOfItsTLD(record *model.Object, address string) bool {
	tld := asciiName(record.Name)
	return record.Class == model.ClassDomain && !strings.Contains(tld, ".") && strings.HasSuffix(address, "."+tld)
}

// judgeText decides whether what a WHOIS server sent is an answer.
func judgeText(got *reply, asked hop) {
	read := whois.Read(got.answer.Body, asked.url)
	got.answer.Text, got.answer.Encoding = &model.Text{Content: read.Text.Content}, read.Encoding
	// Servers often hang up on a client that they turn away, and then the words count.
	turnsAway := read.Verdict == whois.Throttled || read.Verdict == whois.Refused
	switch {
	case got.failure != nil && (!got.is(model.FailCutOff) || !turnsAway):
		return // half a reply is no verdict
	case asked.isDirectory && recordOfTLD.Match(got.answer.Body):
		got.failure = nil
	case read.Verdict == whois.Found && isOfItsTLD(&read.Text.Object, asked.url):
		got.failure = &model.Failure{Kind: model.FailOtherObject, Phase: model.PhaseBody, Detail: read.Text.Object.Name}
	case read.Verdict == whois.Found:
		got.answer.Text.Object, got.registrar = read.Text.Object, read.Referral
	default:
		got.failure = &model.Failure{Kind: failureOfVerdict[read.Verdict], Phase: model.PhaseBody, Detail: read.Evidence}
	}
	if read.Verdict == whois.Throttled {
		got.failure.Wait = cmp.Or(waitIn(read.Evidence), waitIn(read.Text.Content))
	}
	got.hasVerdict = true
}
