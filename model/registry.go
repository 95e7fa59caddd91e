package model

import (
	"net/netip"
	"time"
)

// Registry identifies one of the five bootstrap files, which the RFCs call bootstrap registries. It is
// not a registry operator such as Verisign or ARIN. The zero value is none.
type Registry uint8

// The bootstrap files of RFC 9224 and RFC 8521.
const (
	NoRegistry Registry = iota
	DNS
	IPv4
	IPv6
	ASN
	ObjectTags
)

// Registries returns all five values in their usual order.
func Registries() []Registry { return []Registry{DNS, IPv4, IPv6, ASN, ObjectTags} }

// String returns IANA's name for the bootstrap file, such as "ipv4".
func (r Registry) String() string {
	if r > ObjectTags {
		return ""
	}
	return [...]string{"", "dns", "ipv4", "ipv6", "asn", "object-tags"}[r]
}

// File returns the file name, such as "ipv4.json".
func (r Registry) File() string { return r.String() + ".json" }

// Source says where a bootstrap file came from.
type Source string

// The sources of a bootstrap file.
const (
	SourceIANA       Source = "iana"       // downloaded from IANA
	SourceBuiltin    Source = "builtin"    // IANA's data, compiled in
	SourceSupplement Source = "supplement" // whither's own list of servers that IANA lacks
	SourceCustom     Source = "custom"     // a folder or URL in place of IANA
	SourceOverride   Source = "override"   // the user's entries, consulted first
	SourceDemo       Source = "demo"       // made-up data
)

// Origin identifies one bootstrap file.
type Origin struct {
	Registry    Registry
	Source      Source
	Location    string    // path or URL; empty for compiled-in data
	Publication time.Time // zero if the file gives no readable date
}

// Key is the value to look up in a bootstrap file. Registry determines which other field is used.
type Key struct {
	Registry Registry
	ASN      uint32
	Name     string       // lower-case A-labels, or an upper-case object tag
	Prefix   netip.Prefix // an address is a prefix of full length
}

// Entry is one entry of a bootstrap file. Duplicate entries are merged into one. Entries are shared
// between routes and must not be modified.
type Entry struct {
	Text        string       // as written in the file
	Name        string       // the name or tag in the form of [Key.Name]; "" is the root
	Prefix      netip.Prefix // without host bits
	First, Last uint32       // an AS range, inclusive
	URLs        []string     // base URLs, HTTPS first; none means that no server is known
	Line        int          // where the file first lists it
}

// Listing is one of the places where a file lists an entry.
type Listing struct {
	Line int
	URLs []string // the base URLs that this place gives
}

// Severity says whether a finding is an error or a warning.
type Severity string

// The severities of a finding.
const (
	SeverityError   Severity = "error"
	SeverityWarning Severity = "warning"
)

// Remedy says what the parser did about a finding.
type Remedy uint8

// The remedies for a finding.
const (
	Kept    Remedy = iota // used unchanged
	Mended                // used in its corrected form
	Skipped               // left out
)

// Finding is one way in which a bootstrap file departs from its RFC.
type Finding struct {
	Severity Severity
	Code     string // names the rule, such as "url-no-slash"
	Line     int
	Value    string // the offending text
	Message  string
	Section  string // such as "RFC 9224 section 3"
	Fix      string
	Remedy   Remedy
}
