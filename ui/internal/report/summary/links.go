package summary

import (
	"cmp"
	"fmt"
	"slices"

	"whither/model"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

func (s summary) searchCount() {
	o := s.top
	count := report.Count(len(o.Results), "result", "results")
	if o.Total > len(o.Results) {
		count = fmt.Sprintf("%d of %d results", len(o.Results), o.Total)
	}
	if len(o.Results) > 0 || o.Total > 0 {
		s.Add("Found", report.Plain(count))
		return
	}
	s.Add("Found", report.Plain("nothing").Join(report.Aside(noticesHint(o))))
}

func noticesHint(o *model.Object) string {
	if len(o.Notices) == 0 {
		return ""
	}
	return "the server's notices may say why"
}

var resultLabels = map[model.Class]string{
	model.ClassDomain: "Domains", model.ClassNetwork: "Networks", model.ClassAutnum: "AS numbers",
	model.ClassEntity: "Entities", model.ClassNameserver: "Name servers",
}

func (s summary) results() {
	o := s.top
	var class model.Class
	for i := 0; i < len(o.Results) && !s.IsFull(); i++ {
		result, label := &o.Results[i], report.Continued
		if i == 0 || result.Class != class {
			class = result.Class
			label = cmp.Or(resultLabels[class], "Results")
		}
		detail := result.OwnName()
		if class == model.ClassNetwork || class == model.ClassAutnum {
			detail = result.Name
		} else if len(result.Addresses) > 0 {
			detail = result.Addresses[0].String()
		}
		name := report.ObjectName(result)
		if name == "" {
			name, detail = cmp.Or(detail, fmt.Sprint("result ", i+1)), ""
		}
		s.linked(label, name, s.Object(result), report.Aside(detail))
	}
}

// linkLabels has the labels of link relations, including those of RFC 8977.
var linkLabels = [][2]string{{"next", "Next page"}, {"prev", "Previous page"}, {"up", "Up"}, {"down", "Down"}, {"related", "Related"}}

// shownLinks limits the links of a network, which can have one for each of its reverse zones.
const shownLinks = 3

func (s summary) links() {
	if report.IsReverseZone(s.top) {
		s.hierarchy()
	}
	var rows, related report.RowBuilder
	for _, link := range s.top.Links {
		target := s.LinkOf(s.top, link)
		if link.HasRel("geofeed") || link.HasRel("geo") {
			rows.Add("Geofeed", report.Plain(link.Href))
		}
		// The registrar's answer is in this summary already.
		if link.HasRel("self") || target == nil || target.Relation != nil || link.HasRel("related") && len(s.Records) > 1 {
			continue
		}
		label := "Link"
		if i := slices.IndexFunc(linkLabels, func(pair [2]string) bool { return link.HasRel(pair[0]) }); i >= 0 {
			label = linkLabels[i][1]
		}
		into := &rows
		if link.HasRel("related") {
			into = &related
		}
		into.AddLink(label, s.linkValue(link, target), target)
	}
	s.AddFolded(rows.Rows, 4*shownLinks)
	s.AddFolded(related.Rows, shownLinks)
}

// linkValue shows the links of a network or AS number, such as its reverse zones, without the base URL.
func (s summary) linkValue(link model.Link, target *report.Target) text.Line {
	if s.top.Class != model.ClassNetwork && s.top.Class != model.ClassAutnum {
		return asLink(link.Href, target)
	}
	value := asLink(report.PathOf(target.Text), target)
	if host := report.Host(target.Text); host != s.Server && value.String() != target.Text {
		return value.Join(report.Aside("at " + host))
	}
	return value
}
