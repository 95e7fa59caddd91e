package xlsx

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// precision is the number of significant digits that a spreadsheet keeps.
const precision = 15

// formatGeneral shows all significant digits. A spreadsheet shows as many as fit the column.
func formatGeneral(value float64) string {
	if value == 0 {
		return "0"
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'e', precision-1, 64), 64)
	if size := math.Abs(rounded); size < 1e-9 || size >= 1e21 {
		return strconv.FormatFloat(rounded, 'E', -1, 64)
	}
	return strconv.FormatFloat(rounded, 'f', -1, 64)
}

// decimal is 0.digits times 10 to the power of point. Rounding in decimal makes 1.005 show as 1.01, as
// in a spreadsheet.
type decimal struct {
	digits string
	point  int
}

func newDecimal(value float64) decimal {
	mantissa, power, _ := strings.Cut(strconv.FormatFloat(value, 'e', precision-1, 64), "e")
	point, _ := strconv.Atoi(power)
	return decimal{strings.Replace(mantissa, ".", "", 1), point + 1}
}

// round returns the digits before the point, without leading zeros, and that many after it.
func (d decimal) round(places int) (whole, fraction string) {
	point := max(d.point, 0) + 1 // one more digit for a carry
	digits := []byte(strings.Repeat("0", point-d.point) + d.digits + strings.Repeat("0", point+places))
	for at, carry := point+places-1, digits[point+places] >= '5'; carry; at-- {
		if carry = digits[at] == '9'; carry {
			digits[at] = '0'
		} else {
			digits[at]++
		}
	}
	return strings.TrimLeft(string(digits[:point]), "0"), string(digits[point : point+places])
}

func isDigit(t token) bool { return t.kind == digit }

func countDigits(tokens []token) int {
	count := 0
	for _, t := range tokens {
		if isDigit(t) {
			count++
		}
	}
	return count
}

// cutAt splits tokens before the first one that matches.
func cutAt(tokens []token, matches func(token) bool) (before, from []token) {
	if at := slices.IndexFunc(tokens, matches); at >= 0 {
		return tokens[:at], tokens[at:]
	}
	return tokens, nil
}

// formatNumber formats a value that is not negative.
func formatNumber(s *section, value float64) string {
	if slash := slices.Index(s.tokens, token{symbol, "/"}); slash > 0 && isDigit(s.tokens[slash-1]) {
		if text, ok := formatFraction(s.tokens, slash, value); ok {
			return text
		}
	}
	tokens, shift, isGrouped := withoutCommas(s.tokens)
	for at, t := range tokens {
		switch {
		case t.kind == general:
			tokens[at] = token{literal, formatGeneral(value)}
		case t == token{symbol, "%"}:
			shift += 2
		}
	}
	mantissa, power := cutAt(tokens, func(t token) bool { return t.kind == exponent })
	before, after := cutAt(mantissa, func(t token) bool { return t == token{symbol, "."} })
	number := newDecimal(value)
	number.point += shift
	var suffix string
	if len(power) > 0 {
		var scale int
		if value != 0 {
			number, scale = scientific(number, countDigits(before), countDigits(after))
		}
		suffix = formatExponent(power, scale)
	}
	whole, fraction := number.round(countDigits(after))
	if countDigits(before) == 0 && countDigits(after) > 0 {
		before = append(slices.Clone(before), token{digit, "#"})
	}
	return fillWhole(before, whole, isGrouped) + fillFraction(after, fraction) + suffix
}

// withoutCommas removes the commas after digits. One between digits groups thousands, and any other
// divides by 1000, which shifts the point.
func withoutCommas(tokens []token) (rest []token, shift int, isGrouped bool) {
	for at, t := range tokens {
		switch {
		case t != token{symbol, ","} || len(rest) == 0 || !isDigit(rest[len(rest)-1]):
			rest = append(rest, t)
		case at+1 < len(tokens) && isDigit(tokens[at+1]):
			isGrouped = true
		default:
			shift -= 3
		}
	}
	return rest, shift, isGrouped
}

// scientific scales a number by a power of ten that is a multiple of its digits before the point.
func scientific(number decimal, wholeDigits, places int) (mantissa decimal, scale int) {
	step := max(wholeDigits, 1)
	scale = int(math.Floor(float64(number.point-1)/float64(step))) * step
	number.point -= scale
	if whole, _ := number.round(places); len(whole) > step {
		number.point, scale = number.point-step, scale+step
	}
	return number, scale
}

func formatExponent(tokens []token, scale int) string {
	mark := strings.TrimSuffix(tokens[0].text, "-")
	if scale < 0 {
		mark, scale = mark[:1]+"-", -scale
	}
	return mark + fillWhole(tokens[1:], strconv.Itoa(scale), false)
}

// fillWhole puts digits in the placeholders from the right. The first placeholder takes all that remain.
func fillWhole(tokens []token, digits string, isGrouped bool) string {
	var reversed []string
	written := 0
	write := func(digit string) {
		if isGrouped && written > 0 && written%3 == 0 {
			digit += ","
		}
		reversed, written = append(reversed, digit), written+1
	}
	first := slices.IndexFunc(tokens, isDigit)
	for at, t := range slices.Backward(tokens) {
		switch {
		case !isDigit(t):
			reversed = append(reversed, t.text)
		case digits == "" && t.text == "0":
			write("0")
		default:
			for more := true; more && digits != ""; more = at == first {
				write(digits[len(digits)-1:])
				digits = digits[:len(digits)-1]
			}
		}
	}
	slices.Reverse(reversed)
	return strings.Join(reversed, "")
}

// fillFraction puts digits in the placeholders from the left. Only 0 shows a trailing zero.
func fillFraction(tokens []token, digits string) string {
	var text strings.Builder
	for _, t := range tokens {
		if !isDigit(t) {
			text.WriteString(t.text)
			continue
		}
		if t.text == "0" || strings.Trim(digits, "0") != "" {
			text.WriteByte(digits[0])
		}
		digits = digits[1:]
	}
	return text.String()
}

// formatFraction applies a code such as "# ?/?" or "?/16". It reports false for one such as "00/00/00",
// whose slashes only separate digits.
func formatFraction(tokens []token, slash int, value float64) (string, bool) {
	const maxPlaces = 3
	denominator, suffix := cutAt(tokens[slash+1:], func(t token) bool { return !isDigit(t) && strings.Trim(t.text, "123456789") != "" })
	if len(denominator) == 0 || slices.Contains(suffix, token{symbol, "/"}) {
		return "", false
	}
	start := slash
	for start > 0 && isDigit(tokens[start-1]) {
		start--
	}
	whole := 0.0
	if countDigits(tokens[:start]) > 0 {
		whole, value = math.Modf(value)
	}
	fixed, _ := strconv.Atoi(fillFraction(denominator, strings.Repeat("0", len(denominator))))
	below := float64(max(fixed, 1))
	distance := func(below float64) float64 { return math.Abs(value - math.Round(value*below)/below) }
	for next := 2.0; fixed == 0 && next < math.Pow10(min(len(denominator), maxPlaces)); next++ {
		if distance(next) < distance(below)-1e-12 {
			below = next
		}
	}
	above := math.Round(value * below)
	fraction := fmt.Sprintf("%.0f/%.0f", above, below)
	if countDigits(tokens[:start]) > 0 && (above == 0 || above == below) {
		whole, fraction = whole+above/below, ""
	}
	digits := strconv.FormatFloat(whole, 'f', 0, 64)
	if whole == 0 && fraction != "" {
		digits = ""
	}
	before, _, isGrouped := withoutCommas(tokens[:start])
	return fillWhole(before, digits, isGrouped) + fraction + fillWhole(suffix, "", false), true
}
