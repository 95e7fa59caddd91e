package cli

import (
	"os"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"whither/resolver/fetch"
	"whither/testdata/fixture"
	"whither/ui/internal/querylist"
)

func TestProgressLineNamesTheHostAndTheTimeLeft(t *testing.T) {
	file := fixture.Must(os.Create(t.TempDir() + "/stderr"))
	defer func() { _ = file.Close() }()
	synctest.Test(t, func(t *testing.T) {
		g := (&program{stderr: newOutput(file)}).newProgress(nil)
		g.live, g.hasBar, g.total = true, true, 500
		expect := func(want string) {
			t.Helper()
			if got := strings.Trim(g.line(), "█░ "); got != want {
				t.Errorf("got %q, want %q", got, want)
			}
		}
		expect("0/500")
		time.Sleep(time.Second)
		expect("0/500")
		time.Sleep(10 * time.Second)
		g.done = 100
		expect("100/500  about 40 s left")

		first, second := querylist.Item{Text: "a.com"}, querylist.Item{Text: "a.net"}
		g.track(first, "https://com.example/")
		g.track(second, "https://net.example/")
		g.track(first, "https://registrar.example/")
		expect("100/500  about 40 s left  waiting for registrar.example")
		g.track(first, "")
		expect("100/500  about 40 s left  waiting for net.example")

		g.waitFor(fetch.Progress{URL: "https://org.example/", Until: time.Now().Add(time.Hour), Reason: fetch.WaitRetry})
		g.waitFor(fetch.Progress{URL: "https://net.example/", Until: time.Now().Add(20 * time.Second), Reason: fetch.WaitOutage})
		expect("100/500  about 2 min left  waiting 20 s for net.example: not answering") // 20 s, and 4 times 30 s
	})
}
