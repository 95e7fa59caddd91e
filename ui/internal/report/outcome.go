package report

import (
	"strings"

	"whither/model"
	"whither/ui/internal/text"
)

// Outcome returns what must be said about a fetch besides its answers:
// failures, the step back to the registered domain, a failed referral.
func Outcome(route *model.Route, result *model.Result) []Note {
	var notes []Note
	add := func(role text.Role, parts ...string) {
		notes = append(notes, Note{role, strings.TrimSpace(strings.Join(parts, " "))})
	}
	if result.Status == model.ResultInvalid || result.Status == model.ResultNoRoute {
		add(text.Warn, Sentence(route))
		return notes
	}
	for i := 1; i < len(result.Trace); i++ {
		if earlier := result.Trace[i-1].Failure; earlier != nil && result.Trace[i].Cause == model.CauseFailover {
			cause, _ := Failure(earlier)
			add(text.Muted, cause, "Tried the next URL.")
		}
	}
	if result.Registered != "" {
		add(text.Warn, "The server has no record of "+route.Query.Text+", so its registered domain, "+result.Registered+", was asked for.")
	}
	if result.Status == model.ResultNotFound {
		last := result.Trace[len(result.Trace)-1]
		add(text.Bad, Host(last.URL)+" has no such object (404 Not Found).")
	}
	if result.Failure != nil {
		cause, advice := Failure(result.Failure)
		add(text.Bad, cause)
		if advice != "" {
			add(text.Plain, advice)
		}
	}
	if len(result.Untried) > 0 {
		add(text.Plain, result.Untried[0]+" was not tried, as it is not encrypted. Pick it yourself, or pass --allow-http.")
	}
	if result.Referral != nil {
		cause, _ := Failure(result.Referral)
		add(text.Warn, "The registrar's answer is missing.", cause)
	}
	return notes
}

// Received returns the start of a body that is not JSON, line by line.
func Received(body []byte, most int) []Row {
	decoded, _ := model.DecodeText(body[:min(len(body), most)])
	var rows []Row
	for line := range strings.Lines(string(decoded)) {
		rows = append(rows, Row{Value: text.New(text.Plain, strings.ReplaceAll(strings.TrimRight(line, "\r\n"), "\t", "  "))})
	}
	if len(body) > most {
		rows = append(rows, Row{Value: text.New(text.Muted, "… and "+Size(len(body)-most)+" more")})
	}
	return rows
}
