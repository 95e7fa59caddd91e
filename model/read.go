package model

import (
	"cmp"
	"net/netip"
	"slices"
	"strconv"
	"strings"

	"github.com/tidwall/gjson"

	"whither/internal/placeholder"
)

// ReadObject reads an RDAP answer that has passed [CheckJSON]. It never fails:
// a malformed part is left out and the rest is read.
func ReadObject(json []byte) Object {
	var o reader
	top := gjson.ParseBytes(json)
	o.read(top, ClassUnknown)
	if len(o.redactions) > 0 {
		o.applyRedactions(o.redactions, top.Raw)
	}
	return o.Object
}

// hintOrder ranks the classes, lowest first. If members suggest several classes the highest wins, so
// the order of the members does not matter.
var hintOrder = []Class{ClassUnknown, ClassDomain, ClassEntity, ClassNameserver, ClassAutnum, ClassNetwork, ClassSearch, ClassError}

// reader collects an object's members, and the values that finish needs after the last member.
type reader struct {
	Object
	declared          string // objectClassName
	hinted            Class
	serverSet         []Object // name servers from the nsset extension of the FRED registry software
	contactURIs       []string
	redactions        []redactionEntry
	jsContact         string // as JSON
	hasUnknownObjects bool   // an unknown member contains RDAP objects
}

func readObject(value gjson.Result, implied Class) Object {
	var o reader
	o.read(value, implied)
	return o.Object
}

// read takes the class from objectClassName, else from the object's position in its parent
// (implied), else from its members.
func (o *reader) read(value gjson.Result, implied Class) {
	eachMember(value, func(name string, value gjson.Result) {
		hint := o.readMember(name, value)
		if slices.Index(hintOrder, hint) > slices.Index(hintOrder, o.hinted) {
			o.hinted = hint
		}
	})
	o.Class = cmp.Or(knownClass(o.declared), implied, o.hinted)
	if o.Handle == "" && o.Name == "" {
		if o.hinted == ClassError {
			o.Class = ClassError
		} else if o.Class == ClassUnknown && len(o.Notices) > 0 && !o.hasUnknownObjects {
			o.Class = ClassHelp
		}
	}
	if implied == ClassEntity && placeholder.IsEmpty(o.Handle) {
		o.Handle = ""
	}
	o.finish()
}

func (o *reader) finish() {
	// A server in transition may send both formats. JSContact then wins only over an empty jCard.
	if c := &o.Contact; o.jsContact != "" && c.Name+c.Org == "" && len(c.Emails) == 0 {
		o.Contact, o.card = readJSContact(gjson.Parse(o.jsContact))
	}
	if len(o.Nameservers) == 0 {
		o.Nameservers = o.serverSet
	}
	for _, uri := range o.contactURIs {
		o.Contact.URLs = addNew(o.Contact.URLs, uri)
	}
	// Some servers give the role in the card, or as the class.
	if len(o.Roles) == 0 && slices.Contains(knownRoles, o.card.role) {
		o.Roles = []string{o.card.role}
	}
	if slices.Contains(knownRoles, o.declared) {
		o.Roles = addNew(o.Roles, o.declared)
	}
	slices.Sort(o.OriginASNs)
	o.OriginASNs = slices.Compact(o.OriginASNs)
	if o.Class == ClassAutnum && o.ASRange == nil {
		if n, ok := asNumber(o.Handle); ok {
			o.ASRange = &ASRange{n, n}
		}
	}
}

var knownRoles = []string{"registrant", "registrar", "abuse", "technical", "administrative", "billing", "reseller", "sponsor", "noc"}

func knownClass(name string) Class {
	switch class := Class(name); class {
	case ClassDomain, ClassNetwork, ClassAutnum, ClassEntity, ClassNameserver:
		return class
	default:
		return ClassUnknown
	}
}

// readMember stores one member and returns the class that it hints at.
func (o *reader) readMember(name string, value gjson.Result) Class {
	switch name {
	case "objectclassname":
		o.declared = strings.ToLower(scalar(value))
	case "ldhname":
		o.Name = cmp.Or(hostName(scalar(value)), o.Name)
		return ClassDomain
	case "vcardarray":
		o.Contact, o.card = readContact(value)
		return ClassEntity
	case "ipaddresses":
		o.Addresses = readAddresses(value)
		return ClassNameserver
	case "startaddress":
		o.Start = address(scalar(value))
		return ClassNetwork
	case "startautnum", "endautnum":
		o.readASBound(scalar(value))
		return ClassAutnum
	case "errorcode":
		o.ErrorCode = int(value.Int())
		if o.ErrorCode != 0 {
			return ClassError
		}
	default:
		if isJSContactMember(name) {
			o.jsContact = value.Raw
			return ClassEntity
		}
		if kind, ok := strings.CutSuffix(name, "searchresults"); ok {
			o.Results = append(o.Results, readObjects(value, searchedClass(kind))...)
			return ClassSearch
		}
		o.readText(name, value)
		o.readList(name, value)
	}
	return ClassUnknown
}

// searchedClass returns the class for the part before "SearchResults" in a member name such as
// arin_originas0_networkSearchResults.
func searchedClass(kind string) Class {
	kind = kind[strings.LastIndexByte(kind, '_')+1:]
	if kind == "ip" || kind == "network" {
		return ClassNetwork
	}
	return knownClass(kind)
}

func (o *Object) readText(name string, value gjson.Result) {
	switch name {
	case "handle":
		o.Handle = scalar(value)
	case "name":
		if o.Name == "" {
			o.Name = scalar(value)
		}
	case "unicodename":
		o.UnicodeName = hostName(scalar(value))
	case "type":
		o.Type = scalar(value)
	case "country":
		o.Country = scalar(value)
	case "port43":
		o.Whois = scalar(value)
	case "endaddress":
		o.End = address(scalar(value))
	case "parenthandle":
		o.ParentHandle = scalar(value)
	case "title":
		o.Error.Title = scalar(value)
	}
}

func (o *reader) readList(name string, value gjson.Result) {
	switch name {
	case "status":
		o.Status = lowerAll(scalars(value))
	case "roles":
		o.Roles = readRoles(value)
	case "description":
		o.Error.Lines = textLines(value)
	case "events":
		o.Events = readAll(value, readEvent)
	case "links":
		o.Links = append(o.Links, readAll(value, readLink)...)
	case "remarks":
		o.Remarks = readAll(value, readNotice)
	case "notices":
		o.Notices = readAll(value, readNotice)
	case "publicids":
		o.PublicIDs = readAll(value, readPublicID)
	case "redacted":
		o.readRedactions(value)
	case "entities":
		o.Entities = readObjects(value, ClassEntity)
	case "nameservers":
		o.Nameservers = readObjects(value, ClassNameserver)
	case "networks", "network":
		o.Results = append(o.Results, readObjects(value, ClassNetwork)...)
	case "autnums":
		o.Results = append(o.Results, readObjects(value, ClassAutnum)...)
	case "securedns":
		o.DNSSEC = readDNSSEC(value)
	case "paging_metadata":
		o.Total = int(value.Get("totalCount").Int())
		o.Links = append(o.Links, readAll(value.Get("links"), readLink)...)
	default:
		o.readExtension(name, value)
	}
}

// readRoles also splits "technical, abuse", which some servers send as one role.
func readRoles(list gjson.Result) []string {
	roles := lowerAll(scalars(list))
	if !slices.ContainsFunc(roles, func(role string) bool { return strings.Contains(role, ",") }) {
		return roles
	}
	roles = strings.Split(strings.Join(roles, ","), ",")
	for i, role := range roles {
		roles[i] = strings.TrimSpace(role)
	}
	return distinct(roles)
}

func (o *reader) readRedactions(list gjson.Result) {
	o.redactions = readAll(list, readRedaction)
	o.Redactions = slices.Grow([]Redaction(nil), len(o.redactions))
	for i := range o.redactions {
		if o.redactions[i].Name != "" {
			o.Redactions = append(o.Redactions, o.redactions[i].Redaction)
		}
	}
}

func readObjects(list gjson.Result, class Class) []Object {
	index := -1
	return readAll(list, func(value gjson.Result) (Object, bool) {
		index++
		if class == ClassNameserver && value.Type == gjson.String {
			return Object{Class: class, Name: hostName(value.Str)}, value.Str != ""
		}
		if !value.IsObject() {
			return Object{}, false
		}
		var o reader
		o.index = index
		o.read(value, class)
		return o.Object, true
	})
}

func (o *Object) readASBound(text string) {
	n, ok := asNumber(text)
	switch {
	case !ok:
	case o.ASRange == nil:
		o.ASRange = &ASRange{n, n}
	default:
		o.ASRange = &ASRange{min(n, o.ASRange.First), max(n, o.ASRange.Last)}
	}
}

func readAddresses(value gjson.Result) []netip.Addr {
	var addresses []netip.Addr
	for _, list := range []gjson.Result{value.Get("v4"), value.Get("v6"), value} {
		for _, text := range scalars(list) {
			if addr := address(text); addr.IsValid() {
				addresses = append(addresses, addr)
			}
		}
	}
	return addresses
}

// address also reads "192.0.2.0/32", which some servers send, and ARIN's older "192.000.002.000".
func address(text string) netip.Addr {
	text, _, _ = strings.Cut(text, "/")
	addr, err := netip.ParseAddr(text)
	if octets := strings.SplitN(text, ".", 5); err != nil && len(octets) == 4 {
		for i, octet := range octets {
			if len(octet) == len("000") { // a shorter number with a leading zero could be octal
				octets[i] = strings.TrimPrefix(strings.TrimPrefix(octet, "0"), "0")
			}
		}
		addr, _ = netip.ParseAddr(strings.Join(octets, "."))
	}
	return addr.WithZone("")
}

func asNumber(text string) (uint32, bool) {
	n, err := strconv.ParseUint(strings.TrimPrefix(strings.ToUpper(text), "AS"), 10, 32)
	return uint32(n), err == nil
}

// hostName also drops a note after the name, such as the " [OK]" that fi adds to a name server.
func hostName(name string) string {
	name, _, _ = strings.Cut(name, " [")
	return strings.ToLower(strings.TrimSuffix(strings.TrimSpace(name), "."))
}
