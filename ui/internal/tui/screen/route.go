package screen

import (
	"slices"

	"whither/model"
	"whither/ui/internal/lookup"
	"whither/ui/internal/querylist"
)

// ServerChoices returns what the Base URLs panel lists: the route's own, and then its WHOIS server.
func ServerChoices(route *model.Route) []string {
	if base := lookup.OfferedWhois(route); base != "" {
		return append(slices.Clip(route.BaseURLs), base)
	}
	return route.BaseURLs
}

// SplitQueries reads typed or pasted text as a list of queries.
func SplitQueries(config *Config, pasted string, kind model.QueryType) querylist.Batch {
	return querylist.Split(pasted, func(text string) model.Route { return config.Service.Route(lookup.Query{Text: text, Type: kind}) })
}
