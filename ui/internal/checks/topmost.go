package checks

import (
	"net/http"
	"slices"
	"strings"

	"whither/model"
)

// responseSchema lists the members that any topmost object can have.
var responseSchema = schema{
	required("rdapConformance", arrayOf(anyString), ruleConformanceMissing),
	optional("notices", notices),
	optional("domainSearchResults", objects(model.ClassDomain)),
	optional("nameserverSearchResults", objects(model.ClassNameserver)),
	optional("entitySearchResults", objects(model.ClassEntity)),
	optional("ipSearchResults", extension(objects(model.ClassNetwork), "rirSearch1", "ips", "ipSearchResults")),
	optional("autnumSearchResults", extension(objects(model.ClassAutnum), "rirSearch1", "autnums", "autnumSearchResults")),
	optional("redacted", extension(redactions, "redacted")),
	optional("paging_metadata", extension(pagingMetadata, "paging")),
	optional("sorting_metadata", extension(sortingMetadata, "sorting")),
}

var errorSchema = schemaOf(
	required("errorCode", errorCode, ruleErrorCodeMissing),
	optional("title", anyString),
	optional("description", arrayOf(anyString)),
)

// topmost validates the body according to its kind: an error, search results, an object or help.
func (v *validator) topmost(top node) {
	v.readConformance(top.member("rdapConformance"))
	asked := expectationOfQuery(v.Asked)
	code, _ := top.member("errorCode").integer()
	switch results := resultsOf(top); {
	case code >= http.StatusBadRequest, top.has("errorCode") && !containsObject(top), v.isFailure() && !results.exists():
		v.members(top, slices.Concat(responseSchema, errorSchema))
	case results.exists():
		v.members(top, schemaOf(responseSchema...))
		v.checkSearchAnswer(asked, top, results)
	case containsObject(top):
		class := classOf(top, asked.class)
		v.instance(top, class, slices.Concat(responseSchema, v.schemaOfClass(class)))
		v.checkObjectAnswer(asked, top, class)
	default:
		v.members(top, schemaOf(responseSchema...))
		v.checkEmptyAnswer(asked, top)
	}
}

// resultsOf returns the first array of search results. In an object with a class, an extension's array
// is an ordinary member.
func resultsOf(top node) node {
	isInstance := top.has("objectClassName")
	for member := range top.children() {
		name := strings.ToLower(member.key())
		isOwnMember := isInstance && strings.Contains(name, "_")
		if strings.HasSuffix(name, "searchresults") && !isOwnMember {
			return member
		}
	}
	return node{}
}

func containsObject(top node) bool {
	return inferClass(top) != "" || slices.ContainsFunc([]string{"objectClassName", "handle", "ldhName", "unicodeName", "entities"}, top.has)
}

// inferClass infers an object's class from members that only one class has. It returns "" if there
// are none.
func inferClass(object node) model.Class {
	switch {
	case object.has("startAddress"), object.has("endAddress"), object.has("ipVersion"):
		return model.ClassNetwork
	case object.has("startAutnum"), object.has("endAutnum"):
		return model.ClassAutnum
	case object.has("ipAddresses"):
		return model.ClassNameserver
	case object.has("nameservers"), object.has("secureDNS"):
		return model.ClassDomain
	case object.has("vcardArray"), object.has("jscontact_card"), object.has("roles"):
		return model.ClassEntity
	}
	return ""
}

// classOf returns the class of the topmost object, or "" if it is an extension's class or unknown.
func classOf(top node, asked model.Class) model.Class {
	name := top.member("objectClassName").text()
	if class := model.Class(strings.ToLower(name)); classSchemas[class] != nil {
		return class
	}
	if strings.Contains(name, "_") {
		return ""
	}
	if class := inferClass(top); class != "" {
		return class
	}
	if asked != model.ClassNameserver && top.has("ldhName") {
		return model.ClassDomain
	}
	return asked
}
