package report

import (
	"slices"
	"strings"

	"whither/model"
	"whither/ui/internal/text"
)

// Standing is where a row of a list stands. Those that need attention come first.
type Standing uint8

// The standings, and how many there are.
const (
	StandsFailed Standing = iota
	StandsInvalid
	StandsNoRoute
	StandsNotFound
	StandsWarned
	StandsFound
	StandsUnasked
	Standings
)

var standings = [Standings]struct {
	mark, words string
	role        text.Role
}{
	StandsFailed:   {"✗", "failed", text.Bad},
	StandsInvalid:  {"?", "invalid", text.Warn},
	StandsNoRoute:  {"–", "no server", text.Warn},
	StandsNotFound: {"○", "not found", text.Warn},
	StandsWarned:   {"!", "warned", text.Warn},
	StandsFound:    {"✓", "found", text.Good},
	StandsUnasked:  {"·", "not asked", text.Muted},
}

// Mark returns the standing as one sign.
func (s Standing) Mark() text.Line { return text.New(standings[s].role, standings[s].mark) }

// Words returns the standing in a word or two.
func (s Standing) Words() string { return standings[s].words }

// Tally counts rows by their standing, the answered ones first.
func Tally(counts [Standings]int, width int) text.Line {
	var long, short text.Line
	for _, s := range []Standing{StandsFound, StandsWarned, StandsNotFound, StandsFailed, StandsNoRoute, StandsInvalid} {
		if counts[s] > 0 {
			count := s.Mark().Join(text.Newf(text.Plain, " %d", counts[s]))
			long = long.Join(count).Add(text.Muted, " "+s.Words()+"  ")
			short = short.Join(count).Add(text.Plain, "  ")
		}
	}
	if long = long.TrimRight(); long.Width() <= width {
		return long
	}
	return short.TrimRight()
}

// RowOutcome is what a row keeps of a fetch. It holds no part of a body.
type RowOutcome struct {
	Status   model.ResultStatus
	Standing Standing
	Facts    model.Facts
	Answerer string // the name of the server that gave the facts
	// Brief is why there is no answer, or the gravest warning.
	Brief text.Line
	Notes []Note
}

// NewRowOutcome reads a result.
func NewRowOutcome(route *model.Route, result *model.Result) *RowOutcome {
	reading := model.Read(&route.Query, result)
	o := &RowOutcome{Status: result.Status, Facts: detached(reading.Facts), Notes: OutcomeInExplorer(route, result)}
	switch result.Status {
	case model.ResultFound:
		o.judge(reading, result)
		if len(result.Answers) > 0 {
			o.Answerer = ServerCell(result.Answers[0].URL)
		}
	case model.ResultNotFound:
		o.Standing, o.Brief = StandsNotFound, text.New(text.Warn, "not found")
	case model.ResultInvalid:
		o.Standing, o.Brief = StandsInvalid, NoServer(route)
	case model.ResultNoRoute:
		o.Standing, o.Brief = StandsNoRoute, NoServer(route)
	default:
		o.Standing, o.Brief = StandsFailed, text.New(text.Bad, "failed").Add(text.Muted, briefFailure(result.Failure))
	}
	return o
}

var warningBriefs = map[model.WarningCode]string{
	model.WarnOtherObject: "another's record", model.WarnRegistrarMissing: "registrar missing",
	model.WarnPlaceholder: "placeholder", model.WarnParentRecord: "parent's record", model.WarnEnclosingBlock: "whole block",
	model.WarnExpiryDiffers: "expiry differs", model.WarnAbuseUnvalidated: "abuse unvalidated", model.WarnTruncated: "truncated",
}

// judge takes the step back to a registered domain as no warning: in a list of hosts, every row has it.
func (o *RowOutcome) judge(reading *model.Reading, result *model.Result) {
	doubts := 0
	for _, note := range o.Notes {
		if note.Role == text.Warn {
			doubts++
		}
	}
	var warnings []Note
	for _, warning := range OwnWarnings(&reading.Facts) {
		warnings = append(warnings, Note{Role: text.Warn, Text: "! " + Warning(&reading.Facts, warning)})
	}
	for _, disagreement := range reading.Disagreements {
		warnings = append(warnings, Note{Role: text.Warn, Text: "! " + Disagreement(disagreement)})
	}
	o.Notes, o.Standing = append(warnings, o.Notes...), StandsWarned
	switch {
	case len(reading.Warnings) > 0:
		o.Brief = text.New(text.Warn, warningBriefs[reading.Warnings[0].Code])
	case len(reading.Disagreements) > 0:
		o.Brief = text.New(text.Warn, "registrar differs")
	case result.Referral != nil:
		o.Brief = text.New(text.Warn, "registrar missing")
	case result.Insecure:
		o.Brief = text.New(text.Warn, "not verified")
	case doubts > 1, doubts == 1 && result.Registered == "":
		o.Brief = text.New(text.Warn, "in doubt")
	default:
		o.Standing = StandsFound
	}
}

func briefFailure(f *model.Failure) string {
	switch {
	case f == nil:
		return ""
	case f.Kind == model.FailStatus:
		return ": " + Status(f.Status)
	case f.Kind == model.FailThrottled:
		return ": throttled"
	case f.Kind == model.FailOffline:
		return ": offline"
	case f.Kind == model.FailResting:
		return ": the server keeps timing out"
	}
	return ": " + Brief(&model.Exchange{Failure: f})
}

// NoServer says in a line why a route leads nowhere.
func NoServer(route *model.Route) text.Line {
	if offer := route.Whois; offer != nil && offer.Host != "" {
		return text.New(text.Warn, "WHOIS only").Add(text.Muted, ": "+offer.Host+", which is not encrypted")
	}
	return text.New(text.Warn, Title(route)).Add(text.Muted, ": "+strings.TrimPrefix(Sentence(route), missLead))
}

// detached copies the strings of facts, each of which may be a slice of a whole body.
func detached(f model.Facts) model.Facts {
	f.Statuses, f.Nameservers, f.Warnings = slices.Clone(f.Statuses), slices.Clone(f.Nameservers), slices.Clone(f.Warnings)
	all := []*string{(*string)(&f.Class), &f.Name, &f.Handle, &f.Holder, &f.AbuseEmail, &f.AbusePhone, &f.Registrar, &f.RegistrarID, &f.Country, &f.Server}
	for i := range f.Statuses {
		all = append(all, &f.Statuses[i])
	}
	for i := range f.Nameservers {
		all = append(all, &f.Nameservers[i])
	}
	for i := range f.Warnings {
		all = append(all, &f.Warnings[i].Detail)
	}
	for _, s := range all {
		*s = strings.Clone(*s)
	}
	return f
}
