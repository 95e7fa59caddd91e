package report

import (
	"net/netip"
	"net/url"
	"strconv"
	"strings"

	"whither/model"
)

// Target is a query that a value in an answer links to.
type Target struct {
	Text string
	Type model.QueryType
	// Server is the base URL of the answer, if the query is valid only at that server. If it is empty,
	// the bootstrap files route the query.
	Server string
	From   *model.Answer
	// Relation is set if the target is above or below the answer's object.
	Relation *Relation
}

// Linker makes the targets of one answer. Its methods return nil for a value that cannot be
// followed.
type Linker struct {
	answer *model.Answer
	url    *url.URL
	base   string
}

// NewLinker returns the linker for an answer.
func NewLinker(answer *model.Answer) Linker {
	l := Linker{answer: answer, url: &url.URL{}}
	if u, err := url.Parse(answer.URL); err == nil && u.Host != "" {
		l.url = u
		l.base, _, _ = model.SplitURL(u)
	}
	return l
}

// Routed returns a target that the bootstrap files route.
func (l Linker) Routed(kind model.QueryType, query string) *Target {
	if query == "" {
		return nil
	}
	return &Target{Text: query, Type: kind, From: l.answer}
}

// Here returns a target at the server that gave the answer.
func (l Linker) Here(kind model.QueryType, query string) *Target {
	target := l.Routed(kind, query)
	if l.answer.Text != nil {
		return nil // few WHOIS servers can be asked for a handle
	}
	if target != nil {
		target.Server = l.base
	}
	return target
}

// Link returns the target of an RDAP link.
func (l Linker) Link(link model.Link) *Target {
	u, err := l.url.Parse(link.Href)
	if err != nil || !link.IsRDAP() || u.Host == "" || u.Scheme == "" {
		return nil
	}
	u.User = nil
	return &Target{Text: u.String(), Type: model.TypeURL, Server: u.Scheme + "://" + u.Host + "/", From: l.answer}
}

// Object returns the target for the full record of an object in the answer.
func (l Linker) Object(o *model.Object) *Target {
	switch o.Class {
	case model.ClassDomain:
		return l.Here(model.TypeDomain, o.Name)
	case model.ClassNameserver:
		return l.Here(model.TypeNameserver, o.Name)
	case model.ClassNetwork:
		if prefixes := model.RangePrefixes(o.Start, o.End); len(prefixes) > 0 {
			return l.Here(model.TypeIP, prefixes[0].String())
		}
	case model.ClassAutnum:
		if o.ASRange != nil {
			return l.Here(model.TypeAutnum, ASName(o.ASRange.First))
		}
	default:
		return l.Here(model.TypeEntity, o.Handle)
	}
	return nil
}

// Whois returns the object's record at the WHOIS server that it names in port43.
func (l Linker) Whois(o *model.Object) *Target {
	server := strings.TrimSuffix(strings.ToLower(strings.TrimSpace(o.Whois)), ".")
	u, err := url.Parse(model.WhoisBase(server))
	target := l.Object(o)
	if err != nil || u.Host != server || u.Hostname() == "" || target == nil {
		return nil
	}
	target.Server = model.WhoisBase(server)
	return target
}

// RelationKind is a relation of RFC 9910, section 3.2.2.
type RelationKind uint8

// The relations, in the order of the summary.
const (
	Parent RelationKind = iota
	Children
	Top
	Bottom
)

// relationKinds also has the link relations that servers used before RFC 9910.
var relationKinds = map[string]RelationKind{
	"rdap-up": Parent, "up": Parent, "rdap-down": Children, "down": Children,
	"rdap-top": Top, "top": Top, "rdap-bottom": Bottom, "bottom": Bottom,
}

// Relation is a step in the hierarchy of networks, AS numbers or reverse zones.
type Relation struct {
	Kind RelationKind
	Of   *model.Object
	// IsActive is set if the server is to skip objects whose status is not active.
	IsActive bool
	// IsLinked is set if the answer has a link for the step. Otherwise whither made the query.
	IsLinked bool
	// Shorter is the prefix that is looked up if the answer gives neither a link to the parent nor its
	// prefix.
	Shorter netip.Prefix
}

// HasManyResults reports whether the answer to the step is a list of search results.
func (r *Relation) HasManyResults() bool { return r.Kind == Children || r.Kind == Bottom }

// Noun returns what the step finds, such as "children".
func (r *Relation) Noun() string {
	noun := [...]string{Parent: "parent", Children: "children", Top: "top", Bottom: "bottom"}[r.Kind]
	if r.IsActive {
		return "active " + noun
	}
	return noun
}

// Name returns the step in words, such as "children of 192.0.2.0/24".
func (r *Relation) Name() string { return r.Noun() + " of " + ObjectName(r.Of) }

// IsReverseZone reports whether an object is a domain for reverse DNS.
func IsReverseZone(o *model.Object) bool {
	name := "." + o.Name
	return o.Class == model.ClassDomain && (strings.HasSuffix(name, ".in-addr.arpa") || strings.HasSuffix(name, ".ip6.arpa"))
}

// LinkOf returns the target of one of an object's links, with its relation if it has one.
func (l Linker) LinkOf(o *model.Object, link model.Link) *Target {
	target := l.Link(link)
	if target == nil || o.Class != model.ClassNetwork && o.Class != model.ClassAutnum && !IsReverseZone(o) {
		return target
	}
	for _, rel := range link.Rels {
		if kind, ok := relationKinds[rel]; ok {
			target.Relation = &Relation{Kind: kind, Of: o, IsActive: link.HasRel("rdap-active"), IsLinked: true}
		}
	}
	return target
}

// Related returns the target of an object's first link with a relation.
func (l Linker) Related(o *model.Object, kind RelationKind, isActive bool) *Target {
	for _, link := range o.Links {
		target := l.LinkOf(o, link)
		if target != nil && target.Relation != nil && target.Relation.Kind == kind && target.Relation.IsActive == isActive {
			return target
		}
	}
	return nil
}

// Parent returns the target of an object's parent. RDAP cannot look up a network by its handle. So
// without a link, the target is the prefix that the handle spells, or else the next shorter prefix.
func (l Linker) Parent(o *model.Object) *Target {
	if target := l.Related(o, Parent, false); target != nil {
		return target
	}
	shorter := shorterPrefix(o)
	if !shorter.IsValid() {
		return nil
	}
	relation, asked := &Relation{Kind: Parent, Of: o, Shorter: shorter}, shorter
	if named := prefixInHandle(o.ParentHandle); named.Bits() > 0 && named.Bits() <= shorter.Bits() && named.Contains(o.Start) {
		relation.Shorter, asked = netip.Prefix{}, named
	}
	return l.Here(model.TypeIP, asked.String()).as(relation)
}

// shorterPrefix returns the longest prefix that is larger than a network and contains it.
func shorterPrefix(network *model.Object) netip.Prefix {
	prefixes := model.RangePrefixes(network.Start, network.End)
	if len(prefixes) == 0 {
		return netip.Prefix{}
	}
	for bits := prefixes[0].Bits() - 1; bits >= 0; bits-- {
		if wider := netip.PrefixFrom(network.Start, bits).Masked(); wider.Contains(network.End) {
			return wider
		}
	}
	return netip.Prefix{}
}

// prefixInHandle reads "192.0.2.0/24", or "192.0.2.0 - 192.0.2.255" if that range is one prefix.
func prefixInHandle(handle string) netip.Prefix {
	if prefix, err := netip.ParsePrefix(handle); err == nil {
		return prefix.Masked()
	}
	from, to, _ := strings.Cut(handle, "-")
	first, _ := netip.ParseAddr(strings.TrimSpace(from))
	last, _ := netip.ParseAddr(strings.TrimSpace(to))
	if prefixes := model.RangePrefixes(first, last); len(prefixes) == 1 {
		return prefixes[0]
	}
	return netip.Prefix{}
}

// Children returns the target of an object's children. A server may support the search without linking
// to it (RFC 9910 section 3.4), so a network or a block of AS numbers has a target in any case.
func (l Linker) Children(o *model.Object) *Target {
	if target := l.Related(o, Children, false); target != nil {
		return target
	}
	const ips, autnums = "ips/rirSearch1/rdap-down/", "autnums/rirSearch1/rdap-down/"
	var target *Target
	switch prefixes, r := model.RangePrefixes(o.Start, o.End), o.ASRange; {
	case o.Class == model.ClassAutnum && r != nil && r.First < r.Last:
		target = l.Here(model.TypeSearch, autnums+strconv.FormatUint(uint64(r.First), 10)+"-"+strconv.FormatUint(uint64(r.Last), 10))
	case o.Class != model.ClassNetwork || o.Start == o.End:
	case len(prefixes) == 1:
		target = l.Here(model.TypeSearch, ips+prefixes[0].String())
	case len(prefixes) > 1 && l.base != "":
		// The RFC has no form for a range. This is the one in the RIPE NCC's links.
		target = l.Link(model.Link{Href: l.base + ips + url.PathEscape(AddressRange(o))})
	}
	return target.as(&Relation{Kind: Children, Of: o})
}

func (t *Target) as(relation *Relation) *Target {
	if t != nil {
		t.Relation = relation
	}
	return t
}
