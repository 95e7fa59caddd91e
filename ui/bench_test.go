package ui

import (
	"runtime"
	"testing"

	"github.com/tidwall/pretty"

	"whither/model"
	"whither/testdata/fixture"
	"whither/ui/internal/lookup"
	"whither/ui/internal/tui/ask"
	"whither/ui/internal/tui/screen/screentest"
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

func newRenderer(d *driver) func() {
	render := screentest.NewRenderer(d.width, d.height)
	return func() { render(d.View().Content) }
}

func BenchmarkKeystroke(b *testing.B) {
	for name, query := range map[string]string{"name": "www.wikipedia.org", "ipv6": "2001:4860:4860::888", "miss": "example.onlne"} {
		b.Run(name, func(b *testing.B) {
			d := start(b, screentest.BuiltinConfig(b), 140, 40)
			d.typeIn(query)
			frames(b, d, "8", "backspace")
		})
	}
}

// BenchmarkKeystrokeOnTheMap moves the query's mark with each key, so that the map is drawn again.
func BenchmarkKeystrokeOnTheMap(b *testing.B) {
	d := start(b, screentest.BuiltinConfig(b), 140, 40)
	d.typeIn("3.59.31.80")
	d.keys("home")
	d.shows("[A]")
	frames(b, d, "8", "backspace")
}

// BenchmarkFirstPart measures the time from the registry's answer to its frame.
func BenchmarkFirstPart(b *testing.B) {
	d := start(b, screentest.DemoConfig(b), 140, 40)
	d.get("example.com")
	first := d.explore.Content().Fetch
	first.Result.Answers = first.Result.Answers[:1]
	draw := newRenderer(d)
	for b.Loop() {
		d.afterUpdate(ask.Row{Query: lookup.Query{Text: first.Name}, Fetch: true, Route: &first.Route, Result: &first.Result})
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
				config := screentest.BuiltinConfig(b)
				config.Saved = []model.Answer{{JSON: fixture.LargeAnswer(size.bytes)}}
				d := start(b, config, 140, 40)
				d.idle()
				d.until("the facts and findings", func() bool { return d.explore.Content().Reading != nil })
				if d.active() == d.results { // a small search opens as a table
					d.keys("J")
				}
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
		d := start(b, screentest.BuiltinConfig(b), 140, 40)
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		for b.Loop() {
			json, _, err := model.DecodeJSON(body)
			if err != nil {
				b.Fatal(err)
			}
			row := ask.Row{Fetch: true, Route: &model.Route{}, Result: &model.Result{Answers: []model.Answer{{JSON: json}}}}
			layOut := d.explore.OpenRow(row).(ask.All)[0].(ask.Run)
			d.Update(layOut()) // the facts are read after the first frame
			d.View()
		}
		runtime.ReadMemStats(&after)
		b.ReportMetric(1+float64(after.TotalAlloc-before.TotalAlloc)/float64(b.N*len(body)), "x-size")
	})
}
