package ui

import (
	"fmt"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"whither/model"
	"whither/registries"
	"whither/ui/internal/action"
	"whither/ui/internal/ask"
	"whither/ui/internal/lookup"
	"whither/ui/internal/report"
	"whither/ui/internal/widget"
)

// section is a tab of the registries screen. Those between the two named here
// are the registries, with the same numbers.
type section uint8

const (
	allSection      section = 0
	findingsSection         = section(model.ObjectTags) + 1
	sectionCount            = findingsSection + 1
)

// registriesScreen browses the entries and findings of all five registries.
type registriesScreen struct {
	config   *Config
	area     widget.Rect
	filter   widget.Field
	section  section
	statuses []registries.Status
	items    [sectionCount][]registryItem // those that pass the filter
	list     widget.List
	marked   *model.Entry // the explorer's match
}

// registryItem is an entry or a finding.
type registryItem struct {
	origin  *model.Origin
	entry   *model.Entry
	finding *model.Finding
}

func newRegistriesScreen(config *Config) *registriesScreen {
	return &registriesScreen{config: config, filter: widget.NewField()}
}

// open goes to a route's entry, if it has a registry.
func (t *registriesScreen) open(route *model.Route) {
	t.marked = route.Entry
	if route.Origin.Registry == model.NoRegistry {
		t.load()
		return
	}
	t.filter.Set("")
	t.section = section(route.Origin.Registry)
	t.load()
	t.list.Height = registriesListHeight(t.area.Height)
	t.list.Cursor = t.placeOf(route)
	t.list.Top = t.list.Cursor - t.list.Height/2
}

// placeOf returns the route's entry or, for a miss, the one where it would have stood.
func (t *registriesScreen) placeOf(route *model.Route) int {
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
func (t *registriesScreen) load() {
	t.statuses = t.statuses[:0]
	for _, registry := range model.Registries() {
		t.statuses = append(t.statuses, t.config.Service.Store.Status(registry))
	}
	was := t.list
	t.applyFilter()
	t.list.Cursor, t.list.Top = was.Cursor, was.Top
	t.list.Move(0)
}

func (t *registriesScreen) applyFilter() {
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

func (t *registriesScreen) show(next section) {
	t.section = next
	t.list.Reset(len(t.items[next]))
}

func (t *registriesScreen) Type(msg tea.Msg) ask.Ask {
	if !t.filter.Update(msg) {
		return nil
	}
	t.applyFilter()
	if t.list.Count == 0 && t.section != findingsSection && len(t.items[allSection]) > 0 {
		t.show(allSection)
	}
	return nil
}

func (t *registriesScreen) current() registryItem {
	if t.list.Count == 0 {
		return registryItem{}
	}
	return t.items[t.section][t.list.Cursor]
}

func (t *registriesScreen) SetSize(area widget.Rect) { t.area = area }
func (t *registriesScreen) Wheel(_, _, by int)       { t.list.Move(by) }

func (t *registriesScreen) Scopes() []action.Scope {
	return []action.Scope{action.InRegistries, action.Typing}
}

func (t *registriesScreen) Hints() (hints, always []action.Hint) {
	return []action.Hint{
		action.As(action.TryEntry, "query"), action.As(action.NextRegistry, "next"), action.As(action.SameServer, "same server"),
		action.As(action.Refresh, "refresh"), action.As(action.Cancel, "back"),
	}, paletteAndQuit()
}

func (t *registriesScreen) Do(call action.Call) ask.Ask {
	entry := t.current().entry
	switch {
	case call.ID == action.Cancel:
		return ask.Close{}
	case call.ID == action.NextRegistry:
		t.show((t.section + 1) % sectionCount)
	case call.ID == action.PreviousRegistry:
		t.show((t.section + sectionCount - 1) % sectionCount)
	case call.ID == action.SameServer && entry != nil && len(entry.URLs) > 0:
		t.filter.Set(entry.URLs[0])
		t.section = allSection
		t.applyFilter()
	case call.ID == action.TryEntry && entry != nil:
		return ask.Query{Query: lookup.Query{Text: sampleQuery(t.current().origin, entry)}}
	default:
		t.list.Move(action.Movement(call.ID, t.list.Height))
	}
	return nil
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

func (t *registriesScreen) Click(x, y int) ask.Ask {
	y -= t.area.Y + boxHeight
	if i := widget.TabAt(t.sectionNames(), x-widget.FrameWidth/2); y == 0 && i >= 0 {
		t.show(section(i))
	} else if t.list.Click(y - 1) {
		return t.Do(action.Call{ID: action.TryEntry})
	}
	return nil
}

func (t *registriesScreen) Receive(msg tea.Msg) ask.Ask {
	if _, ok := msg.(refreshedMsg); ok && t.statuses != nil {
		t.load()
	}
	return nil
}
