package xlsx

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"time"
)

const (
	secondsPerDay = 24 * 60 * 60
	// leapBugDay is the serial number of 29 February 1900, a day that exists only in spreadsheets.
	leapBugDay = 60
	maxSerial  = 2_958_465 // 31 December 9999
)

// epoch returns the time of serial number 0. In the 1900 system it is right only after leapBugDay.
func epoch(is1904 bool) time.Time {
	if is1904 {
		return time.Date(1904, time.January, 1, 0, 0, 0, 0, time.UTC)
	}
	return time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)
}

// usesOtherCalendar reports whether a token is an era or a Buddhist year.
func usesOtherCalendar(t token) bool {
	return t.kind == datePart && strings.ContainsAny(t.text, "egb")
}

// formatDate formats a serial number, which counts days. Names of months and days are in English.
func formatDate(s *section, serial float64, is1904 bool) string {
	switch {
	case serial < 0 && s.hasKind(elapsed):
		return "-" + strings.TrimPrefix(formatDate(s, -serial, is1904), "-")
	case serial < 0 && !is1904, math.Abs(serial) >= maxSerial+1:
		return formatGeneral(serial) // a spreadsheet shows ####
	case slices.ContainsFunc(s.tokens, usesOtherCalendar):
		return strings.TrimSuffix(parseFormat(isoDateTime).apply(math.Abs(serial), is1904), " 00:00:00")
	}
	const maxPlaces = 3
	unit := math.Pow10(min(countDigits(s.tokens), maxPlaces))
	millis := int64(math.Round(serial*secondsPerDay*unit) * (1000 / unit))
	date := time.UnixMilli(epoch(is1904).UnixMilli() + millis).UTC()
	if !is1904 && serial < leapBugDay {
		date = date.AddDate(0, 0, 1)
	}
	var text strings.Builder
	subseconds := date.Format(".000")[1:]
	for at, t := range s.tokens {
		switch t.kind {
		case datePart:
			text.WriteString(s.datePart(at, date))
		case elapsed:
			per := [...]time.Duration{time.Hour, time.Minute, time.Second}[strings.IndexByte("hms", t.text[0])]
			fmt.Fprintf(&text, "%0*d", len(t.text), millis/per.Milliseconds())
		case meridiem:
			morning, afternoon, _ := strings.Cut(t.text, "/")
			if date.Hour() >= 12 {
				morning = afternoon
			}
			text.WriteString(morning)
		case digit:
			text.WriteByte(subseconds[0])
			subseconds = subseconds[1:] + "0"
		case general:
		default:
			text.WriteString(t.text)
		}
	}
	return strings.TrimSpace(text.String())
}

func (s *section) datePart(at int, date time.Time) string {
	code := s.tokens[at].text
	padded := func(number int) string { return fmt.Sprintf("%0*d", min(len(code), 2), number) }
	byLength := func(layouts ...string) string { return date.Format(layouts[min(len(code), len(layouts))-1]) }
	switch {
	case code[0] == 'y':
		return byLength("06", "06", "2006")
	case code[0] == 'd':
		return byLength("2", "02", "Mon", "Monday")
	case code[0] == 'h' && s.hasKind(meridiem):
		return byLength("3", "03")
	case code[0] == 'h':
		return padded(date.Hour())
	case code[0] == 's':
		return padded(date.Second())
	case len(code) <= 2 && s.isMinutes(at):
		return padded(date.Minute())
	case code == "mmmmm":
		return date.Month().String()[:1]
	}
	return byLength("1", "01", "Jan", "January")
}

// isMinutes reports whether an m follows hours or precedes seconds. Any other m is the month.
func (s *section) isMinutes(at int) bool {
	neighbour := func(step int) byte {
		for i := at + step; i >= 0 && i < len(s.tokens); i += step {
			if t := s.tokens[i]; t.kind == datePart || t.kind == elapsed {
				return t.text[0]
			}
		}
		return 0
	}
	return neighbour(-1) == 'h' || neighbour(1) == 's'
}
