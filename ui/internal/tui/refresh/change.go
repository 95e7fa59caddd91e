package refresh

import (
	"cmp"
	"fmt"
	"slices"

	"whither/model"
	"whither/registries"
	"whither/resolver"
	"whither/ui/internal/against"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
	"whither/ui/internal/tui/ask"
)

type changeKind uint8

const (
	edited changeKind = iota
	removed
	broken
)

// change is a difference in one layer of a file.
type change struct {
	file   *file
	kind   changeKind
	layer  registries.Layer
	before fixedLayers // all layers of the file before the change
}

// fixedLayers is a [resolver.Source] for one earlier state of a file.
type fixedLayers []registries.Layer

func (f fixedLayers) Layers(model.Registry) []registries.Layer { return f }

// isLocal reports whether a layer is read from the user's own folder.
func (f *file) isLocal(layer registries.Layer) bool {
	return slices.Contains(f.store.Paths(f.registry), layer.Origin.Location)
}

func changesBetween(f *file, before, after []registries.Layer) []change {
	var changes []change
	for _, isOverride := range []bool{true, false} {
		was, existed := findLayer(before, isOverride)
		now, exists := findLayer(after, isOverride)
		err := cmp.Or(now.Err, now.ReloadErr)
		switch {
		case existed && !exists:
			changes = append(changes, change{f, removed, was, before})
		case was.File == now.File && fmt.Sprint(err) == fmt.Sprint(cmp.Or(was.Err, was.ReloadErr)):
		case err != nil:
			changes = append(changes, change{f, broken, now, before})
		default:
			changes = append(changes, change{f, edited, now, before})
		}
	}
	return changes
}

// findLayer returns the override, or the main file.
func findLayer(layers []registries.Layer, isOverride bool) (registries.Layer, bool) {
	for _, layer := range layers {
		if (layer.Origin.Source == model.SourceOverride) == isOverride {
			return layer, true
		}
	}
	return registries.Layer{}, false
}

// nameOf tells apart the up to three files that have the same name.
func nameOf(f *file, layer registries.Layer) string {
	switch {
	case f.isAgainst:
		return "--against " + f.registry.File()
	case layer.Origin.Source == model.SourceOverride:
		return "override " + f.registry.File()
	}
	return f.registry.File()
}

func (r *Refresher) announce(changes []change) ask.Ask {
	if len(changes) == 0 {
		return nil
	}
	return ask.Say(r.describe(changes))
}

// describe says which files changed, and what that means for the list or the query that is shown.
func (r *Refresher) describe(changes []change) text.Line {
	if at := slices.IndexFunc(changes, func(c change) bool { return c.kind == broken }); at >= 0 {
		return describeError(changes[at].file, changes[at].layer)
	}
	subject, pronoun := nameOf(changes[0].file, changes[0].layer)+" changed.", "it"
	if len(changes) > 1 {
		subject, pronoun = report.Count(len(changes), "file", "files")+" changed.", "them"
	} else if changes[0].kind == removed {
		subject = nameOf(changes[0].file, changes[0].layer) + " was removed."
	}
	line := text.New(text.Strong, subject)
	route, rows := r.shown()
	if rows != nil {
		return line.Join(describeRows(changes, rows))
	}
	at := slices.IndexFunc(changes, func(c change) bool { return c.file.registry == route.Query.Key.Registry })
	switch {
	case route.Query.Key.Registry == model.NoRegistry, at < 0 && route.Named != nil: // any file can define a server's name
		return line
	case at < 0:
		return line.Add(text.Plain, " This query does not use "+pronoun+".")
	}
	was, now := changes[at].routes(route.Query)
	return line.Add(text.Plain, " ").Join(describeWinner(&was, &now))
}

// routes returns the route of a query before and after the change.
func (c change) routes(query model.Query) (was, now model.Route) {
	return resolver.New(c.before).Match(query), resolver.New(c.file.store).Match(query)
}

func describeWinner(was, now *model.Route) text.Line {
	verdict, urls := against.Routes(was, now), report.URLsThatDiffer(was, now)
	winner, previous := report.Winner(now, urls), report.Winner(was, urls)
	if verdict == against.Unknown {
		previous = "not loaded"
	}
	switch {
	case now.Entry == nil && was.Entry == nil:
		return text.New(text.Plain, "No entry matches.")
	case now.Entry == nil:
		return text.New(text.Warn, "No entry matches now").Add(text.Muted, ", was "+previous)
	case was.Entry == nil || was.Entry.Text != now.Entry.Text:
		return text.New(text.Warn, "New winner: ").Add(text.Plain, winner).Add(text.Muted, ", was "+previous)
	case verdict == against.Same:
		return text.New(text.Plain, "Same winner: "+winner)
	case verdict == against.SameServer:
		return text.New(text.Warn, "Same winner, other base URLs: ").Add(text.Plain, report.Winner(now, 0))
	}
	return text.New(text.Warn, "New server: ").Add(text.Plain, winner).Add(text.Muted, ", was "+report.Destination(was.Entry, urls))
}

func describeRows(changes []change, rows Rows) text.Line {
	var rerouted, sent int
	rows.EachKey(func(key model.Key, wasSent bool) {
		at := slices.IndexFunc(changes, func(c change) bool { return c.file.registry == key.Registry && !c.file.isAgainst })
		if at < 0 {
			return
		}
		was, now := changes[at].routes(model.Query{Key: key})
		switch verdict := against.Routes(&was, &now); {
		case verdict != against.Differs && (verdict != against.Unknown || now.Entry == nil):
		case wasSent:
			sent++
		default:
			rerouted++
		}
	})
	var line text.Line
	if rerouted > 0 {
		line = text.New(text.Warn, " "+report.Count(rerouted, "row", "rows")+" changed server.")
	}
	if sent > 0 {
		line = line.Add(text.Warn, " "+report.Count(sent, "fetched row keeps its", "fetched rows keep their")+" old server.")
	}
	if line.IsEmpty() {
		return text.New(text.Plain, " No row changed server.")
	}
	return line
}

func describeError(f *file, layer registries.Layer) text.Line {
	return text.New(text.Warn, nameOf(f, layer)+" was not loaded: "+cmp.Or(layer.Err, layer.ReloadErr).Error())
}

// manualResult says what the refresh that the user asked for has done.
func (r *Refresher) manualResult() text.Line {
	// A failed download also shows as a change, if the file has no copy.
	changes := slices.DeleteFunc(r.manual.changes, func(c change) bool { return c.kind == broken && !c.file.isLocal(c.layer) })
	var failure text.Line
	if failures := r.manual.failures; len(failures) > 0 {
		first := slices.MinFunc(failures, func(a, b refreshedMsg) int { return cmp.Compare(a.file.registry, b.file.registry) })
		subject := nameOf(first.file, registries.Layer{})
		if len(failures) > 1 {
			subject = report.Count(len(failures), "file", "files")
		}
		failure = text.New(text.Warn, subject+" not downloaded: "+first.err.Error())
	}
	switch f, layer := r.firstBroken(); {
	case len(changes) > 0:
		return report.JoinWithDot(r.describe(changes), failure)
	case f != nil:
		return report.JoinWithDot(describeError(f, layer), failure)
	case !failure.IsEmpty() && len(r.watched) > 0:
		return text.New(text.Plain, "Your files are up to date. ").Join(failure)
	case !failure.IsEmpty():
		return failure
	case r.config.Offline:
		return text.New(text.Plain, "The local files are up to date. Nothing is downloaded in offline mode.")
	}
	return text.New(text.Plain, "The bootstrap files are up to date.")
}
