package compare

import (
	"hash/maphash"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/tidwall/gjson"

	"whither/model"
	"whither/ui/internal/jqpath"
)

// Value is a JSON value in canonical form: without its order and its volatile members.
type Value struct {
	raw   string
	name  string // its name in the parent object
	index int    // its index in the parent array, or -1 for a member
	sum   uint64 // the same for equivalent values
	parts []Value
	// isOrdered is set for an array whose order matters.
	isOrdered bool
}

// seed is random, so a server cannot choose different values that have the same sum.
var seed = maphash.MakeSeed()

// Canonicalizer converts the answers of some servers, so that they can be compared with each other.
type Canonicalizer struct{ ownURLs *strings.Replacer }

// NewCanonicalizer takes the base URLs of the servers. Links under any of them count as the same.
func NewCanonicalizer(baseURLs ...string) Canonicalizer {
	// Longest first, because one may be a prefix of another.
	baseURLs = slices.SortedFunc(slices.Values(baseURLs), func(a, b string) int { return len(b) - len(a) })
	var pairs []string
	for _, base := range baseURLs {
		if _, rest, ok := strings.Cut(base, "://"); ok {
			pairs = append(pairs, "https://"+rest, "/", "http://"+rest, "/")
		}
	}
	return Canonicalizer{strings.NewReplacer(pairs...)}
}

// BaseURL returns the base URL of a request, or "" if it has none.
func BaseURL(address string) string {
	u, err := url.Parse(address)
	if err != nil {
		return ""
	}
	base, _, _ := model.SplitURL(u)
	return base
}

// Parse converts JSON that passed [model.CheckJSON].
func (c Canonicalizer) Parse(json []byte) *Value {
	value := c.convert(gjson.ParseBytes(json), "")
	return &value
}

// Equal reports whether two values differ only in what is ignored.
func (v *Value) Equal(other *Value) bool { return v.sum == other.sum }

// convert returns the value of the member called name, or an item of it.
func (c Canonicalizer) convert(value gjson.Result, name string) Value {
	v := Value{raw: value.Raw}
	switch {
	case value.IsObject():
		value.ForEach(func(key, member gjson.Result) bool {
			if !isVolatileMember(name, value, key.Str, member) {
				part := c.convert(member, key.Str)
				part.name, part.index = key.Str, -1
				v.parts = append(v.parts, part)
			}
			return true
		})
		v.sum = v.sumOfParts('{')
	case value.IsArray():
		value.ForEach(func(index, item gjson.Result) bool {
			if name != "events" || !isDatabaseUpdate(item) {
				part := c.convert(item, name)
				part.index = int(index.Num)
				v.parts = append(v.parts, part)
			}
			return true
		})
		// In a jCard, order matters except in the list of properties, whose items are arrays.
		v.isOrdered = name == "description" || name == "vcardArray" && len(v.parts) > 0 && !v.parts[0].isArray()
		v.sum = v.sumOfParts('[')
	case value.Type == gjson.String:
		v.sum = ^maphash.String(seed, c.canonicalString(name, value.Str))
	default:
		v.sum = maphash.String(seed, strings.TrimSpace(value.Raw))
	}
	return v
}

func (c Canonicalizer) canonicalString(name, value string) string {
	switch name {
	case "eventDate":
		if instant, ok := model.ParseDate(value); ok {
			return instant.String()
		}
	case "ldhName", "unicodeName", "port43":
		return strings.ToLower(strings.TrimSuffix(value, "."))
	case "href":
		for _, segment := range []string{"/domain/", "/nameserver/"} {
			if base, host, ok := strings.Cut(value, segment); ok {
				value = base + segment + strings.ToLower(host)
			}
		}
	}
	if !strings.Contains(value, "://") {
		return value
	}
	return c.ownURLs.Replace(value)
}

// isVolatileMember reports whether a member describes the server or the request instead of the object.
func isVolatileMember(within string, object gjson.Result, key string, member gjson.Result) bool {
	switch key {
	case "notices", "paging_metadata":
		return true
	case "value":
		return within == "links"
	case "href":
		return within == "links" && object.Get("rel").Str == "self"
	case "events":
		return isDatabaseUpdate(member.Get("0")) && !member.Get("1").Exists()
	}
	return false
}

func isDatabaseUpdate(event gjson.Result) bool {
	return strings.EqualFold(event.Get("eventAction").Str, "last update of RDAP database")
}

// sumOfParts adds the hashes of the parts, so that their order has no effect.
func (v *Value) sumOfParts(bracket uint64) uint64 {
	sum := maphash.Comparable(seed, bracket)
	for i := range v.parts {
		sum += maphash.Comparable(seed, v.parts[i].key(v.hasFixedSteps()))
	}
	return sum
}

// partKey is the same for equivalent parts of two objects or arrays.
type partKey struct {
	name  string
	index int
	sum   uint64
}

func (v *Value) key(withStep bool) partKey {
	if withStep {
		return partKey{v.name, v.index, v.sum}
	}
	return partKey{sum: v.sum}
}

func (v *Value) isObject() bool { return strings.HasPrefix(v.raw, "{") }
func (v *Value) isArray() bool  { return strings.HasPrefix(v.raw, "[") }

// hasFixedSteps reports whether each part is identified by its name or its index.
func (v *Value) hasFixedSteps() bool { return v.isObject() || v.isOrdered }

// hasSameShape reports whether both values are objects, or both are arrays.
func (v *Value) hasSameShape(other *Value) bool {
	return v.isObject() && other.isObject() || v.isArray() && other.isArray()
}

// step returns the path from the value's parent.
func (v *Value) step() string {
	if v.index >= 0 {
		return jqpath.Item(v.index)
	}
	return jqpath.Member(v.name, strconv.Quote(v.name))
}

// Compact returns JSON without white space.
func Compact(json string) string { return strings.TrimSpace(gjson.Get(json, "@ugly").Raw) }
