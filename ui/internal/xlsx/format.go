package xlsx

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// maxFormatBytes is above the 255 characters that Excel allows in a format code.
const maxFormatBytes = 1024

// numberFormat is a parsed format code (ECMA-376 part 1, section 18.8.31). It has sections for positive
// numbers, negative numbers and zero. The zero value is General.
type numberFormat []section

type section struct {
	tokens []token
	// operator and operand are a condition such as [>=100].
	operator string
	operand  float64
}

type token struct {
	kind tokenKind
	text string
}

type tokenKind uint8

const (
	literal  tokenKind = iota
	digit              // 0, # or ?
	symbol             // . , % or /
	exponent           // E+ or E-
	general
	datePart // a run of one letter in lower case, such as yyyy
	elapsed  // hh for [hh]
	meridiem // AM/PM or A/P
)

func parseFormat(code string) numberFormat {
	if code == "" || len(code) > maxFormatBytes {
		return nil
	}
	format := numberFormat{{}}
	for code != "" {
		if rest, ends := strings.CutPrefix(code, ";"); ends {
			format, code = append(format, section{}), rest
		} else {
			code = format[len(format)-1].parseToken(code)
		}
	}
	// The section for text is not used: a text is kept as it was typed, since it may be a query.
	if last := len(format) - 1; last > 0 && format[last].has(token{general, "@"}) {
		format = format[:last]
	}
	return format[:min(len(format), 3)]
}

// parseToken adds the first token of code, and returns the rest.
func (s *section) parseToken(code string) string {
	_, size := utf8.DecodeRuneInString(code)
	_, nextSize := utf8.DecodeRuneInString(code[size:])
	hasPrefix := func(prefix string) bool {
		return len(code) >= len(prefix) && strings.EqualFold(code[:len(prefix)], prefix)
	}
	add := func(kind tokenKind, length int) string {
		s.tokens = append(s.tokens, token{kind, code[:length]})
		return code[length:]
	}
	switch first := code[0]; {
	case first == '"':
		text, rest, _ := strings.Cut(code[1:], `"`)
		s.tokens = append(s.tokens, token{literal, text})
		return rest
	case first == '[':
		inside, rest, _ := strings.Cut(code[1:], "]")
		s.parseBracket(inside)
		return rest
	case first == '\\':
		code = code[1:]
		return add(literal, nextSize)
	case first == '_', first == '*': // padding
		return code[1+nextSize:]
	case first == '0', first == '#', first == '?':
		return add(digit, 1)
	case first == '.', first == ',', first == '%', first == '/':
		return add(symbol, 1)
	case first == '@':
		return add(general, 1)
	case hasPrefix("General"):
		return add(general, len("General"))
	case hasPrefix("AM/PM"):
		return add(meridiem, len("AM/PM"))
	case hasPrefix("A/P"):
		return add(meridiem, len("A/P"))
	case hasPrefix("E+"), hasPrefix("E-"):
		return add(exponent, 2)
	case strings.IndexByte("ymdhsegbYMDHSEGB", first) >= 0:
		letter := strings.ToLower(code[:1])
		rest := strings.TrimLeft(code, letter+strings.ToUpper(letter))
		s.tokens = append(s.tokens, token{datePart, strings.Repeat(letter, len(code)-len(rest))})
		return rest
	}
	return add(literal, size)
}

// parseBracket reads a currency, an elapsed time or a condition. It ignores colours and locales.
func (s *section) parseBracket(inside string) {
	lower, operand := strings.ToLower(inside), strings.TrimLeft(inside, "<>=")
	switch {
	case inside == "":
	case inside[0] == '$':
		currency, _, _ := strings.Cut(inside[1:], "-")
		s.tokens = append(s.tokens, token{literal, currency})
	case operand != inside:
		s.operator = inside[:len(inside)-len(operand)]
		s.operand, _ = strconv.ParseFloat(strings.TrimSpace(operand), 64)
	case strings.ContainsAny(lower[:1], "hms") && strings.Trim(lower, lower[:1]) == "":
		s.tokens = append(s.tokens, token{elapsed, lower})
	}
}

func (s *section) has(t token) bool { return slices.Contains(s.tokens, t) }

func (s *section) hasKind(kind tokenKind) bool {
	return slices.ContainsFunc(s.tokens, func(t token) bool { return t.kind == kind })
}

func (s *section) isDate() bool { return s.hasKind(datePart) || s.hasKind(elapsed) }

func (f numberFormat) isDate() bool { return len(f) > 0 && f[0].isDate() }

func (s *section) accepts(value float64) bool {
	return s.operator == "" || value < s.operand && strings.Contains(s.operator, "<") ||
		value > s.operand && strings.Contains(s.operator, ">") || value == s.operand && strings.Contains(s.operator, "=")
}

// section returns the section for a value, or nil. hasSign is set if the section has its own mark for a
// negative number.
func (f numberFormat) section(value float64) (s *section, hasSign bool) {
	switch {
	case len(f) == 0:
		return nil, false
	case f[0].operator != "":
		if at := slices.IndexFunc(f, func(s section) bool { return s.accepts(value) }); at >= 0 {
			return &f[at], f[at].has(token{literal, "-"}) || f[at].has(token{literal, "("})
		}
		return nil, false
	case value < 0 && len(f) > 1:
		return &f[1], true
	case value == 0 && len(f) > 2:
		return &f[2], false
	}
	return &f[0], false
}

// apply returns a number as a cell with this format shows it.
func (f numberFormat) apply(value float64, is1904 bool) string {
	s, hasSign := f.section(value)
	switch {
	case s == nil:
		return formatGeneral(value)
	case s.isDate():
		return formatDate(s, value, is1904)
	}
	text := strings.TrimSpace(formatNumber(s, math.Abs(value)))
	if value < 0 && !hasSign && strings.ContainsAny(text, "123456789") {
		return "-" + text
	}
	return text
}
