package ui

import (
	"fmt"
	"io"
	"net/http"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"whither/testdata/fixture"
	"whither/ui/internal/tui/screen/screentest"
)

func TestCompareShowsRegistryAgainstRegistrarUntilSomethingIsPinned(t *testing.T) {
	d := start(t, screentest.DemoConfig(t), 80, 24)
	d.keys("f4")
	d.shows("no answer to pin yet")
	d.get("example.net")
	d.keys("shift+tab 5 z")
	d.await("facts are the same")
	fixture.Golden(t, "answer-compare", strings.TrimRight(d.text(), " ")+"\n")
	d.lacks("ns1.example.net")
	d.clickOn("facts are the same")
	d.keys("enter")
	d.shows("ns1.example.net")
	d.keys("E n enter")
	d.shows("[JSON]", "[registry]", ".events[1]")
	d.keys("5 n enter")
	d.shows("[JSON]", "[registrar]", ".events[1]")
}

func TestOnlyAComparedMemberHasAPathToCopy(t *testing.T) {
	d := start(t, screentest.DemoConfig(t), 80, 24)
	d.get("example.net")
	d.keys("shift+tab 5 z")
	d.await("facts are the same")
	d.keys("p")
	d.shows("does not refer to a JSON value")
	d.clickOn(".events[1]")
	d.keys("p")
	d.awaitCopy(".events[1]")
}

func TestThePinSurvivesBackAndForwardAndCanBeRemoved(t *testing.T) {
	d := start(t, screentest.DemoConfig(t), 80, 24)
	d.get("AS65540")
	d.get("192.0.2.1")
	d.keys("shift+tab 5")
	d.shows("nothing to compare yet", "f4    pin this answer")
	d.keys("m")
	d.shows("[Compare: pinned]", "This answer is pinned.")
	d.get("192.0.2.1 @north")
	d.shows("Comparing…") // no comparison is made on the goroutine of the UI
	d.await("pinned: rdap.south.example", "now: rdap.north.example", "~ Holder")
	d.keys("alt+left")
	d.shows("[Compare: pinned]")
	d.keys("alt+left")
	d.await("pinned: 192.0.2.1", "now: AS65540")
	d.keys("alt+right alt+right")
	d.await("now: rdap.north.example")
	d.keys("shift+tab n n y")
	d.awaitCopy("North RIR")
	d.keys("M")
	d.shows("Removed the pin.", "[Compare]", "nothing to compare yet")
	d.keys("[ [")
	d.shows("nothing to compare yet")
}

func TestAComparisonThatIsOutOfDateIsDropped(t *testing.T) {
	d := start(t, screentest.DemoConfig(t), 80, 24)
	d.get("192.0.2.1")
	d.keys("f4")
	d.get("192.0.2.1 @north")
	d.keys("f4")
	d.until("the background work", func() bool { return d.pending == 0 })
	d.shows("This answer is pinned.")
}

func TestCompareTheSameQueryLater(t *testing.T) {
	var requests atomic.Int64
	config := serverConfig(t, func(w http.ResponseWriter, _ *http.Request) {
		switch count := requests.Add(1); count {
		case 1, 2:
			fmt.Fprintf(w, `{"objectClassName":"domain","ldhName":"a.com","notices":[%d]}`, count)
		case 3:
			_, _ = io.WriteString(w, `{"objectClassName":"domain","ldhName":"a.com","\u001b[2J":"\u202e"}`)
		default:
			w.WriteHeader(http.StatusNotImplemented)
		}
	})
	var minutes atomic.Int64
	config.Now = func() time.Time { return fixture.Now.Add(time.Duration(minutes.Load()) * time.Minute) }
	d := start(t, config, 100, 30)
	later := func(texts ...string) {
		t.Helper()
		minutes.Add(1)
		d.get("a.com")
		d.await(texts...)
	}
	later(`"ldhName"`)
	d.keys("f4")
	later("[Compare 0]", "Nothing differs", "pinned: "+fixture.Now.Add(time.Minute).Format(time.TimeOnly))
	later("[Compare 1]", `+ .["\x1b[2J"]`, `"\u202e"`)
	later("? Lookup", "failed", "got no answer")
	d.keys("alt+left")
	d.shows("This answer is pinned.")
}

func TestCompareCountsWhatItDoesNotList(t *testing.T) {
	d := start(t, serverConfig(t, func(w http.ResponseWriter, r *http.Request) {
		items := strings.Repeat(fmt.Sprintf("%q,", r.URL.Path), 20_000) // large enough to be read in the background
		fmt.Fprintf(w, `{"objectClassName":"domain","items":[%s0]}`, items)
	}), 80, 24)
	d.get("a.com")
	d.keys("f4")
	d.get("b.com")
	d.await("[Compare 40000]")
	d.keys("shift+tab G")
	d.shows("and 39500 more")
}
