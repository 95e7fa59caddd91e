package listrow

import (
	"slices"
	"strings"
	"time"
	"unicode"

	"whither/model"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

// StateCell returns a domain's state. It is empty if the server answered about another domain.
func StateCell(f *model.Facts) text.Line {
	if f.State == "" || report.HasWarning(f.Warnings, model.WarnOtherObject) {
		return text.Line{}
	}
	return text.New(report.StateRole(f.State), string(f.State))
}

// NeedsAttention reports whether [StateCell] shows a state other than active.
func NeedsAttention(f *model.Facts) bool {
	return f.State != model.StateActive && !StateCell(f).IsEmpty()
}

// ShortLocksCell returns one lock and the number of others. The transfer lock matters most.
func ShortLocksCell(f *model.Facts) text.Line {
	if len(f.Locks) < 2 {
		return report.Plain(report.Locks(f))
	}
	first := f.Locks[max(slices.Index(f.Locks, model.LockTransfer), 0)]
	return report.Plain(string(first)).Join(text.Newf(text.Muted, " +%d", len(f.Locks)-1))
}

// AgeCell returns the time since a domain was registered.
func AgeCell(f *model.Facts, now time.Time) text.Line {
	if f.Class != model.ClassDomain || f.Registered.IsZero() || f.Registered.After(now) {
		return text.Line{}
	}
	return report.Plain(strings.TrimSuffix(report.Relative(f.Registered, now), " ago"))
}

// unicodeTag follows a Unicode name if its ASCII form does not fit.
const unicodeTag = "(xn--)"

// UnicodeCell returns both forms of an internationalised name, in at most width cells. "xn--" is never
// cut off, so the name cannot pass for an ASCII one. The ASCII form comes first for a possible look-alike.
func UnicodeCell(ascii, unicodeName string, width int) text.Line {
	if mayPassForASCII(unicodeName) {
		cell := text.New(text.Strong, ascii).Add(text.Warn, " ("+unicodeName+")")
		if cell.Width() > width && text.Width(ascii)+len(" (a…") > width {
			return text.New(text.Strong, ascii).Truncate(width)
		}
		return cell.Truncate(width)
	}
	name := text.New(text.Strong, unicodeName)
	if cell := name.Add(text.Muted, " ("+ascii+")"); cell.Width() <= width {
		return cell
	}
	if width <= len(unicodeTag)+len(" a…") {
		return text.New(text.Strong, ascii).Truncate(width)
	}
	return name.Truncate(width-len(unicodeTag)-1).Add(text.Warn, " "+unicodeTag)
}

// ShortUnicodeWidth returns the width at which [UnicodeCell] shows its first form whole.
func ShortUnicodeWidth(ascii, unicodeName string) int {
	if mayPassForASCII(unicodeName) {
		return len(ascii)
	}
	return text.Width(unicodeName) + len(" "+unicodeTag)
}

// mayPassForASCII reports whether a name under an ASCII TLD has a letter that may look like an ASCII one:
// one from a related script, or a rare Latin one.
func mayPassForASCII(name string) bool {
	const lastCommonLatin = 'ž' // the end of Latin Extended-A
	tld := name[strings.LastIndexByte(name, '.')+1:]
	return !strings.ContainsFunc(tld, func(r rune) bool { return r > unicode.MaxASCII }) && strings.ContainsFunc(name, func(r rune) bool {
		return r == 'ı' || r > lastCommonLatin && unicode.In(r, unicode.Latin, unicode.Cyrillic, unicode.Greek, unicode.Armenian, unicode.Cherokee, unicode.Lisu)
	})
}
