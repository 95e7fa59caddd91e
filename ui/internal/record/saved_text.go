package record

import (
	"regexp"

	"whither/model"
	"whither/resolver/whois"
)

// startOfJSONOrMarkup does not match "[" followed by a word, because some WHOIS replies start that
// way.
var startOfJSONOrMarkup = regexp.MustCompile(`^\s*(?:[{<"]|\[\s*(?:[{\["\d]|$))`)

// readText returns a saved WHOIS reply, or nil if body is not clearly one.
func readText(body []byte) *Saved {
	decoded, _ := model.DecodeText(body)
	if startOfJSONOrMarkup.Match(decoded) {
		return nil
	}
	answer, verdict := textAnswer(body, "")
	status, isWhois := map[whois.Verdict]model.ResultStatus{
		whois.Found: model.ResultFound, whois.NotFound: model.ResultNotFound,
		whois.Throttled: model.ResultFailed, whois.Refused: model.ResultFailed,
	}[verdict]
	if !isWhois {
		return nil
	}
	return &Saved{Result: model.Result{Status: status, Answers: []model.Answer{answer}, Saved: true}}
}

func textAnswer(body []byte, address string) (model.Answer, whois.Verdict) {
	read := whois.Read(body, address)
	return model.Answer{URL: address, Body: body, Text: &read.Text, Encoding: read.Encoding, Public: true}, read.Verdict
}
