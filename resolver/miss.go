package resolver

import (
	"net/netip"
	"slices"
	"strings"

	"whither/internal/hostname"
	"whither/internal/tlds"
	"whither/model"
	"whither/registries"
)

// explainMiss records why no entry matched. Every layer must have a file.
func explainMiss(route *model.Route, layers []registries.Layer) {
	main := &layers[max(slices.IndexFunc(layers, func(layer registries.Layer) bool {
		return layer.Origin.Source != model.SourceOverride
	}), 0)]
	key := &route.Query.Key
	route.Origin = main.Origin
	route.Findings, _, route.OtherFindings = main.File.FindingsFor(key, nil)
	route.Before, route.After = main.File.Neighbours(key)
	miss := &model.Miss{Kind: model.MissUnallocated}
	route.Miss = miss

	switch inside := main.File.Within(key); {
	case len(inside) > 0:
		miss.Kind, miss.Inside = model.MissTooWide, inside
		route.Suggestion = &model.Suggestion{Kind: model.SuggestInside, Text: inside[0].Prefix.String()}
	case route.Special != nil:
		miss.Kind = model.MissSpecial
	case key.Registry == model.ObjectTags:
		miss.Kind = model.MissUnknownTag
		for _, layer := range layers {
			miss.Tags = append(miss.Tags, layer.File.Entries()...)
		}
		suggestTag(route)
	case key.Registry == model.DNS && tlds.Exists(hostname.LastLabel(key.Name)):
		miss.Kind = model.MissUnlistedTLD
	case key.Registry == model.DNS:
		miss.Kind = model.MissNotTLD
		suggestTLD(route, layers)
	}
}

// relatedQuery suggests a second query that is useful whether or not this one matches.
func relatedQuery(query *model.Query) *model.Suggestion {
	key := &query.Key
	if query.Type == model.TypeDomain && key.Registry == model.DNS && !strings.Contains(key.Name, ".") && tlds.Exists(key.Name) {
		return &model.Suggestion{Kind: model.SuggestTLDRecord, Text: hostname.IANARDAP + "domain/" + key.Name}
	}
	if key.Registry == model.IPv6 {
		if addr, ok := embeddedIPv4(key.Prefix); ok {
			return &model.Suggestion{Kind: model.SuggestIPv4, Text: addr.String()}
		}
	}
	return nil
}

func suggestTag(route *model.Route) {
	tag, text := route.Query.Key.Name, route.Query.Text
	route.Miss.Unfinished = tag == "" || slices.ContainsFunc(route.Miss.Tags, func(known *model.Entry) bool {
		return strings.HasPrefix(known.Name, tag)
	})
	if addr, ok := networkOfHandle(text); ok {
		route.Suggestion = &model.Suggestion{Kind: model.SuggestFix, Text: addr.String()}
		return
	}
	for _, known := range route.Miss.Tags {
		if len(tag) > 2 && hostname.OneEditApart(tag, known.Name) {
			route.Suggestion = &model.Suggestion{Kind: model.SuggestFix, Text: text[:strings.LastIndexByte(text, '-')+1] + known.Name}
			return
		}
	}
}

// networkOfHandle reads the first address out of ARIN's NET-8-8-8-0-2 and NET6-2001-4860-1.
func networkOfHandle(handle string) (netip.Addr, bool) {
	parts := strings.Split(strings.ToUpper(handle), "-")
	var text string
	switch {
	case parts[0] == "NET" && len(parts) == 6:
		text = strings.Join(parts[1:5], ".")
	case parts[0] == "NET6" && len(parts) > 2:
		text = strings.Join(parts[1:len(parts)-1], ":") + "::"
	}
	addr, err := netip.ParseAddr(text)
	return addr, err == nil
}

func suggestTLD(route *model.Route, layers []registries.Layer) {
	query := &route.Query
	typed := hostname.LastLabel(query.Key.Name)
	nearest, isPrefix := nearestTLD(typed, layers)
	bare := typed == query.Text
	route.Miss.Unfinished = isPrefix || bare
	stem, endsInTLD := strings.CutSuffix(query.Text, typed)
	if nearest == "" || !endsInTLD || bare && !slices.Contains(commonTLDs[:], nearest) {
		return
	}
	if query.Type == model.TypeNameserver {
		stem = "nameserver/" + stem
	}
	route.Suggestion = &model.Suggestion{Kind: model.SuggestFix, Text: stem + nearest}
}
