package checks

import (
	"net/url"
	"slices"
	"strings"

	"whither/model"
)

var linkArray = arrayOf(objectOf(schemaOf(
	required("value", linkURI, ruleLinkMember),
	required("rel", relation, ruleLinkMember),
	required("href", linkURI, ruleLinkMember),
	optional("hreflang", linkLanguages),
	optional("title", anyString),
	optional("media", anyString),
	optional("type", anyString),
)))

func links(e *exam, all node) {
	linkArray(e, all)
	selves := selfURLs(all)
	for link := range all.items() {
		if href := link.member("href"); hasRelation(link, "related") && href.text() != "" && selves[href.text()] {
			e.flag(ruleRelatedIsSelf, href)
		}
	}
}

func selfURLs(all node) map[string]bool {
	selves := map[string]bool{}
	for link := range all.items() {
		if hasRelation(link, "self") {
			selves[link.member("href").text()] = true
		}
	}
	return selves
}

// linkURI allows a relative reference, as RFC 8288 does.
func linkURI(e *exam, n node) {
	switch {
	case !e.expectString(n):
	case !isURIReference(n.text()):
		e.flag(ruleURI, n)
	case !hasScheme(n.text()):
		e.flag(ruleURIRelative, n)
	}
}

func relation(e *exam, n node) {
	if e.expectString(n) && strings.TrimSpace(n.text()) == "" {
		e.flagName(ruleLinkMember, n.parent(), "rel")
	}
}

// linkLanguages takes one tag or several: RFC 9083 gives hreflang no type.
func linkLanguages(e *exam, n node) {
	for tag := range n.items() {
		languageTag(e, tag)
	}
}

func hasRelation(link node, relation string) bool {
	for word := range strings.FieldsSeq(link.member("rel").text()) {
		if strings.EqualFold(word, relation) {
			return true
		}
	}
	return false
}

// linksOfInstance examines what the links of an object say about it.
func (e *exam) linksOfInstance(object node, class model.Class) {
	all := object.member("links")
	selves := selfURLs(all)
	hasRDAPSelf := slices.ContainsFunc(slices.Collect(all.items()), isRDAPSelf)
	mayHaveSelf := false // a link that cannot be read may be the one
	for link := range all.items() {
		mayHaveSelf = mayHaveSelf || link.member("rel").text() == ""
		href := link.member("href")
		switch {
		case hasRelation(link, "self"):
			e.selfLink(link, hasRDAPSelf)
		case class != model.ClassDomain || !hasRelation(link, "related") || selves[href.text()]:
		case isRDAPMediaType(link.member("type").text()) && isPlainlyNotRDAP(href.text()):
			e.flag(ruleRelatedNotRDAP, href)
		}
		e.searchLink(link, class)
	}
	// An embedded name server, or a contact with no handle, may have no URL of its own.
	hasURL := object.isTop() || class != model.ClassNameserver && object.member("handle").text() != ""
	if len(selves) == 0 && !mayHaveSelf && hasURL {
		e.flagName(ruleSelfMissing, object, "self")
	}
}

func isRDAPSelf(link node) bool {
	return hasRelation(link, "self") && isRDAPMediaType(link.member("type").text())
}

// selfLink asks for RDAP's media type only of a link to an RDAP object: another may lead to a web page.
func (e *exam) selfLink(link node, hasRDAPSelf bool) {
	mediaType := link.member("type")
	mayLeadElsewhere := hasRDAPSelf || isPlainlyNotRDAP(link.member("href").text())
	switch {
	case mediaType.text() != "" && mayLeadElsewhere:
	case !mediaType.exists():
		e.flagName(ruleSelfType, link, "")
	case mediaType.isString() && !isRDAPMediaType(mediaType.text()):
		e.flagAs(ruleSelfType, mediaType, "type")
	}
}

// isPlainlyNotRDAP leaves out what is not a whole URI, which has its own finding.
func isPlainlyNotRDAP(href string) bool {
	u, err := url.Parse(href)
	if err != nil || !isURI(href) {
		return false
	}
	_, _, isQuery := model.SplitURL(u)
	return !isQuery || u.Scheme != "https" && u.Scheme != "http"
}
