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

func links(v *validator, all node) {
	linkArray(v, all)
	selves := selfURLs(all)
	for link := range all.items() {
		if href := link.member("href"); hasRelation(link, "related") && href.text() != "" && selves[href.text()] {
			v.flag(ruleRelatedIsSelf, href)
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
func linkURI(v *validator, n node) {
	switch {
	case !v.expectString(n):
	case !isURIReference(n.text()):
		v.flag(ruleURI, n)
	case !hasScheme(n.text()):
		v.flag(ruleURIRelative, n)
	}
}

func relation(v *validator, n node) {
	if v.expectString(n) && strings.TrimSpace(n.text()) == "" {
		v.flagName(ruleLinkMember, n.parent(), "rel")
	}
}

// linkLanguages accepts one tag or an array, because RFC 9083 gives hreflang no type.
func linkLanguages(v *validator, n node) {
	for tag := range n.items() {
		languageTag(v, tag)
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

// linksOfInstance checks the self, related and search links of an object.
func (v *validator) linksOfInstance(object node, class model.Class) {
	all := object.member("links")
	selves := selfURLs(all)
	hasRDAPSelf := slices.ContainsFunc(slices.Collect(all.items()), isRDAPSelf)
	mayHaveSelf := false // a link without a readable rel may be the self link
	for link := range all.items() {
		mayHaveSelf = mayHaveSelf || link.member("rel").text() == ""
		href := link.member("href")
		switch {
		case hasRelation(link, "self"):
			v.selfLink(link, hasRDAPSelf)
		case class != model.ClassDomain || !hasRelation(link, "related") || selves[href.text()]:
		case isRDAPMediaType(link.member("type").text()) && isNonRDAPURL(href.text()):
			v.flag(ruleRelatedNotRDAP, href)
		}
		v.searchLink(link, class)
	}
	// An embedded name server, or a contact with no handle, may have no URL of its own.
	hasURL := object.isTop() || class != model.ClassNameserver && object.member("handle").text() != ""
	if len(selves) == 0 && !mayHaveSelf && hasURL {
		v.flagName(ruleSelfMissing, object, "self")
	}
}

func isRDAPSelf(link node) bool {
	return hasRelation(link, "self") && isRDAPMediaType(link.member("type").text())
}

// selfLink requires RDAP's media type only for a link to an RDAP object. Another self link may lead to
// a web page.
func (v *validator) selfLink(link node, hasRDAPSelf bool) {
	mediaType := link.member("type")
	mayLeadElsewhere := hasRDAPSelf || isNonRDAPURL(link.member("href").text())
	switch {
	case mediaType.text() != "" && mayLeadElsewhere:
	case !mediaType.exists():
		v.flagName(ruleSelfType, link, "")
	case mediaType.isString() && !isRDAPMediaType(mediaType.text()):
		v.flagAs(ruleSelfType, mediaType, "type")
	}
}

// isNonRDAPURL reports whether href is an absolute URI but not an RDAP query. Invalid and relative
// URIs have their own findings.
func isNonRDAPURL(href string) bool {
	u, err := url.Parse(href)
	if err != nil || !isURI(href) {
		return false
	}
	_, _, isQuery := model.SplitURL(u)
	return !isQuery || u.Scheme != "https" && u.Scheme != "http"
}
