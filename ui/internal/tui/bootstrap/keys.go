package bootstrap

import (
	"fmt"
	"strings"

	tea "charm.land/bubbletea/v2"

	"whither/model"
	"whither/ui/internal/coverage"
	"whither/ui/internal/lookup"
	"whither/ui/internal/report"
	"whither/ui/internal/report/regmap"
	"whither/ui/internal/tui/action"
	"whither/ui/internal/tui/ask"
	"whither/ui/internal/tui/screen"
)

// Scopes implements [screen.Screen].
func (s *Screen) Scopes() []action.Scope {
	if s.onMap() {
		return []action.Scope{action.InRegistries, action.InMap, action.Typing}
	}
	return []action.Scope{action.InRegistries, action.Typing}
}

// Hints implements [screen.Screen].
func (s *Screen) Hints() (hints, always []action.Hint) {
	next, back := action.As(action.NextRegistry, "next"), action.As(action.Cancel, "back")
	rest := []action.Hint{action.As(action.CopyEntries, "copy"), action.As(action.SameServer, "same server"), action.As(action.Refresh, "refresh")}
	switch {
	case s.onMap():
		hints = []action.Hint{action.As(action.TryEntry, s.enterHint()), next, action.As(action.ShowMap, "list"), back}
	case s.pane != nil:
		hints = []action.Hint{action.As(action.TryEntry, "query"), next, action.As(action.ShowMap, "map"), back}
	default:
		hints = []action.Hint{action.As(action.TryEntry, "query"), next, back}
	}
	return append(hints, rest...), screen.PaletteAndQuit()
}

func (s *Screen) enterHint() string {
	switch cell := s.pane.cell(); {
	case cell == nil:
		return "entries"
	case cell.IsMixed():
		return "zoom"
	}
	return "query"
}

// Type edits the filter. The list replaces the map until the filter is empty again.
func (s *Screen) Type(msg tea.Msg) ask.Ask {
	if !s.filter.Update(msg) {
		return nil
	}
	if s.focus == mapFocus {
		s.focus = filterFocus
	} else if s.focus == filterFocus && s.filter.Value() == "" {
		s.focus = mapFocus
	}
	s.applyFilter()
	if s.list.Count == 0 && s.focus != serverFocus && s.section != findingsSection && len(s.items[allSection]) > 0 {
		s.show(allSection)
	}
	return nil
}

// Do implements [screen.Screen].
func (s *Screen) Do(call action.Call) ask.Ask {
	entry := s.current().entry
	switch {
	case call.ID == action.Cancel:
		return s.goBack()
	case call.ID == action.NextRegistry:
		s.show((s.section + 1) % sectionCount)
	case call.ID == action.PreviousRegistry:
		s.show((s.section + sectionCount - 1) % sectionCount)
	case call.ID == action.ShowMap && s.onMap():
		s.leaveMap()
	case call.ID == action.ShowMap:
		s.showMap()
	case call.ID == action.CopyEntries:
		return s.copyEntries()
	case call.ID == action.SameServer && entry != nil && len(entry.URLs) > 0:
		s.filter.Set(entry.URLs[0])
		s.section, s.focus = allSection, filterFocus
		s.applyFilter()
	case s.onMap():
		return s.doOnMap(call.ID)
	case call.ID == action.TryEntry && entry != nil:
		return ask.Query{Query: lookup.Query{Text: sampleQuery(s.current().origin, entry)}}
	default:
		s.list.Move(action.Movement(call.ID, s.list.Height))
	}
	return nil
}

func (s *Screen) doOnMap(id action.ID) ask.Ask {
	switch cell := s.pane.cell(); {
	case id == action.MoveLeft, id == action.MoveRight:
		s.pane.moveSideways(id)
	case id != action.TryEntry:
		s.pane.moveDown(action.Movement(id, len(s.pane.picture.Lines)-2))
	case cell == nil:
		s.followMap()
		s.leaveMap()
	case cell.IsMixed():
		s.pane.zoomIn(cell.Block)
	default:
		return ask.Query{Query: lookup.Query{Text: cellQuery(model.Registry(s.section), cell)}}
	}
	s.followMap()
	return nil
}

// leaveMap moves the focus to the list, without changing its content.
func (s *Screen) leaveMap() {
	s.focus = listFocus
	if s.listsOneServer {
		s.focus = serverFocus
	}
}

// showMap moves the focus to the map. It clears the filter, which does not apply to a map.
func (s *Screen) showMap() {
	if s.pane == nil {
		s.section = firstSection
	}
	s.focus = mapFocus
	s.filter.Set("")
	s.applyFilter()
}

// goBack closes a server's entries, or else zooms out, or else closes the screen.
func (s *Screen) goBack() ask.Ask {
	switch {
	case s.focus == serverFocus:
		s.showMap()
	case s.onMap() && s.pane.zoomOut():
		s.followMap()
	default:
		return ask.Close{}
	}
	return nil
}

// copyEntries copies the list or, from the map, the entries of the server under the cursor.
func (s *Screen) copyEntries() ask.Ask {
	items, whose := s.listed, ""
	if s.onMap() || s.focus == serverFocus {
		share := s.pane.share()
		if share == nil {
			return ask.Warn("There is no server here.")
		}
		items, whose = s.itemsOf(share), " of "+regmap.ShareName(share)
	}
	var names []string
	for _, item := range items {
		if item.entry != nil {
			names = append(names, item.entry.Text)
		}
	}
	if len(names) == 0 {
		return ask.Warn("There are no entries here.")
	}
	return ask.Copy{What: report.Count(len(names), "entry", "entries") + whose, Value: strings.Join(names, "\n")}
}

func cellQuery(registry model.Registry, cell *coverage.Cell) string {
	if registry != model.ASN {
		return cell.Block.String()
	}
	first, _ := coverage.ASRange(cell.Block)
	return fmt.Sprintf("AS%d", first)
}

// sampleQuery returns a query that the entry matches.
func sampleQuery(origin *model.Origin, entry *model.Entry) string {
	switch registry := origin.Registry; {
	case registry == model.ASN:
		return fmt.Sprintf("AS%d", entry.First)
	case registry == model.ObjectTags:
		return "EXAMPLE-" + entry.Name
	case registry != model.DNS:
		return entry.Prefix.String()
	case entry.Name == "":
		return "nic.example"
	case strings.Contains(entry.Name, ".") && origin.Source == model.SourceSupplement:
		return "example." + entry.Name // such an entry matches only subdomains
	case strings.Contains(entry.Name, "."):
		return entry.Name
	}
	return "nic." + entry.Name // registered in nearly every TLD
}
