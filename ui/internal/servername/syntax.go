// Package servername reads the "@server" of a query, as in dig, and finds the servers that it can mean.
package servername

import (
	"slices"
	"strings"
)

// Cut separates typed text into the query and its server. The server keeps its "@", and is empty if the
// text names none. Only a word that starts with "@" is a server, so an e-mail address or a URL is not.
// Mail domains such as "@example.com" stay queries if they stand alone, or if there are several.
func Cut(typed string) (query, server string) {
	if !strings.Contains(typed, "@") {
		return typed, ""
	}
	var rest, servers []string
	words := strings.Fields(typed)
	for i, word := range words {
		isInnerSign := word == "@" && i > 0 && i < len(words)-1 // as in "user @ example.com"
		if strings.HasPrefix(word, "@") && !isInnerSign {
			servers = append(servers, word)
		} else {
			rest = append(rest, word)
		}
	}
	if !slices.ContainsFunc(servers, IsUnambiguous) && (len(servers) != 1 || len(rest) == 0) {
		return typed, ""
	}
	// Several servers are joined, so that they are refused and none is silently dropped.
	return strings.Join(rest, " "), strings.Join(servers, " ")
}

// IsUnambiguous reports whether a word is a server, and cannot be a mail domain such as "@example.com".
func IsUnambiguous(word string) bool {
	name, ok := strings.CutPrefix(strings.ToLower(word), "@")
	return ok && (!strings.Contains(name, ".") || strings.ContainsAny(name, ":/") || strings.HasPrefix(name, "rdap."))
}

// isAddress reports whether the text after "@" is a host or a URL, and not a name.
func isAddress(name string) bool {
	return strings.Contains(strings.Trim(name, "."), ".") || strings.ContainsAny(name, ":/@")
}
