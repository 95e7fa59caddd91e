package whois

import (
	"slices"
	"strings"
	"unicode"

	"whither/internal/hostname"
)

func (d *domainFacts) addStatuses(line textLine, value string) {
	const maxStatusBytes = 60
	d.hasFreeStatus = d.hasFreeStatus || meaningOf(value) == saysNotFound
	if strings.HasPrefix(line.text, "[") && phrases("|connected|registered|").has(plainWords(firstWord(value))) {
		d.addDate(expiresField, line, strings.Trim(strings.TrimPrefix(value, firstWord(value)), " ()"))
	}
	for _, explanation := range []string{"http", "(", " - ", " -- "} {
		value, _, _ = strings.Cut(value, explanation)
	}
	value = strings.ReplaceAll(value, "&eacute;", "é") // an HTML entity that some registries do not decode
	for part := range strings.SplitSeq(value, ",") {
		for _, status := range statusesIn(strings.TrimSpace(part)) {
			if status == "not available" && quirksOf(hostname.LastLabel(d.name)).unavailableIsRegistered {
				status = "registered"
			}
			if len(status) <= maxStatusBytes {
				d.statuses = appendNew(d.statuses, status)
			}
		}
	}
}

// saysFreeAfterName matches a value such as "example.test was released, available for registration".
func saysFreeAfterName(value string) bool {
	clauses := strings.FieldsFunc(strings.TrimPrefix(value, firstWord(value)), func(r rune) bool { return strings.ContainsRune(",;()[]", r) })
	return slices.ContainsFunc(clauses, func(clause string) bool { return meaningOf(clause) == saysNotFound })
}

// statusesIn splits a list such as "clientHold serverHold", but not a phrase such as "Registered until
// cancelled".
func statusesIn(text string) []string {
	words := strings.Fields(text)
	for i, word := range words {
		words[i] = normaliseStatus(word)
		if !startsLower(word) || !strings.Contains(words[i], " ") {
			return []string{normaliseStatus(text)}
		}
	}
	return words
}

// normaliseStatus converts an EPP status to RDAP's spelling: clientHold becomes "client hold". A
// registry-specific status keeps its words.
func normaliseStatus(status string) string {
	var spaced strings.Builder
	wasLower := false
	for _, r := range status {
		if wasLower && unicode.IsUpper(r) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(r)
		wasLower = unicode.IsLower(r)
	}
	words := plainWords(spaced.String())
	if phrases("|ok|connect|connected|200 active|activo|actif|activé|").has(words) {
		return "active"
	}
	return words
}

// showsRegistration reports whether only a registered name can have the status.
func showsRegistration(status string) bool {
	const statuses phrases = "|active|registered|delegated|busy|live|published|taken|expired|suspended|redemption period|pending delete|" +
		"pending transfer|domain is registered|registered until expiry date|registered until cancelled|client hold|server hold|"
	return statuses.has(status) || strings.HasPrefix(status, "client ") && strings.HasSuffix(status, " prohibited")
}
