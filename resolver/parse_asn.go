package resolver

import (
	"strconv"
	"strings"

	"whither/model"
)

// cutASPrefix returns the number in "AS1", "as 1", "ASN-1", "AS#1" and the like.
func cutASPrefix(text string) (string, bool) {
	rest, ok := cutPrefixFold(text, "asn")
	if !ok {
		rest, ok = cutPrefixFold(text, "as")
	}
	rest = strings.TrimLeft(rest, " \t-_:#")
	return rest, ok && rest != "" && isDigit(rest[0]) && onlyOf(rest, digits+".")
}

func (r *parser) readASN(number string) *model.Problem {
	r.Type = model.TypeAutnum
	n, ok := parseASN(number)
	if !ok {
		return &model.Problem{Kind: model.ProblemASNumber, Value: number}
	}
	plain := strconv.FormatUint(uint64(n), 10)
	if strings.Contains(number, ".") {
		r.step(model.StepASDot, plain)
	} else if !strings.EqualFold(r.Text, "AS"+plain) { // the usual spelling is not shown as a step
		r.step(model.StepASNumber, plain)
	}
	r.Text, r.Key = plain, model.Key{Registry: model.ASN, ASN: n}
	return nil
}

// parseASN reads asplain and asdot (RFC 5396).
func parseASN(number string) (uint32, bool) {
	high, low, dotted := strings.Cut(number, ".")
	if !dotted {
		n, err := strconv.ParseUint(number, 10, 32)
		return uint32(n), err == nil
	}
	h, highErr := strconv.ParseUint(high, 10, 16)
	l, lowErr := strconv.ParseUint(low, 10, 16)
	return uint32(h<<16 | l), highErr == nil && lowErr == nil
}
