package resolver

import "whither/model"

// Match routes a parsed query by the bootstrap files alone. Use it to route the query of one route
// under other files.
func (r *Resolver) Match(query model.Query) model.Route {
	route := model.Route{Query: query}
	r.match(&route)
	return route
}
