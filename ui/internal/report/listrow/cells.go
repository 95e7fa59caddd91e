package listrow

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"whither/model"
	"whither/resolver/fetch"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

// ServerCell returns a short name for the server of a URL.
func ServerCell(address string) string {
	return strings.TrimPrefix(report.OperatorOf(address), "rdap.")
}

// HolderCell returns the holder for a table.
func HolderCell(f *model.Facts) text.Line {
	return factCell(f, model.FieldHolder, text.New(text.Plain, f.Holder), f.Sources.Holder)
}

// AbuseCell returns the abuse address for a table.
func AbuseCell(f *model.Facts) text.Line {
	return factCell(f, model.FieldAbuseEmail, text.New(text.Link, f.AbuseEmail), f.Sources.AbuseEmail)
}

// factCell puts a tilde before an inferred value.
func factCell(f *model.Facts, field model.Field, value text.Line, source model.FactSource) text.Line {
	switch {
	case slices.Contains(f.Redacted, field):
		return text.New(text.Muted, "redacted")
	case !value.IsEmpty() && report.InferredSource(source) != "":
		return text.New(text.Warn, "~").Join(value)
	}
	return value
}

// NetworkCell returns the first prefix of a network, and how many more it has.
func NetworkCell(f *model.Facts) text.Line {
	if len(f.CIDRs) == 0 {
		return text.Line{}
	}
	line := report.Plain(f.CIDRs[0].String())
	if more := len(f.CIDRs) - 1; more > 0 {
		return line.Join(text.Newf(text.Muted, " +%d", more))
	}
	return line
}

// DateCell returns a day, or nothing for the zero time.
func DateCell(date time.Time) text.Line {
	if date.IsZero() {
		return text.Line{}
	}
	return report.Plain(report.Day(date))
}

// ExpiryCell returns the day of an expiry, and marks one that is near or past.
func ExpiryCell(f *model.Facts, now time.Time) text.Line {
	isDisputed := report.HasWarning(f.Warnings, model.WarnExpiryDiffers)
	expires := f.Expires
	switch {
	case isDisputed:
		return text.New(text.Warn, report.Day(expires)+" !")
	case expires.IsZero(), !expires.Before(now.Add(report.NearExpiry)):
		return DateCell(expires)
	case expires.Before(now):
		return text.New(text.Bad, report.Day(expires)+" !")
	}
	return text.New(text.Warn, report.Day(expires)+" !")
}

// Waiting returns the remark for a row or a host that is waited for.
func Waiting(wait time.Duration, reason fetch.WaitReason) text.Line {
	return text.New(text.Warn, "waiting "+report.Countdown(wait)+": "+report.WaitCause(reason))
}

// Details returns in full what the table may have truncated: first the warnings, then the facts.
func (o *Outcome) Details(now time.Time) []report.Row {
	f := &o.Facts
	var s report.RowBuilder
	var infos []report.Note
	for _, note := range o.Notes {
		if note.Role == text.Muted {
			infos = append(infos, note)
		} else {
			s.Add("", text.New(note.Role, note.Text))
		}
	}
	if o.Status == model.ResultFound {
		sourced := func(cell text.Line, source model.FactSource) text.Line {
			return cell.Add(text.Muted, report.InParens(report.InferredSource(source)))
		}
		var prefixes []string
		for _, prefix := range f.CIDRs {
			prefixes = append(prefixes, prefix.String())
		}
		s.Add("Record", report.JoinWithDot(report.JoinWithDot(report.Plain(cmp.Or(f.Name, f.Handle)), report.Plain(strings.Join(prefixes, " "))), report.JoinWithDot(report.Plain(f.Country), report.Plain(f.Registrar))))
		s.Add("Holder", sourced(HolderCell(f), f.Sources.Holder))
		s.Add("Abuse", report.JoinWithDot(sourced(AbuseCell(f), f.Sources.AbuseEmail), report.Plain(f.AbusePhone)))
		s.Add("Dates", dates(f, now))
		s.Add("State", report.StateAndLocks(f))
	}
	return append(s.Rows, report.NoteRows(infos)...)
}

func dates(f *model.Facts, now time.Time) text.Line {
	var line text.Line
	if !f.Registered.IsZero() {
		line = text.New(text.Muted, "since ").Join(DateCell(f.Registered))
	}
	if !f.Expires.IsZero() {
		line = report.JoinWithDot(line, text.New(text.Muted, "expires ").Add(text.Plain, report.Day(f.Expires)+" ").Join(report.ExpiryOf(f, f.Expires, now)))
	}
	return line
}
