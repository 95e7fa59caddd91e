package summary

import (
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
	isPlaceholder := report.HasWarning(s.Warnings, model.WarnPlaceholder)
	if own.isZero() || isPlaceholder {
		return
	}
	levels := zoom{own}
	if parent := parentRange(s.top, own.numRange); !parent.isZero() {
		levels = zoom{{parent, "parent", parent.bits, text.Plain}, own}
	}
	if route != nil {
		levels = levels.withEntry(entryLevel(route))
		if query := queryLevel(&route.Query.Key); own.strictlyContains(query.numRange) {
			levels = append(levels, query)
		}
	}
	if len(levels) > 1 {
		s.addPicture("Address space", levels.draw)
	}
}

// ownLevel returns the level of the object itself. Like the parent's, it omits the range, because
// the facts above already show it.
func ownLevel(o *model.Object) zoomLevel {
	switch r := o.ASRange; {
	case o.Class == model.ClassNetwork:
		own := ipRange(o.Start, o.End)
		return zoomLevel{own, "this network", own.bits, text.Accent}
	case r == nil:
		return zoomLevel{}
	case r.First == r.Last:
		return zoomLevel{asRange(r.First, r.Last), "this AS", "", text.Accent}
	default:
		return zoomLevel{asRange(r.First, r.Last), "this block", "", text.Accent}
	}
}

// parentRange returns the parent's range only if the answer states it. A search link, such as
// rdap-up/RANGE, is ignored because it names the child.
func parentRange(o *model.Object, own numRange) numRange {
	written := []string{o.ParentHandle}
	for _, link := range o.Links {
		if u, err := url.Parse(link.Href); err == nil && (link.HasRel("up") || link.HasRel("rdap-up")) {
			_, prefix, _ := strings.Cut(u.Path, "/ip/")
			written = append(written, prefix)
		}
	}
	for _, candidate := range written {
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
		return zoomLevel{asRange(entry.First, entry.Last), name, report.ASName(entry.First) + " - " + report.ASName(entry.Last), text.Plain}
	}
	return zoomLevel{prefixRange(entry.Prefix), name, entry.Prefix.String(), text.Plain}
}

func queryLevel(key *model.Key) zoomLevel {
	switch {
	case key.Registry == model.ASN:
		return zoomLevel{asRange(key.ASN, key.ASN), "query", report.ASName(key.ASN), text.Good}
	case key.Prefix.IsSingleIP():
		return zoomLevel{prefixRange(key.Prefix), "query", key.Prefix.Addr().String(), text.Good}
	}
	return zoomLevel{prefixRange(key.Prefix), "query", key.Prefix.Masked().String(), text.Good}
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
