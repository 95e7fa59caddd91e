package model

import "strings"

// statusWords are the words that the statuses of RFC 8056 and RFC 9083 are made of.
var statusWords = []string{
	"client", "server", "pending", "prohibited", "period", "transfer", "delete", "update", "renew", "hold", "create", "restore",
	"redemption", "auto", "add",
}

// statuses returns the object's statuses in RDAP's spelling, without repeats.
func (o *Object) statuses() []string {
	normalized := make([]string, len(o.Status))
	for i, status := range o.Status {
		normalized[i] = normalizeStatus(status)
	}
	return distinct(normalized)
}

// normalizeStatus converts a lower-cased EPP status such as "clienthold" to RDAP's "client hold". It
// drops the link to ICANN's explanation that some servers add. A non-standard status is kept.
func normalizeStatus(status string) string {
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
		for _, phrase := range statusWords {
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
