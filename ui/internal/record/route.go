package record

import (
	"strings"

	"whither/model"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

// AppendRoute appends a route as one JSON object. Every field is always present. It avoids
// encoding/json for speed; BenchmarkRoute compares the two.
func AppendRoute(dst []byte, route *model.Route) []byte {
	field := func(name, value string) { dst = text.AppendJSONString(append(dst, name...), value) }
	item := func(i int, value string) {
		if i > 0 {
			dst = append(dst, ',')
		}
		dst = text.AppendJSONString(dst, value)
	}
	field(`{"input":`, route.Query.Input)
	field(`,"query":`, route.Query.Text)
	field(`,"type":`, string(route.Query.Type))
	field(`,"status":`, string(route.Status))
	field(`,"rule":`, string(route.Rule))
	field(`,"entry":`, entryText(route))
	dst = append(dst, `,"also_matched":[`...)
	for i, entry := range route.Beaten {
		item(i, entry.Text)
	}
	dst = append(dst, `],"base_urls":[`...)
	for i, base := range route.BaseURLs {
		item(i, base)
	}
	field(`],"url":`, route.URL())
	field(`,"source":`, string(route.Origin.Source))
	field(`,"publication":`, report.Timestamp(route.Origin.Publication))
	field(`,"reason":`, report.Sentence(route))
	dst = append(dst, `,"steps":[`...)
	for i, step := range route.Query.Steps {
		item(i, report.StepText(step))
	}
	dst = append(dst, `],"notes":[`...)
	for i, note := range report.Notes(route) {
		item(i, note.Text)
	}
	field(`],"suggestion":`, suggestionText(route))
	field(`,"whois":`, report.WhoisHost(route))
	return append(dst, '}')
}

func entryText(route *model.Route) string {
	if route.Entry == nil {
		return ""
	}
	return route.Entry.Text
}

func suggestionText(route *model.Route) string {
	if route.Suggestion == nil {
		return ""
	}
	return route.Suggestion.Text
}

// RouteHeader names the columns of [RouteCells].
func RouteHeader() []string {
	return strings.Fields("input query type status rule entry also_matched base_urls url source publication reason steps notes suggestion whois")
}

// RouteCells returns the cells of a route.
func RouteCells(route *model.Route) []string {
	var alsoMatched, steps, notes []string
	for _, entry := range route.Beaten {
		alsoMatched = append(alsoMatched, entry.Text)
	}
	for _, step := range route.Query.Steps {
		steps = append(steps, report.StepText(step))
	}
	for _, note := range report.Notes(route) {
		notes = append(notes, note.Text)
	}
	return []string{
		route.Query.Input, route.Query.Text, string(route.Query.Type), string(route.Status), string(route.Rule),
		entryText(route), spaced(alsoMatched), spaced(route.BaseURLs), route.URL(),
		string(route.Origin.Source), report.Timestamp(route.Origin.Publication), report.Sentence(route),
		strings.Join(steps, "; "), spaced(notes), suggestionText(route), report.WhoisHost(route),
	}
}
