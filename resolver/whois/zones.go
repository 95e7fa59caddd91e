package whois

import (
	"slices"
	"strings"
	"time"
	"unicode"
)

// zone is one meaning of a time zone's abbreviation.
type zone struct {
	names   phrases
	minutes int     // east of UTC
	tlds    phrases // the TLDs under which it has this meaning, or "" for all
}

const (
	h = 60 // minutes

	chinaTLDs  phrases = "|cn|xn--fiqs8s|xn--fiqz9s|tw|xn--kprw13d|xn--kpry57d|mo|xn--mix891f|"
	indiaTLDs  phrases = "|in|xn--h2brj9c|"
	israelTLDs phrases = "|il|xn--4dbrk0ce|"
)

// zones lists the offsets, because package time cannot look up an abbreviation.
// It is searched in order, so a meaning for some TLDs comes before the usual one. An abbreviation
// with no usual meaning, such as CST, is unknown under all other TLDs.
var zones = [...]zone{
	{"|cst|", 8 * h, chinaTLDs},
	{"|cst|", -6 * h, "|us|ca|mx|cr|gt|hn|ni|sv|"},
	{"|cdt|", -5 * h, "|us|ca|mx|"},
	{"|cst|", -5 * h, "|cu|"},
	{"|cdt|", -4 * h, "|cu|"},
	{"|ist|", 5*h + 30, indiaTLDs},
	{"|ist|", 2 * h, israelTLDs},
	{"|ist|", h, "|ie|"},
	{"|bst|", h, "|uk|gg|je|im|"},
	{"|bst|", 6 * h, "|bd|"},
	{"|ast|", 3 * h, "|sa|qa|bh|kw|iq|ye|"},
	{"|ast|", -4 * h, "|ca|pr|do|vi|tt|bb|"},
	{"|gst|", 4 * h, "|ae|om|"},
	{"|pst|", 8 * h, "|ph|"},
	{"|pst|", 5 * h, "|pk|"},
	{"|mst|", 8 * h, "|my|"},
	{"|est|", 10 * h, "|au|"},
	{"|edt|", 11 * h, "|au|"},

	{"|hst|", -10 * h, ""},
	{"|pst|", -8 * h, ""},
	{"|pdt|mst|", -7 * h, ""},
	{"|mdt|", -6 * h, ""},
	{"|est|cot|pet|", -5 * h, ""},
	{"|edt|clt|bot|", -4 * h, ""},
	{"|clst|brt|art|uyt|", -3 * h, ""},
	{"|brst|", -2 * h, ""},
	{"|z|ut|utc|gmt|wet|", 0, ""},
	{"|cet|met|mez|west|wat|", h, ""},
	{"|cest|mest|mesz|eet|sast|cat|", 2 * h, ""},
	{"|eest|msk|trt|eat|idt|", 3 * h, ""},
	{"|msd|", 4 * h, ""},
	{"|pkt|uzt|", 5 * h, ""},
	{"|npt|", 5*h + 45, ""},
	{"|ict|wib|", 7 * h, ""},
	{"|sgt|hkt|myt|pht|awst|wita|", 8 * h, ""},
	{"|jst|kst|", 9 * h, ""},
	{"|acst|", 9*h + 30, ""},
	{"|aest|", 10 * h, ""},
	{"|acdt|", 10*h + 30, ""},
	{"|aedt|", 11 * h, ""},
	{"|nzst|", 12 * h, ""},
	{"|nzdt|", 13 * h, ""},
}

// zoneOffset returns the offset of a zone, named in lower case, on a day and under a TLD.
func zoneOffset(name, tld string, day time.Time) (offset time.Duration, isKnown bool) {
	if date := day.Format(time.DateOnly); name == "msk" && date >= "2011-03-27" && date < "2014-10-26" {
		name = "msd" // Moscow stayed on summer time in these years
	}
	for _, each := range &zones {
		if each.names.has(name) && (each.tlds == "" || each.tlds.has(tld)) {
			return time.Duration(each.minutes) * time.Minute, true
		}
	}
	return 0, false
}

// zoneNameIn returns the zone that is named after a time of day, in lower case, or "". original is the
// whole date as printed. An unlisted word counts only if it is written like a zone: "AMT" or "Asia/Baku".
func zoneNameIn(afterClock, original string) string {
	const areas phrases = "|africa|america|asia|atlantic|australia|europe|indian|pacific|us|"
	for word := range strings.FieldsFuncSeq(afterClock, func(r rune) bool { return !unicode.IsLetter(r) && r != '/' && r != '_' }) {
		if word == "am" || word == "pm" {
			continue
		}
		area, _, hasPlace := strings.Cut(word, "/")
		isAbbreviation := len(word) <= len("aedst") && len(word) > 1 && monthIn(word) == 0 && strings.Contains(original, strings.ToUpper(word))
		if isAbbreviation || hasPlace && areas.has(area) || slices.ContainsFunc(zones[:], func(z zone) bool { return z.names.has(word) }) {
			return word
		}
		if strings.Contains(afterClock, " time") { // "China Standard Time"
			return strings.Trim(afterClock, " ()0123456789")
		}
		break
	}
	return ""
}

// offsetIn parses "+03:00", "-0500", "(UTC+8)" and "(BRT -03:00)".
func offsetIn(afterClock string) (offset time.Duration, ok bool) {
	const maxOffset = 14 * time.Hour
	text := strings.TrimLeft(afterClock, "abcdefghijklmnopqrstuvwxyz (")
	if len(text) < 2 || text[0] != '+' && text[0] != '-' || !isDigits(text[1:2]) {
		return 0, false
	}
	digits := strings.TrimSuffix(text[1:], strings.TrimLeft(text[1:], "0123456789:"))
	hours, minutes, _ := strings.Cut(digits, ":")
	if len(hours) == len("0500") {
		hours, minutes = hours[:2], hours[2:]
	}
	offset = time.Duration(numberOf(hours))*time.Hour + time.Duration(numberOf(minutes))*time.Minute
	switch {
	case len(hours) > 2 || len(minutes) > 2 || offset > maxOffset:
		return 0, false
	case text[0] == '-':
		return -offset, true
	}
	return offset, true
}
