package report

import (
	"slices"
	"strings"

	"whither/model"
	"whither/ui/internal/text"
)

// Explanation is a route in blocks of lines, in the order in which they are shown.
type Explanation struct {
	Sentence, Drawing, Notes, Steps []text.Line
}

// Blocks returns the blocks that are not empty.
func (e *Explanation) Blocks() [][]text.Line {
	var blocks [][]text.Line
	for _, block := range [][]text.Line{e.Sentence, e.Drawing, e.Notes, e.Steps} {
		if len(block) > 0 {
			blocks = append(blocks, block)
		}
	}
	return blocks
}

// Explain returns the explanation of a route, as the explorer shows it at the given width.
func Explain(route *model.Route, width int) Explanation {
	e := explain(route, width, InExplorer)
	switch {
	case offersSearch(route):
		e.Sentence = text.New(text.Plain, searchOffer).Wrap(width)
	case isServerProblem(route.Problem) && route.Problem.Kind == model.ProblemUnknownServer && route.Problem.Unfinished:
		e.Sentence = text.New(text.Plain, choosingSentence(route)).Wrap(width)
	}
	return e
}

func explain(route *model.Route, width int, in Audience) Explanation {
	e := Explanation{Sentence: sentenceLine(route).Wrap(width)}
	for _, line := range drawing(BootstrapMatch(route), width) {
		if route.Rule == model.RuleServer && isOverruled(route) {
			line = line.As(text.Muted)
		}
		e.Drawing = append(e.Drawing, line.Truncate(width))
	}
	for _, note := range routeNotes(route, in) {
		mark := text.New(text.Muted, "» ")
		if note.Role == text.Warn {
			mark = text.New(text.Warn, "! ")
		}
		e.Notes = append(e.Notes, text.New(note.Role, note.Text).Hang(mark, width)...)
	}
	for i, step := range route.Query.Steps {
		label := text.Spaces(len("Input "))
		if i == 0 {
			label = text.New(text.Muted, "Input ")
		}
		line := text.New(text.Muted, stepTexts[step.Kind]+": ").Add(text.Plain, text.Shorten(step.Result, 120))
		e.Steps = append(e.Steps, line.Hang(label.Add(text.Muted, "→ "), width)...)
	}
	return e
}

func sentenceLine(route *model.Route) text.Line {
	sentence := Sentence(route)
	if route.Entry != nil && route.Miss == nil {
		if winner, rest, ok := strings.Cut(sentence, " wins:"); ok {
			return text.New(text.Good, winner).Add(text.Strong, " wins:").Add(text.Plain, rest)
		}
	}
	if prefix, rest, ok := strings.Cut(sentence, ": "); ok && route.Status == model.RouteMissed {
		return text.New(text.Strong, prefix+": ").Add(text.Plain, rest)
	}
	return text.New(text.Plain, sentence)
}

func drawing(route *model.Route, width int) []text.Line {
	if route.Miss != nil && route.Miss.Kind == model.MissUnloaded {
		return nil
	}
	switch route.Origin.Registry {
	case model.DNS:
		return drawLabels(route, width)
	case model.IPv4, model.IPv6:
		return drawPrefixes(route, width)
	case model.ASN:
		return drawRange(route, width)
	case model.ObjectTags:
		return drawTag(route, width)
	default:
		return nil
	}
}

// The marks at the start of a drawing's rows. They show the result without colour.
var (
	markWon    = text.New(text.Good, "✓ ")
	markBeaten = text.New(text.Muted, "· ")
	markMissed = text.New(text.Warn, "✗ ")
	markNone   = text.Spaces(2)
)

// winnerMark returns a check mark, or a cross for a winning entry that has no URL.
func winnerMark(entry *model.Entry) text.Line {
	if len(entry.URLs) == 0 {
		return markMissed
	}
	return markWon
}

// withRemark returns line followed by the first of the wordings that fits.
func withRemark(line text.Line, width int, role text.Role, wordings ...string) text.Line {
	for _, wording := range wordings {
		if longer := line.Add(text.Plain, "  ").Add(role, wording); longer.Width() <= width {
			return longer
		}
	}
	return line
}

// Route returns the whole explanation of a route, as the route command prints it.
func Route(route *model.Route, width int) []text.Line {
	head := text.New(text.Accent, QueryName(&route.Query))
	if key := &route.Query.Key; route.Query.Type == model.TypeIP && hasHostBits(key) {
		head = text.New(text.Accent, key.Prefix.Masked().String()).Add(text.Muted, " (typed as "+route.Query.Text+")")
	}
	if kind := QueryKind(&route.Query); kind != "" && route.Problem == nil {
		head = head.Add(text.Muted, " · "+kind)
	}
	lines := []text.Line{head.Add(text.Muted, " · ").Add(text.Strong, Title(route))}
	indent := text.Spaces(2)
	explanation := explain(route, width-2, InCommand)
	for _, block := range explanation.Blocks() {
		for _, line := range block {
			lines = append(lines, indent.Join(line))
		}
		lines = append(lines, text.Line{})
	}
	field := func(label string, value text.Line) {
		lines = append(lines, indent.Add(text.Muted, label).Pad(12).Join(value))
	}
	if source := Provenance(BootstrapMatch(route).Origin); source != "" {
		field("Bootstrap", text.New(text.Plain, source))
	}
	if len(route.BaseURLs) > 0 && !goesToWhois(route) {
		label := "Base URLs"
		for _, base := range route.BaseURLs {
			line := text.New(text.Plain, base)
			if strings.HasPrefix(base, "http:") {
				line = line.Add(text.Warn, "  not encrypted")
			}
			field(label, line)
			label = ""
		}
		field("GET", text.New(text.Link, route.URL()))
	}
	if host := WhoisHost(route); host != "" {
		field("WHOIS", text.New(text.Plain, host).Add(text.Warn, "  not encrypted"))
	}
	if s := route.Suggestion; s != nil && s.Kind != model.SuggestFix {
		field("See also", text.New(text.Plain, s.Text).Add(text.Muted, "  "+SuggestionPurpose(s)))
	}
	if lines[len(lines)-1].IsEmpty() {
		lines = lines[:len(lines)-1]
	}
	return lines
}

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

// alternatives joins words as "a, b or c".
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
