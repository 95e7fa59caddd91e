package summary

import (
	"cmp"
	"net/url"
	"slices"
	"strings"

	"whither/model"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

// addAddressSpace draws a network or AS number inside the ranges that contain it, and the query
// inside the network.
func (s summary) addAddressSpace(route *model.Route) {
	own := ownLevel(s.top)
	if own.isZero() || s.isPlaceholder() {
		return
	}
	own.target = cmp.Or(s.Children(s.top), s.Object(s.top))
	levels := zoom{own}
	if parent := parentRange(s.top, own.numRange); !parent.isZero() {
		levels = zoom{{numRange: parent, name: "parent", detail: parent.bits, role: text.Plain, target: s.Parent(s.top)}, own}
	}
	if route != nil {
		entry := entryLevel(route)
		entry.target = s.entryTarget(route)
		levels = levels.withEntry(entry)
		if query := queryLevel(&route.Query.Key); own.strictlyContains(query.numRange) && !s.isSearchResult() {
			query.target = s.Routed("", query.detail)
			levels = append(levels, query)
		}
	}
	if len(levels) > 1 {
		s.addPicture("Address space", levels.draw, levels.lineTargets()...)
	}
}

// isSearchResult reports whether the answer came from a search, so that the query was not looked up.
func (s summary) isSearchResult() bool {
	path := report.PathOf(s.Records[0].Answer.URL)
	return strings.HasPrefix(path, "ips") || strings.HasPrefix(path, "autnums")
}

// entryTarget looks up an entry's prefix. RDAP has no lookup for a range of AS numbers, so such an entry
// leads to the objects inside it.
func (s summary) entryTarget(route *model.Route) *report.Target {
	switch entry := route.Entry; {
	case entry == nil:
		return nil
	case route.Query.Key.Registry == model.ASN:
		block := &model.Object{Class: model.ClassAutnum, ASRange: &model.ASRange{First: entry.First, Last: entry.Last}}
		return cmp.Or(s.Children(block), s.Object(block))
	default:
		return s.Routed(model.TypeIP, entry.Prefix.String())
	}
}

// ownLevel returns the level of the object itself. Like the parent's, it omits the range, because
// the facts above already show it.
func ownLevel(o *model.Object) zoomLevel {
	switch r := o.ASRange; {
	case o.Class == model.ClassNetwork:
		own := ipRange(o.Start, o.End)
		return newLevel(own, "this network", own.bits, text.Accent)
	case r == nil:
		return zoomLevel{}
	case r.First == r.Last:
		return newLevel(asRange(r.First, r.Last), "this AS", "", text.Accent)
	default:
		return newLevel(asRange(r.First, r.Last), "this block", "", text.Accent)
	}
}

// linkedPrefix returns the prefix that a link to the parent looks up, or "". A search link, such as
// rdap-up/RANGE, is ignored because it names the child.
func linkedPrefix(o *model.Object) string {
	for _, link := range o.Links {
		if u, err := url.Parse(link.Href); err == nil && (link.HasRel("up") || link.HasRel("rdap-up")) && !link.HasRel("rdap-active") {
			if _, prefix, _ := strings.Cut(u.Path, "/ip/"); !parseRange(prefix).isZero() {
				return prefix
			}
		}
	}
	return ""
}

// parentRange returns the parent's range only if the answer states it.
func parentRange(o *model.Object, own numRange) numRange {
	for _, candidate := range []string{o.ParentHandle, linkedPrefix(o)} {
		parent := parseRange(candidate)
		if parent.bits == "/0" { // registries use this to mean "no parent"
			break
		}
		if parent.strictlyContains(own) {
			return parent
		}
	}
	return numRange{}
}

func entryLevel(route *model.Route) zoomLevel {
	entry := route.Entry
	name := "bootstrap entry"
	if route.Origin.Source == model.SourceOverride {
		name = "override entry"
	}
	switch {
	case entry == nil:
		return zoomLevel{}
	case route.Query.Key.Registry == model.ASN:
		return newLevel(asRange(entry.First, entry.Last), name, report.ASName(entry.First)+" - "+report.ASName(entry.Last), text.Plain)
	}
	return newLevel(prefixRange(entry.Prefix), name, entry.Prefix.String(), text.Plain)
}

func queryLevel(key *model.Key) zoomLevel {
	switch {
	case key.Registry == model.ASN:
		return newLevel(asRange(key.ASN, key.ASN), "query", report.ASName(key.ASN), text.Good)
	case key.Prefix.IsSingleIP():
		return newLevel(prefixRange(key.Prefix), "query", key.Prefix.Addr().String(), text.Good)
	}
	return newLevel(prefixRange(key.Prefix), "query", key.Prefix.Masked().String(), text.Good)
}

// withEntry inserts the entry at the level where it nests, which may be below the parent. If it
// does not nest, it is omitted.
func (z zoom) withEntry(entry zoomLevel) zoom {
	i := slices.IndexFunc(z, func(level zoomLevel) bool { return entry.contains(level.numRange) })
	switch {
	case i < 0 || i > 0 && !z[i-1].contains(entry.numRange):
		return z
	case z[i].contains(entry.numRange):
		z[i].detail = strings.TrimSpace(z[i].detail + " (also the " + entry.name + ")")
		return z
	}
	return slices.Insert(z, i, entry)
}
