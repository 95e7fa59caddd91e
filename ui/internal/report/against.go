package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"whither/model"
	"whither/ui/internal/against"
	"whither/ui/internal/text"
)

// Against shows the winner under each set of bootstrap files, and whether the server differs. It
// returns nil for a query that no bootstrap file routes.
func Against(c *against.Comparison, width int) []text.Line {
	name := text.New(text.Plain, c.Name).Tail(max(width/2, 20)).String()
	var head text.Line
	switch c.Verdict {
	case against.NotRouted:
		return nil
	case against.Unknown:
		head = text.New(text.Warn, "? Not compared with "+name)
	case against.Differs:
		head = text.New(text.Warn, "≠ The server differs in "+name)
	case against.SameServer:
		head = text.New(text.Good, "= ").Add(text.Plain, "The same server in "+name+", but other base URLs differ")
	case against.Same:
		head = text.New(text.Good, "= ").Add(text.Plain, "The same server in "+name)
		if c.First.Entry == nil || len(c.First.Entry.URLs) == 0 {
			head = text.New(text.Good, "= ").Add(text.Plain, "No server in "+name+" either")
		}
	}
	urls := URLsThatDiffer(&c.First, &c.Second)
	row := func(label string, route *model.Route) []text.Line {
		line := text.New(text.Plain, Winner(route, urls))
		if route.Miss == nil || route.Miss.Kind != model.MissUnloaded {
			line = withRemark(line, width-len(label), text.Muted, Edition(route.Origin), Published(route.Origin))
		}
		return line.Hang(text.New(text.Muted, label), width)
	}
	return slices.Concat(head.Wrap(width), row("  in use   ", &c.First), row("  against  ", &c.Second))
}

// URLsThatDiffer returns how many base URLs [Winner] must show to tell two routes apart. Zero means
// that the host is enough.
func URLsThatDiffer(a, b *model.Route) int {
	switch verdict := against.Routes(a, b); {
	case verdict == against.SameServer:
		return max(len(a.Entry.URLs), len(b.Entry.URLs))
	case verdict == against.Differs && a.Entry != nil && b.Entry != nil && Servers(a.Entry) == Servers(b.Entry):
		return 1
	}
	return 0
}

// Winner returns a route's entry with its first base URLs, or with its host if urls is zero.
func Winner(route *model.Route, urls int) string {
	switch entry := route.Entry; {
	case route.Miss != nil && route.Miss.Kind == model.MissUnloaded:
		return FileName(route.Origin) + " could not be loaded: " + route.Miss.Err.Error()
	case entry == nil:
		return "no entry"
	default:
		return EntryName(entry) + " → " + cmp.Or(strings.Join(entry.URLs[:min(urls, len(entry.URLs))], " "), Servers(entry))
	}
}

// AgainstLabel is the verdict in a few words, for a border.
func AgainstLabel(verdict against.Verdict) text.Line {
	switch verdict {
	case against.Differs:
		return text.New(text.Warn, "≠ against: differs")
	case against.Same, against.SameServer:
		return text.New(text.Muted, "= against: same")
	case against.Unknown:
		return text.New(text.Warn, "? against: unknown")
	default:
		return text.Line{}
	}
}

// AgainstTotals says how many queries of a list have another server under the second set.
func AgainstTotals(name string, totals *against.Totals) string {
	compared := totals[against.Same] + totals[against.SameServer] + totals[against.Differs]
	sentence := fmt.Sprintf("%d of %s changed server, compared with %s.", totals[against.Differs], Count(compared, "query", "queries"), name)
	if rest := totals[against.Unknown] + totals[against.NotRouted]; rest > 0 {
		sentence += fmt.Sprintf(" %d more could not be compared.", rest)
	}
	return sentence
}
