package ui

import (
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"reflect"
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
	"whither/ui/internal/history"
	"whither/ui/internal/tui/ask"
	"whither/ui/internal/tui/explore"
	"whither/ui/internal/tui/screen/screentest"
)

func echo(w http.ResponseWriter, r *http.Request) {
	fmt.Fprintf(w, `{"objectClassName":"domain","asked":%q}`, r.URL.Path)
}

func TestEveryExampleOfTheDemoGetsAnAnswer(t *testing.T) {
	d := start(t, screentest.DemoConfig(t), 80, 40)
	var causes []model.Cause
	for i, example := range explore.Examples(true) {
		if example.List != "" {
			continue // it has tests of its own
		}
		d.keys("ctrl+u")
		d.clickOn(example.Description)
		d.keys("enter")
		d.idle()
		if content := d.explore.Content(); content.Route.Query.Input != example.Query.Text || content.Result.Status != model.ResultFound {
			t.Fatalf("example %d:\n%s", i, d.text())
		}
		for _, exchange := range d.explore.Content().Result.Trace {
			causes = append(causes, exchange.Cause)
		}
	}
	fixture.Contains(t, fmt.Sprint(causes), "failover", "redirect", "referral")
}

func TestEveryExampleMatchesTheBuiltinRegistries(t *testing.T) {
	d := start(t, screentest.Config(t, registries.Options{Offline: true}, fetch.Options{Offline: true}), 80, 24)
	for _, example := range explore.Examples(false) {
		d.keys("ctrl+u")
		d.typeIn(example.Query.Text)
		d.shows(" wins: ", "built-in IANA data", "GET https://", "[JSON]")
	}
}

func TestNothingIsSentBeforeEnterAndAnOldAnswerIsLabelled(t *testing.T) {
	var asked atomic.Int32
	d := start(t, serverConfig(t, func(w http.ResponseWriter, r *http.Request) { asked.Add(1); echo(w, r) }), 180, 24)
	d.get("a.com")
	d.keys("end")
	d.typeIn("x")
	d.shows("answer to a.com", "/domain/a.comx", `"/domain/a.com"`)
	if asked.Load() != 1 {
		t.Errorf("%d requests", asked.Load())
	}
}

func TestEscCancelsAndALateAnswerNeverReplacesANewerOne(t *testing.T) {
	arrived, dropped := make(chan struct{}, 2), make(chan struct{}, 2)
	d := start(t, serverConfig(t, func(w http.ResponseWriter, r *http.Request) {
		if strings.Contains(r.URL.Path, "slow") {
			arrived <- struct{}{}
			<-r.Context().Done()
			dropped <- struct{}{}
		}
		echo(w, r)
	}), 120, 24)
	d.typeIn("slow.com")
	d.keys("enter")
	d.await("Asking 127.0.0.1", "esc cancel")
	<-arrived
	d.keys("esc")
	<-dropped
	d.shows("Cancelled", "› slow.com")

	d.get("fast.com")
	d.until("the old request to end", func() bool { return d.pending == 0 })
	d.shows(`"/domain/fast.com"`)
}

func TestAFailureKeepsTheQueryWhatArrivedAndThePreviousAnswer(t *testing.T) {
	d := start(t, serverConfig(t, func(w http.ResponseWriter, r *http.Request) {
		if strings.Contains(r.URL.Path, "portal") {
			_, _ = io.WriteString(w, "<html>\r\nPlease log in \x1b[2J\u009b\u202e</html>")
			return
		}
		echo(w, r)
	}), 200, 24)
	d.get("good.com")
	d.get("portal.com")
	d.shows("› portal.com", "127.0.0.1", "reading the answer: it is not JSON", `Please log in \u001b[2J\u009b\u202e`)
	d.keys("alt+left")
	d.shows("› good.com", `"/domain/good.com"`)
}

func TestAShortFailureLeavesTheMatchInView(t *testing.T) {
	d := start(t, serverConfig(t, func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(http.StatusBadGateway) }), 80, 24)
	d.get("a.com")
	d.shows("502 Bad Gateway", "Try again later", "only an HTTP URL")
}

func TestTheOtherAnswersKeyIsOfferedOnlyWhereItWorks(t *testing.T) {
	d := start(t, screentest.DemoConfig(t), 80, 24)
	d.get("example.com")
	d.shows("[registry] registrar")
	if strings.Contains(d.text(), "a registrar") {
		t.Errorf("the key is offered in the query box:\n%s", d.text())
	}
	d.keys("shift+tab")
	d.shows("a registrar")
	d.keys("a")
	d.shows("registry [registrar]")
}

func TestHalfTypedInputShowsNoErrorUntilEnter(t *testing.T) {
	d := start(t, screentest.DemoConfig(t), 80, 24)
	for _, r := range "2001:db8::1" {
		if d.typeIn(string(r)); strings.Contains(d.text(), "not a query") {
			t.Fatalf("too harsh:\n%s", d.text())
		}
	}
	d.get("192.0.2")
	d.shows("not a query", "› 192.0.2", "has 3 parts")
}

func TestA429ShowsItsCountdown(t *testing.T) {
	d := start(t, serverConfig(t, func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Retry-After", "14")
		w.WriteHeader(http.StatusTooManyRequests)
	}), 200, 24)
	d.typeIn("a.com")
	d.keys("enter")
	d.await("limits the rate; trying again in ", "429 Too Many Requests")
}

func TestSuggestionsAndTypesAreOneKeyAway(t *testing.T) {
	d := start(t, screentest.DemoConfig(t), 80, 24)
	d.typeIn("ns1.example.nte")
	d.keys("ctrl+y")
	d.shows("› ns1.example.net", "/domain/ns1.example.net")
	d.keys("ctrl+t ctrl+t")
	d.shows("as name server", "/nameserver/ns1.example.net")
	d.keys("ctrl+t ctrl+t ctrl+t")
	d.shows("domain name", "/domain/ns1.example.net")
}

func TestFollowingAndGoingBackNeedsNoNewRequest(t *testing.T) {
	config := screentest.DemoConfig(t)
	d := start(t, config, 130, 40)
	d.get("198.51.100.7")
	d.keys("shift+tab /")
	d.typeIn("HOSTING-")
	d.keys("enter")
	before := d.text()
	d.keys("enter")
	d.idle()
	// The registry said north, which redirected to south; south gave the handle.
	d.shows("Match: same server", "GET https://rdap.south.example/entity/HOSTING-SOUTH", `"handle": "HOSTING-SOUTH"`)

	config.Service.Client = nil // any request would now panic
	if d.keys("["); strings.ReplaceAll(d.text(), "[ back · ", "") != before {
		t.Errorf("the view was not restored:\n%s\nwas:\n%s", d.text(), before)
	}
	d.keys("]")
	d.shows(`"handle": "HOSTING-SOUTH"`)
}

func TestEachKindOfThingCanBeFollowedFromBothTabs(t *testing.T) {
	d := start(t, screentest.DemoConfig(t), 160, 60)
	for _, c := range []struct{ query, inJSON, inSummary, want string }{
		{"example.com", "ns2.", "ns2.example.net", "label-match https://rdap.registry.example/nameserver/ns2.example.net"},
		{"nameserver/ns1.example.net", "192.0.2.53", "192.0.2.53", "longest-prefix https://rdap.south.example/ip/192.0.2.53"},
		{"192.0.2.1", "65540", "AS65540", "asn-range https://rdap.south.example/autnum/65540"},
		{"192.0.2.1", "parentHandle", "Parent", "url https://rdap.south.example/ips/rirSearch1/rdap-up/192.0.2.0/25"},
		{"192.0.2.0/24", "rdap-down/", "Children", "url https://rdap.south.example/ips/rirSearch1/rdap-down/192.0.2.0/24"},
	} {
		check := func() {
			d.idle()
			if got := fmt.Sprint(d.explore.Route().Rule, " ", d.explore.Route().URL()); got != c.want || d.explore.Content().Result.Status != model.ResultFound {
				t.Errorf("%s: got %s\n%s", c.query, got, d.text())
			}
		}
		d.get(c.query)
		d.keys("shift+tab 1 /")
		d.typeIn(c.inJSON)
		d.keys("enter enter")
		check()
		d.keys("[ 2")
		d.clickOn(c.inSummary)
		d.clickOn(c.inSummary)
		check()
	}
}

func TestTheNextPageOfASearchCanBeFollowedFromBothTabs(t *testing.T) {
	for tab, follow := range map[string]func(*driver){
		"JSON": func(d *driver) {
			d.keys("/")
			d.typeIn("cursor=")
			d.keys("enter enter")
		},
		"Summary": func(d *driver) {
			d.keys("2")
			d.clickOn("Next page")
			d.clickOn("Next page")
		},
	} {
		t.Run(tab, func(t *testing.T) {
			d := start(t, screentest.DemoConfig(t), 160, 60)
			d.get("*.com")
			d.keys("J")
			follow(d)
			d.idle()
			const want = "https://rdap.registry.example/domains?name=%2A.com&cursor=2"
			if result := d.explore.Content().Result; result.Status != model.ResultFound || result.Answers[0].URL != want {
				t.Errorf("got %s from %s\n%s", result.Status, d.explore.Route().URL(), d.text())
			}
		})
	}
}

func TestTheChosenTabIsKept(t *testing.T) {
	d := start(t, screentest.DemoConfig(t), 130, 40)
	d.clickOn("Trace")
	d.get("198.51.100.7")
	d.shows("[Trace]", "rdap.north.example", "301 Moved Permanently", "2. redirect", "TLS")
}

func TestCopyPrintAndSave(t *testing.T) {
	d := start(t, serverConfig(t, echo), 120, 24)
	t.Chdir(t.TempDir())
	d.get("a.com")
	d.keys("shift+tab j j y p c >")
	d.until("the clipboard", func() bool {
		return !slices.ContainsFunc([]string{"/domain/a.com", ".asked", curlOf(d.explore.Route().URL())}, func(want string) bool {
			return !slices.ContainsFunc(d.seen, func(msg tea.Msg) bool { return reflect.DeepEqual(msg, tea.SetClipboard(want)()) })
		})
	})
	if want := curlOf(d.explore.Route().URL()); !slices.Equal(d.clipboard.printOnExit, []string{want}) {
		t.Errorf("to be printed: %q", d.clipboard.printOnExit)
	}
	d.keys("ctrl+s enter")
	if got := string(fixture.Must(os.ReadFile("a.com.json"))); got != `{"objectClassName":"domain","asked":"/domain/a.com"}` {
		t.Errorf("saved %s", got)
	}
	d.keys("ctrl+s enter")
	d.shows("that file exists")
}

func curlOf(address string) string {
	return "curl -sSLg -H 'Accept: application/rdap+json' '" + address + "'"
}

func TestPastedTextIsNeverKeys(t *testing.T) {
	d := start(t, screentest.DemoConfig(t), 80, 24)
	d.keys("shift+tab")
	d.send(tea.PasteMsg{Content: "q\u202e.example.com\r\n"})
	d.shows(`› q\u202e.example.com`, "/domain/q.example.com")
	if d.explore.IsBusy() {
		t.Error("the line break fetched")
	}
}

func TestHistoryCarriesOverAndKeepsSecretsOut(t *testing.T) {
	config := serverConfig(t, echo)
	path := filepath.Join(t.TempDir(), "history.jsonl")
	config.History = history.File(path)
	first := start(t, config, 80, 24)
	for i, query := range []string{"https://user:secret@one.example.com/reset?token=secret", "nameserver/two.example.com"} {
		first.typeIn(query)
		first.history.Add(*first.explore.Route()).(ask.Run)()
		first.keys("ctrl+u")
		if stored := string(fixture.Must(os.ReadFile(path))); strings.Contains(stored, "secret") || strings.Count(stored, "\n") != i+1 {
			t.Fatalf("stored %s", stored)
		}
	}
	d := start(t, config, 80, 24)
	d.keys("ctrl+r")
	d.await("one.example.com")
	d.typeIn("TWO")
	d.keys("enter")
	d.shows("› two.example.com", "as name server")
}

func TestTheRegistriesTabFiltersAndLeadsToAQuery(t *testing.T) {
	d := start(t, screentest.DemoConfig(t), 80, 24)
	d.keys("f2")
	d.typeIn("as64502")
	d.shows("[all 2]", "64497-64511", "64500-64503")
	d.keys("down enter")
	d.shows("› AS64500", "64500-64503 wins")
}

func TestARunningExplorerNoticesExpiryAndMatchesAgain(t *testing.T) {
	var editions atomic.Int32
	release := make(chan struct{})
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path != "/dns.json" {
			http.NotFound(w, r)
			return
		}
		<-release
		w.Header().Set("Cache-Control", "max-age=1")
		_, _ = io.WriteString(w, fixture.Registry(fmt.Sprintf("com -> https://edition%d.example/", min(editions.Add(1), 2))))
	}))
	t.Cleanup(server.Close)
	config := screentest.Config(t, registries.Options{Location: server.URL}, fetch.Options{Offline: true})
	config.Now = time.Now
	d := launch(t, config, 80, 24)
	d.typeIn("a.com")
	d.shows("checking…", "not been downloaded yet") // the screen does not wait for the network
	close(release)
	d.await("https://edition1.example/domain/a.com", "https://edition2.example/domain/a.com")
}

func TestRefreshingWithAKeyReadsTheFilesAgain(t *testing.T) {
	d := start(t, screentest.FolderConfig(t, ianaLike), 80, 24)
	d.typeIn("a.io")
	fixture.Write(t, "", d.explore.Route().Origin.Location, fixture.Registry("io -> https://new.example/"))
	d.keys("f5")
	d.await("io wins")
}

func TestSaveAndCurlUseTheAnswerThatIsShown(t *testing.T) {
	d := start(t, screentest.DemoConfig(t), 120, 24)
	t.Chdir(t.TempDir())
	d.get("example.com")
	d.keys("shift+tab a c")
	d.awaitCopy("curl -sSLg -H 'Accept: application/rdap+json' 'https://rdap.registrar.example/domain/example.com'")
	d.keys("ctrl+s enter")
	fixture.Contains(t, string(fixture.Must(os.ReadFile("example.com-registrar.json"))), "Registrant Name")
}

func TestAStaleRequestsProgressIsDropped(t *testing.T) {
	d := start(t, serverConfig(t, func(w http.ResponseWriter, r *http.Request) {
		if strings.Contains(r.URL.Path, "old") {
			http.Redirect(w, r, "/moved/", http.StatusFound)
			return
		}
		<-r.Context().Done()
	}), 200, 24)
	d.typeIn("old.com")
	d.keys("enter")
	d.seen = nil
	d.await("302 Found")
	old := slices.Clone(d.seen)
	d.keys("ctrl+u")
	d.typeIn("new.com")
	d.keys("enter")
	d.await("first try")
	for _, msg := range old {
		d.Update(msg)
	}
	d.lacks("302 Found")
}

func TestANewQueryClearsTheForwardHistory(t *testing.T) {
	d := start(t, serverConfig(t, echo), 120, 24)
	d.get("a.com")
	d.get("b.com")
	d.keys("alt+left")
	d.get("c.com")
	d.keys("alt+right")
	d.shows("› c.com", "no answer in that direction")
	d.keys("alt+left")
	d.shows("› a.com")
}
