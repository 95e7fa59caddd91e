package findings

import (
	"cmp"
	"strconv"
	"time"

	"whither/model"
	"whither/ui/internal/checks"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

// probeLine is one request in the table of probes.
type probeLine struct {
	who, reply, time text.Line
	// certificate has alternative forms of the cell, longest first.
	certificate []text.Line
}

// probeColumns holds the widths of a table's cells.
type probeColumns struct{ who, reply, time int }

const probeGutter = 2

// ProbeRows returns the table of a check's probes, followed by what the check skipped.
//
//	  ADDRESS       REPLY           TIME  CERTIFICATE
//	https://rdap.example/
//	✓ 192.0.2.1     200            41 ms  expires in 2 months · Example CA
//	✗ 2001:db8::1   no connection   3 ms
func ProbeRows(r checks.Report, in report.Audience) []report.Row {
	var rows []report.Row
	columns := &probeColumns{} // the widths are final before any row is drawn
	addLine := func(line probeLine) {
		columns.who, columns.reply = max(columns.who, line.who.Width()), max(columns.reply, line.reply.Width())
		columns.time = max(columns.time, line.time.Width())
		rows = append(rows, report.Row{Picture: func(width int) []text.Line { return columns.draw(line, width) }})
	}
	title := ""
	for i := range r.Probes {
		probe := &r.Probes[i]
		if len(probe.Result.Trace) == 0 {
			continue // a gap or a finding says why
		}
		if len(rows) == 0 {
			muted := func(word string) text.Line { return text.New(text.Muted, word) }
			addLine(probeLine{muted("  ADDRESS"), muted("REPLY"), muted("TIME"), []text.Line{muted("CERTIFICATE"), {}}})
		}
		if next := probeTitle(probe); next.String() != title {
			title = next.String()
			rows = append(rows, report.Row{Value: next})
		}
		for _, line := range probeLines(probe, r.Time) {
			addLine(line)
		}
	}
	if len(rows) > 0 && len(r.Gaps) > 0 {
		rows = append(rows, report.Row{})
	}
	for _, gap := range r.Gaps {
		role := text.Muted
		if gap.Code == checks.GapInsecure || gap.Code == checks.GapUnanswered {
			role = text.Warn
		}
		rows = append(rows, report.Row{Prefix: text.New(role, "· "), Value: text.New(role, GapMessage(&r, gap, in))})
	}
	return rows
}

func probeTitle(probe *model.Probe) text.Line {
	if probe.Way == model.WayReferral {
		return text.New(text.Link, text.Shorten(probe.Result.Trace[0].URL, 300)).Add(text.Muted, " · the registrar")
	}
	return text.New(text.Link, probe.Base)
}

// probeLines returns one line for the probe's first request, and one for each later request.
func probeLines(probe *model.Probe, now time.Time) []probeLine {
	who := probeMark(probe).Add(text.Plain, probeAddress(probe))
	if probe.Way == model.WayNoNetwork {
		family := "IPv6"
		if probe.Address.Is4() {
			family = "IPv4"
		}
		return []probeLine{{who: who.As(text.Muted), reply: text.New(text.Muted, "no "+family+" here")}}
	}
	var lines []probeLine
	trace := probe.Result.Trace
	for i := range trace {
		exchange := &trace[i]
		line := probeLine{who: who, reply: probeReply(exchange), time: report.Plain(report.Duration(exchange.Timing.Total))}
		if i > 0 {
			line.who = text.New(text.Faint, "  ╰ ").Add(text.Plain, text.Shorten(nextStep(exchange), 35))
		}
		if i == 0 || report.Host(exchange.URL) != report.Host(trace[i-1].URL) {
			line.certificate = certificateCells(exchange.Certificate, now)
		}
		lines = append(lines, line)
	}
	return lines
}

func probeMark(probe *model.Probe) text.Line {
	switch {
	case probe.Result.Failure == nil:
		return text.New(text.Good, "✓ ")
	case probe.Way == model.WayNoNetwork, checks.IsGap(probe):
		return text.New(text.Muted, "· ")
	}
	return text.New(text.Bad, "✗ ")
}

func probeAddress(probe *model.Probe) string {
	switch {
	case probe.Address.IsValid():
		return probe.Address.String()
	case probe.Way == model.WayProxy:
		return "by proxy"
	case probe.Result.Trace[0].Failure != nil && probe.Result.Trace[0].Failure.Phase == model.PhaseDNS:
		return "none"
	}
	return "any address"
}

func nextStep(exchange *model.Exchange) string {
	switch exchange.Cause {
	case model.CauseRegistered:
		return report.PathOf(exchange.URL)
	case model.CauseRetry:
		return "retry"
	default:
		return report.Host(exchange.URL)
	}
}

func probeReply(exchange *model.Exchange) text.Line {
	if f := exchange.Failure; f == nil || f.Kind == model.FailStatus {
		return text.New(report.ExchangeRole(exchange), strconv.Itoa(exchange.Status))
	}
	return text.New(report.ExchangeRole(exchange), report.Brief(exchange))
}

func certificateCells(certificate *model.Certificate, now time.Time) []text.Line {
	if certificate == nil {
		return nil
	}
	end := report.Plain("expires " + report.Relative(certificate.NotAfter, now))
	if now.After(certificate.NotAfter) {
		end = text.New(text.Bad, "✗ expired "+report.Relative(certificate.NotAfter, now))
	} else if checks.ExpiresSoon(certificate, now) {
		end = text.New(text.Warn, "! "+end.String())
	}
	issuer := text.Shorten(cmp.Or(certificate.Issuer, "no issuer"), 60)
	return []text.Line{
		end.Add(text.Muted, " · "+issuer+" · for "+text.Shorten(certificate.Subject, 60)),
		end.Add(text.Muted, " · "+issuer),
		end,
	}
}

// draw aligns the cells if the columns fit. The certificate gets the remaining width, or its own
// line.
func (c *probeColumns) draw(line probeLine, width int) []text.Line {
	gutter := text.Spaces(probeGutter)
	cells := line.who.Pad(c.who).Join(gutter, line.reply.Pad(c.reply), gutter, line.time.PadLeft(c.time))
	if cells.Width() > width {
		cells = line.who.Join(gutter, line.reply, gutter, line.time)
	} else {
		for _, certificate := range line.certificate {
			if whole := cells.Join(gutter, certificate).TrimRight(); whole.Width() <= width {
				return []text.Line{whole}
			}
		}
	}
	lines := cells.TrimRight().Wrap(width)
	if count := len(line.certificate); count > 0 && !line.certificate[count-1].IsEmpty() {
		lines = append(lines, text.New(text.Muted, "  certificate ").Join(line.certificate[count-1]).Truncate(width))
	}
	return lines
}
