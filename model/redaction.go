package model

import (
	"slices"
	"strings"
	"unicode"
)

// words returns the runs of letters and digits in a text, in lower case.
func words(text string) []string {
	return strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

func hasAnyWord(text string, wanted ...string) bool {
	return slices.ContainsFunc(words(text), func(word string) bool { return slices.Contains(wanted, word) })
}

// withheldPhrases mark a value as redacted wherever they occur in it, unless it is a company name.
var withheldPhrases = []string{
	"redacted", "redaction", "withheld", "not disclosed", "non disclosed", "gdpr", "dsgvo", "rgpd", "please query", "personal data",
	"not publicly", "not published", "not shown", "not displayed", "not public", "non public", "statutory masking", "not available from",
	"for privacy", "privacy reasons", "upon user request", "diffusion restreinte", "ano nymous", "personal information",
	"natural person", "niet openbaar", "nicht öffentlich", "nicht veröffentlicht", "non publié", "non divulgué", "no publicado",
}

// A value is redacted if it has only privacyWords and privacyFillers. So "Hidden Valley" is a name.
var (
	privacyWords = []string{
		"privacy", "private", "protected", "protection", "hidden", "masked", "masking", "undisclosed", "confidential", "anonymous",
		"anonymized", "anonymised", "restricted", "suppressed", "obscured", "removed", "omitted", "datenschutz",
		"datenschutzgründen", "ausgeblendet", "geschützt", "afgeschermd", "verborgen", "masqué", "masquée", "masquées", "protégées",
		"protegido", "protegidos", "ocultos", "protetti", "скрыто", "скрыты", "非公開", "隐私保护",
	}
	privacyFillers = []string{
		"data", "name", "info", "information", "details", "contact", "registrant", "registration", "holder", "owner", "person", "user",
		"customer", "individual", "organization", "organisation", "address", "residence", "email", "identity", "domain", "whois", "personal",
		"by", "for", "due", "to", "is", "the", "of", "on", "request", "policy", "law", "registry", "registrar", "enabled", "purposes",
		"aus", "daten", "gegevens", "données", "personnelles", "datos", "personales", "dados", "pessoais", "dati", "данные",
	}
	companyWords = []string{
		"inc", "ltd", "llc", "llp", "limited", "corp", "corporation", "gmbh", "ehf", "bv", "ab", "ag", "sa", "sarl", "srl", "oy", "pty", "plc", "provided",
	}
)

// IsWithheld reports whether a value is a redaction notice, such as "Redacted for Privacy". The name
// of a proxy service is a real value.
func IsWithheld(value string) bool {
	const maxScannedBytes = 400
	all := words(value[:min(len(value), maxScannedBytes)])
	hasMark, hasOther := false, false
	for _, word := range all {
		switch {
		case slices.Contains(companyWords, word):
			return false
		case slices.Contains(privacyWords, word):
			hasMark = true
		case !slices.Contains(privacyFillers, word):
			hasOther = true
		}
	}
	joined := " " + strings.Join(all, " ")
	isOnBehalfOfOwner := strings.HasPrefix(joined, " on behalf of ") && strings.HasSuffix(joined, " owner")
	return isOnBehalfOfOwner || hasMark && !hasOther || slices.ContainsFunc(withheldPhrases, func(phrase string) bool {
		at := strings.Index(joined, phrase)
		return at > 0 && joined[at-1] == ' '
	})
}

// IsRedacted reports whether an entity says that some of its data is redacted.
func (o *Object) IsRedacted() bool {
	_, hasRemark := o.Mentions("redacted")
	return hasRemark || IsWithheld(o.Handle) || IsWithheld(o.Contact.Name) || IsWithheld(o.Contact.Org) ||
		slices.ContainsFunc(o.Status, func(status string) bool { return status == "private" || status == "removed" || status == "obscured" })
}
