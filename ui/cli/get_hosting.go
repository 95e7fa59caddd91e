package cli

import (
	"whither/model"
	"whither/ui/internal/querylist"
	"whither/ui/internal/report"
	"whither/ui/internal/report/summary"
	"whither/ui/internal/text"
)

// printHosting prints the hosting of a name that has no summary to show it in. hosting may be nil.
func (g *getPrinter) printHosting(route *model.Route, hosting *model.Hosting) {
	if hosting != nil {
		g.printSeparator(route)
		g.stdout.print(report.Lines(summary.Hosting(hosting), g.stdout.width())...)
	}
}

// printHostingNotes says on stderr what is missing from the hosting. On a terminal that shows the summary
// too, that would say everything twice. With --alert-days, stderr is only for alerts and failures.
func (g *getPrinter) printHostingNotes(item querylist.Item, route *model.Route, hosting *model.Hosting) {
	isShown := g.stdout.isTerminal() && !g.options.json && !g.options.printsRows()
	switch {
	case hosting == nil && g.options.hosting && !g.input.isMany() && route.Problem == nil:
		g.printMessage(text.Muted, report.NothingToResolve(&route.Query))
	case hosting == nil, isShown, g.options.alert.isSet && hosting.Status != model.DNSFailed:
	default:
		for _, note := range report.HostingNotes(hosting) {
			g.printMessage(note.Role, g.input.messagePrefix(item)+note.Text)
		}
	}
}
