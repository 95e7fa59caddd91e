package list

import (
	"fmt"
	"net/http"
	"path"
	"runtime"
	"strings"
	"testing"
	"time"

	"whither/registries"
	"whither/resolver/fetch"
	"whither/testdata/fixture"
	"whither/ui/internal/report/listrow"
	"whither/ui/internal/tui/action"
	"whither/ui/internal/tui/ask"
	"whither/ui/internal/tui/screen"
	"whither/ui/internal/tui/screen/screentest"
	"whither/ui/internal/tui/widget"
)

// newScreen returns the screen at 140x40, with the queries of a pasted text.
func newScreen(tb testing.TB, config screen.Config, pasted string) *Screen {
	tb.Helper()
	l := New(tb.Context(), &config)
	l.Open(ask.List{Batch: screen.SplitQueries(&config, pasted, "")})
	l.SetSize(benchmarkArea)
	return l
}

var benchmarkArea = widget.Rect{Width: 140, Height: 40}

// finish runs a background command, and the commands that follow from it, to completion.
func finish(l *Screen, asked ask.Ask) {
	switch asked := asked.(type) {
	case ask.All:
		for _, each := range asked {
			finish(l, each)
		}
	case ask.Run:
		finish(l, l.Receive(asked()))
	}
}

func heapSize() int {
	var stats runtime.MemStats
	runtime.GC()
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int(stats.HeapAlloc)
}

func TestRowsKeepFactsButCacheFewBodies(t *testing.T) {
	const rows, body = 300, 200 << 10
	config := screentest.Config(t, registries.Options{Offline: true}, fetch.Options{Dial: fixture.Serve(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		fmt.Fprintf(w, `{"objectClassName":"domain","ldhName":%q,"entities":[{"roles":["registrant"],
			"vcardArray":["vcard",[["fn",{},"text","Holder of %[1]s"]]]}],"padding":%q}`, path.Base(r.URL.Path), strings.Repeat("x", body))
	}))})
	config.Service.Server, config.Pace = "http://rdap.example/", &fetch.List{MaxWait: time.Minute}
	var names strings.Builder
	for i := range rows {
		fmt.Fprintf(&names, "a%d.com\n", i)
	}
	l := newScreen(t, config, names.String())
	before := heapSize()
	l.rows.cache.limit = 10 * body
	finish(l, l.Do(action.Call{ID: action.FetchList}))
	if grown := heapSize() - before; grown > rows*body/4 {
		t.Errorf("the heap grew by %d MB for %d MB of answers", grown>>20, rows*body>>20)
	}

	l.Do(action.Call{ID: action.Bottom})
	if holder := l.selected().facts().Holder; holder != "Holder of a299.com" {
		t.Errorf("the holder of the last row is %q", holder)
	}
	if opened := l.Do(action.Call{ID: action.OpenRow}).(ask.Row); opened.Result != nil || !opened.Fetch {
		t.Errorf("a row without its body is not fetched again: %+v", opened)
	}
}

func TestFetchDownloadsAMissingBootstrapFile(t *testing.T) {
	dial := fixture.Serve(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path == "/dns.json" {
			_, _ = fmt.Fprint(w, fixture.Registry("com -> http://rdap.example/"))
			return
		}
		fmt.Fprintf(w, `{"objectClassName":"domain","ldhName":%q}`, path.Base(r.URL.Path))
	}))
	files := registries.Options{Location: "https://bootstrap.example/", Transport: &http.Transport{DialTLSContext: dial}}
	config := screentest.Config(t, files, fetch.Options{Dial: dial})
	config.Pace = &fetch.List{MaxWait: time.Minute}
	l := newScreen(t, config, "a.com\nb.com")
	if !l.selected().isUnloaded {
		t.Fatal("the bootstrap file was loaded before the fetch")
	}
	finish(l, l.Do(action.Call{ID: action.FetchList}))
	if found := l.rows.categories[listrow.Found]; found != 2 {
		t.Errorf("%d rows were found, want 2", found)
	}
}
