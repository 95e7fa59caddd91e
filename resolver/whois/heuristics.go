package whois

import (
	"strings"
	"unicode"

	"whither/internal/ascii"
)

// isNotAName reports whether a name field contains something else: a type of registrant, the domain's
// state, or a message that the contact was not found.
func isNotAName(value string) bool {
	const (
		kinds  phrases = "|individual|natural person|legal person|legal entity|personne physique|personne morale|"
		states phrases = "|suspended domain name|reserved domain name|"
	)
	words := plainWords(value)
	return kinds.has(words) || states.has(words) || saysOnly(words, notFoundPhrases, fillers)
}

// isWebAddress reports whether text is a URL, with or without a scheme. A host name alone is not one,
// because companies have such names.
func isWebAddress(text string) bool {
	host, _, hasPath := strings.Cut(strings.Replace(strings.ToLower(text), "?", "/", 1), "/")
	if strings.ContainsFunc(text, unicode.IsSpace) {
		return false
	}
	return strings.Contains(text, "://") || dottedHost(host) != "" && (hasPath || strings.HasPrefix(host, "www."))
}

// withoutLink removes the URL or tag that follows some names.
func withoutLink(name string) string {
	for _, link := range []string{"(http", "( http", "(www.", "[Tag =", " http://", " https://"} {
		name, _, _ = strings.Cut(name, link)
	}
	return strings.TrimSpace(name)
}

// withoutHandle removes the handle from "Acme (ac101-x)".
func withoutHandle(name string) string {
	before, rest, _ := strings.Cut(name, " (")
	if handle, isLast := strings.CutSuffix(rest, ")"); isLast && looksLikeHandle(handle) && strings.ContainsAny(handle, "0123456789") && !isDigits(handle) {
		return strings.TrimRight(before, " \t-")
	}
	return name
}

func looksLikePhone(text string) bool {
	return strings.HasPrefix(text, "+") && strings.Trim(text, "+0123456789.-() ") == ""
}

func looksLikeHandle(text string) bool {
	const minDigits, minCodeBytes = 3, 5
	digits := len(text) - len(strings.Map(dropDigit, text))
	isCode := len(text) >= minCodeBytes && text == strings.ToUpper(text) && (digits > 0 || strings.ContainsAny(text, "-_"))
	return ascii.Is(text) && !strings.ContainsAny(text, " .+") && (isCode || digits >= minDigits)
}

func dropDigit(r rune) rune {
	if unicode.IsDigit(r) {
		return -1
	}
	return r
}

// looksLikeName rejects street addresses, phone numbers, links and sentences. Set mayBeNumbered for
// registrars, whose names can start with a number.
func looksLikeName(text string, mayBeNumbered bool) bool {
	isStreet := isDigits(strings.TrimRight(firstWord(text), ",")) && !mayBeNumbered
	return text != "" && !isStreet && !looksLikePhone(text) && !strings.HasSuffix(text, ":") && !isInstruction(text)
}

func isInstruction(text string) bool {
	const marks phrases = "|please|visit www|http|https|whois service|webbased|web based|has opted|no registrar|this domain|not found|"
	return marks.within(plainWords(text)) != ""
}

// looksLikeCompany reports whether text ends in a legal form such as "Ltd", and is not a "c/o" line.
func looksLikeCompany(text string) bool {
	const legalForms phrases = "|inc|llc|ltd|limited|corp|corporation|gmbh|plc|srl|spa|"
	words := plainWords(text)
	lastWord := words[strings.LastIndexByte(words, ' ')+1:]
	_, isCareOf := phrases("|c o|care of|attn|").cutFrom(words)
	return legalForms.has(lastWord) && lastWord != words && !isCareOf && looksLikeName(text, false)
}

// isCompanyNumber reports whether text is a company registration number. A short number may be a
// company's name.
func isCompanyNumber(text string) bool {
	const minBytes = 7
	return len(text) >= minBytes && !strings.ContainsFunc(text, unicode.IsLetter)
}
