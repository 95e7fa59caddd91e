// Package ask has the type of the field ui.Config.List. That field is released, so its type must
// keep this import path. The explorer's other requests are in tui/ask.
package ask

import (
	"whither/model"
	"whither/ui/internal/querylist"
)

// List is the queries of a table. They are all read as Type if that is set.
type List struct {
	querylist.Batch
	Name string
	Type model.QueryType
}
