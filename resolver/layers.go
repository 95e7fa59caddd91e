package resolver

import (
	"strings"

	"whither/model"
	"whither/registries"
)

// bestMatch returns the index of the layer that routes key, and the entry that matches. The index is
// -1 if no layer matches.
//
// The first layer with a match wins, unless the supplement has a longer, second-level entry. An
// override always wins. A layer that could not be loaded ends the search with a nil entry, because it
// might have routed the query elsewhere. If subdomains is set, key represents the names below it.
func bestMatch(layers []registries.Layer, key *model.Key, subdomains bool) (int, *model.Entry) {
	for i := range layers {
		if layers[i].File == nil {
			return i, nil
		}
		entry := matchIn(&layers[i], key, subdomains)
		if entry == nil {
			continue
		}
		last := len(layers) - 1
		if key.Registry == model.DNS && i < last && layers[i].Origin.Source != model.SourceOverride {
			if longer := secondLevelMatch(&layers[last], key, subdomains); longer != nil && len(longer.Name) > len(entry.Name) {
				return last, longer
			}
		}
		return i, entry
	}
	return -1, nil
}

// matchIn looks up key in one layer. A second-level entry of the supplement does not match its own
// name: uk.com is registered under com, and only its subdomains are registered elsewhere.
func matchIn(layer *registries.Layer, key *model.Key, subdomains bool) *model.Entry {
	entry := layer.File.Lookup(key)
	if entry == nil || subdomains || layer.Origin.Source != model.SourceSupplement || entry.Name != key.Name || !isSecondLevel(entry) {
		return entry
	}
	return layer.File.Lookup(parentKey(key.Name))
}

func secondLevelMatch(layer *registries.Layer, key *model.Key, subdomains bool) *model.Entry {
	if layer.File == nil || layer.Origin.Source != model.SourceSupplement {
		return nil
	}
	if entry := matchIn(layer, key, subdomains); entry != nil && isSecondLevel(entry) {
		return entry
	}
	return nil
}

func isSecondLevel(entry *model.Entry) bool { return strings.Contains(entry.Name, ".") }

func parentKey(name string) *model.Key {
	_, parent, _ := strings.Cut(name, ".")
	return &model.Key{Registry: model.DNS, Name: parent}
}

// searchesSubdomains reports whether query is a pattern such as shop*.uk.com, whose key is its fixed
// suffix.
func searchesSubdomains(query *model.Query) bool {
	return query.Type == model.TypeSearch && strings.Contains(query.Text, "*")
}

// explainSupplement lists the entries that lost to the supplement's entry: the matches of an earlier
// layer if there are any, or else the supplement's shorter matches.
func explainSupplement(route *model.Route, earlier []registries.Layer, supplement *registries.File) {
	key := &route.Query.Key
	at, standard := bestMatch(earlier, key, false)
	if standard == nil {
		route.Beaten = supplement.Beaten(&model.Key{Registry: model.DNS, Name: route.Entry.Name})
		return
	}
	route.Standard = &model.Hidden{Entry: standard, Origin: earlier[at].Origin}
	route.Beaten = append([]*model.Entry{standard}, earlier[at].File.Beaten(key)...)
}
