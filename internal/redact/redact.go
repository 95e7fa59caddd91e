// Package redact hides the passwords of URLs in messages. Unlike [net/url.URL.Redacted], it works on
// text that does not parse, which is what most messages are about.
package redact

import "strings"

const mask = "xxxxx"

// URL hides the password in [SCHEME://]USER:PASSWORD@HOST. The password may contain any character, so
// it ends at the last "@".
func URL(text string) string {
	start := 0
	if colon := strings.IndexByte(text, ':'); colon >= 0 && strings.HasPrefix(text[colon:], "://") {
		start = colon + len("://")
	}
	end := strings.LastIndexByte(text, '@')
	if end < start {
		return text
	}
	user, password, ok := strings.Cut(text[start:end], ":")
	port, _, hasPath := strings.Cut(password, "/")
	isPort := hasPath && strings.Trim(port, "0123456789") == ""
	isIPv6 := start == 0 && (strings.Contains(text[:end], "::") || strings.Count(text[:end], ":") == 7)
	if !ok || password == "" || isPort || isIPv6 || strings.ContainsAny(user, "/[") || password[0] == '\\' || user == "mailto" {
		return text // the "@" is in a path, an e-mail address or ADDRESS@SERVER
	}
	return text[:start] + user + ":" + mask + text[end:]
}

// Message applies [URL] to each word of a message.
func Message(text string) string {
	words := strings.Split(text, " ")
	for i, word := range words {
		words[i] = URL(word)
	}
	return strings.Join(words, " ")
}
