package model

import (
	"cmp"
	"slices"
	"strings"
	"time"
)

// Whois names the WHOIS server for a name that has no known RDAP server.
type Whois struct {
	// Suffix is a TLD without an entry, or a second level that its TLD's server does not list.
	Suffix string
	// Host is "" if none is known. For a TLD, IANA's WHOIS may know one.
	Host string
}

// Text is a WHOIS answer.
type Text struct {
	Content string // the body as UTF-8
	// Object is what could be read from a record. It is zero for any other reply.
	Object Object
	// RWhois is the rwhois:// URL that the record refers to for more detail, or "". It is never asked.
	RWhois string
}

const whoisScheme = "whois://"

// IsWhois reports whether a URL or base URL refers to a WHOIS server.
func IsWhois(address string) bool { return strings.HasPrefix(address, whoisScheme) }

// WhoisBase returns the base URL for the WHOIS server at HOST[:PORT].
func WhoisBase(server string) string { return whoisScheme + server + "/" }

func (q *Query) whoisText() string {
	if q.Type == TypeAutnum {
		return "AS" + q.Text
	}
	return q.Text
}

// supersedes reports whether r is a referred WHOIS record of a network or AS number that takes the place
// of earlier. Unlike a registrar's record, it does not add to the earlier one, which is another party's.
func (r *Record) supersedes(earlier *Record) bool {
	class := r.Object.Class
	return r.Answer.Text != nil && (class == ClassNetwork || class == ClassAutnum) && class == earlier.Object.Class &&
		!isPlaceholderRecord(&r.Object)
}

// UnknownZone returns the ambiguous time zone of an event at that date in the records, or "". If there is
// one, only the day of the date is known.
func (r *Reading) UnknownZone(date time.Time) string {
	records := slices.Concat(r.Records, r.Fallback)
	for i := range records {
		for _, event := range records[i].Object.Events {
			if event.UnknownZone != "" && event.Date.Equal(date) {
				return event.UnknownZone
			}
		}
	}
	return ""
}

func (r *Reading) warnOfUnknownZone() {
	zone := cmp.Or(r.UnknownZone(r.Expires), r.UnknownZone(r.RegistrarExpires), r.UnknownZone(r.Registered), r.UnknownZone(r.Changed))
	if zone != "" {
		r.warn(WarnUnknownZone, zone)
	}
}
