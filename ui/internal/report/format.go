// Package report turns routes, failures, traces and bootstrap files into text and drawings. The
// explorer and the commands both show what it returns, so the two never differ. Its subpackages do
// the same for summaries, journeys, maps, findings and list rows.
package report

import (
	"cmp"
	"fmt"
	"net/netip"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"

	"golang.org/x/net/idna"

	"whither/model"
	"whither/ui/internal/text"
)

// Count returns "1 entry" or "2 entries".
func Count(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return strconv.Itoa(n) + " " + many
}

// Host returns the host of a URL.
func Host(address string) string {
	if u, err := url.Parse(address); err == nil && u.Host != "" {
		return u.Host
	}
	return address
}

// Duration returns a length of time as "84 ms" or "1.2 s".
func Duration(d time.Duration) string {
	switch {
	case d < time.Millisecond:
		return "<1 ms"
	case d < time.Second:
		return fmt.Sprintf("%d ms", d.Milliseconds())
	case d < 2*time.Minute:
		return strings.TrimSuffix(fmt.Sprintf("%.1f", d.Seconds()), ".0") + " s"
	}
	return longDuration(d.Seconds())
}

// Size returns a number of bytes as "812 B" or "7.4 kB".
func Size(n int) string {
	switch {
	case n < 1000:
		return fmt.Sprintf("%d B", n)
	case n < 1000_000:
		return fmt.Sprintf("%.1f kB", float64(n)/1e3)
	}
	return fmt.Sprintf("%.1f MB", float64(n)/1e6)
}

// Relative returns a time as "in 3 months" or "2 hours ago".
func Relative(t, now time.Time) string {
	// time.Duration overflows at 292 years, and some names expire in 9999.
	switch seconds := float64(t.Unix() - now.Unix()); {
	case seconds >= 60:
		return "in " + longDuration(seconds)
	case seconds <= -60:
		return longDuration(-seconds) + " ago"
	}
	return "just now"
}

func longDuration(seconds float64) string {
	const day = 24 * 3600
	for _, unit := range []struct {
		name          string
		size, minimum float64
	}{{"year", 365.25 * day, 2}, {"month", 30.44 * day, 2}, {"day", day, 2}, {"hour", 3600, 1}} {
		if seconds >= unit.size*unit.minimum {
			return Count(int(seconds/unit.size+0.05), unit.name, unit.name+"s")
		}
	}
	return Count(int(seconds/60), "minute", "minutes")
}

// rootName is shown for the root entry, which is an empty string in the file.
const rootName = `"" (root)`

// EntryName returns an entry as its file writes it, with a name for the root.
// A prefix that the file lists with host bits set is named without them, as it is matched.
func EntryName(entry *model.Entry) string {
	if entry.Prefix.IsValid() {
		if written, err := netip.ParsePrefix(entry.Text); err != nil || written != entry.Prefix {
			return entry.Prefix.String()
		}
	}
	return cmp.Or(entry.Text, rootName)
}

// Servers returns the host of an entry's first URL.
func Servers(entry *model.Entry) string {
	if len(entry.URLs) == 0 {
		return "no URL"
	}
	return Host(entry.URLs[0])
}

// Unicode returns a name's Unicode spelling, or "" if it has no other.
func Unicode(name string) string {
	if !strings.Contains(name, "xn--") {
		return ""
	}
	if unicodeName, err := idna.Display.ToUnicode(name); err == nil && unicodeName != name {
		return unicodeName
	}
	return ""
}

// Quote returns a value in quotes, shortened if it is long.
func Quote(value string) string { return `"` + text.Shorten(value, 40) + `"` }

// Capitalize returns s with its first letter in upper case, if that letter is ASCII.
func Capitalize(s string) string {
	if s == "" || s[0] < 'a' || s[0] > 'z' {
		return s
	}
	return string(s[0]-'a'+'A') + s[1:]
}

// PathOf returns the query of an RDAP URL, such as "ip/192.0.2.0/24".
func PathOf(address string) string {
	u, err := url.Parse(address)
	if err != nil {
		return address
	}
	_, query, _ := model.SplitURL(u)
	if plain, err := url.PathUnescape(query); err == nil {
		query = plain
	}
	return cmp.Or(strings.Replace(query, "/rirSearch1/", "/", 1), address)
}

// Timestamp returns a time in RFC 3339 form, or "" for the zero time.
func Timestamp(t time.Time) string {
	if t.IsZero() {
		return ""
	}
	return t.UTC().Format(time.RFC3339)
}

// Day returns a date as "2006-01-02".
func Day(t time.Time) string { return t.Format(time.DateOnly) }

// ASName returns an AS number as "AS64496".
func ASName(n uint32) string { return "AS" + strconv.FormatUint(uint64(n), 10) }

// Plain returns a value as plain text, shortened to [MaxValueRunes].
func Plain(value string) text.Line { return text.New(text.Plain, text.Shorten(value, MaxValueRunes)) }

// Aside returns the non-empty parts as muted text to show after a value.
func Aside(parts ...string) text.Line {
	words := strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), " · ")
	if words == "" {
		return text.Line{}
	}
	return text.New(text.Muted, "  "+text.Shorten(words, 300))
}

// InParens returns " (words)", or "" if words is empty.
func InParens(words string) string {
	if words == "" {
		return ""
	}
	return " (" + words + ")"
}

// JoinWithDot joins two lines, with " · " between them if neither is empty.
func JoinWithDot(first, second text.Line) text.Line {
	if first.IsEmpty() || second.IsEmpty() {
		return first.Join(second)
	}
	return first.Add(text.Faint, " · ").Join(second)
}

// Audience is where advice is read. A command's advice names a flag. The explorer's names a key or an
// action, because no flag can be given there.
type Audience uint8

// The audiences.
const (
	InCommand Audience = iota
	InExplorer
)

// Choose returns the wording for the audience.
func (a Audience) Choose(inCommand, inExplorer string) string {
	if a == InExplorer {
		return inExplorer
	}
	return inCommand
}

// The explorer's keys that advice names. A test compares them with the table of keys.
const (
	keyPalette    = "ctrl+p"
	keyChangeType = "ctrl+t"
	keyRegistries = "ctrl+g"
	keyRefresh    = "f5"
)

const (
	seeFindings = "press " + keyRegistries + " and go to the findings tab"
	// restartWith starts the explorer's advice about a setting that no key changes.
	restartWith = "start whither with "
)
