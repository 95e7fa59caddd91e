package summary

import (
	"slices"
	"strings"
	"time"

	"whither/model"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

// Digest is the few lines that are pinned above an answer. Any part may be empty.
type Digest struct {
	What, Abuse, Expiry, State text.Line
	// Warning is the most severe warning. The summary lists all of them.
	Warning text.Line
	// Hosts is empty unless the user asked who hosts the name.
	Hosts []text.Line
}

// NewDigest returns the digest of a reading. While isPending is set, a missing fact may still
// arrive, so it is not shown as missing.
func NewDigest(r *model.Reading, notes []report.Note, isPending bool, now time.Time) Digest {
	d := Digest{Warning: mostSevere(r, notes, now), Hosts: HostLines(r.Hosting)}
	if len(r.Records) == 0 || r.Class == model.ClassError {
		return d
	}
	s := summary{Reading: r, top: &r.Records[0].Object}
	showsMissing := s.hasHolder() && !isPending
	d.What = report.Plain(report.ObjectName(s.top)).As(text.Accent)
	if d.What.IsEmpty() {
		d.What = heading(s.top)
	}
	switch {
	case r.Class == model.ClassEntity:
		d.What = report.JoinWithDot(d.What, report.Plain(r.Name).As(text.Strong))
	case r.Class == model.ClassSearch:
		d.What = report.JoinWithDot(d.What, report.Plain(report.Count(len(s.top.Results), "result", "results")))
	case r.Holder != "":
		d.What = report.JoinWithDot(d.What, report.Plain(r.Holder).As(text.Strong).Add(text.Muted, report.InParens(report.InferredSource(r.Sources.Holder))))
	case showsMissing:
		d.What = report.JoinWithDot(d.What, text.New(text.Muted, "holder "+s.missingField(model.FieldHolder).String()))
	}
	d.What = report.JoinWithDot(d.What, report.Plain(r.Country))
	if r.AbuseEmail != "" {
		d.Abuse = text.New(text.Muted, strings.TrimLeft(abuseOwner(r)+" abuse ", " ")).Add(text.Link, r.AbuseEmail).Add(text.Muted, report.InParens(report.InferredSource(r.Sources.AbuseEmail)))
	} else if showsMissing {
		d.Abuse = text.New(text.Muted, "abuse address "+s.missingField(model.FieldAbuseEmail).String())
	}
	if !r.Expires.IsZero() {
		d.Expiry = text.New(text.Muted, "expires ").Add(text.Plain, report.Day(r.Expires)+" ").Join(report.ExpiryOf(&r.Facts, r.Expires, now))
	}
	if r.State != "" {
		d.State = text.New(text.Muted, "state ").Join(report.StateAndLocks(&r.Facts))
	}
	return d
}

// mostSevere returns one warning. Failures come first, then doubts about whose record it is, then a
// domain's state, then doubts about the facts, then the rest.
func mostSevere(r *model.Reading, notes []report.Note, now time.Time) text.Line {
	warnings, state := report.OwnWarnings(&r.Facts), stateWarning(&r.Facts, now)
	withRole := func(role text.Role) int {
		return slices.IndexFunc(notes, func(n report.Note) bool { return n.Role == role })
	}
	doubtful := slices.IndexFunc(notes, func(n report.Note) bool { return n.Role == text.Warn && n.Code != report.NoteRoutine })
	switch bad, routine := withRole(text.Bad), withRole(text.Warn); {
	case bad >= 0:
		return text.New(text.Bad, notes[bad].Text)
	case !state.IsEmpty() && (len(warnings) == 0 || !slices.Contains(identityWarnings, warnings[0].Code)):
		return state
	case len(warnings) > 0 && (warnings[0].Code != model.WarnTruncated || doubtful < 0 && len(r.Disagreements) == 0):
		return text.New(text.Warn, "! "+report.Warning(&r.Facts, warnings[0]))
	case len(r.Disagreements) > 0:
		return text.New(text.Warn, "! "+report.Disagreement(r.Disagreements[0]))
	case doubtful >= 0:
		return text.New(text.Warn, "! "+notes[doubtful].Text)
	case routine >= 0:
		return text.New(text.Warn, "! "+notes[routine].Text)
	}
	if offer := slices.IndexFunc(notes, func(n report.Note) bool { return n.Code == report.NoteWhoisFallback }); offer >= 0 {
		return text.New(text.Muted, notes[offer].Text)
	}
	return text.Line{}
}
