// Package search prepares the results of a search for the table. The Explore screen reads the first
// page, and the table adds the others.
package search

import (
	"cmp"
	"fmt"
	"strings"
	"time"

	"github.com/tidwall/gjson"

	"whither/model"
	"whither/ui/internal/lookup"
	"whither/ui/internal/report"
	"whither/ui/internal/report/listrow"
	"whither/ui/internal/report/relation"
	"whither/ui/internal/text"
	"whither/ui/internal/tui/widget"
)

// Search is the pages of a search that have arrived, and its place among the visits.
type Search struct {
	Name     string
	Relation *report.Relation // nil unless the search is for children or the like
	Pages    []*Page
	// Path is the breadcrumb. Its last crumb is the visit of the first page.
	Path widget.Breadcrumb
	// IsTyped is set if the search came from the query box, and not from a link or a list.
	IsTyped bool
	// CameFrom names the objects on the way here, the latest first.
	CameFrom []string
}

// Visit returns the ID of the search's visit.
func (s *Search) Visit() int { return s.Path[len(s.Path)-1].ID }

// Next returns the query for the next page (RFC 8977), unless that page was read already.
func (s *Search) Next() (lookup.Query, bool) {
	next := s.Pages[len(s.Pages)-1].next
	if next == nil {
		return lookup.Query{}, false
	}
	for _, page := range s.Pages {
		if page.Query.Text == next.Text || page.Result.Answers[0].URL == next.Text {
			return lookup.Query{}, false
		}
	}
	return QueryOf(next), true
}

// Page is one answer to a search.
type Page struct {
	Query  lookup.Query
	Route  model.Route
	Result model.Result
	Items  []Item
	Total  int // of all pages, or 0 if the server does not say
	// Truncation is the server's notice that results are missing, or "".
	Truncation string
	// IsWithheld is set if the cause of the truncation is a lack of authorization.
	IsWithheld bool
	next       *report.Target
}

// Item is one result.
type Item struct {
	Name    string
	Label   string       // the name of a network, AS or entity
	Range   model.Object // only its class and range
	Query   lookup.Query // looks up the full record
	Outcome *listrow.Outcome
	// Result has the item as its answer. It is nil if the item is little more than a name, so that
	// opening it needs a request.
	Result *model.Result
}

// QueryOf returns the query that follows a link.
func QueryOf(target *report.Target) lookup.Query {
	return lookup.Query{Text: target.Text, Type: target.Type, SameServer: target.Server, From: target.From}
}

// HasResults reports whether a fetch found at least one search result.
func HasResults(result *model.Result) bool {
	if result.Status != model.ResultFound || len(result.Answers) == 0 {
		return false
	}
	arrays, _ := relation.ResultArrays(result.Answers[0].JSON)
	return len(arrays) > 0
}

// ReadPage splits a result, which must have an answer, into its items. It is slow for a large answer.
func ReadPage(query lookup.Query, route model.Route, result model.Result, now time.Time) *Page {
	page := &Page{Query: query, Route: route, Result: result}
	answer := &page.Result.Answers[0]
	linker := report.NewLinker(answer)
	top := model.ReadObject([]byte(gjson.GetBytes(answer.JSON, "{notices,remarks,links,paging_metadata}").Raw))
	page.Total = top.Total
	if notice, ok := top.Mentions("truncated"); ok {
		page.IsWithheld = strings.Contains(strings.ToLower(notice.Type), "authorization")
		page.Truncation = text.Shorten(strings.TrimSpace(strings.TrimSuffix(cmp.Or(notice.Type, notice.Title), ".")+". "+strings.Join(notice.Lines, " ")), 300)
	}
	for _, link := range top.Links {
		if link.HasRel("next") {
			page.next = cmp.Or(page.next, linker.Link(link))
		}
	}
	arrays, _ := relation.ResultArrays(answer.JSON)
	for _, array := range arrays {
		array.Items.ForEach(func(_, value gjson.Result) bool {
			if value.IsObject() {
				page.Items = append(page.Items, page.readItem(array.Read(value), []byte(value.Raw), linker, now))
			}
			return true
		})
	}
	return page
}

func (p *Page) readItem(o model.Object, json []byte, linker report.Linker, now time.Time) Item {
	answer := p.Result.Answers[0]
	answer.Body, answer.JSON = json, json
	result := &model.Result{
		Status: model.ResultFound, Answers: []model.Answer{answer}, Trace: p.Result.Trace, Insecure: p.Result.Insecure, Saved: p.Result.Saved,
	}
	item := Item{
		Name:    text.Shorten(cmp.Or(report.ObjectName(&o), o.OwnName(), fmt.Sprint("result ", len(p.Items)+1)), 300),
		Label:   strings.Clone(o.OwnName()),
		Range:   model.Object{Class: o.Class, Start: o.Start, End: o.End, ASRange: o.ASRange},
		Outcome: listrow.NewOutcome(&model.Route{}, result, now),
		Result:  result,
	}
	if o.Class == model.ClassNetwork || o.Class == model.ClassAutnum {
		item.Label = strings.Clone(o.Name)
	}
	target := linker.Object(&o)
	if target == nil {
		item.Query = lookup.Query{Text: item.Name, From: &p.Result.Answers[0]}
		return item
	}
	item.Query = QueryOf(target)
	if isStub(&o) && !result.Saved {
		item.Result = nil
	}
	return item
}

// isStub reports whether a result is little more than a name, as with the field set
// "id" of RFC 8982.
func isStub(o *model.Object) bool {
	return len(o.Events)+len(o.Entities)+len(o.Addresses)+len(o.Contact.Emails) == 0
}
