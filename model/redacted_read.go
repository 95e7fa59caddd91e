package model

import (
	"strings"

	"github.com/tidwall/gjson"
)

// redactionEntry is an item of the member "redacted".
type redactionEntry struct {
	Redaction
	prePath, postPath, replacementPath string // empty unless they are JSONPath
}

func readRedaction(value gjson.Result) (redactionEntry, bool) {
	entry := redactionEntry{Redaction: Redaction{Method: "removal"}}
	isJSONPath := true
	value.ForEach(func(name, value gjson.Result) bool {
		switch name.Str {
		case "name":
			entry.Name = redactionLabel(value)
		case "reason":
			entry.Reason = redactionLabel(value)
		case "method":
			if method := scalar(value); method != "" {
				entry.Method = method
			}
		case "prePath":
			entry.prePath = scalar(value)
		case "postPath":
			entry.postPath = scalar(value)
		case "replacementPath":
			entry.replacementPath = scalar(value)
		case "pathLang":
			isJSONPath = strings.EqualFold(scalar(value), "jsonpath")
		}
		return true
	})
	if !isJSONPath {
		entry.prePath, entry.postPath, entry.replacementPath = "", "", ""
	}
	return entry, value.IsObject()
}

func redactionLabel(value gjson.Result) string {
	for _, member := range []string{"type", "description"} {
		if label := scalar(value.Get(member)); label != "" {
			return label
		}
	}
	return scalar(value)
}

func (e *redactionEntry) isReplacement() bool {
	return strings.EqualFold(e.Method, "replacementValue") || strings.EqualFold(e.Method, "partialValue")
}
