// Package vocabulary is the table of RDAP's members and values, with their meaning in plain words. The
// JSON viewer, the summary and the checks all read it.
//
// The tables are arrays of constants, so they cost nothing when the program starts. A text, with its
// name and source, must fit in two rows of an 80-column window.
package vocabulary

import (
	"slices"
	"strings"
)

// Structure is a kind of JSON object. The meaning of a member depends on the structure that it is in.
// The zero value has no members.
type Structure uint8

// The structures.
const (
	Response Structure = iota + 1 // what only the topmost object has
	Object                        // what all object classes share
	Domain
	Nameserver
	Entity
	Network
	Autnum

	Link
	Notice
	Event
	PublicID
	IPAddresses
	Variant
	VariantName
	SecureDNS
	DSData
	KeyData

	Redaction
	RedactedName
	RedactedReason
	CIDR
	Paging
	Sorting
	Sort
	FredNameserverSet
	FredKeySet
	FredKey
	ReverseDelegation

	// JCard is made of arrays. Its members are the names of its properties.
	JCard
	JCardParameters

	JSContact
	JSName
	JSComponent
	JSOrganization
	JSEmail
	JSPhone
	JSAddress
	JSLink
	JSFlags
	structureCount
)

// Member is a member of a [Structure].
type Member struct {
	Name, Text string
	// Source is where the member is defined. It has a section only if the tests can check that.
	Source string
	// Holds is the structure of the value, or of each item if the value is a list.
	Holds Structure
	// IsMap is set if the value is a list in the form of an object, whose keys the server chooses.
	IsMap bool
	// Values are the known values of the member, or of its items.
	Values Set
}

// Member returns the member with that name. It ignores case, so compare the names to detect a
// misspelling.
func (s Structure) Member(name string) (Member, bool) {
	for _, member := range structures[s].members {
		if len(member.Name) == len(name) && strings.EqualFold(member.Name, name) {
			if member.Source == "" {
				member.Source = structures[s].source
			}
			return member, true
		}
	}
	if s.IsClass() && s != Object {
		return Object.Member(name)
	}
	return Member{}, false
}

// Describe returns the description of an instance of the structure, such as an item of a list.
func (s Structure) Describe() Member {
	d := &structures[s]
	return Member{Name: d.name, Text: d.text, Source: d.source, Holds: s}
}

// IsClass reports whether the structure has the members that all object classes share.
func (s Structure) IsClass() bool {
	return Object <= s && s <= Autnum || s == FredNameserverSet || s == FredKeySet || s == ReverseDelegation
}

type structure struct {
	name, text string
	source     string // also of each member that names none
	members    []Member
}

// Set is the known values of a member. The zero value is empty.
type Set uint8

// The sets. Those up to RedactionMethods are complete: a server may use no other value.
const (
	Statuses Set = iota + 1
	Roles
	EventActions
	NoticeTypes
	VariantRelations
	RedactionMethods

	Classes
	Extensions
	LinkRelations
	MediaTypes
	NetworkTypes
	IPVersions
	PublicIDTypes
	DelegationSigned
	ZoneSigned
	Algorithms
	DigestTypes
	KeyFlags
	ContactKinds
	ContactTypes
	ValueTypes
	ComponentKinds
	setCount
)

// Value is a value of a [Set].
type Value struct {
	Name  string
	Brief string // a clause, for use beside the value
	More  string // sentences that may follow Brief
	// Source is where the value is defined, or "" if that is the source of its member.
	Source string
	EPP    string // the name of a status in EPP, the protocol between registrars and registries
	// IsProblem is set for a status that stops a domain from working.
	IsProblem bool
	// IsInformal is set for a value that servers use although it is not registered.
	IsInformal bool
}

// IsComplete reports whether the set has every value that the standards allow.
func (s Set) IsComplete() bool { return Statuses <= s && s <= RedactionMethods }

// IsRegistered reports whether name is a registered value, in its exact spelling.
func (s Set) IsRegistered(name string) bool {
	for i := range sets[s] {
		if value := &sets[s][i]; value.Name == name {
			return !value.IsInformal
		}
	}
	return false
}

// Find returns the value with that name. It ignores case and spaces, and accepts a status by its EPP
// name.
func (s Set) Find(name string) (Value, bool) {
	at := slices.IndexFunc(sets[s], func(v Value) bool { return sameLetters(v.Name, name) || v.EPP != "" && sameLetters(v.EPP, name) })
	if at < 0 {
		return Value{}, false
	}
	return sets[s][at], true
}

// sameLetters reports whether two strings differ only in spaces and in the case of ASCII letters.
func sameLetters(a, b string) bool {
	for {
		a, b = strings.TrimLeft(a, " "), strings.TrimLeft(b, " ")
		if a == "" || b == "" {
			return a == b
		}
		if !strings.EqualFold(a[:1], b[:1]) {
			return false
		}
		a, b = a[1:], b[1:]
	}
}

// The sources that have no section, because their text is not among those that the tests read.
const (
	iana      = "IANA's RDAP JSON Values"
	vCard     = "RFC 6350"
	jsContact = "RFC 9553"
	cidr0     = "extension cidr0"
	fred      = "extension fred"
	nicbr     = "extension nicbr"
)

const (
	rdap      = "RFC 9083 section "
	jCard     = "RFC 7095 section "
	eppStatus = "RFC 8056 section 2"
	paging    = "RFC 8977 section "
	redacted  = "RFC 9537 section "
	rirSearch = "RFC 9910 section "
)
