package ui

import (
	"strings"
	"testing"
	"time"

	"whither/model"
	"whither/registries"
	"whither/resolver/fetch"
	"whither/testdata/fixture"
	"whither/ui/internal/tui/screen/screentest"
)

// ianaLike is a small stand-in for IANA's files, so that the screens do not change when those are renewed.
var ianaLike = map[string]string{
	"dns.json":         fixture.Registry("com net -> https://rdap.registry.example/", "org ORG.UK -> https://rdap.org.example", "closed.com ->"),
	"ipv4.json":        fixture.Registry("8.0.0.0/8 192.0.0.0/8 -> https://rdap.north.example/", "9.0.0.0/8 12.0.0.0/8 -> https://rdap.south.example/"),
	"ipv6.json":        `{"services": [[["2001:db8::/32"] ["https://rdap.north.example/"]]]}`,
	"asn.json":         fixture.Registry("1-999 -> https://rdap.north.example/", "2000-2999 -> https://rdap.south.example/"),
	"object-tags.json": fixture.Registry("-> NORTH -> https://rdap.north.example/", "-> SOUTH -> https://rdap.south.example/"),
}

func TestGoldenRoutes(t *testing.T) {
	for name, query := range map[string]string{
		"miss-unlisted-tld": "example.eu", "miss-not-a-tld": "example.cmo", "miss-special-name": "printer.local", "miss-special-block": "10.1.2.3",
		"miss-unallocated-ip": "11.1.1.1", "miss-unallocated-as": "AS1500", "miss-too-wide": "8.0.0.0/7", "miss-unknown-tag": "NOC-EAST",
		"miss-empty-entry": "www.closed.com", "miss-needs-server": "help", "unfinished": "8.8.8", "invalid": "010.1.1.1",
		"special-note": "192.168.0.1", "corrected-entry": "<abuse@Example.org.uk>",
	} {
		d := start(t, screentest.FolderConfig(t, ianaLike), 80, 24)
		d.typeIn(query)
		fixture.Golden(t, name, d.text()+"\n")
	}
}

func TestGoldenUnloadedRegistry(t *testing.T) {
	golden := fixture.Root(t) + "/ui"
	t.Chdir(t.TempDir()) // the screen names the file
	fixture.Write(t, "mine", "ipv6.json", ianaLike["ipv6.json"])
	d := start(t, screentest.Config(t, registries.Options{Location: "mine"}, fetch.Options{Offline: true}), 80, 24)
	d.typeIn("2001:db8::1")
	t.Chdir(golden)
	fixture.Golden(t, "miss-unloaded", d.text()+"\n")
}

func TestGoldenDemo(t *testing.T) {
	config := screentest.DemoConfig(t)
	for _, c := range []struct {
		name, query, keys string
		width             int
	}{
		{"start", "", "", 80},
		{"help", "", "f1", 124},
		{"rule-label", "www.eu.lab.example.com", "", 80},
		{"rule-prefix-ipv4", "192.0.2.1/25", "", 80},
		{"rule-prefix-ipv6", "2001:db8:1000::53", "", 80},
		{"rule-prefix-ipv6-split", "2001:db8:1000::53", "", 100},
		{"rule-range", "AS64501", "", 80},
		{"rule-tag", "HOSTING-SOUTH", "down", 80},
		{"registries-all", "", "f2 shift+tab shift+tab", 80},
		{"registries-at-match", "192.0.2.1", "f2 ctrl+n", 80},
		{"registries-same-server", "192.0.2.1", "f2 alt+s", 80},
		{"registries-findings", "", "f2 shift+tab shift+tab shift+tab", 80},
		{"answer-json", "192.0.2.1/25", "enter", 80},
		{"answer-summary", "example.com", "enter ctrl+n", 124},
	} {
		d := start(t, config, c.width, 24+8*(c.width/124))
		d.typeIn(c.query)
		d.keys(c.keys)
		d.idle()
		d.fixTimings()
		fixture.Golden(t, c.name, strings.TrimRight(d.text(), " ")+"\n")
	}
}

// fixTimings gives every request the same duration, so that the screen is the same in each run.
func (d *driver) fixTimings() {
	steady := model.Timing{Total: 84 * time.Millisecond}
	if content := d.explore.Content(); content != nil {
		for i := range content.Result.Trace {
			content.Result.Trace[i].Timing = steady
		}
	}
	d.afterUpdate(nil)
}
