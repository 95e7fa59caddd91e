package report

import (
	"cmp"
	"fmt"
	"math"
	"strings"
	"time"

	"whither/model"
	"whither/resolver/fetch"
	"whither/ui/internal/text"
)

// Cause returns why a request was sent, in words.
func Cause(cause model.Cause) string { return strings.ReplaceAll(string(cause), "-", " ") }

// Trace lists how the server was chosen, then every request.
func Trace(route *model.Route, trace []model.Exchange) []Row {
	var s RowBuilder
	if route.Entry != nil {
		s.Add("Bootstrap", Plain(route.Origin.Registry.File()+" entry ").Add(text.Good, EntryName(route.Entry)).Add(text.Plain, " → "+Servers(route.Entry)))
	} else if route.Status != "" {
		s.Add("Route", Plain(Sentence(route)))
	}
	s.Add("DNS check", Plain(delegationNote(route)))
	for i := range trace {
		exchange := &trace[i]
		s.AddHeading(text.Newf(text.Accent, "%d. %s", i+1, Cause(exchange.Cause)))
		if model.IsWhois(exchange.URL) {
			s.whoisRequest(exchange)
		} else {
			s.httpRequest(exchange)
		}
		if f := exchange.Failure; f != nil && f.Kind != model.FailStatus && f.Kind != model.FailNoRecord {
			cause, _ := Failure(f)
			s.Add("  Failed", text.New(text.Bad, cause))
		}
		if exchange.Cached.IsZero() {
			s.timing(exchange)
		} else {
			s.Add("  Cached", Plain(Timestamp(exchange.Cached)).Add(text.Muted, " · nothing was sent"))
		}
		if !model.IsWhois(exchange.URL) {
			s.headers(exchange.Headers)
		}
	}
	if len(trace) == 0 {
		s.AddHeading(text.New(text.Muted, "No request was sent."))
	}
	return s.Rows
}

func (b *RowBuilder) httpRequest(exchange *model.Exchange) {
	b.Add("  GET", Plain(exchange.URL))
	if exchange.Status != 0 {
		b.Add("  Status", text.New(ExchangeRole(exchange), Status(exchange.Status)).Add(text.Muted, " · "+Size(exchange.Size)))
	}
	if exchange.Status != 0 && exchange.Cached.IsZero() {
		b.Add("  Peer", Plain(exchange.Remote).Add(text.Muted, " · "+exchange.Proto))
	}
}

func (b *RowBuilder) whoisRequest(exchange *model.Exchange) {
	b.Add("  WHOIS", Plain(exchange.URL))
	for _, sent := range exchange.Headers {
		b.Add("  "+sent.Name, Plain(sent.Value))
	}
	if verdict := whoisVerdict(exchange.Failure); verdict != "" || exchange.Size > 0 {
		b.Add("  Reply", text.New(ExchangeRole(exchange), cmp.Or(verdict, "incomplete")).Add(text.Muted, " · "+Size(exchange.Size)))
	}
	if exchange.Remote != "" {
		b.Add("  Peer", Plain(exchange.Remote).Add(text.Muted, " · not encrypted"))
	}
}

func (b *RowBuilder) headers(headers []model.Header) {
	label := "  Headers"
	for _, header := range headers {
		b.Add(label, text.New(text.Muted, header.Name+": ").Add(text.Plain, header.Value))
		label = Continued
	}
}

// ExchangeRole returns the text role for a request's result.
func ExchangeRole(exchange *model.Exchange) text.Role {
	switch {
	case exchange.Failure == nil && exchange.Status < 300:
		return text.Good
	case exchange.Failure == nil, exchange.Status/100 == 4, exchange.Failure.Kind == model.FailCancelled:
		return text.Warn
	case exchange.Failure.Kind == model.FailNoRecord, exchange.Failure.Kind == model.FailThrottled && exchange.Failure.Whois:
		return text.Warn
	}
	return text.Bad
}

func (b *RowBuilder) timing(exchange *model.Exchange) {
	t := exchange.Timing
	var phases []string
	for i, length := range []time.Duration{t.DNS, t.Connect, t.TLS} {
		if length > 0 {
			phases = append(phases, [...]string{"DNS", "connect", "TLS"}[i]+" "+Duration(length))
		}
	}
	total := Plain(Duration(t.Total))
	if t.FirstByte > 0 {
		total = total.Add(text.Muted, " · first byte "+Duration(t.FirstByte))
		if len(phases) == 0 && !model.IsWhois(exchange.URL) {
			phases = append(phases, "connection reused")
		}
	}
	b.Add("  Time", total)
	b.Add(Continued, text.New(text.Muted, strings.Join(phases, " · ")))
}

// WaitCause says in a few words why a host is waited for.
func WaitCause(reason fetch.WaitReason) string {
	switch reason {
	case fetch.WaitOutage:
		return "not answering"
	case fetch.WaitRetry:
		return "retry"
	default:
		return "rate limit"
	}
}

// Countdown returns a wait in whole seconds, rounded up.
func Countdown(wait time.Duration) string {
	return Duration(time.Duration(math.Ceil(wait.Seconds())) * time.Second)
}

// TimeLeft returns an estimate as "about 40 s left". It is rounded, so that it does not change with every
// line.
func TimeLeft(left time.Duration) string {
	switch {
	case left < 55*time.Second:
		return fmt.Sprintf("about %.0f s left", 5*math.Ceil(left.Seconds()/5))
	case left < 100*time.Minute:
		return fmt.Sprintf("about %.0f min left", math.Round(left.Minutes()))
	}
	return fmt.Sprintf("about %.0f h left", math.Round(left.Hours()))
}
