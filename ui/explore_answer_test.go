package ui

import (
	"fmt"
	"io"
	"net/http"
	"os"
	"regexp"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	tea "charm.land/bubbletea/v2"
	"pgregory.net/rapid"

	"whither/model"
	"whither/resolver/fetch"
	"whither/testdata/fixture"
	"whither/ui/internal/tui/pane"
	"whither/ui/internal/tui/screen"
	"whither/ui/internal/tui/screen/screentest"
)

func recordedConfig(t *testing.T, name string) screen.Config {
	t.Helper()
	body := fixture.Must(os.ReadFile(fixture.Corpus(t, "responses", name+".json")))
	config := serverConfig(t, func(w http.ResponseWriter, _ *http.Request) { _, _ = w.Write(body) })
	config.Service.Client = fetch.New(fetch.Options{NoReferral: true}) // its links name real hosts
	return config
}

func TestEnterShowsTheFactsAndOneKeyCopiesTheAbuseAddress(t *testing.T) {
	d := start(t, recordedConfig(t, "ip_arin_8.8.8.8"), 80, 24)
	d.get("8.8.8.8")
	d.shows("8.8.8.0/24 · Google LLC", "abuse network-abuse@google.com", "Base URLs", "Match", `"entities": [ registrant ]`)
	d.keys("ctrl+x")
	d.awaitCopy("network-abuse@google.com")
}

func TestAStalledRegistrarDoesNotDelayTheRegistrysAnswerAndEscKeepsTheAnswer(t *testing.T) {
	d := start(t, serverConfig(t, func(w http.ResponseWriter, r *http.Request) {
		if strings.HasPrefix(r.URL.Path, "/slow/") {
			<-r.Context().Done()
		}
		_, _ = io.WriteString(w, `{"ldhName":"a.com","handle":"FIRST","links":[{"rel":"related","href":"/slow/domain/a.com"}]}`)
	}), 80, 24)
	d.typeIn("a.com")
	d.keys("enter")
	d.await("FIRST")
	d.lacks("not published") // the registrar may yet say
	d.keys("esc")
	d.idle()
	d.shows("FIRST", "registrar's answer is missing")
	d.keys("enter")
	d.lacks("a moment ago")
	d.await("is being asked")
}

func TestAMissingRegistrarIsShownBeforeTheFallbackToTheDomain(t *testing.T) {
	d := start(t, serverConfig(t, func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path != "/domain/a.com" {
			http.NotFound(w, r)
			return
		}
		_, _ = io.WriteString(w, `{"ldhName":"a.com","links":[{"rel":"related","href":"/gone/domain/a.com"}]}`)
	}), 80, 24)
	d.get("www.a.com")
	d.shows("! The registrar's answer is missing")
}

func TestAQInTheMiddleOfAWordDoesNotQuit(t *testing.T) {
	d := start(t, screentest.DemoConfig(t), 80, 24)
	d.get("192.0.2.1")
	d.keys("shift+tab s q")
	d.shows("Press q again to quit")
	d.keys("q")
	d.until("the end", func() bool { return slices.Contains(d.seen, tea.Quit()) })
}

func TestTheMouseAnswersAPrompt(t *testing.T) {
	for hint, isKept := range map[string]bool{"enter accept": true, "esc cancel": false} {
		d := start(t, screentest.DemoConfig(t), 80, 24)
		d.get("example.com")
		d.keys("/ d n s")
		d.clickOn(hint)
		d.lacks("enter accept")
		if strings.Contains(d.text(), "search 1/") != isKept {
			t.Errorf("after a click on %q:\n%s", hint, d.text())
		}
	}
}

func TestAfterAFetchTypingReplacesTheQueryAndBackspaceEditsIt(t *testing.T) {
	d := start(t, serverConfig(t, echo), 80, 24)
	d.get("8.8.8.8")
	d.typeIn("1.1.1.1")
	d.shows("› 1.1.1.1 ")
	d.keys("enter backspace 2")
	d.shows("› 1.1.1.2 ")
	d.keys("enter")
	d.send(tea.PasteMsg{Content: "a.com"})
	d.shows("› a.com ")
}

func TestAHeldEnterSendsOneRequestAndAskingAgainAddsNoStep(t *testing.T) {
	var asked atomic.Int32
	var later atomic.Int64
	config := serverConfig(t, func(w http.ResponseWriter, r *http.Request) { asked.Add(1); echo(w, r) })
	config.Now = func() time.Time { return fixture.Now.Add(time.Duration(later.Load())) }
	d := start(t, config, 80, 24)
	d.get("first.com")
	d.typeIn("a.com")
	for range 30 {
		later.Add(int64(time.Second / 10))
		d.keys("enter enter")
		d.idle()
	}
	later.Add(int64(time.Minute))
	d.keys("enter")
	d.idle()
	if asked.Load() != 3 {
		t.Errorf("%d requests, want one for first.com and two for a.com", asked.Load())
	}
	d.keys("alt+b") // as macOS Terminal sends Option+←
	d.shows("› first.com")
}

func TestAQueryTypedIntoTheAnswerWritesAndPrintsNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	d := start(t, screentest.DemoConfig(t), 80, 24)
	d.get("192.0.2.1")
	d.keys("shift+tab")
	for _, typed := range []string{"sony.com", "google.com", "abcdefghijklmnoprstuvwxyz"} {
		d.typeIn(typed)
		d.keys("enter")
	}
	d.typeIn("s")
	d.shows("To type a query, press ctrl+l", "› 192.0.2.1 ")
	if files := fixture.Must(os.ReadDir(".")); len(files) > 0 || len(d.clipboard.printOnExit) > 0 {
		t.Errorf("wrote %v, and will print %q", files, d.clipboard.printOnExit)
	}
}

func TestSearchStaysInItsTabAndEscPutsTheCursorBack(t *testing.T) {
	d := start(t, screentest.DemoConfig(t), 80, 24)
	d.get("example.com")
	for tab, word := range map[string]string{"1": "digest", "2": "made up", "3": "referral"} {
		d.keys("ctrl+l shift+tab j " + tab)
		before := d.text()
		d.keys("/")
		d.typeIn(word)
		d.keys("enter")
		d.shows(word, "search 1/")
		d.keys("esc")
		if d.text() != before {
			t.Errorf("tab %s is now:\n%s\nand was:\n%s", tab, d.text(), before)
		}
	}
}

func TestStringsAreShownDecoded(t *testing.T) {
	d := start(t, serverConfig(t, func(w http.ResponseWriter, _ *http.Request) {
		_, _ = io.WriteString(w, `{"handle":"\u6771\u4eac","url":"https:\/\/a.example\/"}`)
	}), 80, 24)
	d.get("a.com")
	d.shows(`"handle": "東京"`, `"https://a.example/"`)
}

func TestHelpAndEveryActionNeedNoFunctionKey(t *testing.T) {
	d := start(t, screentest.DemoConfig(t), 80, 24)
	d.keys("?")
	d.shows("Keys")
	d.keys("esc")
	d.typeIn("domains?")
	d.shows("› domains?")
	d.get("example.com")
	d.keys("ctrl+p")
	d.typeIn("cpy hldr")
	d.keys("enter")
	d.awaitCopy("Example Hosting")
	d.keys("ctrl+p")
	d.typeIn("mouse")
	d.shows("f6")
	d.keys("enter")
	d.shows("The mouse is off")
	d.keys("ctrl+p")
	d.typeIn("next bootstrap file")
	d.keys("enter")
	d.shows("[Registries]", "[ipv4 ")
}

func TestHistoryIsFuzzyAndOneEnterFetches(t *testing.T) {
	d := start(t, serverConfig(t, echo), 120, 24)
	d.get("wikipedia.org")
	d.get("b.com")
	d.keys("ctrl+r w k p d enter")
	d.await(`"/domain/wikipedia.org"`)
	d.keys("ctrl+u")
	d.clickOn("b.com  ") // the empty screen offers it
	d.await(`"/domain/b.com"`)
}

func TestTheMouseAloneCanFetch(t *testing.T) {
	for _, target := range []string{"enter fetch", "GET https", "▸ https"} {
		d := start(t, screentest.DemoConfig(t), 80, 24)
		d.clickOn("192.0.2.1/25")
		d.clickOn(target)
		d.await("abuse@hosting.example")
		d.clickOn("abuse@hosting.example")
		d.awaitCopy("abuse@hosting.example")
	}
}

func TestABreadcrumbShowsTheLinksThatWereFollowed(t *testing.T) {
	d := start(t, screentest.DemoConfig(t), 130, 40)
	d.get("192.0.2.1")
	d.keys("ctrl+n")
	for _, link := range []string{"AS65540", "Holder"} {
		d.clickOn(link)
		d.keys("enter")
		d.idle()
	}
	d.shows("192.0.2.1 › AS65540 › HOSTING-SOUTH")
	d.get("example.com")
	d.lacks(" › AS65540")
}

func TestAWarningLeadsToItsDetails(t *testing.T) {
	config := screentest.DemoConfig(t)
	d := start(t, config, 80, 24)
	d.get("example.net")
	d.clickOn("! Expired at the registrar")
	d.shows("[Summary]", "Trust the earlier date")

	config.Tab = "summary"
	d = start(t, config, 80, 24)
	d.get("example.net")
	d.clickOn("disagrees")
	d.keys("enter")
	d.shows("2026-03-26T04:00:00Z")
}

func TestALargerWindowNeverShowsLessOfTheAnswer(t *testing.T) {
	body := `{"objectClassName":"autnum"`
	for i := range 60 {
		body += fmt.Sprintf(`,"row%d":1`, i)
	}
	d := start(t, serverConfig(t, func(w http.ResponseWriter, _ *http.Request) { _, _ = io.WriteString(w, body+"}") }), 80, 24)
	d.get("AS1")
	rowsAt := func(width, height int) int {
		d.send(tea.WindowSizeMsg{Width: width, Height: height})
		return strings.Count(d.text(), `"row`)
	}
	fixture.Check(t, 1500, func(t *rapid.T) {
		width, height := rapid.IntRange(40, 130).Draw(t, "width"), rapid.IntRange(5, 50).Draw(t, "height")
		if rows := rowsAt(width, height); rowsAt(width, height+1) < rows || rowsAt(width+1, height) < rows {
			t.Fatalf("%dx%d shows %d rows, and a larger window fewer", width, height, rows)
		}
	})
}

func TestTheFirstFrameOfASmallFileContainsTheAnswer(t *testing.T) {
	config := screentest.DemoConfig(t)
	config.Saved = []model.Answer{{JSON: []byte(`{"ldhName":"saved.example"}`)}}
	d := &driver{app: newApp(t.Context(), Config(config)), tb: t}
	d.Init() // none of its commands is run
	d.shows(`"ldhName": "saved.example"`, "holder not published")
}

func TestANumberWithoutATabChangesNothing(t *testing.T) {
	d := start(t, screentest.DemoConfig(t), 80, 24)
	d.get("example.com")
	d.keys("shift+tab 2 9")
	d.shows("[Summary]", "There are only")
}

func TestTheSelectedTabAndTheLabelFitInTheNarrowestPanel(t *testing.T) {
	d := start(t, screentest.DemoConfig(t), twoColumnWidth, 24)
	d.get("faulty.example.com")
	d.keys("ctrl+l a")
	for _, tab := range pane.NewTabs() {
		if selected := regexp.MustCompile(`\[` + tab.Title() + `( \d+)?\].* old answer`); !selected.MatchString(d.text()) {
			t.Errorf("%s or the label is cut:\n%s", tab.Title(), d.text())
		}
		d.keys("ctrl+n")
	}
}
