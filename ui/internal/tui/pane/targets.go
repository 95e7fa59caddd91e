package pane

import (
	"encoding/json"
	"strings"

	"whither/model"
	"whither/ui/internal/report"
	"whither/ui/internal/tui/jsonview"
)

// targetOf returns the query that a JSON value links to, based on its position in an RDAP answer.
func targetOf(node jsonview.Node, linker report.Linker) *report.Target {
	value, object := node.Scalar(), node.Parent()
	if value == "" {
		return nil
	}
	listed := strings.ToLower(object.Parent().Key()) // the array that the object is in
	name := node.Key()
	if name == "" {
		name = object.Key()
	}
	switch name {
	case "href":
		return linker.LinkOf(identityAt(object.Parent().Parent()), linkAt(object))
	case "ldhName", "unicodeName":
		return nameTarget(value, listed, linker)
	case "v4", "v6", "startAddress", "endAddress", "v4prefix", "v6prefix":
		return linker.Routed(model.TypeIP, value)
	case "startAutnum", "endAutnum", "arin_originas0_originautnums", "nicbr_autnum":
		return linker.Routed(model.TypeAutnum, "AS"+strings.TrimPrefix(value, "AS"))
	case "port43":
		return linker.Whois(identityAt(object))
	case "parentHandle":
		return linker.Parent(networkAt(object))
	case "handle":
		class := object.Member("objectClassName").Scalar()
		if listed == "entities" || listed == "entitysearchresults" || class == string(model.ClassEntity) {
			return linker.Here(model.TypeEntity, value)
		}
		if class == string(model.ClassAutnum) && strings.HasPrefix(value, "AS") {
			return linker.Routed(model.TypeAutnum, value)
		}
	}
	return nil
}

func nameTarget(name, listed string, linker report.Linker) *report.Target {
	name = strings.ToLower(strings.TrimSuffix(name, "."))
	switch listed {
	case "nameservers":
		return linker.Routed(model.TypeNameserver, name)
	case "nameserversearchresults":
		return linker.Here(model.TypeNameserver, name)
	case "domainsearchresults":
		return linker.Here(model.TypeDomain, name)
	}
	return nil
}

func linkAt(object jsonview.Node) model.Link {
	return model.Link{
		Href: object.Member("href").Scalar(),
		Type: strings.ToLower(object.Member("type").Scalar()),
		Rels: strings.Fields(strings.ToLower(object.Member("rel").Scalar())),
	}
}

// identityAt reads only what is needed to ask for an object elsewhere.
func identityAt(object jsonview.Node) *model.Object {
	members := map[string]string{}
	for _, key := range []string{"objectClassName", "ldhName", "handle", "startAddress", "endAddress", "startAutnum", "endAutnum", "parentHandle", "port43"} {
		if value := object.Member(key).Scalar(); value != "" {
			members[key] = value
		}
	}
	outline, _ := json.Marshal(members) // strings cannot fail
	read := model.ReadObject(outline)
	return &read
}

// networkAt reads only what is needed to find a network's parent.
func networkAt(object jsonview.Node) *model.Object {
	network := identityAt(object)
	for link := range object.Member("links").Children(32) {
		network.Links = append(network.Links, linkAt(link))
	}
	return network
}
