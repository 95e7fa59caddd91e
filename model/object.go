package model

import (
	"net/netip"
	"slices"
	"strings"
	"time"
)

// Class is the kind of thing that an answer describes.
type Class string

// The object classes of RFC 9083, and the answers that are not objects.
const (
	ClassUnknown    Class = ""
	ClassDomain     Class = "domain"
	ClassNetwork    Class = "ip network"
	ClassAutnum     Class = "autnum"
	ClassEntity     Class = "entity"
	ClassNameserver Class = "nameserver"
	ClassSearch     Class = "search"
	ClassHelp       Class = "help"
	ClassError      Class = "error"
)

// Object is a parsed RDAP answer, or an object inside one. A member that is missing or malformed is
// zero.
type Object struct {
	Class       Class
	Handle      string
	Name        string // a host name in lower case without the final dot, or a network's or AS's name
	UnicodeName string
	Type        string
	Country     string
	Whois       string
	Status      []string // lower case
	Events      []Event
	Links       []Link
	Remarks     []Notice
	Notices     []Notice
	PublicIDs   []PublicID
	Entities    []Object
	Redactions  []Redaction

	Roles   []string // entity; lower case
	Contact Contact  // entity

	Nameservers []Object     // domain
	DNSSEC      *DNSSEC      // domain
	Addresses   []netip.Addr // name server

	Start, End   netip.Addr // network
	ParentHandle string     // network
	OriginASNs   []uint32   // network
	ASRange      *ASRange   // autnum

	// Results contains a search's results, or the networks and AS numbers listed under an entity or a
	// reverse zone.
	Results []Object
	Total   int // search: the size of the whole result set, if the server gives it

	ErrorCode int
	Error     Notice

	// ReverseServers contains the name servers of a network's reverse zones.
	ReverseServers []Object

	card           cardExtras
	listedCIDRs    []netip.Prefix
	eligibleHolder string // the registrant's legal name, which au gives outside the entities
	index          int    // the position in the parent's list, as a redaction's path counts it
	marks          marks
	roleMarks      map[string]marks // topmost object: what is redacted of the entities with a role
}

// ASRange is an inclusive range of AS numbers.
type ASRange struct{ First, Last uint32 }

// Event is something that happened to an object.
type Event struct {
	Action string    // lower case
	Date   time.Time // zero if Text is missing or unreadable
	Text   string    // the date as sent
	// UnknownZone is the name of an ambiguous time zone, such as "CST" in a WHOIS record. The time is then
	// unknown, and Date is the start of the day in Text.
	UnknownZone string
}

// Notice is a notice or remark.
type Notice struct {
	Title, Type string
	Lines       []string
	Links       []Link
}

// PublicID is an identifier such as an IANA registrar ID.
type PublicID struct{ Type, ID string }

// Redaction is a field that the server withheld (RFC 9537).
type Redaction struct{ Name, Method, Reason string }

// DNSSEC is a domain's signing state.
type DNSSEC struct {
	Signed bool
	Keys   []DNSKey
}

// DNSKey is a DS record, or a DNSKEY if Tag is zero.
type DNSKey struct{ Tag, Algorithm int }

// HasRole reports whether the entity has the role, given in lower case.
func (o *Object) HasRole(role string) bool { return slices.Contains(o.Roles, role) }

// WithRole returns the entities that have the role, at any depth, shallowest first.
func (o *Object) WithRole(role string) []*Object {
	var found []*Object
	for queue := []*Object{o}; len(queue) > 0; queue = queue[1:] {
		for i := range queue[0].Entities {
			entity := &queue[0].Entities[i]
			if entity.HasRole(role) {
				found = append(found, entity)
			}
			queue = append(queue, entity)
		}
	}
	return found
}

// Event returns the first event with the action, given in lower case.
func (o *Object) Event(action string) (Event, bool) {
	i := slices.IndexFunc(o.Events, func(e Event) bool { return e.Action == action })
	if i < 0 {
		return Event{}, false
	}
	return o.Events[i], true
}

// Mentions returns the first notice or remark whose type or title contains word, given in lower case.
// Servers flag "truncated" and "redacted" data this way.
func (o *Object) Mentions(word string) (Notice, bool) {
	for _, notice := range slices.Concat(o.Remarks, o.Notices) {
		if strings.Contains(strings.ToLower(notice.Type+" "+notice.Title), word) {
			return notice, true
		}
	}
	return Notice{}, false
}
