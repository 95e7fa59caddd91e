package model

import (
	"net/netip"
	"slices"
	"strings"
	"time"
)

// Facts contains the reliable values from the answers of one fetch. A value that is missing, malformed
// or redacted is zero.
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
	Redacted []Field // the fields that are empty because the server redacted them
	Warnings []Warning

	State State
	Locks []Lock
	// AsOf is the time at which State was judged, if that is not the present. It is set for a saved
	// answer that gives the time of its data, and for a cached one whose expiry date has since passed.
	AsOf time.Time
}

// Signing says whether a domain's delegation is signed. The zero value is unknown.
type Signing string

// The states of a delegation.
const (
	Signed   Signing = "signed"
	Unsigned Signing = "unsigned"
)

// Protocol is the protocol of an answer.
type Protocol string

// The protocols. RDAP answers are JSON, and WHOIS answers are text.
const (
	ProtocolRDAP  Protocol = "rdap"
	ProtocolWHOIS Protocol = "whois"
)

// FactSources says where the three facts that people act on were found.
type FactSources struct{ Holder, AbuseEmail, Expires FactSource }

// FactSource is where a fact was found. It is empty if the fact is missing.
type FactSource string

// FromWHOIS is the source of a fact that a [WhoisFallback] gave.
const FromWHOIS FactSource = "whois"

// The sources of a fact. A fact from one of the last three is inferred.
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
	FieldHandle      Field = "handle"
	FieldHolder      Field = "holder"
	FieldAbuseEmail  Field = "abuse_email"
	FieldAbusePhone  Field = "abuse_phone"
	FieldRegistrar   Field = "registrar"
	FieldRegistrarID Field = "registrar_id"
	FieldRegistered  Field = "registered"
	FieldExpires     Field = "expires"
)

// Warning is a reason for caution before acting on the facts.
type Warning struct {
	Code   WarningCode
	Detail string // the server's text, or the block or name concerned
}

// WarningCode names a kind of warning.
type WarningCode string

// The kinds of warning, most serious first.
const (
	WarnOtherObject      WarningCode = "other-object"
	WarnPlaceholder      WarningCode = "placeholder"
	WarnParentRecord     WarningCode = "parent-record"
	WarnEnclosingBlock   WarningCode = "enclosing-block"
	WarnExpiryDiffers    WarningCode = "expiry-differs"
	WarnAbuseUnvalidated WarningCode = "abuse-unvalidated"
	// WarnAbuseNational means that the abuse address is that of a national Internet registry, and that
	// the record gives none of the operator.
	WarnAbuseNational WarningCode = "abuse-national-registry"
	WarnTruncated     WarningCode = "truncated"
	// WarnRegistrarMissing means that the registrar did not answer, so an empty fact may have a value
	// there.
	WarnRegistrarMissing WarningCode = "registrar-missing"
	// WarnUnknownZone means that only the day of a date is known. See [Event.UnknownZone].
	WarnUnknownZone WarningCode = "unknown-zone"
)

// Reading contains the facts of a fetch and the records that they came from.
type Reading struct {
	Facts
	// Records contains the registry's record, then any registrar records of the same object.
	Records []Record
	// The entities that the facts were taken from, if any were.
	HolderParty, AbuseParty, RegistrarParty Party
	// Disagreements lists the significant differences between registry and registrar. A different expiry
	// is reported as [WarnExpiryDiffers] instead.
	Disagreements []Disagreement
	// BareHandles lists the handles of the holder and abuse contact if the registry gave no details for
	// them. An entity lookup may return the details.
	BareHandles []string
	// Fallback contains the WHOIS records that filled the gaps in RDAP's facts.
	Fallback []Record
	// Hosting is copied from the result. It does not change the facts.
	Hosting *Hosting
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

// Clone copies the strings of the facts. Each may be a slice of a response body, and would
// keep the whole body in memory.
func (f Facts) Clone() Facts {
	f.Statuses, f.Nameservers, f.Warnings = slices.Clone(f.Statuses), slices.Clone(f.Nameservers), slices.Clone(f.Warnings)
	all := []*string{(*string)(&f.Class), &f.Name, &f.Handle, &f.Holder, &f.AbuseEmail, &f.AbusePhone, &f.Registrar, &f.RegistrarID, &f.Country, &f.Server}
	for i := range f.Statuses {
		all = append(all, &f.Statuses[i])
	}
	for i := range f.Nameservers {
		all = append(all, &f.Nameservers[i])
	}
	for i := range f.Warnings {
		all = append(all, &f.Warnings[i].Detail)
	}
	for _, s := range all {
		*s = strings.Clone(*s)
	}
	return f
}
