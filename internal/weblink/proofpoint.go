package weblink

import (
	"encoding/base64"
	"strings"
	"unicode/utf8"
)

// proofpointTarget decodes the three versions of Proofpoint's URL Defense.
func (l Link) proofpointTarget() string {
	switch {
	case strings.HasPrefix(l.Path, "/v1/"):
		return unescape(l.parameter("u"))
	case strings.HasPrefix(l.Path, "/v2/"):
		return unescape(strings.NewReplacer("-", "%", "_", "/").Replace(l.parameter("u")))
	}
	inner, isV3 := strings.CutPrefix(l.rest, "/v3/__")
	end := strings.LastIndex(inner+";", "__;") // a final semicolon may have been trimmed as punctuation
	if !isV3 || end < 0 {
		return ""
	}
	encoded, _, _ := strings.Cut(strings.TrimPrefix(inner[end+len("__"):], ";"), "!")
	removed, _ := base64.RawURLEncoding.DecodeString(strings.TrimRight(encoded, "=")) // after an error, the asterisks stay
	return restore(inner[:end], removed)
}

// runLengths are the digits that follow "**". The first stands for 2 bytes.
const runLengths = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_"

// restore puts back the characters that version 3 replaces with asterisks.
func restore(target string, removed []byte) string {
	var restored []byte
	for {
		head, rest, found := strings.Cut(target, "*")
		_, size := utf8.DecodeRune(removed)
		if len(rest) > 1 && rest[0] == '*' {
			size, rest = strings.IndexByte(runLengths, rest[1])+2, rest[2:]
		}
		if !found || size == 0 || size > len(removed) {
			return string(restored) + target
		}
		restored = append(append(restored, head...), removed[:size]...)
		target, removed = rest, removed[size:]
	}
}
