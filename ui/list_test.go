package ui

import (
	"context"
	"encoding/csv"
	"fmt"
	"net/http"
	"os"
	"path"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	tea "charm.land/bubbletea/v2"

	"whither/model"
	"whither/registries"
	"whither/resolver/fetch"
	"whither/testdata/fixture"
	"whither/ui/internal/ask"
	"whither/ui/internal/lookup"
	"whither/ui/internal/querylist"
	"whither/ui/internal/record"
	"whither/ui/internal/tui/screen/screentest"
)

// listRig is an explorer whose com, net and org are served in memory.
type listRig struct {
	*driver
	requests atomic.Int64
}

func newListRig(tb testing.TB, handle func(w http.ResponseWriter, r *http.Request, name string)) *listRig {
	rig, dir := &listRig{}, tb.TempDir()
	fixture.Write(tb, dir, "dns.json", fixture.Registry("com -> http://com.example/", "net -> http://net.example/"))
	config := screentest.Config(tb, registries.Options{Location: dir}, fetch.Options{Dial: fixture.Serve(tb, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		rig.requests.Add(1)
		handle(w, r, path.Base(r.URL.Path))
	}))})
	config.Pace = &fetch.List{MaxWait: time.Minute}
	rig.driver = start(tb, config, 100, 24)
	return rig
}

func heldBy(w http.ResponseWriter, _ *http.Request, name string) {
	fmt.Fprintf(w, `{"objectClassName":"domain","ldhName":%q,"handle":"H1","status":["odd"],"nameservers":[{"ldhName":"ns.example"}],"entities":[
		{"roles":["registrant"],"vcardArray":["vcard",[["fn",{},"text","Holder of %[1]s"]]]},
		{"roles":["abuse"],"vcardArray":["vcard",[["email",{},"text","abuse@%[1]s"]]]}]}`, name)
}

func (rig *listRig) wantRequests(want int64) {
	rig.tb.Helper()
	if got := rig.requests.Load(); got != want {
		rig.tb.Errorf("%d requests, not %d:\n%s", got, want, rig.text())
	}
}

func (d *driver) paste(text string) { d.send(tea.PasteMsg{Content: text}) }

func (d *driver) listEnds() {
	d.tb.Helper()
	d.until("the list to end", func() bool { return !d.list.IsBusy() })
}

func (d *driver) fetchList(pasted string) {
	d.tb.Helper()
	d.paste(pasted)
	d.keys("enter")
	d.listEnds()
}

func (d *driver) wantOrder(want string) {
	d.tb.Helper()
	if got := d.list.Queries(); strings.Join(got, " ") != want {
		d.tb.Errorf("the rows are %v, not %s", got, want)
	}
}

func TestListShowsRoutesAndSendsNothingBeforeEnter(t *testing.T) {
	rig := newListRig(t, heldBy)
	var checks atomic.Int64
	rig.config.Service.Delegated = func(context.Context, string) (bool, error) { checks.Add(1); return false, nil }
	rig.lacks("List")
	rig.paste("a.com, b.net\nc.cmo a..com a.com")
	rig.shows("[List]", "5 queries · 1 repeat", "com.example", "net.example", "not a TLD", "not a query: The name has an empty label", "enter fetch all")
	rig.keys("down down right")
	rig.keys("esc s q / a esc")
	if rig.wantRequests(0); checks.Load() != 0 {
		t.Error("a DNS query was sent before Enter")
	}
	rig.keys("enter")
	rig.listEnds()
	rig.shows("Holder of a.com", "abuse@b.net", "5/5 ▰", "3 found", "1 no server", "1 invalid", "enter open")
	if rig.wantRequests(2); checks.Load() != 1 {
		t.Error("the row without a server did not reach the service")
	}
}

func TestATypedListOpensOnEnterAndOneQueryWithSpacesDoesNot(t *testing.T) {
	d := start(t, screentest.DemoConfig(t), 80, 24)
	d.paste("AS 65540\n")
	d.lacks("List")
	d.keys("ctrl+u")
	d.typeIn("192.0.2.1 AS65540")
	d.shows("These are 2 queries", "enter open the list")
	d.keys("enter")
	d.shows("[List]", "nothing sent yet")
	d.keys("esc")
	d.typeIn("a.com, ")
	d.paste("b.com c.com")
	d.paste("d.com")
	d.wantOrder("a.com b.com c.com d.com")
	d.keys("B")
	d.wantOrder("192.0.2.1 AS65540")
}

func TestRateLimitedHostDoesNotBlockOtherRows(t *testing.T) {
	rig := newListRig(t, func(w http.ResponseWriter, r *http.Request, name string) {
		if strings.HasSuffix(name, ".net") {
			w.Header().Set("Retry-After", "30")
			w.WriteHeader(http.StatusTooManyRequests)
			return
		}
		heldBy(w, r, name)
	})
	rig.paste("a.net b.com")
	rig.keys("enter enter")
	rig.shows("That row has no answer yet")
	rig.keys("up")
	rig.await("Holder of b.com", " s: rate limit", "waiting for net.example", "1/2 ▰", "esc stop")
}

func TestEscKeepsResultsAndEnterFetchesTheRest(t *testing.T) {
	var fixed atomic.Bool
	rig := newListRig(t, func(w http.ResponseWriter, r *http.Request, name string) {
		switch {
		case name == "gone.com":
			w.WriteHeader(http.StatusNotFound)
		case name == "broken.com" && !fixed.Load():
			w.WriteHeader(http.StatusBadRequest)
		case name == "slow.net" && !fixed.Load():
			<-r.Context().Done()
		default:
			heldBy(w, r, name)
		}
	})
	rig.paste("slow.net a.com gone.com broken.com")
	rig.keys("enter")
	rig.await("3/4", "asking net.example")
	rig.keys("esc")
	rig.shows("stopped 3/4", "Holder of a.com", "not found", "failed: 400", "enter fetch the other 1", "R retry failed")
	rig.listEnds()
	fixed.Store(true)
	rig.requests.Store(0)
	rig.keys("enter")
	rig.listEnds()
	rig.shows("Holder of slow.net", "failed: 400")
	rig.wantRequests(1)
	rig.keys("R")
	rig.listEnds()
	rig.shows("Holder of broken.com", "3 found")
	rig.wantRequests(2)
}

func TestCachedRowOpensWithoutARequest(t *testing.T) {
	rig := newListRig(t, heldBy)
	rig.fetchList("a.com b.com c.com")
	for _, back := range []string{"esc", "alt+left"} {
		rig.keys("home down enter")
		rig.shows("[Explore]", `"ldhName": "b.com"`, "esc back to the list")
		rig.keys(back)
		rig.shows("[List]", "Row 2: b.com")
	}
	rig.wantRequests(3)
	rig.keys("ctrl+x")
	rig.awaitCopy("abuse@b.com")
	rig.clickOn("c.com")
	rig.clickOn("c.com")
	rig.await(`"ldhName": "c.com"`)
	rig.wantRequests(3)
	rig.clickOn("List")
	rig.shows("Row 3: c.com")
}

func TestRowsSortByValueAndAreFiltered(t *testing.T) {
	d := start(t, screentest.DemoConfig(t), 200, 30)
	d.fetchList("example.net AS65540 192.0.2.100 AS7 2001:db8::1 192.0.2.9 example.com")
	d.clickOn("QUERY")
	d.wantOrder("192.0.2.9 192.0.2.100 2001:db8::1 AS7 AS65540 example.com example.net")
	d.clickOn("QUERY▲")
	d.wantOrder("example.net example.com AS65540 AS7 2001:db8::1 192.0.2.100 192.0.2.9")
	d.clickOn("REGISTERED")
	d.wantOrder("192.0.2.100 2001:db8::1 192.0.2.9 AS65540 example.net example.com AS7")
	d.keys("S")
	d.wantOrder("example.net example.com AS65540 192.0.2.100 2001:db8::1 192.0.2.9 AS7")
	d.keys("s i")
	d.wantOrder("example.net AS65540 192.0.2.100 AS7 2001:db8::1 192.0.2.9 example.com")
	d.keys("/")
	d.typeIn("SOUTH 192")
	d.keys("enter down")
	d.wantOrder("192.0.2.100 192.0.2.9")
	d.shows("2 of 7")
	d.keys("esc")
	d.shows("7 queries", "Row 6: 192.0.2.9")
}

func TestResultsAreSortedInAndTheCursorStaysOnItsRow(t *testing.T) {
	d := start(t, screentest.DemoConfig(t), 80, 24)
	d.paste("example.com unknown.com example.net AS65540")
	d.keys("s m / c o m enter enter")
	d.listEnds()
	d.wantOrder("unknown.com example.com") // sorted by status
	d.shows("Row 1: example.com")
}

func TestColumnsFitTheListAndDetailsShowTruncatedValues(t *testing.T) {
	rig := newListRig(t, heldBy)
	long := strings.Repeat("x", 50) + ".com"
	rig.fetchList(long + " b.com")
	rig.shows("xxx…  ", "Holder of "+long, "abuse@"+long)
	rig.lacks("EXPIRES", "NETWORK")

	d := start(t, screentest.DemoConfig(t), 80, 24)
	d.fetchList("example.com example.net")
	d.shows("EXPIRES")
	d.keys("esc")
	d.fetchList("192.0.2.1 192.0.2.200")
	d.lacks("EXPIRES", "REGISTERED")
	d.send(tea.WindowSizeMsg{Width: 160, Height: 24})
	d.shows("NETWORK", "192.0.2.128/25", "REGISTERED")
}

func TestShiftedRowIsNotLookedUpAsAHandle(t *testing.T) {
	config := screentest.DemoConfig(t)
	batch := fixture.Must(querylist.ReadAll(strings.NewReader("owner,handle\nSmith, Inc,ONE-RIPE\n"), "handle"))
	config.List = &ask.List{Batch: batch, Type: model.TypeEntity}
	d := start(t, config, 80, 24)
	d.shows("[List]", "not a query")
	d.lacks("enter fetch")
}

func TestSaveWritesInputColumnsThenResultColumns(t *testing.T) {
	config := screentest.DemoConfig(t)
	batch := fixture.Must(querylist.ReadAll(strings.NewReader("team,host\nred,example.net\nblue,\n=1,a..b\n"), "host"))
	config.List = &ask.List{Batch: batch, Name: "hosts.csv"}
	d := start(t, config, 80, 24)
	t.Chdir(t.TempDir())
	d.keys("enter")
	d.listEnds()
	d.shows("team: red", "line 3 has no query")
	d.typeIn("abcdefhimnoptuvwxyz")
	if files := fixture.Must(os.ReadDir(".")); len(files) > 0 {
		t.Errorf("a letter wrote %v", files)
	}
	d.keys("ctrl+s enter ctrl+s enter")
	d.shows("Save 3 rows as: hosts-whither.csv", "that file exists")
	got := fixture.Must(csv.NewReader(strings.NewReader(string(fixture.Must(os.ReadFile("hosts-whither.csv"))))).ReadAll())
	query, columns := lookup.Query{Text: "example.net"}, record.AllColumns()
	route, result := config.Service.Fetch(t.Context(), query, config.Service.Route(query), 0, nil)
	first := append([]string{"red", "example.net"}, columns.CellsOf("example.net", result.Status, &model.Read(&route.Query, &result).Facts, nil)...)
	unescaped := strings.Split(strings.ReplaceAll(strings.Join(got[1], "\n"), "'+", "+"), "\n")
	if !slices.Equal(got[0], append([]string{"team", "host"}, columns.Header()...)) || !slices.Equal(unescaped, first) {
		t.Errorf("the file starts with %q", got[:2])
	}
	if start := strings.Join(slices.Concat(got[2][:4], got[3][:4]), ","); start != "blue,,,,'=1,a..b,a..b,invalid" {
		t.Errorf("the other rows start with %s", start)
	}
}

func TestRetryFetchesOnlyFailedRows(t *testing.T) {
	rig := newListRig(t, func(w http.ResponseWriter, _ *http.Request, _ string) { w.WriteHeader(http.StatusNotImplemented) })
	rig.fetchList("a.com\nb.com")
	rig.paste("c.com")
	rig.keys("R")
	rig.listEnds()
	rig.wantRequests(4)
}

func TestEntryColumnIsHiddenBeforeAbuseAddressIsTruncated(t *testing.T) {
	rig := newListRig(t, func(w http.ResponseWriter, _ *http.Request, name string) {
		fmt.Fprintf(w, `{"ldhName":%q,"entities":[{"roles":["abuse"],"vcardArray":["vcard",[["email",{},"text","abuse-complaints@registrar.example"]]]}]}`, name)
	})
	rig.send(tea.WindowSizeMsg{Width: 80, Height: 14}) // too short for the details panel
	rig.fetchList("a.com\nb.com")
	rig.shows("abuse-complaints@registrar.example")
}

func TestFindingOneRowsHostsIsNoStopAndTheirMarkIsExplained(t *testing.T) {
	d := start(t, screentest.DemoConfig(t), 80, 24)
	d.paste("www.example.org example.com")
	d.keys("D")
	d.listEnds()
	d.shows("1/2 abuse@", "1/N first of N hosts", "fetch the other 1")
	d.lacks("stopped")
}
