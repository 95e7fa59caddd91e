package pane

import (
	"slices"

	"whither/ui/internal/report"
	"whither/ui/internal/text"
	"whither/ui/internal/tui/action"
	"whither/ui/internal/tui/ask"
)

// CopyFact copies one of the facts. isStale is set if the query box now contains another query.
func (c *Content) CopyFact(id action.ID, isStale bool) ask.Ask {
	if c.Reading == nil {
		return ask.Plain("The answer is still being read.")
	}
	what, value := c.fact(id)
	if value == "" {
		return ask.Plain("This answer gives no " + what + ".")
	}
	copied := ask.Copy{What: value, Value: value}
	if id == action.CopySummary {
		copied.What = "the summary"
	}
	if isStale {
		copied.Whose = c.Name
	}
	return copied
}

func (c *Content) fact(id action.ID) (what, value string) {
	switch id {
	case action.CopySummary:
		what, value = "summary", c.plainSummary()
	case action.CopyHolder:
		what, value = "holder", c.Reading.Holder
	case action.CopyExpiry:
		what, value = "expiry date", report.Timestamp(c.Reading.Expires)
		if c.Reading.UnknownZone(c.Reading.Expires) != "" {
			value = report.Day(c.Reading.Expires)
		}
	default:
		what, value = "abuse address", c.Reading.AbuseEmail
	}
	return what, value
}

// plainSummary returns the summary with the warnings about the fetch. It ends with the time from which
// its relative dates count.
func (c *Content) plainSummary() string {
	if len(c.summary) == 0 {
		return ""
	}
	var warnings []report.Row
	for _, note := range c.Notes {
		if note.Role == text.Warn || note.Role == text.Bad {
			warnings = append(warnings, report.Row{Value: text.New(note.Role, "! "+note.Text)})
		}
	}
	if c.IsPending {
		warnings = append(warnings, report.Row{Value: text.New(text.Warn, "! The "+report.Referred(&c.Result)+" had not answered yet.")})
	}
	origin := report.Row{Value: text.New(text.Muted, "Summary of "+c.Name+", made by whither at "+report.Timestamp(c.Now)+".")}
	return report.PlainText(slices.Concat(warnings, []report.Row{{}}, c.summary, []report.Row{{}, origin}))
}

// Applies reports whether the content has what an action needs.
func (c *Content) Applies(id action.ID) bool {
	switch id {
	case action.CopySummary:
		return len(c.summary) > 0
	case action.CopyAbuse, action.CopyHolder, action.CopyExpiry:
		if c.Reading == nil {
			return false
		}
		_, value := c.fact(id)
		return value != ""
	case action.CopyHostAbuse:
		return report.HostAbuseEmails(c.Result.Hosting) != ""
	case action.Save:
		return len(c.answers) > 0
	case action.CopyCurl:
		return c.Address != "" || len(c.answers) > 0 && c.answers[0].URL != ""
	case action.OtherAnswer:
		return len(c.answers) > 1
	case action.ShowWarning:
		return !c.digest.Warning.IsEmpty()
	default:
		return true
	}
}

// IsJSON reports whether an answer is shown as JSON.
func (c *Content) IsJSON(answer int) bool {
	return answer < len(c.documents) && c.documents[answer] != nil
}
