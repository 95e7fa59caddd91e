// Package resolver turns text into a query, and a query into a route with its
// explanation, by the rules of RFC 9224 and RFC 8521. It does no I/O of its own.
package resolver

import (
	"cmp"

	"whither/model"
	"whither/registries"
)

// Source provides the bootstrap files that a query is matched against, in order. [*registries.Store]
// implements it.
type Source interface {
	Layers(model.Registry) []registries.Layer
}

// Resolver routes queries. It is safe for concurrent use if its source is.
type Resolver struct{ source Source }

// New returns a resolver. It asks source only for the bootstrap file that a query needs.
// A nil source has no bootstrap files, which is enough to parse a query.
func New(source Source) *Resolver {
	if source == nil {
		source = emptySource{}
	}
	return &Resolver{source}
}

type emptySource struct{}

func (emptySource) Layers(model.Registry) []registries.Layer { return nil }

// Options changes how one query is parsed and routed. The zero value infers the type from the text,
// and routes by the bootstrap files. Base URLs must end in a slash; see [BaseURL].
type Options struct {
	Type model.QueryType // read the text as this type
	// Server is a base URL to use in place of the bootstrap files. It may be a WHOIS server.
	Server string
	// SameServer is the base URL of the answer that the text was taken from. It takes precedence over
	// Server. When it is set, a handle or URL is not normalised.
	SameServer string
	// Redirector is a base URL to use when no bootstrap file has a match. A WHOIS server is ignored.
	Redirector string
	// KeepWrapper reads a link that a mail filter or a redirector has rewritten as its own host, and not
	// as its target.
	KeepWrapper bool

	resolver *Resolver // provides the known servers, to distinguish RDAP URLs from web URLs
}

// Resolve normalises input and finds its server. It never fails: for invalid input or no match, the
// route says what is wrong.
func (r *Resolver) Resolve(input string, options Options) model.Route {
	var route model.Route
	options.resolver = r
	route.Query, route.Problem = parse(input, options)
	switch {
	case route.Problem != nil:
		route.Status, route.Suggestion = model.RouteInvalid, suggestionFor(&route.Query, route.Problem, &options)
	case model.IsWhois(cmp.Or(options.SameServer, options.Server)):
		routeToWhois(&route, &options)
	case route.Query.Type == model.TypeURL:
		routeURL(&route)
	case options.SameServer != "":
		routeTo(&route, model.RuleSameServer, options.SameServer)
	case options.Server != "":
		routeTo(&route, model.RuleServer, options.Server)
	default:
		r.match(&route)
		route.Whois = whoisFor(&route)
		if options.Redirector != "" && !model.IsWhois(options.Redirector) && mayRedirect(&route) {
			routeTo(&route, model.RuleRedirector, options.Redirector)
		}
	}
	return route
}

// Lookup returns only the entry that wins for input, or nil. It does not allocate for an address,
// ASCII name or AS number that needs no normalisation.
func (r *Resolver) Lookup(input string) *model.Entry {
	var key model.Key
	subdomains := false
	if !fastKey(input, &key) {
		query, _ := parse(input, Options{resolver: r})
		if query.Key.Registry == model.NoRegistry {
			return nil
		}
		key, subdomains = query.Key, searchesSubdomains(&query)
	}
	_, entry := bestMatch(r.source.Layers(key.Registry), &key, subdomains)
	return entry
}

func (r *Resolver) match(route *model.Route) {
	key := &route.Query.Key
	route.Status = model.RouteMissed
	var layers []registries.Layer
	if key.Registry != model.NoRegistry {
		layers = r.source.Layers(key.Registry)
	}
	if len(layers) == 0 {
		route.Miss = &model.Miss{Kind: model.MissNeedsServer}
		return
	}
	route.Rule = ruleFor(key.Registry)
	route.Special = specialUse(key)
	route.Suggestion = relatedQuery(&route.Query)

	subdomains := searchesSubdomains(&route.Query)
	at, entry := bestMatch(layers, key, subdomains)
	if at != 0 && layers[0].Origin.Source == model.SourceOverride {
		route.PassedOver = layers[0].File.Repairs(nil)
	}
	if at < 0 {
		explainMiss(route, layers)
		return
	}
	layer := &layers[at]
	route.Origin = layer.Origin
	if entry == nil {
		route.Miss = &model.Miss{Kind: model.MissUnloaded, Err: layer.Err}
		return
	}
	route.Entry, route.Beaten = entry, layer.File.Beaten(key)
	route.Findings, route.Listings, route.OtherFindings = layer.File.FindingsFor(key, entry)
	if key.Registry == model.ASN {
		route.Before, route.After = layer.File.Neighbours(key)
	}
	if layer.Origin.Source == model.SourceOverride {
		if below, hidden := bestMatch(layers[at+1:], key, subdomains); hidden != nil {
			route.Hidden = &model.Hidden{Entry: hidden, Origin: layers[at+1+below].Origin}
		}
	}
	if layer.Origin.Source == model.SourceSupplement && key.Registry == model.DNS {
		explainSupplement(route, layers[:at], layer.File)
	}
	if route.Special != nil && liesInSpecial(entry, key.Registry, route.Special) {
		route.Special = nil
	}
	if len(entry.URLs) == 0 {
		route.Miss = &model.Miss{Kind: model.MissEmptyEntry}
		return
	}
	route.Status, route.BaseURLs = model.RouteMatched, entry.URLs
}

func ruleFor(registry model.Registry) model.Rule {
	switch registry {
	case model.DNS:
		return model.RuleLabelMatch
	case model.ASN:
		return model.RuleASNRange
	case model.ObjectTags:
		return model.RuleObjectTag
	default:
		return model.RuleLongestPrefix
	}
}

func routeTo(route *model.Route, rule model.Rule, base string) {
	route.Status, route.Rule, route.BaseURLs = model.RouteMatched, rule, []string{base}
}

// mayRedirect reports whether a miss may go to the redirector. It may not if an entry with no URL
// blocks the query, or if an override that failed to load might have blocked it.
func mayRedirect(route *model.Route) bool {
	return route.Miss != nil && route.Miss.Kind != model.MissEmptyEntry && route.Origin.Source != model.SourceOverride
}
