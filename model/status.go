package model

import "strings"

// statusPhrases are the words that the statuses of RFC 8056 and RFC 9083 are made of.
var statusPhrases = []string{
	"client", "server", "pending", "prohibited", "period", "transfer", "delete", "update", "renew", "hold", "create", "restore",
	"redemption", "auto", "add",
}

// statuses returns the object's statuses in RDAP's spelling, without repeats.
func (o *Object) statuses() []string {
	spelled := make([]string, len(o.Status))
	for i, status := range o.Status {
		spelled[i] = spellStatus(status)
	}
	return distinct(spelled)
}

// spellStatus turns EPP's clientHold, lower-cased, into "client hold". Some
// servers add a link to ICANN's explanation. A status of their own stays as it is.
func spellStatus(status string) string {
	status, _, _ = strings.Cut(status, "http")
	status = strings.TrimRight(status, " (-")
	rest := strings.Join(words(status), "")
	switch rest {
	case "ok":
		return "active"
	case "linked":
		return "associated"
	}
	var parts []string
	for rest != "" {
		before := len(parts)
		for _, phrase := range statusPhrases {
			if after, ok := strings.CutPrefix(rest, phrase); ok {
				parts, rest = append(parts, phrase), after
				break
			}
		}
		if len(parts) == before {
			return status
		}
	}
	return strings.Join(parts, " ")
}
