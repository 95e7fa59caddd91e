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

func (c change) isLocal() bool {
	return slices.Contains(c.file.store.Paths(c.file.registry), c.layer.Origin.Location)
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

// describe says which files changed, and what that means for the query in the box.
func (r *Refresher) describe(changes []change) text.Line {
	if at := slices.IndexFunc(changes, func(c change) bool { return c.kind == broken }); at >= 0 {
		return describeError(changes[at].file, changes[at].layer)
	}
	query := r.route().Query
	at := slices.IndexFunc(changes, func(c change) bool { return c.file.registry == query.Key.Registry })
	c := changes[max(at, 0)]
	subject := nameOf(c.file, c.layer) + map[changeKind]string{edited: " changed", removed: " was removed"}[c.kind]
	if len(changes) > 1 {
		subject = report.Count(len(changes), "file", "files") + " changed"
	}
	line := text.New(text.Strong, subject)
	switch {
	case query.Key.Registry == model.NoRegistry:
		return line.Add(text.Plain, ".")
	case at < 0:
		return line.Add(text.Plain, ". This query does not use "+map[bool]string{false: "it.", true: "them."}[len(changes) > 1])
	}
	was, now := resolver.New(c.before).Match(query), resolver.New(c.file.store).Match(query)
	return line.Add(text.Plain, ". ").Join(describeWinner(&was, &now))
}

func describeWinner(was, now *model.Route) text.Line {
	verdict, urls := against.Routes(was, now), report.URLsThatDiffer(was, now)
	winner, previous := report.Winner(now, urls), report.Winner(was, urls)
	switch {
	case verdict == against.SameServer && was.Entry.Text == now.Entry.Text:
		return text.New(text.Warn, "Same winner, other base URLs: ").Add(text.Plain, report.Winner(now, 0))
	case verdict == against.Unknown:
		previous = "not loaded"
	case verdict == against.Same && now.Entry == nil && was.Entry == nil:
		return text.New(text.Plain, "Still no entry matches.")
	case verdict == against.Same && now.Entry != nil && was.Entry != nil && was.Entry.Text == now.Entry.Text:
		return text.New(text.Plain, "Same winner: "+winner)
	case now.Entry != nil && was.Entry != nil && was.Entry.Text == now.Entry.Text:
		return text.New(text.Warn, "New server: ").Add(text.Plain, winner).Add(text.Muted, ", was "+previous[len(report.EntryName(was.Entry)+" → "):])
	}
	if now.Entry == nil {
		return text.New(text.Warn, "No winner now").Add(text.Muted, ", was "+previous)
	}
	return text.New(text.Warn, "New winner: ").Add(text.Plain, winner).Add(text.Muted, ", was "+previous)
}

func describeError(f *file, layer registries.Layer) text.Line {
	return text.New(text.Warn, nameOf(f, layer)+" was not loaded: "+cmp.Or(layer.Err, layer.ReloadErr).Error())
}

// manualResult says what the refresh that the user asked for has done.
func (r *Refresher) manualResult() text.Line {
	// A failed download also shows as a change, if the file has no copy.
	changes := slices.DeleteFunc(r.manual.changes, func(c change) bool { return c.kind == broken && !c.isLocal() })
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
		return text.New(text.Plain, "The local files are up to date; --offline forbids downloads.")
	}
	return text.New(text.Plain, "The bootstrap files are up to date.")
}
