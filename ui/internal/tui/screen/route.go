package screen

import (
	"slices"
	"strings"

	"whither/internal/hostname"
	"whither/model"
	"whither/ui/internal/lookup"
	"whither/ui/internal/querylist"
)

// WhoisBase returns the base URL of the WHOIS server that a route offers, or "".
func WhoisBase(route *model.Route) string {
	switch offer := route.Whois; {
	case offer == nil:
		return ""
	case offer.Host != "":
		return model.WhoisBase(offer.Host)
	case len(route.BaseURLs) == 0 && !strings.Contains(offer.Suffix, "."):
		return model.WhoisBase(hostname.IANAWhois)
	}
	return ""
}

// ServerChoices returns what the Base URLs panel lists: the route's own, and then its WHOIS server.
func ServerChoices(route *model.Route) []string {
	if base := WhoisBase(route); base != "" {
		return append(slices.Clip(route.BaseURLs), base)
	}
	return route.BaseURLs
}

// IsUnloaded reports whether a route has no server because its bootstrap file is not loaded.
func IsUnloaded(route *model.Route) bool {
	return route.Miss != nil && route.Miss.Kind == model.MissUnloaded
}

// SplitQueries reads typed or pasted text as a list of queries.
func SplitQueries(config *Config, pasted string, kind model.QueryType) querylist.Batch {
	return querylist.Split(pasted, func(text string) model.Route { return config.Service.Route(lookup.Query{Text: text, Type: kind}) })
}
