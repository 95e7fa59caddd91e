package report

import (
	"strings"

	"whither/model"
	"whither/ui/internal/text"
)

// maxKeyLength stops a sentence with a colon from being treated as a key.
const maxKeyLength = 48

// TextRows returns a WHOIS answer line by line, with its keys and comments dimmed.
func TextRows(content string) []Row {
	var rows []Row
	for line := range strings.Lines(strings.Trim(content, "\r\n\x00")) {
		line = strings.ReplaceAll(strings.TrimRight(line, " \t\r\n"), "\t", "    ")
		rows = append(rows, Row{Value: textLine(line)})
	}
	return rows
}

// RecordStart returns the first row after the terms of use: the start of the paragraph that names
// the object.
func RecordStart(rows []Row, name string) int {
	start := 0
	for i, row := range rows {
		line := strings.TrimSpace(row.Value.String())
		switch {
		case line == "" || isComment(line):
			start = i + 1
		case strings.Contains(strings.ToLower(line), strings.ToLower(name)):
			return start
		}
	}
	return 0
}

func isComment(trimmed string) bool {
	return strings.HasPrefix(trimmed, "%") || strings.HasPrefix(trimmed, "#") || strings.HasPrefix(trimmed, ">>>")
}

func textLine(line string) text.Line {
	trimmed := strings.TrimLeft(line, " ")
	if isComment(trimmed) {
		return text.New(text.Muted, line)
	}
	key, value, hasKey := strings.Cut(line, ": ")
	if strings.HasPrefix(trimmed, "[") {
		key, value, hasKey = strings.Cut(line, "] ")
	}
	switch {
	case hasKey && len(key) <= maxKeyLength:
		return text.New(text.Muted, strings.TrimSuffix(line, value)).Add(text.Plain, value)
	case strings.HasSuffix(line, ":") && len(line) <= maxKeyLength:
		return text.New(text.Strong, line)
	}
	return text.New(text.Plain, line)
}

// WhoisOffer explains the WHOIS server that the explorer lists under the base URLs.
func WhoisOffer(offer *model.Whois) string {
	if offer.Host == "" {
		return "IANA is asked whether ." + offer.Suffix + " now has a WHOIS server. If so, that server is asked."
	}
	return "These names are in WHOIS, the older protocol."
}
