package ui

import (
	"regexp"
	"strings"
	"testing"

	"whither/testdata/fixture"
	"whither/ui/internal/tui/screen/screentest"
)

func TestThePaletteSelectsWhatWorksByItsUsualName(t *testing.T) {
	d := start(t, screentest.DemoConfig(t), 80, 24)
	selects := func(filter, name string, isAvailable bool) {
		t.Helper()
		d.keys("ctrl+p")
		d.typeIn(filter)
		d.shows("▸ " + name)
		if selected := regexp.MustCompile("▸ .*").FindString(d.text()); strings.Contains(selected, "not now") == isAvailable {
			t.Errorf("%q selects %s", filter, selected)
		}
		d.keys("esc")
	}
	selects("regis", "open Registries", true)
	selects("reload", "refresh the bootstrap files", true)
	selects("copy the holder", "copy the holder", false)
	d.get("example.com")
	selects("copy the holder", "copy the holder", true)
	selects("export", "save the answer", true)
	selects("diff", "pin to compare", true)
	selects("ticket", "copy the summary", true)
	d.keys("ctrl+u")
	d.typeIn("example.com example.org")
	d.keys("enter")
	selects("export", "save the rows", true)
}

func TestNoActionThatThePaletteOffersIsRefused(t *testing.T) {
	config := screentest.DemoConfig(t)
	refusal := regexp.MustCompile(`^(There is no|There are no|No |Nothing|Only |This answer (gives|has) no|This row has no|WHOIS is )`)
	for state, reach := range map[string]func(*driver){
		"empty":     func(*driver) {},
		"typed":     func(d *driver) { d.typeIn("192.0.2.1") },
		"miss":      func(d *driver) { d.typeIn("10.1.2.3") },
		"answered":  func(d *driver) { d.get("192.0.2.1") },
		"summary":   func(d *driver) { d.get("192.0.2.1"); d.keys("ctrl+n") },
		"not found": func(d *driver) { d.get("unknown.com") },
		"list":      func(d *driver) { d.typeIn("example.com example.org"); d.keys("enter") },
	} {
		for nth := 0; ; nth++ {
			d := start(t, config, 80, 24)
			reach(d)
			offered := d.paletteActions()[nth]
			if offered.isUnavailable {
				break
			}
			d.handle(offered.ask) // the commands are dropped, so nothing quits or is suspended
			if message := d.footer.message.String(); refusal.MatchString(message) && !strings.HasPrefix(message, "Nothing is downloaded") {
				t.Errorf("%s: %q answers %q", state, offered.name, message)
			}
		}
	}
}

func TestTheSummaryIsCopiedAsPlainText(t *testing.T) {
	d := start(t, screentest.DemoConfig(t), 40, 24)
	d.get("example.net")
	d.keys("shift+tab Y")
	copied := d.clipboard.copied
	fixture.Contains(t, copied, "\nHolder:        Example Hosting", "\n! The registrar disagrees on the expiry: 2026-03-26, not 2027-03-26.\n", "\nSummary of example.net")
	if strings.ContainsAny(copied, "─━│├└▸\x1b") || strings.Contains(copied, "Timeline") || strings.Contains(copied, "\n\n\n") {
		t.Errorf("this is not plain text:\n%s", copied)
	}

	d.get("192.0.2.1")
	d.keys("shift+tab Y")
	if copied = d.clipboard.copied; !strings.Contains(copied, "\nRange:") || strings.Contains(copied, "Children") {
		t.Errorf("this lacks the facts, or has a link with no value:\n%s", copied)
	}
}
