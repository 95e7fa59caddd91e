package ui

import (
	"whither/model"
	"whither/ui/internal/lookup"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

// queryBox is where the query is typed. It says how the text is read.
type queryBox struct {
	field field
	// insisted is set once Enter was pressed on this text. Until then, what is
	// wrong with it may only be unfinished.
	insisted bool
}

func newQueryBox() queryBox { return queryBox{field: newField()} }

func (b *queryBox) view(theme *text.Theme, area rect, query *lookup.Query, route *model.Route, focused bool) ([]string, int) {
	reading := text.New(text.Muted, report.Reading(&route.Query))
	if query.Type != "" && query.From == nil {
		reading = text.New(text.Accent, "as "+report.TypeName(query.Type))
	}
	border := frame{topLeft: title("Query"), focused: focused}
	return b.field.box(theme, area, border, "a domain name, IP address, AS number or entity handle", reading)
}
