package screen

import (
	"slices"
	"strings"

	"whither/model"
	"whither/ui/internal/lookup"
	"whither/ui/internal/querylist"
	"whither/ui/internal/servername"
)

// ServerChoices returns what the Base URLs panel lists: the route's own, and then its WHOIS server.
func ServerChoices(route *model.Route) []string {
	if base := lookup.OfferedWhois(route); base != "" {
		return append(slices.Clip(route.BaseURLs), base)
	}
	return route.BaseURLs
}

// SplitQueries reads pasted text as a list of queries. Pasted text may be prose or a log, so it names a
// server only if it is one line, and the word is certainly a server.
func SplitQueries(config *Config, pasted string, kind model.QueryType) querylist.Batch {
	query := lookup.Query{Text: pasted, Type: kind}
	if line := strings.TrimSpace(pasted); !strings.ContainsAny(line, "\r\n") {
		if rest, server := servername.Cut(line); servername.IsUnambiguous(server) {
			if _, problem := config.Service.Servers().Find(server); problem == nil || strings.HasSuffix(line, server) {
				query.Text, query.Server = rest, server
			}
		}
	}
	return SplitTyped(config, query)
}

// SplitTyped reads the text of a query as a list. Each item gets the query's server.
func SplitTyped(config *Config, query lookup.Query) querylist.Batch {
	route := func(text string) model.Route { return config.Service.Route(lookup.Query{Text: text, Type: query.Type}) }
	batch := querylist.Split(query.Text, route, config.Service.ExtractOptions())
	for i := range batch.Items {
		batch.Items[i].Server = query.Server
	}
	return batch
}
