package checks

import (
	"net/http"
	"slices"
	"strings"

	"whither/model"
)

// frameSchema is what any topmost object can have.
var frameSchema = schema{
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

// topmost examines the body as what it is: an error, search results, an object or help.
func (e *exam) topmost(top node) {
	e.readConformance(top.member("rdapConformance"))
	asked := readQuestion(e.Asked)
	code, _ := top.member("errorCode").whole()
	switch results := resultsOf(top); {
	case code >= http.StatusBadRequest, top.has("errorCode") && !holdsObject(top), e.isFailure() && !results.exists():
		e.members(top, slices.Concat(frameSchema, errorSchema))
	case results.exists():
		e.members(top, schemaOf(frameSchema...))
		e.answersWithResults(asked, top, results)
	case holdsObject(top):
		class := classOf(top, asked.class)
		e.instance(top, class, slices.Concat(frameSchema, e.schemaOfClass(class)))
		e.answersWithObject(asked, top, class)
	default:
		e.members(top, schemaOf(frameSchema...))
		e.answersWithNothing(asked, top)
	}
}

// resultsOf returns the first array of search results. In an object, an extension's array is just a member.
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

func holdsObject(top node) bool {
	return evidentClass(top) != "" || slices.ContainsFunc([]string{"objectClassName", "handle", "ldhName", "unicodeName", "entities"}, top.has)
}

// evidentClass is the class that an object's members belong to alone, if there is one.
func evidentClass(object node) model.Class {
	switch {
	case object.has("startAddress"), object.has("endAddress"), object.has("ipVersion"):
		return model.ClassNetwork
	case object.has("startAutnum"), object.has("endAutnum"):
		return model.ClassAutnum
	case object.has("ipAddresses"):
		return model.ClassNameserver
	case object.has("nameservers"), object.has("secureDNS"):
		return model.ClassDomain
	case object.has("vcardArray"), object.has("roles"):
		return model.ClassEntity
	}
	return ""
}

// classOf decides what the topmost object is. It returns "" for a class of an extension, or if nothing tells.
func classOf(top node, asked model.Class) model.Class {
	name := top.member("objectClassName").text()
	if class := model.Class(strings.ToLower(name)); classSchemas[class] != nil {
		return class
	}
	if strings.Contains(name, "_") {
		return ""
	}
	if class := evidentClass(top); class != "" {
		return class
	}
	if asked != model.ClassNameserver && top.has("ldhName") {
		return model.ClassDomain
	}
	return asked
}
