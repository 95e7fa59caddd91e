package checks

import (
	"fmt"
	"net/netip"
	"net/url"
	"strconv"
	"strings"

	"whither/model"
)

// question is what a query expects. The zero value expects nothing.
type question struct {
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

func readQuestion(query *model.Query) question {
	if query == nil || query.Text == "" && query.Type != model.TypeHelp {
		return question{}
	}
	return questionOf(query.URL("https://rdap.example/"))
}

func questionOf(address string) question {
	u, err := url.Parse(address)
	if err != nil {
		return question{}
	}
	_, query, _ := model.SplitURL(u)
	path, _, _ := strings.Cut(query, "?")
	kind, key, _ := strings.Cut(path, "/")
	if strings.Contains(key, "/rdap-up/") || strings.Contains(key, "/rdap-top/") {
		return question{} // these searches are answered with one object (RFC 9910 section 4.1)
	}
	key, _ = url.PathUnescape(key) // it was parsed, so its escapes are valid
	return question{class: lookupClasses[kind], key: key, results: searchArrays[kind], isHelp: kind == "help"}
}

func (e *exam) answersWithNothing(asked question, top node) {
	switch {
	case asked.class != "":
		e.flagName(ruleObjectMissing, top, string(asked.class))
	case asked.results != "":
		e.flagName(ruleResultsMissing, top, asked.results)
	case asked.isHelp && !top.has("notices"):
		e.flagName(ruleHelpEmpty, top, "notices")
	}
}

func (e *exam) answersWithResults(asked question, top, results node) {
	if asked.class != "" || asked.isHelp || asked.results != "" && !top.has(asked.results) {
		e.flagName(ruleOtherClass, results, results.key())
	}
}

func (e *exam) answersWithObject(asked question, top node, class model.Class) {
	name := top.member("objectClassName")
	switch {
	case asked.class == "":
		e.answersWithNothing(asked, top)
	case class != asked.class && name.isString():
		e.flag(ruleOtherClass, name)
	case class != asked.class:
		e.flagName(ruleOtherClass, top, string(class))
	case class == model.ClassNetwork:
		e.coversAddress(top, asked.key)
	case class == model.ClassAutnum:
		e.coversNumber(top, asked.key)
	case class == model.ClassEntity:
		e.hasHandle(top, asked.key)
	default:
		e.hasName(top, class, aLabels(asked.key))
	}
}

func (e *exam) hasName(top node, class model.Class, asked string) {
	member := top.member("ldhName")
	if member.text() == "" {
		member = top.member("unicodeName")
	}
	name := aLabels(member.text())
	if !isLDHName(name) || name == asked {
		return
	}
	// A reverse name is answered with its zone, and a host name's registered domain is asked for in its place.
	isParent := class == model.ClassDomain && strings.HasSuffix(asked, "."+name)
	if isParent && (strings.HasSuffix(name, ".arpa") || name == aLabels(questionOf(e.Answer.URL).key)) {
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
	e.flag(ruleOtherObject, member)
}

// hasHandle allows for an object tag on either side (RFC 8521), and for a lookup by public ID.
func (e *exam) hasHandle(top node, asked string) {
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
	e.flag(ruleOtherObject, member)
}

func withoutTag(handle string) string {
	if at := strings.LastIndexByte(handle, '-'); at > 0 {
		return handle[:at]
	}
	return handle
}

func (e *exam) coversAddress(top node, asked string) {
	prefix, err := netip.ParsePrefix(asked)
	if address, notOne := netip.ParseAddr(asked); notOne == nil {
		prefix, err = address.Prefix(address.BitLen())
	}
	start, end := top.member("startAddress").address(), top.member("endAddress").address()
	if err != nil || !start.IsValid() || versionOf(start) != versionOf(end) || end.Less(start) {
		return
	}
	endsEarly := end.Less(prefix.Addr()) || prefix.Contains(end.Next())
	if prefix.Masked().Addr().Less(start) || endsEarly {
		e.count(likeness{rule: ruleOtherObject}, top.member("startAddress"), start.String()+" - "+end.String())
	}
}

func (e *exam) coversNumber(top node, asked string) {
	number, err := strconv.ParseUint(asked, 10, 32)
	start, hasStart := top.member("startAutnum").asNumber()
	end, hasEnd := top.member("endAutnum").asNumber()
	if err == nil && hasStart && hasEnd && start <= end && (float64(number) < start || float64(number) > end) {
		e.count(likeness{rule: ruleOtherObject}, top.member("startAutnum"), fmt.Sprintf("%.0f - %.0f", start, end))
	}
}
