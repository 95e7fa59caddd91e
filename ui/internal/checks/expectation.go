package checks

import (
	"fmt"
	"net/netip"
	"net/url"
	"strconv"
	"strings"

	"whither/model"
)

// expectation is the kind of answer that a query asks for. The zero value accepts any answer.
type expectation struct {
	class   model.Class // of a lookup
	key     string      // the name, handle, address or number of a lookup
	results string      // the array of a search
	isHelp  bool
}

var (
	lookupClasses = map[string]model.Class{
		"domain": model.ClassDomain, "nameserver": model.ClassNameserver, "entity": model.ClassEntity,
		"ip": model.ClassNetwork, "autnum": model.ClassAutnum,
	}
	searchArrays = map[string]string{
		"domains": "domainSearchResults", "nameservers": "nameserverSearchResults", "entities": "entitySearchResults",
		"ips": "ipSearchResults", "autnums": "autnumSearchResults",
	}
)

func expectationOfQuery(query *model.Query) expectation {
	if query == nil || query.Text == "" && query.Type != model.TypeHelp {
		return expectation{}
	}
	return expectationOfURL(query.URL("https://rdap.example/"))
}

func expectationOfURL(address string) expectation {
	u, err := url.Parse(address)
	if err != nil {
		return expectation{}
	}
	_, query, _ := model.SplitURL(u)
	path, _, _ := strings.Cut(query, "?")
	kind, key, _ := strings.Cut(path, "/")
	if strings.Contains(key, "/rdap-up/") || strings.Contains(key, "/rdap-top/") {
		return expectation{} // these searches are answered with one object (RFC 9910 section 4.1)
	}
	key, _ = url.PathUnescape(key) // cannot fail, because the URL was parsed
	return expectation{class: lookupClasses[kind], key: key, results: searchArrays[kind], isHelp: kind == "help"}
}

func (v *validator) checkEmptyAnswer(asked expectation, top node) {
	switch {
	case asked.class != "":
		v.flagName(ruleObjectMissing, top, string(asked.class))
	case asked.results != "":
		v.flagName(ruleResultsMissing, top, asked.results)
	case asked.isHelp && !top.has("notices"):
		v.flagName(ruleHelpEmpty, top, "notices")
	}
}

func (v *validator) checkSearchAnswer(asked expectation, top, results node) {
	if asked.class != "" || asked.isHelp || asked.results != "" && !top.has(asked.results) {
		v.flagName(ruleOtherClass, results, results.key())
	}
}

func (v *validator) checkObjectAnswer(asked expectation, top node, class model.Class) {
	name := top.member("objectClassName")
	switch {
	case asked.class == "":
		v.checkEmptyAnswer(asked, top)
	case class != asked.class && name.isString():
		v.flag(ruleOtherClass, name)
	case class != asked.class:
		v.flagName(ruleOtherClass, top, string(class))
	case class == model.ClassNetwork:
		v.checkAddressRange(top, asked.key)
	case class == model.ClassAutnum:
		v.checkASRange(top, asked.key)
	case class == model.ClassEntity:
		v.checkHandle(top, asked.key)
	default:
		v.checkName(top, class, aLabels(asked.key))
	}
}

func (v *validator) checkName(top node, class model.Class, asked string) {
	member := top.member("ldhName")
	if member.text() == "" {
		member = top.member("unicodeName")
	}
	name := aLabels(member.text())
	if !isLDHName(name) || name == asked {
		return
	}
	// A reverse DNS name is answered with its zone, and a lookup of a host name falls back to its
	// registered domain.
	isParent := class == model.ClassDomain && strings.HasSuffix(asked, "."+name)
	if isParent && (strings.HasSuffix(name, ".arpa") || name == aLabels(expectationOfURL(v.Answer.URL).key)) {
		return
	}
	// A variant is answered with the domain that it belongs to.
	for variant := range top.member("variants").items() {
		for names := range variant.member("variantNames").items() {
			if aLabels(names.member("ldhName").text()) == asked {
				return
			}
		}
	}
	v.flag(ruleOtherObject, member)
}

// checkHandle checks the handle. It allows an object tag on either side (RFC 8521), and a lookup by
// public ID.
func (v *validator) checkHandle(top node, asked string) {
	member := top.member("handle")
	handle, asked := strings.ToLower(member.text()), strings.ToLower(asked)
	if handle == "" || handle == asked || withoutTag(handle) == asked || handle == withoutTag(asked) {
		return
	}
	for id := range top.member("publicIds").items() {
		if strings.EqualFold(id.member("identifier").text(), asked) {
			return
		}
	}
	v.flag(ruleOtherObject, member)
}

func withoutTag(handle string) string {
	if at := strings.LastIndexByte(handle, '-'); at > 0 {
		return handle[:at]
	}
	return handle
}

func (v *validator) checkAddressRange(top node, asked string) {
	prefix, err := netip.ParsePrefix(asked)
	if address, addrErr := netip.ParseAddr(asked); addrErr == nil {
		prefix, err = address.Prefix(address.BitLen())
	}
	start, end := top.member("startAddress").address(), top.member("endAddress").address()
	if err != nil || !start.IsValid() || versionOf(start) != versionOf(end) || end.Less(start) {
		return
	}
	endsEarly := end.Less(prefix.Addr()) || prefix.Contains(end.Next())
	if prefix.Masked().Addr().Less(start) || endsEarly {
		v.count(faultKey{rule: ruleOtherObject}, top.member("startAddress"), start.String()+" - "+end.String())
	}
}

func (v *validator) checkASRange(top node, asked string) {
	number, err := strconv.ParseUint(asked, 10, 32)
	start, hasStart := top.member("startAutnum").asNumber()
	end, hasEnd := top.member("endAutnum").asNumber()
	if err == nil && hasStart && hasEnd && start <= end && (float64(number) < start || float64(number) > end) {
		v.count(faultKey{rule: ruleOtherObject}, top.member("startAutnum"), fmt.Sprintf("%.0f - %.0f", start, end))
	}
}
