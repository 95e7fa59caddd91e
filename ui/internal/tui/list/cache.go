package list

import (
	"whither/model"
	"whither/ui/internal/lookup"
)

// maxCachedBytes limits the memory for the results that a list caches, so that
// rows can be opened without a request.
const maxCachedBytes = 32 << 20

// rowResult is the route and the full result of a row's lookup, including the response bodies.
type rowResult struct {
	route  model.Route
	result model.Result
}

// resultCache limits the total size of the rows' cached results. It never evicts: the earliest results
// stay, because users read a list from the top.
type resultCache struct{ limit, bytes int }

// put replaces a row's cached result. The row is left with none if the new one does not fit.
func (c *resultCache) put(r *row, fetched *rowResult) {
	if r.cached != nil {
		c.bytes -= lookup.ResultSize(&r.cached.result)
		r.cached = nil
	}
	if size := lookup.ResultSize(&fetched.result); c.bytes+size <= c.limit {
		c.bytes += size
		r.cached = fetched
	}
}
