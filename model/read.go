package model

import (
	"net/netip"
	"strconv"
	"strings"

	"github.com/tidwall/gjson"
)

// ReadObject reads an RDAP answer that has passed [CheckJSON]. It never fails:
// a malformed part is left out and the rest is read.
func ReadObject(json []byte) Object {
	object := readObject(gjson.ParseBytes(json), ClassUnknown)
	if object.Class == ClassUnknown && len(object.Notices) > 0 && object.Handle == "" && object.Name == "" {
		object.Class = ClassHelp
	}
	return object
}

// readObject takes the class from objectClassName, else from where the object
// stands (implied), else from its members.
func readObject(value gjson.Result, implied Class) Object {
	var o Object
	var declared, hinted Class
	eachMember(value, func(name string, value gjson.Result) {
		if name == "objectclassname" {
			declared = knownClass(scalar(value))
		} else if hint := o.readMember(name, value); hint != ClassUnknown && (hinted == ClassUnknown || hint != ClassDomain) {
			hinted = hint
		}
	})
	switch {
	case hinted == ClassError && o.Handle == "" && o.Name == "":
		o.Class = ClassError
	case declared != ClassUnknown:
		o.Class = declared
	case implied != ClassUnknown:
		o.Class = implied
	default:
		o.Class = hinted
	}
	if o.Class == ClassAutnum && o.ASRange == nil {
		if n, ok := asNumber(o.Handle); ok {
			o.ASRange = &ASRange{n, n}
		}
	}
	return o
}

func knownClass(name string) Class {
	switch class := Class(strings.ToLower(name)); class {
	case ClassDomain, ClassNetwork, ClassAutnum, ClassEntity, ClassNameserver:
		return class
	default:
		return ClassUnknown
	}
}

// readMember stores one member and returns the class that it hints at.
func (o *Object) readMember(name string, value gjson.Result) Class {
	switch name {
	case "ldhname":
		o.Name = hostName(scalar(value))
		return ClassDomain
	case "vcardarray":
		o.Contact = readContact(value)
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
	case "domainsearchresults", "nameserversearchresults", "entitysearchresults", "ipsearchresults", "autnumsearchresults":
		class := strings.Replace(strings.TrimSuffix(name, "searchresults"), "ip", "ip network", 1)
		o.Results = append(o.Results, readObjects(value, Class(class))...)
		return ClassSearch
	default:
		o.readText(name, value)
		o.readList(name, value)
	}
	return ClassUnknown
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

func (o *Object) readList(name string, value gjson.Result) {
	switch name {
	case "status":
		o.Status = lowerAll(scalars(value))
	case "roles":
		o.Roles = lowerAll(scalars(value))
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
		o.Redactions = readAll(value, readRedaction)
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
	case "arin_originas0_originautnums", "nicbr_autnum":
		o.OriginASNs = readAll(value, func(v gjson.Result) (uint32, bool) { return asNumber(scalar(v)) })
	}
}

func readObjects(list gjson.Result, class Class) []Object {
	return readAll(list, func(value gjson.Result) (Object, bool) {
		if class == ClassNameserver && value.Type == gjson.String {
			return Object{Class: class, Name: hostName(value.Str)}, value.Str != ""
		}
		if !value.IsObject() {
			return Object{}, false
		}
		return readObject(value, class), true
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

// address also reads "192.0.2.0/32", which some servers send.
func address(text string) netip.Addr {
	text, _, _ = strings.Cut(text, "/")
	addr, _ := netip.ParseAddr(text)
	return addr.WithZone("")
}

func asNumber(text string) (uint32, bool) {
	n, err := strconv.ParseUint(strings.TrimPrefix(strings.ToUpper(text), "AS"), 10, 32)
	return uint32(n), err == nil
}

func hostName(name string) string { return strings.ToLower(strings.TrimSuffix(name, ".")) }
