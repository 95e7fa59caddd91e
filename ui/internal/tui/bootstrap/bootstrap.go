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

// section is a tab of the screen. Between allSection and findingsSection there is one for each
// bootstrap file, with the value of its model.Registry.
type section uint8

const (
	allSection      section = 0
	findingsSection         = section(model.ObjectTags) + 1
	sectionCount            = findingsSection + 1
)

// firstSection is where the screen opens without a query.
const firstSection = section(model.IPv4)

// focusState records whether the map or the list has the focus, and how the list got it.
type focusState uint8

const (
	mapFocus    focusState = iota // applies only in sections with a map
	listFocus                     // the user chose the list
	filterFocus                   // the user typed a filter; ends when it is empty
	serverFocus                   // the list shows the entries of the server under the map's cursor
)

// Screen browses the maps, entries and findings of the five bootstrap files.
type Screen struct {
	config         *screen.Config
	area           widget.Rect
	filter         widget.Field
	section        section
	statuses       []registries.Status
	items          [sectionCount][]listItem // the items that match the filter
	listed         []listItem               // the items in the list panel
	listsOneServer bool
	list           widget.List
	route          model.Route // the route of the query on the Explore screen
	maps           coverage.Cache
	pane           *mapPane // nil in a section without a map
	focus          focusState
}

// listItem is an entry or a finding.
type listItem struct {
	origin  *model.Origin
	entry   *model.Entry
	finding *model.Finding
}

// New returns the screen in its initial state.
func New(config *screen.Config) *Screen {
	return &Screen{config: config, filter: widget.NewField(), section: firstSection}
}

// Open selects a route's entry, if the route has a bootstrap file.
func (s *Screen) Open(route *model.Route) {
	s.route, s.pane = *route, nil
	if route.Origin.Registry == model.NoRegistry {
		s.load()
		return
	}
	s.filter.Set("")
	s.section = section(route.Origin.Registry)
	s.load()
	s.list.Height = s.layout().listHeight
	if !s.listsOneServer || route.Entry == nil {
		s.listed, s.listsOneServer = s.items[s.section], false
		s.list.Count, s.list.Cursor = len(s.listed), s.indexOf(route)
	}
	s.list.Top = s.list.Cursor - s.list.Height/2
}

// indexOf returns the index of the route's entry or, for a miss, of the nearest entry.
func (s *Screen) indexOf(route *model.Route) int {
	items := s.items[s.section]
	nearby := []*model.Entry{route.Entry}
	if route.Miss != nil {
		nearby = slices.Concat(nearby, route.Miss.Inside[:min(len(route.Miss.Inside), 1)], []*model.Entry{route.After, route.Before})
	}
	for _, entry := range nearby {
		if i := slices.IndexFunc(items, func(item listItem) bool { return item.entry == entry }); i >= 0 {
			return i
		}
	}
	tld := func(name string) string { return name[strings.LastIndexByte(name, '.')+1:] }
	return max(slices.IndexFunc(items, func(item listItem) bool {
		return item.origin.Source == route.Origin.Source && tld(item.entry.Name) >= tld(route.Query.Key.Name)
	}), 0)
}

// load reads the store again, without moving the cursor.
func (s *Screen) load() {
	s.statuses = s.statuses[:0]
	for _, registry := range model.Registries() {
		s.statuses = append(s.statuses, s.config.Service.Store.Status(registry))
	}
	was := s.list
	s.applyFilter()
	s.list.Cursor, s.list.Top = was.Cursor, was.Top
	s.list.Move(0)
	s.followMap()
}

func (s *Screen) applyFilter() {
	s.items = [sectionCount][]listItem{}
	wanted := report.EntryFilter(s.filter.Value())
	word := strings.ToLower(strings.TrimSpace(s.filter.Value()))
	for _, status := range s.statuses {
		for _, layer := range status.Layers {
			if layer.File == nil {
				continue
			}
			own := &s.items[layer.Origin.Registry]
			for _, entry := range layer.File.Entries() {
				if wanted(entry) {
					*own = append(*own, listItem{origin: &layer.Origin, entry: entry})
				}
			}
			for i := range layer.File.Findings {
				if finding := &layer.File.Findings[i]; strings.Contains(strings.ToLower(finding.Value+" "+finding.Message), word) {
					s.items[findingsSection] = append(s.items[findingsSection], listItem{origin: &layer.Origin, finding: finding})
				}
			}
		}
	}
	s.items[allSection] = slices.Concat(s.items[1:findingsSection]...)
	s.show(s.section)
}

// show switches to a section. If the section is already shown, its map keeps its state.
func (s *Screen) show(next section) {
	s.section = next
	if was := s.pane; s.updatePane() != was && s.focus == serverFocus {
		s.focus = filterFocus
	}
	if s.focus == filterFocus && s.filter.Value() == "" {
		s.focus = mapFocus
	}
	s.listed, s.listsOneServer = s.items[next], s.focus == serverFocus
	if s.listsOneServer {
		s.listed = s.itemsOf(s.pane.share())
	}
	s.list.Reset(len(s.listed))
	s.followMap()
}

func (s *Screen) updatePane() *mapPane {
	if s.section == allSection || s.section == findingsSection {
		s.pane = nil
	} else if fileMap := s.maps.Map(s.config.Service.Store, model.Registry(s.section), report.OperatorOf); s.pane == nil || s.pane.view.Map != fileMap {
		s.pane = newMapPane(fileMap, &s.route)
	}
	return s.pane
}

func (s *Screen) onMap() bool { return s.pane != nil && s.focus == mapFocus }

// followMap updates the list for the map's cursor. On a server it lists that server's entries. On a
// cell it lists all entries, and selects the cell's.
func (s *Screen) followMap() {
	if !s.onMap() {
		return
	}
	entry := s.route.Entry
	s.listed, s.listsOneServer = s.items[s.section], false
	if cell := s.pane.cell(); cell != nil && (entry == nil || !cell.Block.Contains(s.pane.view.Match)) {
		entry = cell.Entry.Entry
	} else if share := s.pane.share(); cell == nil && share != nil {
		s.listed, s.listsOneServer = s.itemsOf(share), true
	}
	s.list.Count = len(s.listed)
	if at := slices.IndexFunc(s.listed, func(item listItem) bool { return item.entry == entry }); at >= 0 {
		s.list.MoveTo(at)
	} else if s.pane.cursor.OnBar {
		s.list.MoveTo(0)
	}
}

// itemsOf returns a server's entries that match the filter.
func (s *Screen) itemsOf(share *coverage.Share) []listItem {
	var items []listItem
	wanted := report.EntryFilter(s.filter.Value())
	for _, listed := range share.Entries {
		if wanted(listed.Entry) {
			items = append(items, listItem{origin: listed.Origin, entry: listed.Entry})
		}
	}
	return items
}

// current returns the item under the cursor. It is the zero value if there is none, as on an empty
// cell.
func (s *Screen) current() listItem {
	if s.list.Count == 0 || s.onMap() && s.pane.share() == nil {
		return listItem{}
	}
	return s.listed[widget.Clamp(s.list.Cursor, 0, len(s.listed)-1)]
}

// SetSize implements [screen.Screen].
func (s *Screen) SetSize(area widget.Rect) { s.area = area }

// Receive implements [screen.Receiver].
func (s *Screen) Receive(msg tea.Msg) ask.Ask {
	if msg, ok := msg.(screen.RefreshedMsg); ok && s.statuses != nil {
		if s.route.Origin.Registry == msg.Registry { // its entry may belong to an earlier version of the file
			s.route = s.config.Service.Resolver.Match(s.route.Query)
		}
		s.load()
	}
	return nil
}
