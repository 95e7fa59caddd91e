// Package ask has the type of the field ui.Config.List. That field is released, so its type must
// keep this import path. The explorer's other requests are in tui/ask.
package ask

import (
	"whither/model"
	"whither/ui/internal/querylist"
	"whither/ui/internal/report/listrow"
)

// List is the queries of a table. They are all read as Type if that is set.
type List struct {
	querylist.Batch
	Name string
	Type model.QueryType
	// Fetched are rows that have their results already. They come before the rows of Batch.
	Fetched []Fetched
}

// Fetched is a row that shows its facts, and opens, without a request.
type Fetched struct {
	// Name is shown in the table. If it is empty, the query names the row, or else the answer does.
	Name string
	// Route has no Status if the result was read from a file. Its Query may then be zero too.
	Route  model.Route
	Result model.Result
	// Outcome may be nil, unless Load is set.
	Outcome *listrow.Outcome
	// Load is set if Result lacks its answers, to save memory. It returns the whole row.
	Load func() (Fetched, error)
}
