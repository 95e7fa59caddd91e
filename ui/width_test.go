package ui

import (
	"io"
	"net/http"
	"strings"
	"sync/atomic"
	"testing"

	tea "charm.land/bubbletea/v2"
	uv "github.com/charmbracelet/ultraviolet"
	"github.com/charmbracelet/x/ansi"
	"pgregory.net/rapid"

	"whither/testdata/fixture"
	"whither/ui/internal/text"
)

// Hindi, Thai, Tamil, Japanese, emoji sequences, and marks with no letter before them.
var wordsOfManyWidths = []string{
	"भारतीय", "रजिस्ट्री", "क्षि", "น้ำ", "ผู้จดทะเบียน", "தமிழ்நாடு", "கொள்கை", "東京都", "👩‍💻", "❤️", "🇮🇳", "e\u0301", "\u093f", "\u0301", "plain",
}

// hasStraightBorders draws a frame into the renderer's own buffer, and checks the last column.
func hasStraightBorders(t *rapid.T, d *driver, method ansi.Method) {
	cells := uv.NewScreenBuffer(d.width+20, d.height)
	cells.Method = method
	uv.NewStyledString(d.View().Content).Draw(cells, cells.Bounds())
	for y := range d.height {
		isFramed := strings.ContainsAny(cells.CellAt(0, y).Content, "│┃╭┏╰┗")
		hasBorder := strings.ContainsAny(cells.CellAt(d.width-1, y).Content, "│┃╮┓╯┛")
		if isFramed && !hasBorder || strings.TrimSpace(cells.Line(y)[d.width:].String()) != "" {
			t.Fatalf("line %d is not %d cells wide:\n%s", y, d.width, d.text())
		}
	}
}

func TestEveryLineHasTheWindowsWidthAsTheRendererMeasuresIt(t *testing.T) {
	const answer = `{"objectClassName":"domain","ldhName":"a.com","status":["@"],"@":"@","remarks":[{"title":"@","description":["@ @ @ @"]}],
		"entities":[{"roles":["registrant","registrar"],"vcardArray":["vcard",[["fn",{},"text","@"]]]}]}`
	var body atomic.Value
	config := serverConfig(t, func(w http.ResponseWriter, _ *http.Request) { _, _ = io.WriteString(w, body.Load().(string)) })
	t.Cleanup(func() { text.MeasureClusters(false) })
	fixture.Check(t, 30, func(r *rapid.T) {
		words := strings.Join(rapid.SliceOfN(rapid.SampledFrom(wordsOfManyWidths), 1, 12).Draw(r, "words"), rapid.SampledFrom([]string{" ", ""}).Draw(r, "gap"))
		body.Store(strings.ReplaceAll(answer, "@", words))
		text.MeasureClusters(false)
		d := start(t, config, rapid.IntRange(60, 210).Draw(r, "width"), rapid.IntRange(20, 50).Draw(r, "height"))

		// The terminal's reply decides the renderer's method.
		reply := rapid.SampledFrom([]ansi.ModeSetting{ansi.ModeNotRecognized, ansi.ModePermanentlyReset, ansi.ModeReset, ansi.ModeSet}).Draw(r, "mode 2027")
		d.send(tea.ModeReportMsg{Mode: ansi.ModeUnicodeCore, Value: reply})
		method := ansi.WcWidth
		if reply == ansi.ModeReset || reply == ansi.ModeSet {
			method = ansi.GraphemeWidth
		}
		press := func(keys string) {
			for key := range strings.FieldsSeq(keys) {
				d.keys(key)
				hasStraightBorders(r, d, method)
			}
		}
		paste := func(content string) {
			d.send(tea.PasteMsg{Content: content})
			hasStraightBorders(r, d, method)
		}
		paste(words)
		d.get("a.com")
		press("shift+tab G z ctrl+n G ctrl+n ctrl+n z f1 esc ctrl+p")
		paste(words)
		press("esc f2")
		paste(words)
		press("f2 ctrl+u")
		paste("a.com\nb.com\n" + words + ".com\n")
		press("enter")
		d.until("the list", func() bool { return strings.Contains(d.text(), "enter open") })
		press("down down")
	})
}
