// Package resolver turns text into a query, and a query into a route with its
// explanation, by the rules of RFC 9224 and RFC 8521. It does no I/O of its own.
package resolver

import (
	"cmp"

	"whither/model"
	"whither/registries"
)

// Source provides the files that a query is tried against, in order.
// A [*registries.Store] is one.
type Source interface {
	Layers(model.Registry) []registries.Layer
}

// Resolver routes queries. It is safe for concurrent use if its source is.
type Resolver struct{ source Source }

// New returns a resolver that asks source only for the registry a query needs.
// A nil source has no bootstrap files, which is enough to parse a query.
func New(source Source) *Resolver {
	if source == nil {
		source = emptySource{}
	}
	return &Resolver{source}
}

type emptySource struct{}

func (emptySource) Layers(model.Registry) []registries.Layer { return nil }

// Options changes how one query is read and routed. The zero value reads the
// text as whatever it looks like, and routes by the registries. Base URLs must
// end in a slash; see [BaseURL].
type Options struct {
	Type model.QueryType // read the text as this type
	// Server is a base URL to use in place of the registries. It may stand for a WHOIS server.
	Server string
	// SameServer is the base URL of the answer that the text was taken from.
	// It comes before Server, and a handle or URL is then not cleaned.
	SameServer string
	// Redirector is a base URL to use when no registry has a match. A WHOIS server is ignored.
	Redirector string

	listed *Resolver // whose registries tell an RDAP server's URL from a web page's
}

// Resolve cleans input and finds where it goes. It never fails: invalid input
// and misses are routes too, and say what is wrong.
func (r *Resolver) Resolve(input string, options Options) model.Route {
	var route model.Route
	options.listed = r
	route.Query, route.Problem = parse(input, options)
	switch {
	case route.Problem != nil:
		route.Status = model.RouteInvalid
		if route.Problem.Fix != "" {
			route.Suggestion = &model.Suggestion{Kind: model.SuggestFix, Text: route.Problem.Fix}
		}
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

// Lookup returns only the entry that wins for input, or nil. For a clean
// address, ASCII name or AS number it does not allocate.
func (r *Resolver) Lookup(input string) *model.Entry {
	var key model.Key
	wantsBelow := false
	if !cleanKey(input, &key) {
		query, _ := parse(input, Options{listed: r})
		if query.Key.Registry == model.NoRegistry {
			return nil
		}
		key, wantsBelow = query.Key, searchesBelow(&query)
	}
	_, entry := bestMatch(r.source.Layers(key.Registry), &key, wantsBelow)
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
	route.Suggestion = offer(&route.Query)

	wantsBelow := searchesBelow(&route.Query)
	at, entry := bestMatch(layers, key, wantsBelow)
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
	route.Entry, route.Beaten, route.Findings = entry, layer.File.Beaten(key), layer.File.Repairs(entry)
	if key.Registry == model.ASN {
		route.Before, route.After = layer.File.Neighbours(key)
	}
	if layer.Origin.Source == model.SourceOverride {
		if below, hidden := bestMatch(layers[at+1:], key, wantsBelow); hidden != nil {
			route.Hidden = &model.Hidden{Entry: hidden, Origin: layers[at+1+below].Origin}
		}
	}
	if layer.Origin.Source == model.SourceSupplement && key.Registry == model.DNS {
		explainSupplement(route, layers[:at], layer.File)
	}
	if route.Special != nil && madeForSpecial(entry, key.Registry, route.Special) {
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

// mayRedirect is false where an entry or a broken override has, or may have,
// said that the query is not to go out.
func mayRedirect(route *model.Route) bool {
	return route.Miss != nil && route.Miss.Kind != model.MissEmptyEntry && route.Origin.Source != model.SourceOverride
}
