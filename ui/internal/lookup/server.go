package lookup

import (
	"net/url"
	"strings"

	"whither/model"
	"whither/resolver"
	"whither/ui/internal/servername"
)

// Typed returns the query as it is written in the query box.
func (q Query) Typed() string {
	if q.Text == "" || q.Server == "" {
		return q.Text + q.Server
	}
	return q.Text + " " + q.Server
}

// Servers returns the servers that a query can name. It downloads nothing.
func (s *Service) Servers() *servername.Directory {
	directory := s.servers.Load().Update(s.Store)
	s.servers.Store(directory)
	return directory
}

// routeToNamed routes a query to the server that a word such as "@ripe" names. If the word names none,
// the route is invalid: the query never falls back to the bootstrap match.
func (s *Service) routeToNamed(query Query, word string) model.Route {
	directory := s.Servers()
	server, problem := directory.Find(word)
	options := resolver.Options{Type: query.Type, SameServer: query.SameServer, KeepWrapper: s.Exact}
	if problem == nil {
		options.Server = server.URLs[0]
	}
	route := s.Resolver.Resolve(query.Text, options)
	if query.From != nil && route.Rule != model.RuleServer {
		return route // a link in an answer has its own server
	}
	text := query.Text
	if route.Rule == model.RuleURL { // ask the named server about the URL's object
		text, options.Type = objectPath(route.Query.Text), ""
		if route = s.Resolver.Resolve(text, options); text == "" {
			route.Problem = &model.Problem{Kind: model.ProblemSeveralServers}
		}
		route.Query.Input = query.Text
	}
	route.Named = &model.NamedServer{Name: server.Name}
	if route.Problem == nil {
		bootstrap := s.Resolver.Resolve(text, resolver.Options{Type: options.Type, KeepWrapper: s.Exact})
		if bootstrap.Problem == nil && bootstrap.Query.Type == route.Query.Type {
			route.Named.Overruled = &bootstrap
		}
	}
	switch {
	case problem != nil && (route.Problem == nil || text == ""):
		route = model.Route{Query: route.Query, Status: model.RouteInvalid, Problem: problem, Named: route.Named}
		if route.Named.Nearest = directory.Nearest(word); len(route.Named.Nearest) == 0 {
			route.Named.Examples = directory.Examples()
		}
	case route.Rule == model.RuleServer:
		route.BaseURLs, route.Query.User = server.URLs, server.User
	}
	if route.Query.Input == "" {
		route.Query.Input = "@"
	}
	return route
}

// objectPath returns the query in an RDAP URL, such as "ip/192.0.2.1", or "" if it has none.
func objectPath(address string) string {
	if u, err := url.Parse(address); err == nil {
		if _, path, ok := model.SplitURL(u); ok {
			return path
		}
	}
	return ""
}

// IsNamed reports whether server is a word such as "@ripe", and not a base URL.
func IsNamed(server string) bool { return strings.HasPrefix(server, "@") }
