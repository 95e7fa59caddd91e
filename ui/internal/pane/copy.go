package pane

import (
	"whither/ui/internal/action"
	"whither/ui/internal/ask"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

// CopyFact asks for one of the facts to be copied.
func (c *Content) CopyFact(id action.ID) ask.Ask {
	if c.Reading == nil {
		return ask.Plain("The answer is still being read.")
	}
	var what, value string
	switch id {
	case action.CopyHolder:
		what, value = "holder", c.Reading.Holder
	case action.CopyExpiry:
		what, value = "expiry date", report.Timestamp(c.Reading.Expires)
	default:
		what, value = "abuse address", c.Reading.AbuseEmail
	}
	if value == "" {
		return ask.Plain("This answer gives no " + what + ".")
	}
	return ask.Copy{What: text.Shorten(value, 40), Value: value}
}
