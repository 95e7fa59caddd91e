package resolver

import (
	"strings"

	"whither/model"
	"whither/registries"
)

// bestMatch returns the layer that answers for key, and its match: the first
// layer that has one, unless the supplement has a longer, second-level entry.
// An override is never beaten. A layer that could not be loaded ends the search
// with no entry: it might have sent the query elsewhere. The index is -1 if no
// layer matches. wantsBelow says that key stands for the names below it.
func bestMatch(layers []registries.Layer, key *model.Key, wantsBelow bool) (int, *model.Entry) {
	for i := range layers {
		if layers[i].File == nil {
			return i, nil
		}
		entry := matchIn(&layers[i], key, wantsBelow)
		if entry == nil {
			continue
		}
		last := len(layers) - 1
		if key.Registry == model.DNS && i < last && layers[i].Origin.Source != model.SourceOverride {
			if longer := secondLevelMatch(&layers[last], key, wantsBelow); longer != nil && len(longer.Name) > len(entry.Name) {
				return last, longer
			}
		}
		return i, entry
	}
	return -1, nil
}

// matchIn passes over a second-level entry for the name itself: uk.com is
// registered with com, and only the names below it elsewhere.
func matchIn(layer *registries.Layer, key *model.Key, wantsBelow bool) *model.Entry {
	entry := layer.File.Lookup(key)
	if entry == nil || wantsBelow || layer.Origin.Source != model.SourceSupplement || entry.Name != key.Name || !isSecondLevel(entry) {
		return entry
	}
	return layer.File.Lookup(parentKey(key.Name))
}

func secondLevelMatch(layer *registries.Layer, key *model.Key, wantsBelow bool) *model.Entry {
	if layer.File == nil || layer.Origin.Source != model.SourceSupplement {
		return nil
	}
	if entry := matchIn(layer, key, wantsBelow); entry != nil && isSecondLevel(entry) {
		return entry
	}
	return nil
}

func isSecondLevel(entry *model.Entry) bool { return strings.Contains(entry.Name, ".") }

func parentKey(name string) *model.Key {
	_, parent, _ := strings.Cut(name, ".")
	return &model.Key{Registry: model.DNS, Name: parent}
}

// searchesBelow holds for a pattern such as shop*.uk.com, whose key is its fixed ending.
func searchesBelow(query *model.Query) bool {
	return query.Type == model.TypeSearch && strings.Contains(query.Text, "*")
}

// explainSupplement lists what the supplement's winner beat: the matches of an
// earlier layer if there are any, or else its own shorter ones.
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
