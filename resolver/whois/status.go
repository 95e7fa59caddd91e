package whois

import (
	"strings"
	"unicode"

	"whither/internal/hostname"
)

func (d *domainFacts) addStatuses(line textLine, value string) {
	const longestStatus = 60
	d.isCalledFree = d.isCalledFree || meaningOf(value) == saysFree
	if strings.HasPrefix(line.text, "[") && phrases("|connected|registered|").has(plainWords(firstWord(value))) {
		d.addDate(expiresField, line, strings.Trim(strings.TrimPrefix(value, firstWord(value)), " ()"))
	}
	for _, explanation := range []string{"http", "(", " - ", " -- "} {
		value, _, _ = strings.Cut(value, explanation)
	}
	value = strings.ReplaceAll(value, "&eacute;", "é") // left over from a web form
	for part := range strings.SplitSeq(value, ",") {
		for _, status := range statusesIn(strings.TrimSpace(part)) {
			if status == "not available" && customsOf(hostname.LastLabel(d.name)).unavailableIsTaken {
				status = "registered"
			}
			if len(status) <= longestStatus {
				d.statuses = appendNew(d.statuses, status)
			}
		}
	}
}

// statusesIn tells "clientHold serverHold" from "Registered until cancelled".
func statusesIn(text string) []string {
	words := strings.Fields(text)
	for i, word := range words {
		words[i] = spellStatus(word)
		if !startsLower(word) || !strings.Contains(words[i], " ") {
			return []string{spellStatus(text)}
		}
	}
	return words
}

// spellStatus turns clientHold into "client hold". A registry's own status keeps its words.
func spellStatus(status string) string {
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

// showsRegistration holds for a status that only a registered name can have.
func showsRegistration(status string) bool {
	const sure phrases = "|active|registered|delegated|busy|live|published|taken|expired|suspended|redemption period|pending delete|" +
		"pending transfer|domain is registered|registered until expiry date|registered until cancelled|client hold|server hold|"
	return sure.has(status) || strings.HasPrefix(status, "client ") && strings.HasSuffix(status, " prohibited")
}
