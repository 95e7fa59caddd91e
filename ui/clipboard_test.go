package ui

import (
	"slices"
	"testing"

	"whither/ui/internal/tui/screen/screentest"
)

func TestWhatWasJustCopiedIsPrintedFromAnyPanel(t *testing.T) {
	for _, keys := range []string{"", "left", "tab", "tab tab", "shift+tab"} {
		d := start(t, screentest.DemoConfig(t), 80, 24)
		d.get("example.com")
		d.keys(keys + " ctrl+x")
		d.shows("abuse@registrar.example. Not there? > prints it on exit.")
		d.keys(">")
		d.shows("› example.com ")
		if !slices.Equal(d.clipboard.printOnExit, []string{"abuse@registrar.example"}) {
			t.Errorf("after %q, it will print %q", keys, d.clipboard.printOnExit)
		}
	}
}

func TestThePrintKeyIsTextOnceTypingHasBegun(t *testing.T) {
	d := start(t, screentest.DemoConfig(t), 80, 24)
	d.get("example.com")
	d.keys("ctrl+x a >")
	d.shows("› a> ")
}

func TestACopyFromAnEarlierAnswerSaysWhoseItIs(t *testing.T) {
	d := start(t, screentest.DemoConfig(t), 80, 24)
	d.get("example.com")
	d.typeIn("example.org")
	d.keys("ctrl+x")
	d.shows("Copied from the answer to example.com: abuse@registrar.example")
}
