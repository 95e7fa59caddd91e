// Package bootstrap is the Registries screen, which browses the bootstrap files.
package bootstrap

import (
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"whither/model"
	"whither/registries"
	"whither/ui/internal/coverage"
	"whither/ui/internal/report"
	"whither/ui/internal/tui/ask"
	"whither/ui/internal/tui/screen"
	"whither/ui/internal/tui/widget"
)

// section is a tab of the registries screen. Those between the two named here
// are the registries, with the same numbers.
type section uint8

const (
	allSection      section = 0
	findingsSection         = section(model.ObjectTags) + 1
	sectionCount            = findingsSection + 1
)

// firstSection is where the screen opens without a query.
const firstSection = section(model.IPv4)

// registriesFocus says whether the keys go to the map or the list, and why to the list.
type registriesFocus uint8

const (
	mapFocus    registriesFocus = iota // in the sections that have one
	listFocus                          // the user chose the list
	filterFocus                        // until the filter is empty
	serverFocus                        // it holds the entries of the server under the map's cursor
)

// Screen browses the maps, entries and findings of all five registries.
type Screen struct {
	config         *screen.Config
	area           widget.Rect
	filter         widget.Field
	section        section
	statuses       []registries.Status
	items          [sectionCount][]registryItem // those that pass the filter
	listed         []registryItem               // those in the list
	listsOneServer bool
	list           widget.List
	route          model.Route // the explorer's
	maps           coverage.Cache
	pane           *mapPane // nil in a section without a map
	focus          registriesFocus
}

// registryItem is an entry or a finding.
type registryItem struct {
	origin  *model.Origin
	entry   *model.Entry
	finding *model.Finding
}

// New returns the screen in its initial state.
func New(config *screen.Config) *Screen {
	return &Screen{config: config, filter: widget.NewField(), section: firstSection}
}

// Open goes to a route's entry, if it has a registry.
func (t *Screen) Open(route *model.Route) {
	t.route, t.pane = *route, nil
	if route.Origin.Registry == model.NoRegistry {
		t.load()
		return
	}
	t.filter.Set("")
	t.section = section(route.Origin.Registry)
	t.load()
	t.list.Height = t.layout().listHeight
	if !t.listsOneServer || route.Entry == nil {
		t.listed, t.listsOneServer = t.items[t.section], false
		t.list.Count, t.list.Cursor = len(t.listed), t.placeOf(route)
	}
	t.list.Top = t.list.Cursor - t.list.Height/2
}

// placeOf returns the route's entry or, for a miss, the one where it would have stood.
func (t *Screen) placeOf(route *model.Route) int {
	items := t.items[t.section]
	nearby := []*model.Entry{route.Entry}
	if route.Miss != nil {
		nearby = slices.Concat(nearby, route.Miss.Inside[:min(len(route.Miss.Inside), 1)], []*model.Entry{route.After, route.Before})
	}
	for _, entry := range nearby {
		if i := slices.IndexFunc(items, func(item registryItem) bool { return item.entry == entry }); i >= 0 {
			return i
		}
	}
	tld := func(name string) string { return name[strings.LastIndexByte(name, '.')+1:] }
	return max(slices.IndexFunc(items, func(item registryItem) bool {
		return item.origin.Source == route.Origin.Source && tld(item.entry.Name) >= tld(route.Query.Key.Name)
	}), 0)
}

// load reads the store again, and leaves the cursor where it was.
func (t *Screen) load() {
	t.statuses = t.statuses[:0]
	for _, registry := range model.Registries() {
		t.statuses = append(t.statuses, t.config.Service.Store.Status(registry))
	}
	was := t.list
	t.applyFilter()
	t.list.Cursor, t.list.Top = was.Cursor, was.Top
	t.list.Move(0)
	t.followMap()
}

func (t *Screen) applyFilter() {
	t.items = [sectionCount][]registryItem{}
	wanted := report.EntryFilter(t.filter.Value())
	word := strings.ToLower(strings.TrimSpace(t.filter.Value()))
	for _, status := range t.statuses {
		for _, layer := range status.Layers {
			if layer.File == nil {
				continue
			}
			own := &t.items[layer.Origin.Registry]
			for _, entry := range layer.File.Entries() {
				if wanted(entry) {
					*own = append(*own, registryItem{origin: &layer.Origin, entry: entry})
				}
			}
			for i := range layer.File.Findings {
				if finding := &layer.File.Findings[i]; strings.Contains(strings.ToLower(finding.Value+" "+finding.Message), word) {
					t.items[findingsSection] = append(t.items[findingsSection], registryItem{origin: &layer.Origin, finding: finding})
				}
			}
		}
	}
	t.items[allSection] = slices.Concat(t.items[1:findingsSection]...)
	t.show(t.section)
}

// show goes to a section. Its map stays as it was if it is the one on show.
func (t *Screen) show(next section) {
	t.section = next
	if was := t.pane; t.renewPane() != was && t.focus == serverFocus {
		t.focus = filterFocus
	}
	if t.focus == filterFocus && t.filter.Value() == "" {
		t.focus = mapFocus
	}
	t.listed, t.listsOneServer = t.items[next], t.focus == serverFocus
	if t.listsOneServer {
		t.listed = t.itemsOf(t.pane.share())
	}
	t.list.Reset(len(t.listed))
	t.followMap()
}

func (t *Screen) renewPane() *mapPane {
	if t.section == allSection || t.section == findingsSection {
		t.pane = nil
	} else if whole := t.maps.Map(t.config.Service.Store, model.Registry(t.section), report.OperatorOf); t.pane == nil || t.pane.view.Map != whole {
		t.pane = newMapPane(whole, &t.route)
	}
	return t.pane
}

func (t *Screen) onMap() bool { return t.pane != nil && t.focus == mapFocus }

// followMap makes the list show what is under the map's cursor: a server's entries, or a cell's among all.
func (t *Screen) followMap() {
	if !t.onMap() {
		return
	}
	entry := t.route.Entry
	t.listed, t.listsOneServer = t.items[t.section], false
	if cell := t.pane.cell(); cell != nil && (entry == nil || !cell.Block.Contains(t.pane.view.Match)) {
		entry = cell.Entry.Entry
	} else if share := t.pane.share(); cell == nil && share != nil {
		t.listed, t.listsOneServer = t.itemsOf(share), true
	}
	t.list.Count = len(t.listed)
	if at := slices.IndexFunc(t.listed, func(item registryItem) bool { return item.entry == entry }); at >= 0 {
		t.list.MoveTo(at)
	} else if t.pane.cursor.OnBar {
		t.list.MoveTo(0)
	}
}

// itemsOf returns a server's entries that pass the filter.
func (t *Screen) itemsOf(share *coverage.Share) []registryItem {
	var items []registryItem
	wanted := report.EntryFilter(t.filter.Value())
	for _, listed := range share.Entries {
		if wanted(listed.Entry) {
			items = append(items, registryItem{origin: listed.Origin, entry: listed.Entry})
		}
	}
	return items
}

// current returns what is under the cursor, which on a map may be nothing.
func (t *Screen) current() registryItem {
	if t.list.Count == 0 || t.onMap() && t.pane.share() == nil {
		return registryItem{}
	}
	return t.listed[widget.Clamp(t.list.Cursor, 0, len(t.listed)-1)]
}

// SetSize implements [screen.Screen].
func (t *Screen) SetSize(area widget.Rect) { t.area = area }

// Receive implements [screen.Receiver].
func (t *Screen) Receive(msg tea.Msg) ask.Ask {
	if _, ok := msg.(screen.RefreshedMsg); ok && t.statuses != nil {
		t.load()
	}
	return nil
}
