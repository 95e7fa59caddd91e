package pane

import (
	"whither/ui/internal/report"
	"whither/ui/internal/tui/action"
	"whither/ui/internal/tui/ask"
)

// CopyFact copies one of the facts. isStale is set if the query box now contains another query.
func (c *Content) CopyFact(id action.ID, isStale bool) ask.Ask {
	if c.Reading == nil {
		return ask.Plain("The answer is still being read.")
	}
	var what, value string
	switch id {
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
	if value == "" {
		return ask.Plain("This answer gives no " + what + ".")
	}
	copied := ask.Copy{What: value, Value: value}
	if isStale {
		copied.Whose = c.Name
	}
	return copied
}
