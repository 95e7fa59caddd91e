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
	var head text.Line
	switch same := text.New(text.Good, "= "); {
	case c.Verdict == against.NotRouted:
		return nil
	case c.Verdict == against.Unknown:
		head = text.New(text.Warn, "? Not compared")
	case c.Verdict == against.Differs:
		head = text.New(text.Warn, "≠ The server differs")
	case c.Verdict == against.SameServer:
		head = same.Add(text.Plain, "The same server, but other base URLs differ")
	case len(c.Second.BaseURLs) == 0:
		head = same.Add(text.Plain, "No server in either set")
	default:
		head = same.Add(text.Plain, "The same server")
	}
	if room := width - head.Width() - len("  against "); room >= 10 {
		head = head.Add(text.Muted, "  against ").Join(text.New(text.Muted, c.Name).Tail(room))
	}
	urls := URLsThatDiffer(&c.First, &c.Second)
	column := max(text.Width(Winner(&c.First, urls)), text.Width(Winner(&c.Second, urls)))
	row := func(label string, route *model.Route) []text.Line {
		line := text.New(text.Plain, Winner(route, urls))
		if c.Verdict != against.Unknown {
			line = withRemark(line.Pad(column), width-len(label), text.Muted, Edition(route.Origin), Published(route.Origin)).TrimRight()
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
		return EntryName(entry) + " → " + Destination(entry, urls)
	}
}

// Destination is the part of [Winner] after the arrow.
func Destination(entry *model.Entry, urls int) string {
	return cmp.Or(strings.Join(entry.URLs[:min(urls, len(entry.URLs))], " "), Servers(entry))
}

// AgainstLabel is the verdict in a few words, for a border.
func AgainstLabel(verdict against.Verdict, room int) text.Line {
	subject := " against: "
	if room < len("? against: unknown") {
		subject = " "
	}
	switch verdict {
	case against.Differs:
		return text.New(text.Warn, "≠"+subject+"differs")
	case against.Same, against.SameServer:
		return text.New(text.Muted, "="+subject+"same")
	case against.Unknown:
		return text.New(text.Warn, "?"+subject+"unknown")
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
