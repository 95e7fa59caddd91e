package list

import (
	"whither/model"
)

const (
	// maxCachedBytes limits the memory for the results that a list caches, so that rows can be opened
	// without a request.
	maxCachedBytes = 32 << 20
	// resultOverhead stands for a result's route and trace.
	resultOverhead = 2 << 10
)

// rowResult is the route and the full result of a row's lookup, including the response bodies.
type rowResult struct {
	route  model.Route
	result model.Result
}

func (c *rowResult) size() int {
	size := resultOverhead
	for _, answer := range c.result.Answers {
		size += max(cap(answer.Body), len(answer.JSON))
	}
	return size
}

// resultCache limits the total size of the rows' cached results. It never evicts: the earliest results
// stay, because users read a list from the top.
type resultCache struct{ limit, bytes int }

// put replaces a row's cached result. The row is left with none if the new one does not fit.
func (c *resultCache) put(r *row, fetched *rowResult) {
	if r.cached != nil {
		c.bytes -= r.cached.size()
		r.cached = nil
	}
	if c.bytes+fetched.size() <= c.limit {
		c.bytes += fetched.size()
		r.cached = fetched
	}
}
