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

// shape is a JSON value without what may differ between mirrors. Two values
// that say the same have the same sum.
type shape struct {
	value     gjson.Result
	step      string // from its parent, as in a path
	sum       digest
	parts     []*shape
	isOrdered bool // it is an array whose order has a meaning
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

func shapeOf(json []byte, own *strings.Replacer) *shape {
	return newShape(gjson.ParseBytes(json), "", own)
}

// newShape reads the value of the member called name, or an item of it.
func newShape(value gjson.Result, name string, own *strings.Replacer) *shape {
	s := &shape{value: value}
	var content string
	switch {
	case value.IsObject():
		value.ForEach(func(key, member gjson.Result) bool {
			if !isVolatileMember(name, value, key.Str) {
				s.keep(newShape(member, key.Str, own), jqpath.Member(key.Str, strconv.Quote(key.Str)))
			}
			return true
		})
		content = "{" + s.joinSums(true)
	case value.IsArray():
		for i, item := range value.Array() {
			if name != "events" || !strings.EqualFold(item.Get("eventAction").Str, "last update of RDAP database") {
				s.keep(newShape(item, name, own), jqpath.Item(i))
			}
		}
		// In a jCard only the list of properties, whose items are arrays, is in no order.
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

// isVolatileMember holds for what is about the server or the request, and not about the object.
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

func (s *shape) keep(part *shape, step string) {
	part.step = step
	s.parts = append(s.parts, part)
}

func (s *shape) joinSums(withNames bool) string {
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

// firstDifference returns the first place in ours that differs from theirs, and
// what each has there. If only they have something, the place is where ours lacks it.
func firstDifference(ours, theirs *shape, path string) (place, ourValue, theirValue string) {
	isObject := ours.value.IsObject() && theirs.value.IsObject()
	if !isObject && (!ours.value.IsArray() || !theirs.value.IsArray()) {
		return path, ours.text(), theirs.text()
	}
	byStep := isObject || ours.isOrdered
	extra, lacking := unmatched(ours, theirs, byStep), unmatched(theirs, ours, byStep)
	switch {
	case len(extra) == 0 && len(lacking) == 0:
		return path, ours.text(), theirs.text()
	case len(extra) == 0 && isObject:
		return path + lacking[0].step, "", lacking[0].text()
	case len(extra) == 0:
		return path, "", lacking[0].text()
	}
	first := extra[0]
	if other := counterpart(first, lacking, byStep); other != nil {
		return firstDifference(first, other, path+first.step)
	}
	return path + first.step, first.text(), ""
}

type partKey struct {
	step string
	sum  digest
}

func (s *shape) key(byStep bool) partKey {
	if byStep {
		return partKey{s.step, s.sum}
	}
	return partKey{sum: s.sum}
}

// unmatched returns the parts of a that b does not have.
func unmatched(a, b *shape, byStep bool) []*shape {
	left := map[partKey]int{}
	for _, part := range b.parts {
		left[part.key(byStep)]++
	}
	var parts []*shape
	for _, part := range a.parts {
		left[part.key(byStep)]--
		if left[part.key(byStep)] < 0 {
			parts = append(parts, part)
		}
	}
	return parts
}

// counterpart returns the candidate in the same place or, where places mean
// nothing, the one that is most alike. It returns nil if there is none.
func counterpart(part *shape, candidates []*shape, byStep bool) *shape {
	has := map[partKey]bool{}
	for _, own := range part.parts {
		has[own.key(true)] = true
	}
	var best *shape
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
func (s *shape) text() string { return strings.TrimSpace(gjson.Get(s.value.Raw, "@ugly").Raw) }
