package checks

import (
	"crypto/sha256"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/tidwall/gjson"

	"whither/model"
	"whither/ui/internal/jqpath"
)

// canonicalValue is a JSON value without the parts that may differ between mirrors. Equivalent values have the
// same sum.
type canonicalValue struct {
	value     gjson.Result
	step      string // the path step from its parent
	sum       digest
	parts     []*canonicalValue
	isOrdered bool // an array whose order matters
}

type digest [sha256.Size]byte

func baseOf(address string) string {
	u, err := url.Parse(address)
	if err != nil {
		return ""
	}
	base, _, _ := model.SplitURL(u)
	return base
}

func canonicalJSON(json []byte, own *strings.Replacer) *canonicalValue {
	return canonicalise(gjson.ParseBytes(json), "", own)
}

// canonicalise normalises the value of the member called name, or an item of it.
func canonicalise(value gjson.Result, name string, own *strings.Replacer) *canonicalValue {
	s := &canonicalValue{value: value}
	var content string
	switch {
	case value.IsObject():
		value.ForEach(func(key, member gjson.Result) bool {
			if !isVolatileMember(name, value, key.Str) {
				s.addPart(canonicalise(member, key.Str, own), jqpath.Member(key.Str, strconv.Quote(key.Str)))
			}
			return true
		})
		content = "{" + s.joinSums(true)
	case value.IsArray():
		for i, item := range value.Array() {
			if name != "events" || !strings.EqualFold(item.Get("eventAction").Str, "last update of RDAP database") {
				s.addPart(canonicalise(item, name, own), jqpath.Item(i))
			}
		}
		// In a jCard, order matters except in the list of properties, whose items are arrays.
		s.isOrdered = name == "description" || name == "vcardArray" && len(s.parts) > 0 && !s.parts[0].value.IsArray()
		content = "[" + s.joinSums(false)
	case value.Type == gjson.String:
		content = `"` + own.Replace(value.Str)
		if instant, err := time.Parse(time.RFC3339, value.Str); name == "eventDate" && err == nil {
			content = instant.UTC().String()
		}
	default:
		content = strings.TrimSpace(value.Raw)
	}
	s.sum = sha256.Sum256([]byte(content))
	return s
}

// isVolatileMember reports whether a member describes the server or the request instead of the object.
func isVolatileMember(within string, object gjson.Result, key string) bool {
	switch key {
	case "notices", "paging_metadata":
		return true
	case "value":
		return within == "links"
	case "href":
		return within == "links" && object.Get("rel").Str == "self"
	}
	return false
}

func (s *canonicalValue) addPart(part *canonicalValue, step string) {
	part.step = step
	s.parts = append(s.parts, part)
}

func (s *canonicalValue) joinSums(withNames bool) string {
	sums := make([]string, len(s.parts))
	for i, part := range s.parts {
		sums[i] = string(part.sum[:])
		if withNames {
			sums[i] += part.step
		}
	}
	if !s.isOrdered {
		slices.Sort(sums)
	}
	return strings.Join(sums, "")
}

// firstDifference returns the first path in ours that differs from theirs, and both values. If a value
// is only in theirs, the path is where it is missing in ours.
func firstDifference(ours, theirs *canonicalValue, path string) (place, ourValue, theirValue string) {
	isObject := ours.value.IsObject() && theirs.value.IsObject()
	if !isObject && (!ours.value.IsArray() || !theirs.value.IsArray()) {
		return path, ours.text(), theirs.text()
	}
	byStep := isObject || ours.isOrdered
	extra, missing := unmatched(ours, theirs, byStep), unmatched(theirs, ours, byStep)
	switch {
	case len(extra) == 0 && len(missing) == 0:
		return path, ours.text(), theirs.text()
	case len(extra) == 0 && isObject:
		return path + missing[0].step, "", missing[0].text()
	case len(extra) == 0:
		return path, "", missing[0].text()
	}
	first := extra[0]
	if other := counterpart(first, missing, byStep); other != nil {
		return firstDifference(first, other, path+first.step)
	}
	return path + first.step, first.text(), ""
}

type partKey struct {
	step string
	sum  digest
}

func (s *canonicalValue) key(byStep bool) partKey {
	if byStep {
		return partKey{s.step, s.sum}
	}
	return partKey{sum: s.sum}
}

// unmatched returns the parts of a that b does not have.
func unmatched(a, b *canonicalValue, byStep bool) []*canonicalValue {
	left := map[partKey]int{}
	for _, part := range b.parts {
		left[part.key(byStep)]++
	}
	var parts []*canonicalValue
	for _, part := range a.parts {
		left[part.key(byStep)]--
		if left[part.key(byStep)] < 0 {
			parts = append(parts, part)
		}
	}
	return parts
}

// counterpart returns the candidate with the same step or, if order does not matter, the most similar
// one. It returns nil if there is none.
func counterpart(part *canonicalValue, candidates []*canonicalValue, byStep bool) *canonicalValue {
	has := map[partKey]bool{}
	for _, own := range part.parts {
		has[own.key(true)] = true
	}
	var best *canonicalValue
	most := -1
	for _, candidate := range candidates {
		shared := 0
		for _, theirs := range candidate.parts {
			if has[theirs.key(true)] {
				shared++
			}
		}
		if shared > most && (!byStep || candidate.step == part.step) {
			best, most = candidate, shared
		}
	}
	return best
}

// text returns the value as compact JSON.
func (s *canonicalValue) text() string { return strings.TrimSpace(gjson.Get(s.value.Raw, "@ugly").Raw) }
