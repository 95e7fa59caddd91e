package model

import (
	"slices"
	"strings"
)

// cardFields maps the properties of jCard and JSContact, in lower case, to fields.
var cardFields = map[string]fieldSet{
	"fn": inName, "name": inName, "fullname": inName, "org": inOrg, "organizations": inOrg, "email": inEmail, "emails": inEmail,
	"tel": inPhone, "phones": inPhone, "fax": inFax, "adr": inAddress, "addresses": inAddress, "url": inURL, "contact-uri": inURL, "links": inURL,
}

// memberFields maps the other members of an object, in lower case, to fields.
var memberFields = map[string]fieldSet{
	"handle": inHandle, "publicids": inPublicID, "country": inCountry, "nameservers": inNameservers, "status": inStatus, "audata_eligibility": inOrg,
}

var eventFields = [...]fieldSet{EventRegistered: inRegistered, EventChanged: inChanged, EventExpires: inExpires, EventRegistrarExpires: inExpires}

// The words of a redaction's name, such as "Tech Email".
var (
	namedRoles = map[string]string{
		"registrant": "registrant", "registrar": "registrar", "abuse": "abuse", "reseller": "reseller", "billing": "billing",
		"tech": "technical", "technical": "technical", "admin": "administrative", "administrative": "administrative",
	}
	namedContactFields = map[string]fieldSet{
		"name": inName, "organization": inOrg, "organisation": inOrg, "email": inEmail, "e-mail": inEmail, "phone": inPhone, "fax": inFax,
		"street": inAddress, "uri": inURL, "id": inHandle, "iana id": inPublicID,
	}
)

// parseRedactionName returns the role and the field that a redaction's name gives. Either may be
// missing. A field without a role belongs to the topmost object.
func parseRedactionName(name string) (role string, fields fieldSet) {
	name = strings.ToLower(name)
	if strings.HasSuffix(name, "domain id") {
		return "", inHandle
	}
	if event, isDate := strings.CutSuffix(name, " date"); isDate {
		return "", eventFields[Event{Action: event}.Kind()]
	}
	rest := ""
	for word := range strings.FieldsSeq(name) {
		switch named := namedRoles[word]; {
		case named != "":
			role, rest = named, ""
		case role == "" || word == "contact":
		case rest == "":
			rest = word
		case strings.Contains(rest, " "):
			return role, 0
		default:
			rest += " " + word
		}
	}
	return role, namedContactFields[rest]
}

// pathKeyword is a text in a path, and the fields that it names.
type pathKeyword struct {
	text   string
	fields fieldSet
}

// The first keyword that a path contains wins.
var (
	cardKeywords = []pathKeyword{
		{"fax", inFax}, {"mail", inEmail}, {"voice", inPhone}, {"tel", inPhone}, {"phones", inPhone}, {"adr", inAddress}, {"addresses", inAddress},
		{"org", inOrg}, {"fn", inName}, {"name", inName}, {"uri", inURL}, {"url", inURL},
	}
	eventKeywords = []pathKeyword{{"expir", inExpires}, {"registration", inRegistered}, {"changed", inChanged}}
)

func firstKeyword(text string, keywords []pathKeyword) fieldSet {
	if i := slices.IndexFunc(keywords, func(k pathKeyword) bool { return strings.Contains(text, k.text) }); i >= 0 {
		return keywords[i].fields
	}
	return 0
}

// parseRedactionPath splits a path into the path of an object and the fields of it that are named. It
// reads only the words, so the path need not be valid. owner is "" if a whole entity is meant.
func parseRedactionPath(path string) (owner string, fields fieldSet) {
	ownerBefore := func(at int) string { return strings.TrimRight(strings.TrimRight(path[:at], `'"`), ".[") }
	for _, member := range []string{"vcardArray", "jscontact_card", "jscard"} {
		if at := strings.Index(path, member); at >= 0 {
			property := path[at+len(member):]
			if strings.Trim(property, `'"[]1`) == "" {
				return ownerBefore(at), inCard
			}
			return ownerBefore(at), firstKeyword(property, cardKeywords)
		}
	}
	if at := strings.Index(path, "publicIds"); at >= 0 {
		return ownerBefore(at), inPublicID
	}
	if at := strings.Index(path, "events"); at >= 0 {
		return ownerBefore(at), firstKeyword(path[at:], eventKeywords)
	}
	if strings.HasPrefix(path, "$.entities[?") && strings.HasSuffix(path, "]") && !strings.Contains(path, "].") && !strings.Contains(path, "][") {
		return "", inCard
	}
	end := strings.TrimRight(path, `'"]`)
	at := strings.LastIndexAny(end, `.'"`) + 1
	return ownerBefore(at), memberFields[strings.ToLower(end[at:])]
}

// lastRoleIn returns the last role that a path names, which is that of the innermost entity.
func lastRoleIn(path string) string {
	role := ""
	for _, rest, found := strings.Cut(path, "roles"); found; _, rest, found = strings.Cut(rest, "roles") {
		if quote := strings.IndexAny(rest[min(len(rest), len("']")):], `'"`); quote >= 0 {
			value := rest[len("']")+quote+1:]
			if i := slices.IndexFunc(knownRoles, func(known string) bool { return strings.HasPrefix(value, known) }); i >= 0 {
				role = knownRoles[i]
			}
		}
	}
	return role
}

// namesField reports whether the words of a path say enough to do without evaluating it.
func namesField(path string) bool {
	owner, fields := parseRedactionPath(path)
	return fields != 0 && owner != "" && !strings.Contains(path, "..")
}
