package compare

import (
	"net/netip"
	"slices"
	"strconv"
	"strings"
	"time"

	"whither/model"
)

// Fact is the name of a fact in the output of get --json.
type Fact string

// The facts that have rules of their own.
const (
	// Status is how the lookup ended. It is compared like a fact.
	Status           Fact = "status"
	Expires          Fact = "expires"
	RegistrarExpires Fact = "registrar_expires"
	Nameservers      Fact = "nameservers"
	Protocol         Fact = "protocol"
	State            Fact = "state"
	Locks            Fact = "locks"
)

// Type is the form of a fact's value.
type Type uint8

// The types of fact.
const (
	Text Type = iota
	Date      // in RFC 3339 format and UTC
	List      // of strings, in any order
	NumberList
)

// factRule says how to get and compare one fact.
type factRule struct {
	fact  Fact
	typ   Type
	value func(*model.Facts) string
	// isFromRegistry reports whether the value is the same without the registrar's answer. It is nil if that is never certain.
	isFromRegistry func(*model.Reading) bool
	ignoresCase    bool
	isOfContact    bool // get --contacts may add to it
	// peers returns the entities whose order alone decides the value; see [peersOf].
	peers func(*model.Reading) string
}

// factRules has every fact except those that describe the lookup: server, sources and warnings.
var factRules = [...]factRule{
	{fact: "class", value: func(f *model.Facts) string { return string(f.Class) }, isFromRegistry: always},
	{fact: "name", value: func(f *model.Facts) string { return f.Name }, isFromRegistry: always},
	{fact: "handle", value: func(f *model.Facts) string { return f.Handle }, isFromRegistry: always},
	{
		fact: "holder", value: func(f *model.Facts) string { return f.Holder }, isOfContact: true, peers: holderPeers,
		isFromRegistry: func(r *model.Reading) bool {
			return r.Sources.Holder != model.FromRegistrar && isOfRegistry(r, r.HolderParty)
		},
	},
	{
		fact: "abuse_email", value: func(f *model.Facts) string { return f.AbuseEmail }, isOfContact: true, ignoresCase: true, peers: abusePeers,
		isFromRegistry: func(r *model.Reading) bool {
			return r.Sources.AbuseEmail != model.FromRegistrar && isOfRegistry(r, r.AbuseParty)
		},
	},
	{
		fact: "abuse_phone", value: func(f *model.Facts) string { return f.AbusePhone }, isOfContact: true, peers: abusePeers,
		isFromRegistry: func(r *model.Reading) bool { return isOfRegistry(r, r.AbuseParty) },
	},
	{
		fact: "registrar", value: func(f *model.Facts) string { return f.Registrar },
		isFromRegistry: func(r *model.Reading) bool { return isOfRegistry(r, r.RegistrarParty) },
	},
	{
		fact: "registrar_id", value: func(f *model.Facts) string { return f.RegistrarID },
		isFromRegistry: func(r *model.Reading) bool {
			return slices.ContainsFunc(r.Records[0].Object.WithRole("registrar"), func(registrar *model.Object) bool {
				return slices.ContainsFunc(registrar.PublicIDs, func(id model.PublicID) bool { return id.ID == r.RegistrarID })
			})
		},
	},
	dateRule("registered", model.EventRegistered, func(f *model.Facts) time.Time { return f.Registered }),
	dateRule("changed", model.EventChanged, func(f *model.Facts) time.Time { return f.Changed }),
	dateRule(Expires, model.EventExpires, func(f *model.Facts) time.Time { return f.Expires }),
	dateRule(RegistrarExpires, model.EventRegistrarExpires, func(f *model.Facts) time.Time { return f.RegistrarExpires }),
	{
		fact: "statuses", typ: List, value: func(f *model.Facts) string { return join(f.Statuses, asString) },
		isFromRegistry: func(r *model.Reading) bool { return len(r.Records[0].Object.Status) > 0 },
	},
	{
		fact: Nameservers, typ: List, value: func(f *model.Facts) string { return join(f.Nameservers, asString) },
		isFromRegistry: func(r *model.Reading) bool { return len(r.Records[0].Object.Nameservers) > 0 },
	},
	{
		fact: "dnssec", value: func(f *model.Facts) string { return string(f.DNSSEC) },
		isFromRegistry: func(r *model.Reading) bool { return r.Records[0].Object.DNSSEC != nil },
	},
	{fact: "cidrs", typ: List, value: func(f *model.Facts) string { return join(f.CIDRs, netip.Prefix.String) }, isFromRegistry: always},
	{fact: "origin_asns", typ: NumberList, value: func(f *model.Facts) string { return join(f.OriginASNs, decimal) }, isFromRegistry: always},
	{fact: "country", value: func(f *model.Facts) string { return f.Country }, isFromRegistry: always},
	{fact: Protocol, value: func(f *model.Facts) string { return string(f.Protocol) }, isFromRegistry: always},
	{fact: "redacted", typ: List, value: func(f *model.Facts) string { return join(f.Redacted, asString) }, isOfContact: true},
	{fact: State, value: func(f *model.Facts) string { return string(f.State) }},
	{fact: Locks, typ: List, value: func(f *model.Facts) string { return join(f.Locks, asString) }},
}

// Facts returns the facts that are compared, in the order of get --json.
func Facts() []Fact {
	facts := make([]Fact, len(factRules))
	for i := range factRules {
		facts[i] = factRules[i].fact
	}
	return facts
}

func dateRule(fact Fact, kind model.EventKind, date func(*model.Facts) time.Time) factRule {
	return factRule{
		fact: fact, typ: Date,
		value: func(f *model.Facts) string {
			if date(f).IsZero() {
				return ""
			}
			return date(f).UTC().Format(time.RFC3339)
		},
		isFromRegistry: func(r *model.Reading) bool {
			return slices.ContainsFunc(r.Records[0].Object.Events, func(e model.Event) bool { return e.Date.Equal(date(&r.Facts)) && e.Kind() == kind })
		},
	}
}

func always(*model.Reading) bool { return true }

func isOfRegistry(r *model.Reading, party model.Party) bool { return party.Record == &r.Records[0] }

// separator joins the items of a list into one string, which takes less memory. It is not valid in UTF-8.
const separator = "\xff"

func join[T any](items []T, format func(T) string) string {
	formatted := make([]string, len(items))
	for i, item := range items {
		formatted[i] = format(item)
	}
	return strings.Join(formatted, separator)
}

func split(value string) []string {
	if value == "" {
		return nil
	}
	return strings.Split(value, separator)
}

func asString[T ~string](value T) string { return string(value) }

func decimal(number uint32) string { return strconv.FormatUint(uint64(number), 10) }

// Without returns the items of list that other lacks.
func Without(list, other []string) []string {
	has := make(map[string]bool, len(other))
	for _, item := range other {
		has[item] = true
	}
	return slices.DeleteFunc(slices.Clone(list), func(item string) bool { return has[item] })
}
