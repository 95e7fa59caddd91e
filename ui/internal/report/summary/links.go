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
	s.Add("Found", report.Plain(count))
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

// linkLabels has the labels of link relations, including those of RFC 8977 and RFC 9910.
var linkLabels = [][2]string{
	{"next", "Next page"}, {"prev", "Previous page"}, {"rdap-up", "Up"}, {"up", "Up"}, {"rdap-top", "Top"},
	{"rdap-down", "Down"}, {"down", "Down"}, {"rdap-bottom", "Bottom"}, {"related", "Related"},
}

func (s summary) links() {
	for _, link := range s.top.Links {
		target := s.Link(link)
		if link.HasRel("geofeed") || link.HasRel("geo") {
			s.Add("Geofeed", report.Plain(link.Href))
		}
		// The registrar's answer is in this summary already.
		if link.HasRel("self") || target == nil || link.HasRel("related") && len(s.Records) > 1 {
			continue
		}
		label := "Link"
		if i := slices.IndexFunc(linkLabels, func(pair [2]string) bool { return link.HasRel(pair[0]) }); i >= 0 {
			label = linkLabels[i][1]
		}
		if link.HasRel("rdap-active") {
			label += ", active"
		}
		s.linked(label, link.Href, target, text.Line{})
	}
}
