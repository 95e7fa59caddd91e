package model

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// mention is an e-mail address in a text, and the text since the one before.
type mention struct{ address, context string }

const longestEmail = 254

// findEmails returns the addresses in a text, in order.
func findEmails(text string) []mention {
	var found []mention
	for {
		before, after, ok := strings.Cut(text, "@")
		if !ok {
			return found
		}
		context := strings.TrimRightFunc(before, isMailboxRune)
		mailbox := strings.TrimLeft(before[len(context):], ".-'")
		rest := strings.TrimLeftFunc(after, isHostRune)
		host := strings.TrimRight(after[:len(after)-len(rest)], ".-")
		if mailbox != "" && isMailHost(host) && len(mailbox)+len(host) < longestEmail && endsAddress(rest) && startsAddress(context) {
			found = append(found, mention{mailbox + "@" + host, context})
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

// endsAddress and startsAddress are false where junk has cut an address short,
// since the part that is left may well be someone else's.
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

// isDeadMailbox holds for what registries put in a field that must hold an address.
func isDeadMailbox(address string) bool {
	mailbox, _, _ := strings.Cut(address, "@")
	dead := []string{"noemail", "nomail", "noreply", "donotreply", "nobody", "none", "null", "devnull", "bitbucket", "unread"}
	return slices.Contains(dead, strings.Join(words(mailbox), ""))
}
