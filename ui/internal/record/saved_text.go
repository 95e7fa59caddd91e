package record

import (
	"strings"

	"whither/internal/lazyregexp"
	"whither/model"
	"whither/resolver/whois"
)

// startOfJSONOrMarkup does not match "[" followed by a word, because some WHOIS replies start that
// way.
var startOfJSONOrMarkup = lazyregexp.New(`^\s*(?:[{<"]|\[\s*(?:[{\["\d]|$))`)

// readText returns a saved WHOIS reply, or nil if body is not clearly one.
func readText(body []byte) *Saved {
	decoded, _ := model.DecodeText(body)
	if startOfJSONOrMarkup().Match(decoded) {
		return nil
	}
	answer, read := textAnswer(body, "")
	status, isWhois := map[whois.Verdict]model.ResultStatus{
		whois.Found: model.ResultFound, whois.NotFound: model.ResultNotFound,
		whois.Throttled: model.ResultFailed, whois.Refused: model.ResultFailed,
	}[read.Verdict]
	parts := whois.Split(answer.Text.Content)
	switch {
	case !isWhois && parts[0].Server == "":
		return nil
	case read.Referral != "" && read.Text.Object.Class == model.ClassDomain && !strings.Contains(read.Text.Object.Name, "."):
		// IANA refers on only if the query was for a name under the TLD, and that reply is missing.
		status, answer.Text.Object = model.ResultFailed, model.Object{}
	case !isWhois:
		status = model.ResultFailed // the output of a whois command whose server gave no clear reply
	case status == model.ResultFound && (len(parts) > 1 || parts[0].Server != ""):
		return &Saved{Result: resultOfParts(parts, answer.Encoding)}
	}
	return &Saved{Result: model.Result{Status: status, Answers: []model.Answer{answer}, Saved: true}}
}

// resultOfParts returns the output of a whois command as a fetch that followed the same referrals. The
// first part must be a record. A part that adds no record stays in the text of the answer before it.
func resultOfParts(parts []whois.Part, encoding model.Encoding) model.Result {
	result := model.Result{Status: model.ResultFound, Saved: true}
	var texts [][]string
	for i, part := range parts {
		answer, read := textAnswer([]byte(part.Content), "")
		isRepeat := i > 0 && part.Server != "" && part.Server == parts[i-1].Server
		if i > 0 && (read.Verdict != whois.Found || isRepeat || len(texts) == maxSavedAnswers) {
			if len(texts) == 1 && !isRepeat && result.Answers[0].Text.RWhois == "" {
				result.Referral = &model.Failure{Kind: model.FailUnrecognised, Host: part.Server, Whois: true}
			}
			texts[len(texts)-1] = append(texts[len(texts)-1], part.Content)
			continue
		}
		if part.Server != "" {
			answer.URL = model.WhoisBase(part.Server)
		}
		answer.Encoding = encoding
		result.Answers, texts = append(result.Answers, answer), append(texts, []string{part.Content})
	}
	for i := range result.Answers {
		answer := &result.Answers[i]
		answer.Text.Content = strings.Join(texts[i], "")
		answer.Body = []byte(answer.Text.Content)
	}
	return result
}

func textAnswer(body []byte, address string) (model.Answer, whois.Reply) {
	read := whois.Read(body, address)
	return model.Answer{URL: address, Body: body, Text: &read.Text, Encoding: read.Encoding, Public: true}, read
}
