package ui

import (
	"io"
	"runtime"
	"testing"

	uv "github.com/charmbracelet/ultraviolet"
	"github.com/tidwall/pretty"

	"whither/model"
	"whither/registries"
	"whither/resolver/fetch"
	"whither/testdata/fixture"
	"whither/ui/internal/tui/pane"
)

// frames presses keys in turn, and draws after each.
func frames(b *testing.B, d *driver, names ...string) {
	b.Helper()
	draw := newRenderer(d)
	for i := 0; b.Loop(); i++ {
		d.Update(keyNamed(names[i%len(names)]))
		draw()
	}
}

// newRenderer takes a whole frame to the bytes for the terminal, by the steps of Bubble Tea's renderer.
func newRenderer(d *driver) func() {
	cells := uv.NewScreenBuffer(d.width, d.height)
	renderer := uv.NewTerminalRenderer(io.Discard, []string{"TERM=xterm-256color"})
	renderer.SetFullscreen(true)
	renderer.SetColorProfile(d.config.Colors)
	return func() {
		cells.Clear()
		uv.NewStyledString(d.View().Content).Draw(cells, cells.Bounds())
		renderer.Render(cells.RenderBuffer)
		_ = renderer.Flush()
	}
}

func builtinConfig(b *testing.B) Config {
	b.Helper()
	return configFor(b, registries.Options{Offline: true}, fetch.Options{Offline: true})
}

func BenchmarkKeystroke(b *testing.B) {
	for name, query := range map[string]string{"name": "www.wikipedia.org", "ipv6": "2001:4860:4860::888", "miss": "example.onlne"} {
		b.Run(name, func(b *testing.B) {
			d := start(b, builtinConfig(b), 140, 40)
			d.typeIn(query)
			frames(b, d, "8", "backspace")
		})
	}
}

// BenchmarkKeystrokeOnTheMap moves the query's mark with each key, so that the map is drawn anew.
func BenchmarkKeystrokeOnTheMap(b *testing.B) {
	d := start(b, builtinConfig(b), 140, 40)
	d.typeIn("3.59.31.80")
	d.keys("home")
	d.shows("[A]")
	frames(b, d, "8", "backspace")
}

// BenchmarkFirstPart covers all between the registry's answer and its frame, with the registrar still out.
func BenchmarkFirstPart(b *testing.B) {
	d := start(b, demoConfig(b), 140, 40)
	d.get("example.com")
	first := d.explore.trail.current().content.Fetch
	first.Result.Answers, first.IsPending = first.Result.Answers[:1], true
	draw := newRenderer(d)
	for b.Loop() {
		_, v := d.explore.begin(first.Name, "")
		d.Update(visitMsg{visit: v, content: pane.NewContent(first, nil)})
		draw()
	}
}

func BenchmarkViewerKey(b *testing.B) {
	for _, keys := range []struct {
		name  string
		names []string
	}{{"move", []string{"j", "k"}}, {"ends", []string{"G", "g"}}, {"fold-all", []string{"E", "e"}}, {"next-match", []string{"n"}}} {
		for _, size := range []struct {
			name  string
			bytes int
		}{{"10KB", 10_000}, {"10MB", 10_000_000}} {
			b.Run(keys.name+"/"+size.name, func(b *testing.B) {
				config := builtinConfig(b)
				config.Saved = []model.Answer{{JSON: fixture.LargeAnswer(size.bytes)}}
				d := start(b, config, 140, 40)
				d.idle()
				d.keys("z / H o l d e r enter")
				d.await("search 1/")
				frames(b, d, keys.names...)
			})
		}
	}
}

// BenchmarkOpen covers all that happens between the last byte of an answer and
// its first frame. Its "x-size" is all the memory allocated, plus the answer, over the answer's size.
func BenchmarkOpen(b *testing.B) {
	body := fixture.LargeAnswer(10_000_000)
	b.Run("pretty.Pretty", func(b *testing.B) {
		for b.Loop() {
			pretty.Pretty(body)
		}
	})
	b.Run("whither", func(b *testing.B) {
		d := start(b, builtinConfig(b), 140, 40)
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		for b.Loop() {
			json, _, err := model.DecodeJSON(body)
			if err != nil {
				b.Fatal(err)
			}
			opened := &visit{}
			opened.show(pane.NewContent(pane.Fetch{Result: model.Result{Answers: []model.Answer{{JSON: json}}}}, nil))
			d.explore.trail = trail{visits: []*visit{opened}}
			d.settle(nil)
			d.View()
		}
		runtime.ReadMemStats(&after)
		b.ReportMetric(1+float64(after.TotalAlloc-before.TotalAlloc)/float64(b.N*len(body)), "x-size")
	})
}
