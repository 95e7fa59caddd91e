package bootstrap

import (
	"testing"

	"pgregory.net/rapid"

	"whither/model"
	"whither/registries"
	"whither/resolver/demo"
	"whither/testdata/fixture"
	"whither/ui/internal/coverage"
	"whither/ui/internal/report"
	"whither/ui/internal/tui/screen/screentest"
)

func TestMapFitsItsArea(t *testing.T) {
	var stores []*registries.Store
	for _, options := range []registries.Options{{Offline: true}, {Demo: demo.Registries()}} {
		stores = append(stores, fixture.Must(registries.Open(options)))
	}
	stores = append(stores, screentest.FolderConfig(t, screentest.MapFiles).Service.Store)
	var caches [3]coverage.Cache
	fixture.Check(t, 1500, func(t *rapid.T) {
		nth, registry := rapid.IntRange(0, 2).Draw(t, "store"), rapid.SampledFrom(model.Registries()).Draw(t, "registry")
		pane := newMapPane(caches[nth].Map(stores[nth], registry, report.OperatorOf), &model.Route{})
		pane.moveDown(rapid.IntRange(0, 400).Draw(t, "down"))
		if cell := pane.cell(); cell != nil && cell.IsMixed() && rapid.Bool().Draw(t, "zoom") {
			pane.zoomIn(cell.Block)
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
