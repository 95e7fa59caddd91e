package record

import (
	"cmp"
	"encoding/json"
	"path"

	"github.com/tidwall/gjson"

	"whither/model"
	"whither/ui/internal/checks"
	"whither/ui/internal/report"
	"whither/ui/internal/report/findings"
)

type checkRecord struct {
	Route    json.RawMessage      `json:"route"`
	Probes   []probeRecord        `json:"probes"`
	Findings []checkFindingRecord `json:"findings"`
	Gaps     []gapRecord          `json:"gaps"`
}

func (checkRecord) isRecord() {}

// probeRecord is one request of a probe. Redirects keep the probe's base and address.
type probeRecord struct {
	exchangeRecord
	Address     string            `json:"address"`
	Certificate certificateRecord `json:"certificate"`
	Base        string            `json:"base"`
	Way         model.Way         `json:"way"`
}

type certificateRecord struct {
	Subject string `json:"subject"`
	Issuer  string `json:"issuer"`
	Starts  string `json:"starts"`
	Ends    string `json:"ends"`
}

type checkFindingRecord struct {
	Severity  model.Severity `json:"severity"`
	Code      string         `json:"code"`
	URL       string         `json:"url"`
	Path      string         `json:"path"`
	Message   string         `json:"message"`
	Section   string         `json:"section"`
	Count     int            `json:"count"`
	Fix       string         `json:"fix"`
	Addresses []string       `json:"addresses"`
	AlsoAt    []string       `json:"also_at"`
}

type gapRecord struct {
	Code    checks.GapCode `json:"code"`
	URL     string         `json:"url"`
	Message string         `json:"message"`
}

// Check returns the record of a check.
func Check(r *checks.Report) Record {
	record := checkRecord{Route: AppendRoute(nil, &r.Route), Probes: []probeRecord{}, Findings: each(r.Findings, newCheckFinding)}
	for i := range r.Probes {
		for _, exchange := range r.Probes[i].Result.Trace {
			record.Probes = append(record.Probes, newProbe(&r.Probes[i], exchange))
		}
	}
	record.Gaps = each(r.Gaps, func(gap checks.Gap) gapRecord {
		return gapRecord{gap.Code, gap.URL, findings.GapMessage(r, gap, report.InCommand)}
	})
	return record
}

func newProbe(probe *model.Probe, exchange model.Exchange) probeRecord {
	record := probeRecord{exchangeRecord: newExchange(exchange), Base: probe.Base, Way: probe.Way}
	if probe.Address.IsValid() {
		record.Address = probe.Address.String()
	}
	if c := exchange.Certificate; c != nil {
		record.Certificate = certificateRecord{c.Subject, c.Issuer, report.Timestamp(c.NotBefore), report.Timestamp(c.NotAfter)}
	}
	return record
}

func newCheckFinding(f checks.Finding) checkFindingRecord {
	var probed checks.Probed
	if f.Probed != nil {
		probed = *f.Probed
	}
	return checkFindingRecord{
		Severity: f.Severity, Code: f.Code, URL: f.URL, Path: f.Path, Message: findings.Message(f), Section: f.Citation,
		Count: f.Count, Fix: f.Fix, Addresses: orEmpty(probed.Addresses), AlsoAt: orEmpty(probed.AlsoAt),
	}
}

// Findings validates the saved answers. A get --json record also provides their headers, and the query
// that was sent.
func (s *Saved) Findings() []checks.Finding {
	var route model.Route
	if s.Query != nil {
		route.Query = *s.Query
	}
	result := s.Result
	for _, saved := range gjson.GetBytes(s.record, "trace").Array() {
		exchange := model.Exchange{Cause: model.Cause(saved.Get("cause").Str), URL: saved.Get("url").Str, Status: int(saved.Get("status").Int())}
		saved.Get("headers").ForEach(func(name, value gjson.Result) bool {
			exchange.Headers = append(exchange.Headers, model.Header{Name: name.Str, Value: value.Str})
			return true
		})
		if exchange.Cause == model.CauseRegistered {
			result.Registered = path.Base(exchange.URL)
		}
		result.Trace = append(result.Trace, exchange)
	}
	return checks.OfResult(&route, &result)
}

// Check returns the check record for the findings of the saved answers.
func (s *Saved) Check(findings []checks.Finding) Record {
	route := cmp.Or(gjson.GetBytes(s.record, "route").Raw, noRoute)
	return checkRecord{Route: json.RawMessage(route), Probes: []probeRecord{}, Findings: each(findings, newCheckFinding), Gaps: []gapRecord{}}
}
