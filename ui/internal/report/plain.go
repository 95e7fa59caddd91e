package report

import (
	"time"

	"whither/model"
)

// StepText words one change that was made to the input.
func StepText(step model.Step) string { return stepWords[step.Kind] + ": " + step.Result }

// Timestamp returns a time in RFC 3339 form, or "" for the zero time.
func Timestamp(t time.Time) string {
	if t.IsZero() {
		return ""
	}
	return t.UTC().Format(time.RFC3339)
}
