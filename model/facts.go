package model

import (
	"net/netip"
	"time"
)

// Facts is what the answers of one fetch say, as far as it can be trusted.
// What is missing, malformed or withheld is left zero.
type Facts struct {
	Class        Class
	Name, Handle string

	Holder                 string
	AbuseEmail, AbusePhone string
	Registrar, RegistrarID string

	// The dates are in UTC. Expires is the registry's, or else the registrar's.
	Registered, Changed, Expires, RegistrarExpires time.Time

	Statuses    []string // in RDAP's spelling
	Nameservers []string
	DNSSEC      Signing
	CIDRs       []netip.Prefix
	OriginASNs  []uint32
	Country     string

	Server   string // the host that gave the first answer
	Protocol Protocol
	Sources  FactSources
	Redacted []Field // those that are empty because they were withheld
	Warnings []Warning
}

// Signing says whether a domain's delegation is signed. The zero value is unknown.
type Signing string

// The states of a delegation.
const (
	Signed   Signing = "signed"
	Unsigned Signing = "unsigned"
)

// Protocol is what a server spoke.
type Protocol string

// The protocols of an answer in JSON, and of one in text.
const (
	ProtocolRDAP  Protocol = "rdap"
	ProtocolWHOIS Protocol = "whois"
)

// FactSources says where the three facts that people act on were found.
type FactSources struct{ Holder, AbuseEmail, Expires FactSource }

// FactSource is where a fact was found. It is zero if the fact is.
type FactSource string

// The places of a fact. From the last three it is only inferred.
const (
	FromRegistry    FactSource = "registry"
	FromRegistrar   FactSource = "registrar"
	FromDescription FactSource = "description"
	FromRemark      FactSource = "remark"
	FromHolder      FactSource = "holder"
)

// Field names a fact that a server may withhold.
type Field string

// The facts that can be withheld.
const (
	FieldHandle     Field = "handle"
	FieldHolder     Field = "holder"
	FieldAbuseEmail Field = "abuse_email"
	FieldAbusePhone Field = "abuse_phone"
	FieldRegistrar  Field = "registrar"
)

// Warning is a reason to think twice before acting on the facts.
type Warning struct {
	Code   WarningCode
	Detail string // the server's own words, or the block or name that is meant
}

// WarningCode names a kind of warning.
type WarningCode string

// The kinds of warning, gravest first.
const (
	WarnOtherObject      WarningCode = "other-object"
	WarnPlaceholder      WarningCode = "placeholder"
	WarnParentRecord     WarningCode = "parent-record"
	WarnEnclosingBlock   WarningCode = "enclosing-block"
	WarnExpiryDiffers    WarningCode = "expiry-differs"
	WarnAbuseUnvalidated WarningCode = "abuse-unvalidated"
	WarnTruncated        WarningCode = "truncated"
	// WarnRegistrarMissing says that a gap may only be what the registrar would have told.
	WarnRegistrarMissing WarningCode = "registrar-missing"
)

// Reading is the facts of a fetch, and what they were read from.
type Reading struct {
	Facts
	// Records holds the registry's record, then the registrars' of the same object.
	Records []Record
	// The entities that the facts were taken from, if any were.
	HolderParty, AbuseParty, RegistrarParty Party
	// Disagreements holds those that matter, other than [WarnExpiryDiffers].
	Disagreements []Disagreement
	// BareHandles names the holder and abuse contact if the registry gave no
	// details of them. Their own records may have those.
	BareHandles []string
}

// Record is an answer and its object.
type Record struct {
	Answer *Answer
	Object Object
}

// Party is an entity and the record that it is in. The zero value is none.
type Party struct {
	Entity *Object
	Record *Record
}
