package compare

import (
	"strings"

	"github.com/charmbracelet/x/ansi"

	"whither/ui/internal/text"
)

// volatileWhoisLines are the starts of comments, and of lines that give the time of the query or of the database.
var volatileWhoisLines = []string{"%", "#", ">>>", "last update of whois", "whois lookup made", "query time", "timestamp", "last updated on"}

// whoisAsJSON converts WHOIS text to an object, so that it is compared like an RDAP answer. Each key has
// its value, or an array if it has several. A line without a key belongs to the key above it.
func whoisAsJSON(content string) []byte {
	var keys []string
	values := map[string][]string{}
	key := ""
	for line := range strings.FieldsFuncSeq(ansi.Strip(content), func(r rune) bool { return r == '\n' || r == '\r' }) {
		line = strings.Join(strings.Fields(line), " ")
		if isVolatileLine(strings.ToLower(line)) {
			continue
		}
		if before, after, ok := strings.Cut(line+" ", ": "); ok {
			key, line = strings.TrimRight(before, ". "), strings.TrimSpace(after)
		}
		if line == "" {
			continue
		}
		if lower := strings.ToLower(key); strings.Contains(lower, "server") || lower == "domain" || lower == "domain name" {
			line = strings.ToLower(line)
		}
		if values[key] == nil {
			keys = append(keys, key)
		}
		values[key] = append(values[key], line)
	}
	json := []byte{'{'}
	for i, key := range keys {
		if i > 0 {
			json = append(json, ',')
		}
		json = append(text.AppendJSONString(json, key), ':')
		json = appendValues(json, values[key])
	}
	return append(json, '}')
}

func isVolatileLine(line string) bool {
	for _, start := range volatileWhoisLines {
		if strings.HasPrefix(line, start) {
			return true
		}
	}
	return false
}

// appendValues appends one value as a string, and several as an array.
func appendValues(json []byte, values []string) []byte {
	if len(values) == 1 {
		return text.AppendJSONString(json, values[0])
	}
	separator := byte('[')
	for _, value := range values {
		json, separator = text.AppendJSONString(append(json, separator), value), ','
	}
	return append(json, ']')
}
