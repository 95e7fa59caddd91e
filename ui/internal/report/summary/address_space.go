package summary

import (
	"net/url"
	"slices"
	"strings"

	"whither/model"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

// place draws a network or AS number within what holds it, and the query within that.
func (s summary) place(route *model.Route) {
	own := ownLevel(s.top)
	isPlaceholder := report.HasWarning(s.Warnings, model.WarnPlaceholder)
	if own.isNone() || isPlaceholder {
		return
	}
	levels := zoom{own}
	if parent := parentExtent(s.top, own.extent); !parent.isNone() {
		levels = zoom{{parent, "parent", parent.bits, text.Plain}, own}
	}
	if route != nil {
		levels = levels.withEntry(entryLevel(route))
		if query := queryLevel(&route.Query.Key); own.surrounds(query.extent) {
			levels = append(levels, query)
		}
	}
	if len(levels) > 1 {
		s.addPicture("Address space", levels.draw)
	}
}

// ownLevel, like the parent's, does not spell out the range, which the facts have just given.
func ownLevel(o *model.Object) zoomLevel {
	switch r := o.ASRange; {
	case o.Class == model.ClassNetwork:
		own := addressExtent(o.Start, o.End)
		return zoomLevel{own, "this network", own.bits, text.Accent}
	case r == nil:
		return zoomLevel{}
	case r.First == r.Last:
		return zoomLevel{numberExtent(r.First, r.Last), "this AS", "", text.Accent}
	default:
		return zoomLevel{numberExtent(r.First, r.Last), "this block", "", text.Accent}
	}
}

// parentExtent returns the parent's range only where the answer spells it out.
// A search link, such as rdap-up/RANGE, names the child.
func parentExtent(o *model.Object, own extent) extent {
	written := []string{o.ParentHandle}
	for _, link := range o.Links {
		if u, err := url.Parse(link.Href); err == nil && (link.HasRel("up") || link.HasRel("rdap-up")) {
			_, prefix, _ := strings.Cut(u.Path, "/ip/")
			written = append(written, prefix)
		}
	}
	for _, candidate := range written {
		parent := parseExtent(candidate)
		if parent.bits == "/0" { // a registry's way to say that there is none
			break
		}
		if parent.surrounds(own) {
			return parent
		}
	}
	return extent{}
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
		return zoomLevel{numberExtent(entry.First, entry.Last), name, report.ASName(entry.First) + " - " + report.ASName(entry.Last), text.Plain}
	}
	return zoomLevel{prefixExtent(entry.Prefix), name, entry.Prefix.String(), text.Plain}
}

func queryLevel(key *model.Key) zoomLevel {
	switch {
	case key.Registry == model.ASN:
		return zoomLevel{numberExtent(key.ASN, key.ASN), "query", report.ASName(key.ASN), text.Good}
	case key.Prefix.IsSingleIP():
		return zoomLevel{prefixExtent(key.Prefix), "query", key.Prefix.Addr().String(), text.Good}
	}
	return zoomLevel{prefixExtent(key.Prefix), "query", key.Prefix.Masked().String(), text.Good}
}

// withEntry puts the entry where it nests, which may be below the parent. If it nests nowhere, it is left out.
func (z zoom) withEntry(entry zoomLevel) zoom {
	i := slices.IndexFunc(z, func(level zoomLevel) bool { return entry.holds(level.extent) })
	switch {
	case i < 0 || i > 0 && !z[i-1].holds(entry.extent):
		return z
	case z[i].holds(entry.extent):
		z[i].detail = strings.TrimSpace(z[i].detail + " (also the " + entry.name + ")")
		return z
	}
	return slices.Insert(z, i, entry)
}
