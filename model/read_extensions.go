package model

import (
	"net/netip"
	"slices"
	"strings"

	"github.com/tidwall/gjson"
)

// readExtension recognises a member by the end of its name, because registries publish the same data
// under different prefixes.
func (o *reader) readExtension(name string, value gjson.Result) {
	switch name[strings.LastIndexByte(name, '_')+1:] {
	case "originautnums", "originautnum", "autnum":
		o.OriginASNs = append(o.OriginASNs, readAll(value, func(v gjson.Result) (uint32, bool) { return asNumber(scalar(v)) })...)
	case "reversedelegations":
		for _, zone := range readObjects(value, ClassDomain) {
			o.ReverseServers = append(o.ReverseServers, zone.Nameservers...)
		}
	case "nsset":
		o.serverSet = readObject(value, ClassUnknown).Nameservers
	case "eligibility":
		value.ForEach(func(_, item gjson.Result) bool {
			if strings.EqualFold(scalar(item.Get("name")), "registrant name") {
				o.eligibleHolder = scalar(item.Get("value"))
			}
			return o.eligibleHolder == ""
		})
	case "cidrs":
		o.listedCIDRs = readAll(value, readCIDR)
	case "uri", "url":
		if strings.HasPrefix(name, "contact") {
			o.contactURIs = append(o.contactURIs, scalar(value))
			slices.Sort(o.contactURIs)
		}
	default:
		o.hasUnknownObjects = o.hasUnknownObjects || value.Type == gjson.JSON && strings.Contains(value.Raw, `"objectClassName"`)
	}
}

func readCIDR(value gjson.Result) (netip.Prefix, bool) {
	prefix, err := netip.ParsePrefix(scalar(value.Get("v4prefix")) + scalar(value.Get("v6prefix")) + "/" + scalar(value.Get("length")))
	return prefix, err == nil
}
