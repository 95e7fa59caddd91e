package model

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// emailMatch is an e-mail address found in a text. context is the text since the previous address.
type emailMatch struct{ address, context string }

const maxEmailBytes = 254

// findEmails returns the addresses in a text, in order.
func findEmails(text string) []emailMatch {
	var found []emailMatch
	for {
		before, after, ok := strings.Cut(text, "@")
		if !ok {
			return found
		}
		context := strings.TrimRightFunc(before, isMailboxRune)
		mailbox := strings.TrimLeft(before[len(context):], ".-'")
		rest := strings.TrimLeftFunc(after, isHostRune)
		host := strings.TrimRight(after[:len(after)-len(rest)], ".-")
		if mailbox != "" && isMailHost(host) && len(mailbox)+len(host) < maxEmailBytes && endsAddress(rest) && startsAddress(context) {
			found = append(found, emailMatch{mailbox + "@" + host, context})
		}
		text = rest
	}
}

func isHostRune(r rune) bool {
	return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '.' || r == '-'
}

func isMailboxRune(r rune) bool { return isHostRune(r) || strings.ContainsRune("_+%='&", r) }

func isMailHost(host string) bool {
	dot := strings.LastIndexByte(host, '.')
	return dot > 0 && len(host)-dot > 2 && host[0] != '.' && !strings.Contains(host, "..") && !strings.HasSuffix(host, ".invalid")
}

// endsAddress and startsAddress return false if a stray character may have truncated the address. The
// remaining part could be someone else's address.
func endsAddress(rest string) bool {
	r, _ := utf8.DecodeRuneInString(rest)
	return rest == "" || r != '@' && r != '_' && unicode.IsGraphic(r)
}

func startsAddress(before string) bool {
	r, _ := utf8.DecodeLastRuneInString(before)
	return before == "" || r != '*' && unicode.IsGraphic(r)
}

func isAbuseMailbox(address string) bool {
	mailbox, _, _ := strings.Cut(strings.ToLower(address), "@")
	return strings.Contains(mailbox, "abuse") && !hasAnyWord(mailbox, "no", "non", "not", "noabuse")
}

// isDummyMailbox reports whether address is a placeholder, such as no-email@, that a registry put in a
// required field.
func isDummyMailbox(address string) bool {
	mailbox, _, _ := strings.Cut(address, "@")
	dummies := []string{"noemail", "nomail", "noreply", "donotreply", "nobody", "none", "null", "devnull", "bitbucket", "unread"}
	return slices.Contains(dummies, strings.Join(words(mailbox), ""))
}
