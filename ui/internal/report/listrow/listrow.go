// Package listrow formats one row of a bulk lookup: its category, its table cells and its details.
package listrow

import (
	"time"

	"whither/model"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

// Category classifies a row by its result. The categories that need attention sort first.
type Category uint8

// The categories, and their number.
const (
	Failed Category = iota
	Invalid
	NoRoute
	NotFound
	Warned
	Found
	NotAsked
	NumCategories
)

var categories = [NumCategories]struct {
	mark, words string
	role        text.Role
}{
	Failed:   {"✗", "failed", text.Bad},
	Invalid:  {"?", "invalid", text.Warn},
	NoRoute:  {"–", "no server", text.Warn},
	NotFound: {"○", "not found", text.Warn},
	Warned:   {"!", "warned", text.Warn},
	Found:    {"✓", "found", text.Good},
	NotAsked: {"·", "not asked", text.Muted},
}

// Mark returns the category as one symbol.
func (s Category) Mark() text.Line { return text.New(categories[s].role, categories[s].mark) }

// Words returns the category in a word or two.
func (s Category) Words() string { return categories[s].words }

// tallyOrder has the answered categories first.
var tallyOrder = []Category{Found, Warned, NotFound, Failed, NoRoute, Invalid, NotAsked}

// Tally returns the number of rows in each category, with its words if they fit.
func Tally(counts [NumCategories]int, width int) text.Line {
	if long := tally(counts, true); long.Width() <= width {
		return long
	}
	return tally(counts, false)
}

// TallyHasWords reports whether [Tally] explains its marks at this width.
func TallyHasWords(counts [NumCategories]int, width int) bool {
	return tally(counts, true).Width() <= width
}

func tally(counts [NumCategories]int, hasWords bool) text.Line {
	var line text.Line
	for _, s := range tallyOrder {
		if counts[s] == 0 {
			continue
		}
		line = line.Join(s.Mark(), text.Newf(text.Plain, " %d", counts[s]))
		if hasWords {
			line = line.Add(text.Muted, " "+s.Words())
		}
		line = line.Add(text.Muted, "  ")
	}
	return line.TrimRight()
}

// Legend returns the mark and the words of each category that has rows.
func Legend(counts [NumCategories]int) []text.Line {
	var entries []text.Line
	for _, s := range tallyOrder {
		if counts[s] > 0 {
			entries = append(entries, s.Mark().Add(text.Muted, " "+s.Words()))
		}
	}
	return entries
}

// Outcome is what a row keeps of a fetch. It does not reference the response body.
type Outcome struct {
	Status   model.ResultStatus
	Category Category
	Facts    model.Facts
	Answerer string // the name of the server that gave the facts
	// Brief is the reason that there is no answer, or the most severe warning.
	Brief text.Line
	Notes []report.Note
	// OffersWhois is set if a fallback to WHOIS, which was not asked, could complete the row.
	OffersWhois bool
}

// NewOutcome returns the outcome of a fetch.
func NewOutcome(route *model.Route, result *model.Result, now time.Time) *Outcome {
	reading := model.ReadAt(&route.Query, result, now)
	o := &Outcome{Status: result.Status, Facts: reading.Clone(), Notes: report.OutcomeInExplorer(route, result)}
	o.OffersWhois = result.WhoisFallback != nil && !result.WhoisFallback.Asked
	switch result.Status {
	case model.ResultFound:
		o.classify(reading, result, now)
		if len(reading.Records) > 0 {
			o.Answerer = ServerCell(reading.Records[0].Answer.URL)
		}
	case model.ResultNotFound:
		o.Category, o.Brief = NotFound, text.New(text.Warn, "not found")
	case model.ResultInvalid:
		o.Category, o.Brief = Invalid, report.NoServer(route)
	case model.ResultNoRoute:
		o.Category, o.Brief = NoRoute, report.NoServer(route)
	default:
		o.Category, o.Brief = Failed, text.New(text.Bad, "failed").Add(text.Muted, briefFailure(result.Failure))
	}
	return o
}

const registrarSilent = "registrar did not answer"

var warningBriefs = map[model.WarningCode]string{
	model.WarnOtherObject: "wrong record", model.WarnRegistrarMissing: registrarSilent,
	model.WarnPlaceholder: "placeholder", model.WarnParentRecord: "parent record", model.WarnEnclosingBlock: "whole block",
	model.WarnExpiryDiffers: "expiry differs", model.WarnAbuseUnvalidated: "abuse unvalidated", model.WarnTruncated: "truncated",
	model.WarnUnknownZone: "day only", model.WarnAbuseNational: "national abuse desk",
}

// classify sets the category of a row that was found. The fallback to the registered domain does
// not count as a warning, because in a list of hosts every row has it.
func (o *Outcome) classify(reading *model.Reading, result *model.Result, now time.Time) {
	warningCount := 0
	for _, note := range o.Notes {
		if note.Role == text.Warn {
			warningCount++
		}
	}
	var warnings []report.Note
	state := report.StateWarning(&reading.Facts, now)
	if state != "" {
		warnings = append(warnings, report.Note{Role: report.StateRole(reading.State), Text: "! " + state})
	}
	for _, warning := range report.OwnWarnings(&reading.Facts) {
		warnings = append(warnings, report.Note{Role: text.Warn, Text: "! " + report.Warning(&reading.Facts, warning)})
	}
	for _, disagreement := range reading.Disagreements {
		warnings = append(warnings, report.Note{Role: text.Warn, Text: "! " + report.Disagreement(disagreement)})
	}
	o.Notes, o.Category = append(warnings, o.Notes...), Warned
	switch {
	case state != "" && !report.HasWarning(reading.Warnings, model.WarnOtherObject):
		o.Brief = text.New(report.StateRole(reading.State), string(reading.State))
	case result.Referral != nil && report.IsNumberReferral(result):
		o.Brief = text.New(text.Warn, "referral failed")
	case len(reading.Warnings) > 0:
		o.Brief = text.New(text.Warn, warningBriefs[reading.Warnings[0].Code])
	case len(reading.Disagreements) > 0:
		o.Brief = text.New(text.Warn, "registrar differs")
	case result.Referral != nil:
		o.Brief = text.New(text.Warn, registrarSilent)
	case result.Insecure:
		o.Brief = text.New(text.Warn, "not verified")
	case warningCount > 1, warningCount == 1 && result.Registered == "":
		o.Brief = text.New(text.Warn, "uncertain")
	default:
		o.Category = Found
	}
}

func briefFailure(f *model.Failure) string {
	switch {
	case f == nil:
		return ""
	case f.Kind == model.FailStatus:
		return ": " + report.Status(f.Status)
	case f.Kind == model.FailThrottled:
		return ": rate limited"
	case f.Kind == model.FailOffline:
		return ": offline"
	case f.Kind == model.FailResting:
		return ": the server keeps failing"
	}
	return ": " + report.Brief(&model.Exchange{Failure: f})
}
