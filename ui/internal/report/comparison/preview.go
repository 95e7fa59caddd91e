package comparison

import (
	"slices"
	"strings"

	"github.com/tidwall/gjson"
)

// maxPreviewValues is how many values a preview lists.
const maxPreviewValues = 6

// leadingMembers come first in a preview, because they say what the object is.
var leadingMembers = []string{"roles", "ldhName", "handle", "vcardArray", "eventAction", "rel"}

// Preview returns an object or an array as its first values, without the names, such as
// {expiration, 2030-01-02T00:00:00Z}. It returns other JSON unchanged.
func Preview(json string) string {
	value := gjson.Parse(json)
	if value.Type != gjson.JSON {
		return json
	}
	values := appendLeaves(nil, value)
	if len(values) > maxPreviewValues {
		values = append(values[:maxPreviewValues], "…")
	}
	if value.IsArray() {
		return "[" + strings.Join(values, ", ") + "]"
	}
	return "{" + strings.Join(values, ", ") + "}"
}

// appendLeaves leaves out the values that are the same in most objects.
func appendLeaves(values []string, value gjson.Result) []string {
	if value.Type != gjson.JSON {
		if value.String() == "" {
			return values
		}
		return append(values, value.String())
	}
	if isJCardProperty := value.IsArray() && value.Get("0").Type == gjson.String && value.Get("1").IsObject() && value.Get("3").Exists(); isJCardProperty {
		if value.Get("0").Str == "version" {
			return values
		}
		return appendLeaves(appendLeaves(values, value.Get("1.label")), value.Get("3"))
	}
	if value.IsObject() {
		for _, name := range leadingMembers {
			values = appendLeaves(values, value.Get(name))
		}
	}
	value.ForEach(func(key, part gjson.Result) bool {
		isLinkDetail := (key.Str == "value" || key.Str == "type") && value.Get("href").Exists()
		if key.Str != "objectClassName" && part.Str != "vcard" && !isLinkDetail && !slices.Contains(leadingMembers, key.Str) {
			values = appendLeaves(values, part)
		}
		return len(values) <= maxPreviewValues
	})
	return values
}
