package ui

import (
	"io"
	"net/http"
	"strings"
	"sync/atomic"
	"testing"

	"whither/model"
	"whither/testdata/fixture"
	"whither/ui/internal/tui/screen/screentest"
)

func TestTheChecksTabCountsWithNoNewRequestAndEnterGoesToThePlace(t *testing.T) {
	var requests atomic.Int64
	d := start(t, serverConfig(t, func(w http.ResponseWriter, r *http.Request) {
		requests.Add(1)
		w.Header().Set("Content-Type", "application/rdap+json")
		w.Header().Set("Access-Control-Allow-Origin", "*")
		rest := `"links":[{"value":"http://` + r.Host + `/","rel":"related","href":"http://` + r.Host + `/shop/domain/a.com"}]`
		if strings.HasPrefix(r.URL.Path, "/shop/") {
			rest = `"events":[{"eventAction":"registration","eventDate":"2001-02-03T00:00:00Z"},{"eventAction":"expiration","eventDate":"soon"}]`
		}
		_, _ = io.WriteString(w, `{"rdapConformance":["rdap_level_0"],"objectClassName":"domain","ldhName":"a.com",`+rest+`}`)
	}), 124, 30)
	d.get("a.com")
	d.keys("shift+tab 4")
	d.shows("[Checks 3]", "1 error, 2 warnings", "date-invalid", "/shop/domain/a.com") // neither answer has a self link
	d.keys("enter")
	d.shows("[Checks 3]", "does not refer to a JSON value")
	d.keys("n enter y")
	d.shows("[JSON]", "[registrar]", ".events[1].eventDate")
	d.awaitCopy("soon")
	if requests.Load() != 2 {
		t.Errorf("%d requests", requests.Load())
	}
}

func TestAKeyInBaseURLsProbesThemAllAndAStaleMirrorCanBeLookedAt(t *testing.T) {
	d := start(t, screentest.DemoConfig(t), 132, 40)
	d.typeIn("faulty.example.com")
	d.keys("tab tab")
	d.shows("P probe all")
	d.keys("P")
	d.idle()
	d.shows("2001:db8::dead", "address-fails", "content-differs", "2 of 3 addresses")
	d.keys("n n enter y")
	d.shows("[stale.example]", ".events[1].eventDate")
	d.lacks("expires 2027")
	d.awaitCopy(fixture.Now.UTC().AddDate(0, 0, 95-365).Format("2006-01-02") + "T04:00:00Z")
}

func TestNothingIsCountedWhereNothingWasChecked(t *testing.T) {
	d := start(t, screentest.DemoConfig(t), 124, 30)
	d.get("example.edu")
	d.keys("shift+tab 4 P")
	d.shows("[Checks]", "WHOIS has no standard", "no RDAP server to probe")
}

func TestGoldenChecks(t *testing.T) {
	d := start(t, screentest.DemoConfig(t), 80, 24)
	d.get("faulty.example.com")
	d.keys("shift+tab 4 z")
	d.fixTimings()
	fixture.Golden(t, "answer-checks", strings.TrimRight(d.text(), " ")+"\n")
}

func TestAHugeAnswerIsLeftToTheCommand(t *testing.T) {
	config := screentest.DemoConfig(t)
	config.Tab, config.Saved = "checks", []model.Answer{{JSON: []byte(`{"handle":1}`), Body: make([]byte, 16<<20+1)}}
	d := start(t, config, 100, 24)
	d.await("over 16 MiB")
	d.shows("[Checks]")
}
