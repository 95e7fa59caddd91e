package listrow

import (
	"strings"
	"time"

	"whither/model"
	"whither/ui/internal/text"
)

// SavedOutcome is like [NewOutcome], but also accepts a result from a file, whose route has no status.
func SavedOutcome(route *model.Route, result *model.Result, now time.Time) *Outcome {
	switch {
	case route.Status == "" && result.Status == model.ResultInvalid:
		return &Outcome{Status: result.Status, Category: Invalid, Brief: text.New(text.Warn, "invalid")}
	case route.Status == "" && result.Status == model.ResultNoRoute:
		return &Outcome{Status: result.Status, Category: NoRoute, Brief: text.New(text.Warn, "no server")}
	}
	return NewOutcome(route, result, now)
}

// Detach copies the strings that may be slices of a saved record.
func (o *Outcome) Detach() {
	all := []*string{(*string)(&o.Status), (*string)(&o.Facts.State), &o.Answerer}
	for i := range o.Notes {
		all = append(all, &o.Notes[i].Text)
	}
	for _, s := range all {
		*s = strings.Clone(*s)
	}
}
