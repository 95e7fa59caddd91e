package whois

import (
	"strconv"
	"strings"
	"time"
	"unicode"
)

const months = 12

// printedDate is a date as written in a record. The zero value means no date.
type printedDate struct {
	text             string
	year, month, day int
	// isAmbiguous is set for 03/04/2020, where the order of day and month is ambiguous. It is stored as 3
	// April.
	isAmbiguous bool
	// isDotted is set for 03.04.2020. The day comes first by convention, unless the record shows the
	// other order.
	isDotted bool
	// clock is the time since midnight, minus any numeric offset.
	clock time.Duration
	// zone is the name of the time's zone in lower case, if it has a name and no numeric offset.
	zone      string
	paragraph int
}

// inUTC returns the time in UTC. A time without a zone stays as printed. If the zone's name is ambiguous
// under the TLD, it returns the start of the printed day, and that name.
func (d printedDate) inUTC(order dateOrder, tld string) (_ time.Time, unknownZone string) {
	midnight := d.midnight(order)
	if midnight.IsZero() {
		return midnight, ""
	}
	offset, isKnown := zoneOffset(d.zone, tld, midnight)
	if d.zone != "" && !isKnown {
		return midnight, strings.ToUpper(d.zone)
	}
	return midnight.Add(d.clock - offset), ""
}

// midnight returns the start of the printed day, or the zero time if it is invalid or still ambiguous in
// that order.
func (d printedDate) midnight(order dateOrder) time.Time {
	if shown := d.provenOrder(); shown != orderUnknown {
		order = shown
	}
	day, month := d.day, d.month
	switch {
	case d.isDotted && order&monthFirst != 0 && day <= months && day != month:
		return time.Time{}
	case !d.isAmbiguous || day == month || order == dayFirst:
	case order == monthFirst:
		day, month = month, day
	default:
		return time.Time{}
	}
	midnight := time.Date(d.year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	if midnight.Day() != day || int(midnight.Month()) != month {
		return time.Time{}
	}
	return midnight
}

// provenOrder returns the order that a date such as 28/02/2027 proves.
func (d printedDate) provenOrder() dateOrder {
	switch {
	case d.isAmbiguous && d.day > months:
		return dayFirst
	case d.isAmbiguous && d.month > months:
		return monthFirst
	}
	return orderUnknown
}

// orderNamedIn reads a hint such as "(dd/mm/yyyy)".
func orderNamedIn(text string) dateOrder {
	switch phrases("|dd mm yyyy|jj mm aaaa|dd mm aaaa|mm dd yyyy|").within(plainWords(text)) {
	case "":
		return orderUnknown
	case "mm dd yyyy":
		return monthFirst
	}
	return dayFirst
}

// parseDate parses the formats that have a day, a month and a four-digit year.
func parseDate(text string) printedDate {
	const maxDateBytes, firstYear = 120, 1980
	if len(text) > maxDateBytes {
		return printedDate{}
	}
	var kept []string
	for word := range strings.FieldsSeq(strings.ToLower(text)) {
		if word == "before" || word[0] == '<' {
			return printedDate{}
		}
		if !strings.Contains(word, "@") && word[0] != '#' {
			kept = append(kept, word)
		}
	}
	day, clock, after := cutClock(strings.Join(kept, " "))
	day, _, _ = strings.Cut(day, "(")
	date := printedDate{text: text}
	if !date.readDay(day, after) || date.year < firstYear || date.midnight(dayFirst).IsZero() && date.midnight(monthFirst).IsZero() {
		return printedDate{}
	}
	date.readClock(clock, after)
	return date
}

// cutClock splits a date around its time of day.
func cutClock(text string) (before, clock, after string) {
	colon := strings.IndexByte(text, ':')
	if colon < 0 {
		return text, "", ""
	}
	start := len(strings.TrimRight(text[:colon], "0123456789"))
	after = strings.TrimLeft(text[colon:], "0123456789:.")
	if start > 0 && text[start-1] == '+' {
		return text[:start], "", "" // a zone offset without a time
	}
	return text[:start], text[start : len(text)-len(after)], after
}

func numbersIn(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return r < '0' || r > '9' })
}

func (d *printedDate) readDay(text, afterClock string) bool {
	numbers := numbersIn(text)
	if month := monthIn(text); month > 0 {
		if late := numbersIn(afterClock); len(numbers) == 1 && len(late) > 0 {
			numbers = append(numbers, late[len(late)-1]) // "Tue Feb 10 12:00:00 GMT 2004"
		}
		if len(numbers) != 2 {
			return false
		}
		if len(numbers[1]) == 4 {
			numbers[0], numbers[1] = numbers[1], numbers[0]
		}
		return d.set(numbers[0], strconv.Itoa(month), numbers[1])
	}
	switch {
	case len(numbers) == 1 && (len(numbers[0]) == len("20060102") || len(numbers[0]) == len("20060102150405")):
		return d.set(numbers[0][:4], numbers[0][4:6], numbers[0][6:8])
	case len(numbers) != 3:
		return false
	case len(numbers[0]) == 4:
		return d.set(numbers[0], numbers[1], numbers[2])
	}
	d.isDotted = strings.Contains(text, numbers[0]+".") && numberOf(numbers[1]) <= months
	d.isAmbiguous = !d.isDotted
	return d.set(numbers[2], numbers[1], numbers[0])
}

func (d *printedDate) set(year, month, day string) bool {
	d.year, d.month, d.day = numberOf(year), numberOf(month), numberOf(day)
	return len(year) == 4 && len(month) <= 2 && len(day) <= 2
}

// numberOf returns 0 if digits is not a number.
func numberOf(digits string) int {
	number, err := strconv.Atoi(digits)
	if err != nil {
		return 0
	}
	return number
}

var monthNames = [...]phrases{
	"|jan|january|janvier|enero|ene|", "|feb|february|février|fevrier|febrero|", "|mar|march|mars|marzo|", "|apr|april|avril|abril|abr|",
	"|may|mai|mayo|", "|jun|june|juin|junio|", "|jul|july|juillet|julio|", "|aug|august|août|aout|agosto|ago|",
	"|sep|sept|september|septembre|septiembre|", "|oct|october|octobre|octubre|", "|nov|november|novembre|noviembre|",
	"|dec|december|décembre|diciembre|dic|",
}

// monthIn returns the last month named in text, or 0. It takes the last because "mar" is also Tuesday
// in Spanish.
func monthIn(text string) int {
	month := 0
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return !unicode.IsLetter(r) }) {
		for i, names := range &monthNames {
			if names.has(word) {
				month = i + 1
			}
		}
	}
	return month
}

func (d *printedDate) readClock(clock, after string) {
	parts := append(numbersIn(clock), "", "", "")
	hour, minute, second := numberOf(parts[0]), numberOf(parts[1]), numberOf(parts[2])
	if clock == "" || hour > 23 || minute > 59 || second > 59 {
		return
	}
	switch firstWord(strings.TrimSpace(after)) {
	case "am":
		hour %= 12
	case "pm":
		hour = hour%12 + 12
	}
	offset, hasOffset := offsetIn(after)
	d.clock = time.Duration(hour)*time.Hour + time.Duration(minute)*time.Minute + time.Duration(second)*time.Second - offset
	if !hasOffset {
		d.zone = zoneNameIn(after, d.text)
	}
}
