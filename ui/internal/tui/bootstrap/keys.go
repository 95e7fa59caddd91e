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
func (t *Screen) Scopes() []action.Scope {
	if t.onMap() {
		return []action.Scope{action.InRegistries, action.InMap, action.Typing}
	}
	return []action.Scope{action.InRegistries, action.Typing}
}

// Hints implements [screen.Screen].
func (t *Screen) Hints() (hints, always []action.Hint) {
	next, back := action.As(action.NextRegistry, "next"), action.As(action.Cancel, "back")
	rest := []action.Hint{action.As(action.CopyEntries, "copy"), action.As(action.SameServer, "same server"), action.As(action.Refresh, "refresh")}
	switch {
	case t.onMap():
		hints = []action.Hint{action.As(action.TryEntry, t.enterOnMap()), next, action.As(action.ShowMap, "list"), back}
	case t.pane != nil:
		hints = []action.Hint{action.As(action.TryEntry, "query"), next, action.As(action.ShowMap, "map"), back}
	default:
		hints = []action.Hint{action.As(action.TryEntry, "query"), next, back}
	}
	return append(hints, rest...), screen.PaletteAndQuit()
}

func (t *Screen) enterOnMap() string {
	switch cell := t.pane.cell(); {
	case cell == nil:
		return "entries"
	case cell.IsMixed():
		return "zoom"
	}
	return "query"
}

// Type filters the list, which takes the map's place until the filter is empty again.
func (t *Screen) Type(msg tea.Msg) ask.Ask {
	if !t.filter.Update(msg) {
		return nil
	}
	if t.focus == mapFocus {
		t.focus = filterFocus
	} else if t.focus == filterFocus && t.filter.Value() == "" {
		t.focus = mapFocus
	}
	t.applyFilter()
	if t.list.Count == 0 && t.focus != serverFocus && t.section != findingsSection && len(t.items[allSection]) > 0 {
		t.show(allSection)
	}
	return nil
}

// Do implements [screen.Screen].
func (t *Screen) Do(call action.Call) ask.Ask {
	entry := t.current().entry
	switch {
	case call.ID == action.Cancel:
		return t.goBack()
	case call.ID == action.NextRegistry:
		t.show((t.section + 1) % sectionCount)
	case call.ID == action.PreviousRegistry:
		t.show((t.section + sectionCount - 1) % sectionCount)
	case call.ID == action.ShowMap && t.onMap():
		t.leaveMap()
	case call.ID == action.ShowMap:
		t.showMap()
	case call.ID == action.CopyEntries:
		return t.copyEntries()
	case call.ID == action.SameServer && entry != nil && len(entry.URLs) > 0:
		t.filter.Set(entry.URLs[0])
		t.section, t.focus = allSection, filterFocus
		t.applyFilter()
	case t.onMap():
		return t.doOnMap(call.ID)
	case call.ID == action.TryEntry && entry != nil:
		return ask.Query{Query: lookup.Query{Text: sampleQuery(t.current().origin, entry)}}
	default:
		t.list.Move(action.Movement(call.ID, t.list.Height))
	}
	return nil
}

func (t *Screen) doOnMap(id action.ID) ask.Ask {
	switch cell := t.pane.cell(); {
	case id == action.MoveLeft, id == action.MoveRight:
		t.pane.moveSideways(id)
	case id != action.TryEntry:
		t.pane.moveDown(action.Movement(id, len(t.pane.picture.Lines)-2))
	case cell == nil:
		t.followMap()
		t.leaveMap()
	case cell.IsMixed():
		t.pane.enter(cell.Block)
	default:
		return ask.Query{Query: lookup.Query{Text: cellQuery(model.Registry(t.section), cell)}}
	}
	t.followMap()
	return nil
}

// leaveMap goes to the list as it stands beside the map.
func (t *Screen) leaveMap() {
	t.focus = listFocus
	if t.listsOneServer {
		t.focus = serverFocus
	}
}

// showMap drops the filter, which a map does not heed.
func (t *Screen) showMap() {
	if t.pane == nil {
		t.section = firstSection
	}
	t.focus = mapFocus
	t.filter.Set("")
	t.applyFilter()
}

// goBack undoes one step: a server's entries, a cell that was entered, or the screen.
func (t *Screen) goBack() ask.Ask {
	switch {
	case t.focus == serverFocus:
		t.showMap()
	case t.onMap() && t.pane.leave():
		t.followMap()
	default:
		return ask.Close{}
	}
	return nil
}

// copyEntries copies the list or, from the map, the entries of the server under the cursor.
func (t *Screen) copyEntries() ask.Ask {
	items, whose := t.listed, ""
	if t.onMap() || t.focus == serverFocus {
		share := t.pane.share()
		if share == nil {
			return ask.Warn("There is no server here.")
		}
		items, whose = t.itemsOf(share), " of "+regmap.ShareName(share)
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
		return "example." + entry.Name // it holds only the names below it
	case strings.Contains(entry.Name, "."):
		return entry.Name
	}
	return "nic." + entry.Name // nearly every TLD has it registered
}
