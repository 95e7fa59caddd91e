package ui

import (
	"testing"

	"whither/ui/internal/tui/screen/screentest"
)

func TestTheDemoShowsEachPicture(t *testing.T) {
	for query, want := range map[string][]string{
		"example.net": {"Timeline", "expired at registrar", "╳", "└ Abuse"},
		"192.0.2.77":  {"Address space", "parent /24 (also the bootstrap entry)", "query 192.0.2.77"},
		"AS65540":     {"bootstrap entry AS65536 - AS65551", "this AS"},
	} {
		d := start(t, screentest.DemoConfig(t), 200, 55)
		d.get(query)
		d.keys("ctrl+n")
		d.shows(want...)
	}
}

func TestSearchAndCopyWorkAmongThePictures(t *testing.T) {
	d := start(t, screentest.DemoConfig(t), 80, 24)
	d.get("192.0.2.77")
	d.keys("ctrl+n shift+tab /")
	d.typeIn("zoom")
	d.keys("enter y")
	d.shows("▌╭", "zoom 2×", "A picture has no value")
	d.keys("/")
	d.typeIn("1 Example Street")
	d.keys("enter y")
	d.awaitCopy("1 Example Street, Example City, ZZ")
}
