package explore

import (
	"testing"

	"pgregory.net/rapid"

	"whither/testdata/fixture"
	"whither/ui/internal/tui/screen"
	"whither/ui/internal/tui/widget"
)

func TestAllFourPanelsTileTheWindowFrom80x24(t *testing.T) {
	fixture.Check(t, 2000, func(t *rapid.T) {
		width, height := rapid.IntRange(80, 300).Draw(t, "width"), rapid.IntRange(24, 100).Draw(t, "height")
		lines := rapid.IntRange(1, 60)
		l := arrange(widget.Rect{Y: screen.HeaderHeight, Width: width, Height: height - screen.HeaderHeight - screen.FooterHeight}, layoutInput{
			matchFull: lines.Draw(t, "match"), urls: lines.Draw(t, "urls"), answerFirst: rapid.Bool().Draw(t, "first"),
			isAnswered: rapid.Bool().Draw(t, "answered"),
		})
		cells := 0
		for p, area := range l {
			if cells += area.Width * area.Height; area.InnerHeight() < 1 || l.at(area.X+area.Width-1, area.Y+area.Height-1) != panel(p) {
				t.Fatalf("panel %d is hidden in %+v", p, l)
			}
		}
		if cells != width*(height-screen.HeaderHeight-screen.FooterHeight) {
			t.Fatalf("%+v leaves gaps or overlaps", l)
		}
	})
}
