package report

import (
	"slices"
	"strings"

	"whither/model"
)

// BootstrapMatch returns the route that the bootstrap files give: the one that "@server" overrules, or
// else route itself.
func BootstrapMatch(route *model.Route) *model.Route {
	if route.Named != nil && route.Named.Overruled != nil {
		return route.Named.Overruled
	}
	return route
}

// isOverruled reports whether "@server" sends a query to another server than the bootstrap files do.
func isOverruled(route *model.Route) bool {
	match := BootstrapMatch(route)
	return len(match.BaseURLs) > 0 && !slices.Contains(match.BaseURLs, route.BaseURLs[0])
}

func namedTitle(route *model.Route) string {
	if isOverruled(route) {
		return "overruled by " + route.Named.Name
	}
	return "named server"
}

func namedSentence(route *model.Route) string {
	name, host, match := route.Named.Name, Host(route.BaseURLs[0]), BootstrapMatch(route)
	switch {
	case match.Entry == nil || len(match.BaseURLs) == 0:
		return "You named " + host + ". No bootstrap entry gives a server."
	case isOverruled(route):
		return name + " overrules the bootstrap match, " + EntryName(match.Entry) + " → " + Host(match.BaseURLs[0]) + ", so the query goes to " + host + "."
	}
	return "You named " + host + ". The bootstrap match, " + EntryName(match.Entry) + ", lists that server too."
}

// choosingSentence is shown while the explorer lists the servers that a half-typed name may mean.
func choosingSentence(route *model.Route) string {
	if match := BootstrapMatch(route); match.Entry != nil && len(match.BaseURLs) > 0 {
		return "Choose a server to ask in place of the bootstrap match, " + EntryName(match.Entry) + " → " + Host(match.BaseURLs[0]) + "."
	}
	return "Choose the server to ask, or type its name, host name or URL."
}

// isServerProblem reports whether the query is valid, and only its "@server" is not.
func isServerProblem(problem *model.Problem) bool {
	return problem != nil && (problem.Kind == model.ProblemUnknownServer || problem.Kind == model.ProblemServerAddress || problem.Kind == model.ProblemSeveralServers)
}

func serverProblemSentence(route *model.Route) string {
	problem, named := route.Problem, route.Named
	switch {
	case problem.Kind == model.ProblemSeveralServers:
		return "A query goes to one server, but this names more than one."
	case problem.Kind == model.ProblemServerAddress:
		return "The text after @ is not a complete host name or base URL."
	case problem.Value == "@":
		return "Name the server to ask after the @, such as " + alternatives(named.Nearest) + "."
	case len(named.Nearest) > 0:
		return "No server is named " + Quote(problem.Value) + ". Did you mean " + alternatives(named.Nearest) + "?"
	}
	return "No server is named " + Quote(problem.Value) + ". Use " + alternatives(append(slices.Clip(named.Examples), "any listed TLD", "a host name", "a URL")) + "."
}

func alternatives(words []string) string {
	if last := len(words) - 1; last > 0 {
		return strings.Join(words[:last], ", ") + " or " + words[last]
	}
	return strings.Join(words, "")
}

const searchOffer = "Words with spaces are not a query, but a server can search its organisations and people for them."

// offersSearch reports whether the input looks like the name of an organisation or a person.
func offersSearch(route *model.Route) bool {
	return route.Suggestion != nil && route.Suggestion.Kind == model.SuggestEntitySearch
}

// searchCommand shows how a command makes the suggested search.
func searchCommand(route *model.Route) string {
	server := "@SERVER"
	if route.Named != nil && route.Named.Name != "" {
		server = route.Named.Name
	}
	return "whither get -s " + server + " '" + strings.ReplaceAll(route.Suggestion.Text, "'", `'\''`) + "'"
}
