package whois

import (
	"strings"
	"unicode"

	"whither/internal/ascii"
)

// namesNobody holds for what stands in a name's place: a kind of holder, the domain's state, or word that the contact is missing.
func namesNobody(value string) bool {
	const (
		kinds  phrases = "|individual|natural person|legal person|legal entity|personne physique|personne morale|"
		states phrases = "|suspended domain name|reserved domain name|"
	)
	words := plainWords(value)
	return kinds.has(words) || states.has(words) || saysOnly(words, freePhrases, fillers)
}

// withoutLink drops the web address or tag that follows some names.
func withoutLink(name string) string {
	for _, link := range []string{"(http", "( http", "(www.", "[Tag =", " http://", " https://"} {
		name, _, _ = strings.Cut(name, link)
	}
	return strings.TrimSpace(name)
}

// withoutHandle reads "Acme (ac101-x)".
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
	const fewestDigits, shortestCode = 3, 5
	digits := len(text) - len(strings.Map(dropDigit, text))
	isCode := len(text) >= shortestCode && text == strings.ToUpper(text) && (digits > 0 || strings.ContainsAny(text, "-_"))
	return ascii.Is(text) && !strings.ContainsAny(text, " .+") && (isCode || digits >= fewestDigits)
}

func dropDigit(r rune) rune {
	if unicode.IsDigit(r) {
		return -1
	}
	return r
}

// looksLikeName leaves out a street, a link and a sentence. Registrars' names do start with numbers.
func looksLikeName(text string, mayBeNumbered bool) bool {
	isStreet := isDigits(strings.TrimRight(firstWord(text), ",")) && !mayBeNumbered
	return text != "" && !isStreet && !looksLikePhone(text) && !strings.HasSuffix(text, ":") && !isInstruction(text)
}

func isInstruction(text string) bool {
	const marks phrases = "|please|visit www|http|https|whois service|webbased|web based|has opted|no registrar|this domain|not found|"
	return marks.within(plainWords(text)) != ""
}

// looksLikeCompany holds for a name that ends in a legal form, unless it only takes the post.
func looksLikeCompany(text string) bool {
	const legalForms phrases = "|inc|llc|ltd|limited|corp|corporation|gmbh|plc|srl|spa|"
	words := plainWords(text)
	lastWord := words[strings.LastIndexByte(words, ' ')+1:]
	_, isCareOf := phrases("|c o|care of|attn|").cutFrom(words)
	return legalForms.has(lastWord) && lastWord != words && !isCareOf && looksLikeName(text, false)
}

// isRegisterNumber holds for a company's number. A company's name may be a short one.
func isRegisterNumber(text string) bool {
	const shortest = 7
	return len(text) >= shortest && !strings.ContainsFunc(text, unicode.IsLetter)
}
