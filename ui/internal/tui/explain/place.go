package explain

import (
	"strings"

	"whither/internal/lazyregexp"
	"whither/model"
	"whither/ui/internal/tui/jsonview"
	"whither/ui/internal/vocabulary"
)

// place is a value, and what its position in the answer makes it.
type place struct {
	root, node jsonview.Node
	member     vocabulary.Member    // what node is, or is an item of
	within     vocabulary.Structure // the structure that has the member
	isKnown    bool
	// isItem is set for an item of a list, and for the topmost object.
	isItem bool
	// misspelling is the member's name as written, if that has the wrong case.
	misspelling string
	// isInside is set if node is unknown, and the value that was asked about is inside it.
	isInside bool

	isInCard   bool
	isProperty bool // node is a jCard property
	isValue    bool // node is the value of a jCard property
}

// locate follows the path from the topmost value down to node.
func locate(node jsonview.Node) place {
	if node.Parent().Exists() {
		return locate(node.Parent()).child(node)
	}
	p := place{root: node, node: node, member: vocabulary.Response.Describe(), isKnown: node.IsObject(), isItem: true}
	p.member.Holds = classOf(node)
	return p
}

// classOf returns the class of the topmost object. If the answer does not name it, a member that only
// one class has decides.
func classOf(top jsonview.Node) vocabulary.Structure {
	switch name := strings.ToLower(top.Member("objectClassName").Scalar()); {
	case name == string(model.ClassDomain):
		return vocabulary.Domain
	case name == string(model.ClassNameserver):
		return vocabulary.Nameserver
	case name == string(model.ClassEntity):
		return vocabulary.Entity
	case name == string(model.ClassNetwork):
		return vocabulary.Network
	case name == string(model.ClassAutnum):
		return vocabulary.Autnum
	case name == "fred_nsset":
		return vocabulary.FredNameserverSet
	case name == "fred_keyset":
		return vocabulary.FredKeySet
	case top.Member("startAddress").Exists():
		return vocabulary.Network
	case top.Member("startAutnum").Exists():
		return vocabulary.Autnum
	case top.Member("ipAddresses").Exists():
		return vocabulary.Nameserver
	case top.Member("vcardArray").Exists(), top.Member("jscontact_card").Exists(), top.Member("roles").Exists():
		return vocabulary.Entity
	case top.Member("ldhName").Exists():
		return vocabulary.Domain // a name server without ipAddresses has only members that a domain has too
	}
	return vocabulary.Object
}

func (p place) child(node jsonview.Node) place {
	if !p.isKnown {
		p.isInside = true
		return p
	}
	next := place{root: p.root, node: node, within: p.within, isInCard: p.isInCard}
	switch {
	case p.member.Holds == vocabulary.JCard, p.isProperty, p.isValue:
		return p.inCard(next)
	case p.node.IsArray(), p.member.IsMap:
		next.member, next.isKnown, next.isItem = p.member, true, true
		if p.member.Holds != 0 {
			next.member = p.member.Holds.Describe()
		}
		return next
	}
	key := node.Key()
	next.within, next.isInCard = p.member.Holds, p.member.Holds >= vocabulary.JCard
	next.member, next.isKnown = next.within.Member(key)
	if !next.isKnown && p.node == p.root {
		next.within = vocabulary.Response
		next.member, next.isKnown = next.within.Member(key)
		if name := next.member.Name; name == "title" || name == "description" {
			next.isKnown = p.root.Member("errorCode").Exists() // only an error has these
		}
	}
	if next.isKnown && key != next.member.Name {
		next.misspelling = key
	}
	return next
}

// versionSuffix matches what an extension's identifier may add to the prefix of its members.
var versionSuffix = lazyregexp.New(`(_level|_version)?_\d+$`)

const maxExtensions = 64

// declaredExtension returns the identifier in rdapConformance that is the prefix of a member's name,
// or "". The longest prefix wins.
func declaredExtension(root jsonview.Node, key string) string {
	best, length := "", 0
	for item := range root.Member("rdapConformance").Children(maxExtensions) {
		identifier := item.Scalar()
		prefix := versionSuffix().ReplaceAllString(identifier, "")
		if prefix != "rdap" && len(prefix) > length && (key == prefix || strings.HasPrefix(key, prefix+"_")) {
			best, length = identifier, len(prefix)
		}
	}
	return best
}
