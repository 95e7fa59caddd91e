package ui

import (
	"fmt"
	"slices"
	"strings"

	"charm.land/bubbles/v2/key"
	tea "charm.land/bubbletea/v2"

	"whither/model"
	"whither/registries"
	"whither/ui/internal/lookup"
	"whither/ui/internal/report"
)

// section is a tab of the registries screen. Those between the two named here
// are the registries, with the same numbers.
type section uint8

const (
	allSection      section = 0
	findingsSection         = section(model.ObjectTags) + 1
	sectionCount            = findingsSection + 1
)

// registriesTab browses the entries and findings of all five registries.
type registriesTab struct {
	filter   field
	section  section
	statuses []registries.Status
	items    [sectionCount][]registryItem // those that pass the filter
	list     list
	marked   *model.Entry // the explorer's match
}

// registryItem is an entry or a finding.
type registryItem struct {
	origin  *model.Origin
	entry   *model.Entry
	finding *model.Finding
}

func newRegistriesTab() registriesTab { return registriesTab{filter: newField()} }

func (a *app) toggleRegistries() {
	if a.screen == registriesScreen {
		a.screen = exploreScreen
		return
	}
	a.screen = registriesScreen
	t := &a.registries
	t.marked = a.route.Entry
	if a.route.Origin.Registry == model.NoRegistry {
		t.load(a.config.Service.Store)
		return
	}
	t.filter.set("")
	t.section = section(a.route.Origin.Registry)
	t.load(a.config.Service.Store)
	t.list.height = registriesListHeight(a.height - headerHeight - footerHeight)
	t.list.cursor = t.placeOf(&a.route)
	t.list.top = t.list.cursor - t.list.height/2
}

// placeOf returns the route's entry or, for a miss, the one where it would have stood.
func (t *registriesTab) placeOf(route *model.Route) int {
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
func (t *registriesTab) load(store *registries.Store) {
	t.statuses = t.statuses[:0]
	for _, registry := range model.Registries() {
		t.statuses = append(t.statuses, store.Status(registry))
	}
	was := t.list
	t.applyFilter()
	t.list.cursor, t.list.top = was.cursor, was.top
	t.list.move(0)
}

func (t *registriesTab) applyFilter() {
	t.items = [sectionCount][]registryItem{}
	wanted := report.EntryFilter(t.filter.value())
	word := strings.ToLower(strings.TrimSpace(t.filter.value()))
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

func (t *registriesTab) show(next section) {
	t.section = next
	t.list.reset(len(t.items[next]))
}

func (t *registriesTab) edit(msg tea.Msg) {
	if !t.filter.update(msg) {
		return
	}
	if t.applyFilter(); t.list.count == 0 && t.section != findingsSection && len(t.items[allSection]) > 0 {
		t.show(allSection)
	}
}

func (t *registriesTab) current() registryItem {
	if t.list.count == 0 {
		return registryItem{}
	}
	return t.items[t.section][t.list.cursor]
}

func (a *app) pressInRegistries(press keyPress) {
	k, t := &a.keys, &a.registries
	entry := t.current().entry
	switch by := k.movement(press, t.list.height, false); {
	case key.Matches(press, k.cancel):
		a.screen = exploreScreen
	case key.Matches(press, k.nextRegistry):
		t.show((t.section + 1) % sectionCount)
	case key.Matches(press, k.previousRegistry):
		t.show((t.section + sectionCount - 1) % sectionCount)
	case key.Matches(press, k.sameServer) && entry != nil && len(entry.URLs) > 0:
		t.filter.set(entry.URLs[0])
		t.section = allSection
		t.applyFilter()
	case key.Matches(press, k.tryEntry) && entry != nil:
		a.screen = exploreScreen
		a.setQuery(lookup.Query{Text: sampleQuery(t.current().origin, entry)})
		a.focusOn(queryPanel)
	case by != 0:
		t.list.move(by)
	default:
		t.edit(press)
	}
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

// click takes a cell relative to the list's frame.
func (t *registriesTab) click(x, y int) {
	if i := tabAt(t.sectionNames(), x-frameWidth/2); y == 0 && i >= 0 {
		t.show(section(i))
	} else {
		t.list.click(y - 1)
	}
}
