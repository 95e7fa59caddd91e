package ui

import (
	"context"
	"fmt"
	"net/netip"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"
	"pgregory.net/rapid"

	"whither/model"
	"whither/registries"
	"whither/resolver/demo"
	"whither/resolver/fetch"
	"whither/testdata/fixture"
	"whither/ui/internal/coverage"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

// mapFiles have a little of each kind of cell.
var mapFiles = map[string]string{
	"ipv4.json": fixture.Registry("1.0.0.0/8 112.0.0.0/5 -> https://rdap.apnic.net/", "8.0.0.0/7 64.0.0.0/3 -> https://rdap.arin.net/",
		"2.0.0.0/8 9.9.0.0/16 130.0.0.0/9 -> https://rdap.db.ripe.net/", "41.0.0.0/8 ->"),
	"ipv6.json": fixture.Registry("2001:200::/23 2400::/12 -> https://rdap.apnic.net/", "2001:4000::/21 2a00::/11 -> https://rdap.db.ripe.net/",
		"fd00::/8 -> https://rdap.corp.example/"),
	"asn.json":         fixture.Registry("1-1876 393216-404380 -> https://rdap.arin.net/", "1877-9215 196608-219547 -> https://rdap.db.ripe.net/"),
	"object-tags.json": fixture.Registry(),
}

func TestGoldenMaps(t *testing.T) {
	golden := fixture.Root(t) + "/ui"
	t.Chdir(t.TempDir()) // the screen names the files
	for name, content := range mapFiles {
		fixture.Write(t, "mine", name, content)
	}
	mine, screens := configFor(t, registries.Options{Location: "mine"}, fetch.Options{Offline: true}), map[string]string{}
	for _, c := range []struct {
		name, query, keys string
		config            Config
		width, height     int
	}{
		{"ipv4", "", "f2", mine, 80, 24},
		{"ipv4-wide", "9.9.9.9", "f2 down", mine, 200, 55},
		{"ipv6", "2001:200::1", "f2", mine, 80, 24},
		{"asn", "AS200000", "f2", mine, 80, 24},
		{"empty", "A-B", "f2", mine, 80, 24},
		{"unloaded", "a.com", "f2", mine, 80, 24},
		{"zoomed", "192.0.2.1", "f2 enter", demoConfig(t), 80, 24},
		{"names", "a.org", "f2", demoConfig(t), 140, 40},
	} {
		d := start(t, c.config, c.width, c.height)
		d.typeIn(c.query)
		d.keys(c.keys)
		screens["map-"+c.name] = d.text() + "\n"
	}
	t.Chdir(golden)
	for name, screen := range screens {
		fixture.Golden(t, name, screen)
	}
}

func TestASharedCellIsEnteredAndLeft(t *testing.T) {
	d := start(t, folderConfig(t, mapFiles), 80, 24)
	d.typeIn("9.9.9.9")
	d.keys("f2")
	d.shows("[r]", "9.0.0.0/8 has 2 entries: ARIN, RIPE NCC")
	d.keys("enter")
	d.shows("[R]", "9.9.0.0/16 → RIPE NCC")
	d.keys("right")
	d.shows("(R[A]", "9.10.0.0/16 → ARIN · entry 8.0.0.0/7")
	d.keys("esc right")
	d.shows("10.0.0.0/8 is for private use")
	d.keys("down")
	d.shows("26.0.0.0/8 is not listed")
	d.keys("up left left enter")
	d.shows("› 8.0.0.0/8", "8.0.0.0/7 wins")
}

func TestAServersEntriesAreListedAndCopied(t *testing.T) {
	d := start(t, folderConfig(t, mapFiles), 80, 24)
	d.keys("f2 left left down enter")
	d.shows("112.0.0.0/5", "1/2")
	d.lacks("64.0.0.0/3")
	d.keys("ctrl+x")
	d.awaitCopy("1.0.0.0/8\n112.0.0.0/5")
	d.keys("esc")
	d.shows("APNIC: 2 entries", "unlisted")
}

func TestTypingShowsTheListUntilTheFilterIsEmpty(t *testing.T) {
	d := start(t, folderConfig(t, mapFiles), 80, 24)
	d.keys("f2 9")
	d.shows("9.9.0.0/16")
	d.lacks("unlisted")
	d.keys("backspace")
	d.shows("unlisted")
}

func TestTheMouseMovesOnTheMap(t *testing.T) {
	d := start(t, folderConfig(t, mapFiles), 140, 40)
	d.keys("f2")
	d.clickOn("r  ·")
	d.shows("130.0.0.0/8 is partly listed", "▸ 130.0.0.0/9")
	d.clickOn("[r]")
	d.shows("130.0.0.0/16 → RIPE NCC")
	d.clickOn("APNIC")
	d.shows("APNIC: 2 entries")
	d.lacks("64.0.0.0/3")
}

func TestNoKeyBreaksTheRegistriesScreen(t *testing.T) {
	config := folderConfig(t, mapFiles)
	keys := strings.Fields("up down left right left pgdown enter enter esc tab shift+tab ctrl+o ctrl+s ctrl+x 9 backspace f2")
	fixture.Check(t, 40, func(r *rapid.T) {
		width, height := rapid.IntRange(20, 200).Draw(r, "width"), rapid.IntRange(5, 55).Draw(r, "height")
		d := start(t, config, width, height)
		for _, key := range rapid.SliceOfN(rapid.SampledFrom(keys), 20, 40).Draw(r, "keys") {
			if d.shown() != d.registries {
				d.keys("f2")
			}
			d.keys(key)
			lines := strings.Split(d.text(), "\n")
			for _, line := range lines {
				if text.Width(line) > width || len(lines) > height {
					r.Fatalf("too large:\n%s", d.text())
				}
			}
		}
	})
}

func routeIn(registry model.Registry, address string) *model.Route {
	key := model.Key{Registry: registry, ASN: 200000}
	if addr, err := netip.ParseAddr(address); err == nil {
		key.Prefix = netip.PrefixFrom(addr, addr.BitLen())
	}
	return &model.Route{Origin: model.Origin{Registry: registry}, Query: model.Query{Key: key}}
}

func TestNoMapIsLargerThanItsRoom(t *testing.T) {
	var stores []*registries.Store
	for _, options := range []registries.Options{{Offline: true}, {Demo: demo.Registries()}} {
		stores = append(stores, fixture.Must(registries.Open(options)))
	}
	stores = append(stores, folderConfig(t, mapFiles).Service.Store)
	var shelves [3]coverage.Cache
	fixture.Check(t, 1500, func(t *rapid.T) {
		nth, registry := rapid.IntRange(0, 2).Draw(t, "store"), rapid.SampledFrom(model.Registries()).Draw(t, "registry")
		pane := newMapPane(shelves[nth].Map(stores[nth], registry, report.OperatorOf), &model.Route{})
		pane.moveDown(rapid.IntRange(0, 400).Draw(t, "down"))
		if cell := pane.cell(); cell != nil && cell.IsMixed() && rapid.Bool().Draw(t, "zoom") {
			pane.enter(cell.Block)
		}
		width, height := rapid.IntRange(0, 220).Draw(t, "width"), rapid.IntRange(0, 60).Draw(t, "height")
		lines := pane.view.Draw(width, height).Lines
		for _, line := range lines {
			if line.Width() > width || len(lines) > height {
				t.Fatalf("%d lines, one of them %q", len(lines), line)
			}
		}
	})
}

func TestTheMatchMapMarksTheQueryInAnyRoom(t *testing.T) {
	store := folderConfig(t, mapFiles).Service.Store
	var m matchMap
	for _, c := range []struct {
		registry      model.Registry
		address, mark string
	}{
		{model.IPv4, "1.1.1.1", "[P]"}, {model.IPv4, "130.1.1.1", "[r]"}, {model.IPv4, "255.1.1.1", "[░]"},
		{model.IPv6, "2001:4000::", "[R]"}, {model.IPv6, "2800::", "[·]"}, {model.IPv6, "fd00::", "[c]"}, {model.ASN, "", "[R]"},
	} {
		for height := leastMapHeight; height < 40; height++ {
			lines := m.lines(store, routeIn(c.registry, c.address), 63, height)
			if drawn := fmt.Sprint(lines); len(lines) > height || !strings.Contains(drawn, c.mark) {
				t.Fatalf("%s in %d lines lacks %s or is too tall: %s", c.address, height, c.mark, drawn)
			}
		}
	}
}

func TestALegendSaysThatItsBarsAreOfSpaceAtAnyWidth(t *testing.T) {
	d := start(t, folderConfig(t, mapFiles), 80, 50)
	d.typeIn("2a00::1")
	for width := wideFrom; width <= 200; width++ {
		d.send(tea.WindowSizeMsg{Width: width, Height: 50})
		if screen := d.text(); !strings.Contains(screen, "entries, space") && !strings.Contains(screen, "entries, share of space") {
			t.Fatal(screen)
		}
	}
}

func TestTheMatchMapNoticesAReload(t *testing.T) {
	dir, route := t.TempDir(), routeIn(model.IPv4, "8.8.8.8")
	store := fixture.Must(registries.Open(registries.Options{Location: dir}))
	var m matchMap
	for host, mark := range map[string]string{"rdap.arin.net": "[A]", "rdap.apnic.net": "[P]"} {
		fixture.Write(t, dir, "ipv4.json", fixture.Registry("8.0.0.0/8 -> https://"+host+"/"))
		fixture.Must(store.Refresh(context.Background(), model.IPv4, registries.Always))
		fixture.Contains(t, fmt.Sprint(m.lines(store, route, 63, 20)), mark)
	}
}

// BenchmarkMapKey has the list as its baseline.
func BenchmarkMapKey(b *testing.B) {
	for name, keys := range map[string]string{"ipv4": "f2", "names": "f2 shift+tab", "list": "f2 shift+tab shift+tab"} {
		b.Run(name, func(b *testing.B) {
			d := start(b, builtinConfig(b), 140, 40)
			d.keys(keys)
			frames(b, d, "down", "up")
		})
	}
}

func BenchmarkMatchMap(b *testing.B) {
	for name, second := range map[string]string{"same cell": "8.8.4.4", "another cell": "130.59.31.80"} {
		b.Run(name, func(b *testing.B) {
			store, routes := builtinConfig(b).Service.Store, []*model.Route{routeIn(model.IPv4, "8.8.8.8"), routeIn(model.IPv4, second)}
			var m matchMap
			for i := 0; b.Loop(); i++ {
				m.lines(store, routes[i%2], 63, 20)
			}
		})
	}
}
