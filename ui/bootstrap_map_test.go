package ui

import (
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"
	"pgregory.net/rapid"

	"whither/registries"
	"whither/resolver/fetch"
	"whither/testdata/fixture"
	"whither/ui/internal/text"
	"whither/ui/internal/tui/screen"
	"whither/ui/internal/tui/screen/screentest"
)

func TestGoldenMaps(t *testing.T) {
	golden := fixture.Root(t) + "/ui"
	t.Chdir(t.TempDir()) // the screen names the files
	for name, content := range screentest.MapFiles {
		fixture.Write(t, "mine", name, content)
	}
	mine, screens := screentest.Config(t, registries.Options{Location: "mine"}, fetch.Options{Offline: true}), map[string]string{}
	for _, c := range []struct {
		name, query, keys string
		config            screen.Config
		width, height     int
	}{
		{"ipv4", "", "f2", mine, 80, 24},
		{"ipv4-wide", "9.9.9.9", "f2 down", mine, 200, 55},
		{"ipv6", "2001:200::1", "f2", mine, 80, 24},
		{"asn", "AS200000", "f2", mine, 80, 24},
		{"empty", "A-B", "f2", mine, 80, 24},
		{"unloaded", "a.com", "f2", mine, 80, 24},
		{"zoomed", "192.0.2.1", "f2 enter", screentest.DemoConfig(t), 80, 24},
		{"names", "a.org", "f2", screentest.DemoConfig(t), 140, 40},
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

func TestZoomInAndOutOfASharedCell(t *testing.T) {
	d := start(t, screentest.FolderConfig(t, screentest.MapFiles), 80, 24)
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
	d := start(t, screentest.FolderConfig(t, screentest.MapFiles), 80, 24)
	d.keys("f2 left left down enter")
	d.shows("112.0.0.0/5", "1/2")
	d.lacks("64.0.0.0/3")
	d.keys("alt+c")
	d.awaitCopy("1.0.0.0/8\n112.0.0.0/5")
	d.keys("esc")
	d.shows("APNIC: 2 entries", "unlisted")
}

func TestTypingShowsTheListUntilTheFilterIsEmpty(t *testing.T) {
	d := start(t, screentest.FolderConfig(t, screentest.MapFiles), 80, 24)
	d.keys("f2 9")
	d.shows("9.9.0.0/16")
	d.lacks("unlisted")
	d.keys("backspace")
	d.shows("unlisted")
}

func TestTheMouseMovesOnTheMap(t *testing.T) {
	d := start(t, screentest.FolderConfig(t, screentest.MapFiles), 140, 40)
	d.keys("f2")
	d.clickOn("r  ·")
	d.shows("130.0.0.0/8 is partly listed", "▸ 130.0.0.0/9")
	d.clickOn("[r]")
	d.shows("130.0.0.0/16 → RIPE NCC")
	d.clickOn("APNIC")
	d.shows("APNIC: 2 entries")
	d.lacks("64.0.0.0/3")
}

func TestRegistriesScreenFitsAfterAnyKeys(t *testing.T) {
	config := screentest.FolderConfig(t, screentest.MapFiles)
	keys := strings.Fields("up down left right left pgdown enter enter esc tab shift+tab ctrl+n alt+s alt+c 9 backspace f2")
	fixture.Check(t, 40, func(r *rapid.T) {
		width, height := rapid.IntRange(20, 200).Draw(r, "width"), rapid.IntRange(5, 55).Draw(r, "height")
		d := start(t, config, width, height)
		for _, key := range rapid.SliceOfN(rapid.SampledFrom(keys), 20, 40).Draw(r, "keys") {
			if d.active() != d.registries {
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

func TestLegendNamesItsUnitAtAnyWidth(t *testing.T) {
	d := start(t, screentest.FolderConfig(t, screentest.MapFiles), 80, 50)
	d.typeIn("2a00::1")
	for width := twoColumnWidth; width <= 200; width++ {
		d.send(tea.WindowSizeMsg{Width: width, Height: 50})
		if screen := d.text(); !strings.Contains(screen, "entries, space") && !strings.Contains(screen, "entries, share of space") {
			t.Fatal(screen)
		}
	}
}

// BenchmarkMapKey measures a key press on a map, with the list as the baseline.
func BenchmarkMapKey(b *testing.B) {
	for name, keys := range map[string]string{"ipv4": "f2", "names": "f2 shift+tab", "list": "f2 shift+tab shift+tab"} {
		b.Run(name, func(b *testing.B) {
			d := start(b, screentest.BuiltinConfig(b), 140, 40)
			d.keys(keys)
			frames(b, d, "down", "up")
		})
	}
}
