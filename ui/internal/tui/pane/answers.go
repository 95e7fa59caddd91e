package pane

import (
	"bytes"
	"cmp"
	"slices"

	"whither/model"
	"whither/ui/internal/checks"
	"whither/ui/internal/report"
	"whither/ui/internal/report/listrow"
)

// answerNames names the sources of a domain's answers, in order.
var answerNames = []string{"registry", "registrar", "reseller"}

// namedAnswer is an answer that the JSON tab can show.
type namedAnswer struct {
	*model.Answer
	name string
}

// answersOf returns the result's answers, and then the answers of other probes that a finding refers
// to.
func answersOf(fetch *Fetch) []namedAnswer {
	var answers []namedAnswer
	for i := range fetch.Result.Answers {
		name := answerNames[min(i, len(answerNames)-1)]
		if i > 0 && report.IsNumberReferral(&fetch.Result) {
			name = "referral"
		} else if answer := &fetch.Result.Answers[i]; answer.Text != nil && fetch.Result.Answers[0].Text == nil {
			name = report.Host(answer.URL) // a WHOIS fallback
		}
		answers = append(answers, namedAnswer{&fetch.Result.Answers[i], name})
	}
	if fetch.Check == nil {
		return answers
	}
	for i := range fetch.Check.Findings {
		finding := &fetch.Check.Findings[i]
		answer := probedAnswer(fetch.Check, finding)
		if answer == nil || finding.Path == "" || indexOf(answers, answer) >= 0 {
			continue
		}
		name := listrow.ServerCell(answer.URL)
		if addresses := addressesOf(finding); len(addresses) > 0 {
			name = addresses[0]
		}
		answers = append(answers, namedAnswer{answer, name})
	}
	return answers
}

func addressesOf(finding *checks.Finding) []string {
	if finding.Probed == nil {
		return nil
	}
	return finding.Probed.Addresses
}

// probedAnswer returns the answer that a finding is about, or nil.
func probedAnswer(check *checks.Report, finding *checks.Finding) *model.Answer {
	addresses := addressesOf(finding)
	for _, probe := range check.Probes {
		at := slices.IndexFunc(probe.Result.Answers, func(a model.Answer) bool { return a.URL == finding.URL })
		if at >= 0 && (len(addresses) == 0 || addresses[0] == probe.Address.String()) {
			return &probe.Result.Answers[at]
		}
	}
	return nil
}

func indexOf(answers []namedAnswer, wanted *model.Answer) int {
	return slices.IndexFunc(answers, func(a namedAnswer) bool { return a.URL == wanted.URL && bytes.Equal(a.Body, wanted.Body) })
}

// answerOf returns the index of the answer that a finding is about, or -1.
func (c *Content) answerOf(finding *checks.Finding) int {
	if c.Check == nil {
		return slices.IndexFunc(c.answers, func(a namedAnswer) bool { return a.URL == finding.URL })
	}
	if answer := probedAnswer(c.Check, finding); answer != nil {
		return indexOf(c.answers, answer)
	}
	return -1
}

// Host returns the server that sent an answer.
func (c *Content) Host(answer int) string { return report.Host(c.answers[answer].URL) }

// ResultOf converts a check to a fetch result: that of the most successful probe, with the registrar's
// answer.
func ResultOf(check *checks.Report) model.Result {
	var result model.Result
	rank := func(status model.ResultStatus) int {
		return slices.Index([]model.ResultStatus{model.ResultFailed, model.ResultNotFound, model.ResultFound}, status)
	}
	for _, probe := range check.Probes {
		switch {
		case probe.Way == model.WayReferral:
			result.Answers = slices.Concat(result.Answers, probe.Result.Answers)
			result.Trace = slices.Concat(result.Trace, probe.Result.Trace)
			result.Referral = probe.Result.Referral
		case rank(probe.Result.Status) > rank(result.Status):
			result = probe.Result
		}
	}
	result.Status = cmp.Or(result.Status, model.ResultNoRoute)
	return result
}
