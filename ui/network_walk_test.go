package ui

import (
	"fmt"
	"io"
	"net/http"
	"strings"
	"sync/atomic"
	"testing"

	"whither/ui/internal/tui/screen/screentest"
)

// follow clicks a row of the summary until its link is followed, and waits for the answer.
func (d *driver) follow(text string) {
	d.tb.Helper()
	d.clickOn(text)
	d.clickOn(text)
	d.idle()
}

func TestWalkUpToAParentAndDownToASiblingWithoutAURL(t *testing.T) {
	config := screentest.DemoConfig(t)
	d := start(t, config, 80, 50)
	step := func(texts ...string) {
		t.Helper()
		d.shows(texts...)
		d.lacks("://", "rirSearch1", "rdap-")
	}
	d.get("192.0.2.170")
	d.keys("ctrl+o 2")
	step("Network 192.0.2.160/28", "Parent", "Children", "Top")
	d.follow("Parent")
	step("› 192.0.2.128/25 ", "Network 192.0.2.128/25", "192.0.2.170 › 192.0.2.128/25")
	d.follow("Children")
	step("[Results]", "Children of 192.0.2.128/25", "3 results", "EXAMPLE-SHOP", "Example Hosting", "192.0.2.128/25 › children")
	step("▸ ✓  192.0.2.160/28", "│ "+strings.Repeat("▓", 19)+strings.Repeat("█", 10)+"░")

	d.clickOn("▓▓▓")
	step("▸ ✓  192.0.2.128/27")
	d.keys("down")

	config.Service.Client = nil // any request would now panic
	d.keys("down enter")
	step("Network 192.0.2.224/28", "EXAMPLE-LAB", "children › 192.0.2.224/28", "esc back to the results")
	d.keys("esc")
	step("▸ ✓  192.0.2.224/28")
	d.keys("J")
	d.shows(`"ipSearchResults"`, "› children of 192.0.2.128/25")
	d.keys("esc esc")
	step("Network 192.0.2.128/25", "▌Children")
	d.keys("] ]")
	step("Network 192.0.2.224/28")
	d.clickOn("children ›")
	step("[Results]")
	d.clickOn("192.0.2.170")
	step("Network 192.0.2.160/28")
}

func TestEachLevelOfTheAddressSpaceCanBeFollowed(t *testing.T) {
	d := start(t, screentest.DemoConfig(t), 100, 70)
	for level, want := range map[string]string{
		"bootstrap entry": "Network 192.0.2.0/24", "parent /25": "Network 192.0.2.128/25", "this network /28": "192.0.2.160/28 has no children",
	} {
		d.get("192.0.2.170")
		d.keys("ctrl+o 2")
		d.follow(level)
		d.shows(want)
	}
}

const plainNetwork = `{"objectClassName":"ip network","handle":"NET-1","parentHandle":"NET-0","startAddress":"192.0.2.0","endAddress":"192.0.2.255"}`

func TestAServerWithoutRelationSearchesLeavesTheAnswer(t *testing.T) {
	for _, c := range []struct {
		status     int
		body, want string
	}{
		{404, `{"errorCode":404}`, "seems to lack RFC 9910 (HTTP 404)"},
		{400, `<h1>Bad</h1>`, "seems to lack RFC 9910 (HTTP 400)"},
		{501, `{"errorCode":501}`, "seems to lack RFC 9910 (HTTP 501)"},
		{200, plainNetwork, "unrelated answer"},
		{200, `<h1>Welcome</h1>`, "unrelated answer"},
		{200, `{"notices":[{"title":"Help"}]}`, "unrelated answer"},
		{200, `{"ipSearchResults":[{"startAddress":"198.51.100.0","endAddress":"198.51.100.7"}]}`, "unrelated answer"},
		{404, `{"errorCode":404,"ipSearchResults":[]}`, "192.0.2.0/24 has no children"},
		{200, `{"ipSearchResults":[],"notices":[{"type":"result set truncated due to authorization"}]}`, "withholds the children"},
	} {
		d := start(t, serverConfig(t, func(w http.ResponseWriter, r *http.Request) {
			body := plainNetwork
			if r.URL.Path == "/ips/rirSearch1/rdap-down/192.0.2.0/24" {
				w.WriteHeader(c.status)
				body = c.body
			}
			_, _ = io.WriteString(w, body)
		}), 80, 30)
		d.get("192.0.2.1")
		d.keys("ctrl+o 2")
		d.follow("Children")
		d.shows(c.want, "Network 192.0.2.0/24", "› 192.0.2.1 ")
		d.lacks("old answer")
	}
}

func TestTheStepToAShorterPrefixIsExplained(t *testing.T) {
	d := start(t, serverConfig(t, func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path == "/ip/192.0.2.0/23" {
			_, _ = io.WriteString(w, `{"handle":"NET-0","startAddress":"192.0.0.0","endAddress":"192.0.255.255"}`)
			return
		}
		_, _ = io.WriteString(w, plainNetwork)
	}), 80, 30)
	d.get("192.0.2.1")
	d.keys("ctrl+o 2")
	d.shows("No link leads there", "192.0.2.0/23")
	d.follow("NET-0")
	d.shows("covers the shorter prefix 192.0.2.0/23", "192.0.2.1 › 192.0.0.0/16")
}

func TestSearchResultsArePagedAndLeaveTheListAlone(t *testing.T) {
	var requests, failures atomic.Int32
	d := start(t, serverConfig(t, func(w http.ResponseWriter, r *http.Request) {
		requests.Add(1)
		switch {
		case r.URL.Path != "/domains":
			fmt.Fprintf(w, `{"ldhName":%q,"handle":"FULL"}`, strings.TrimPrefix(r.URL.Path, "/domain/"))
		case r.FormValue("cursor") == "":
			_, _ = io.WriteString(w, `{"domainSearchResults":[{"ldhName":"a1.com"},{"ldhName":"a2.com"}],
				"paging_metadata":{"totalCount":9,"links":[{"rel":"next","href":"/domains?name=a*.com&cursor=2"}]}}`)
		case failures.Add(1) == 1:
			w.WriteHeader(http.StatusForbidden)
		default: // its next link leads to itself
			_, _ = io.WriteString(w, `{"domainSearchResults":[{"ldhName":"a3.com"}],"notices":[{"type":"result set truncated due to excessive load"}],
				"paging_metadata":{"links":[{"rel":"next","href":"/domains?name=a*.com&cursor=2"}]}}`)
		}
	}), 100, 30)
	d.get("mine.com yours.com")
	d.keys("enter")
	d.until("the list", func() bool { return !d.list.IsBusy() })
	d.keys("ctrl+l")
	requests.Store(0)
	d.get("a*.com")
	d.shows("2 of 9 results", "a2.com", "+ fetches the next page")
	d.keys("+")
	d.await("No next page: ", "403")
	d.keys("+")
	d.await("3 of 9 results", "▸  3  ✓  a3.com", "truncated due to excessive load")
	d.keys("+")
	d.shows("offers no next page")
	d.keys("J")
	d.shows(`"domainSearchResults"`, "a3.com", "page 2")
	d.keys("esc")
	if requests.Load() != 3 {
		t.Errorf("%d requests for a search and two tries at a page", requests.Load())
	}
	d.keys("enter") // a result that is only a name is looked up
	d.await(`"FULL"`)
	d.keys("[")
	d.shows("▸  3  ✓  a3.com")
	d.clickOn("List")
	d.shows("mine.com", "2 found")
	if d.list.Unsaved() != 2 {
		t.Errorf("the list has %d unsaved results, want 2", d.list.Unsaved())
	}
}

// The links have the shapes that the RIPE NCC sends.
func TestASNumbersAndReverseZonesCanBeWalked(t *testing.T) {
	links := func(collection, name string) string {
		return fmt.Sprintf(`"events":[{"eventAction":"registration","eventDate":"2020-01-01T00:00:00Z"}],"links":[
			{"rel":"rdap-up rdap-active","href":"/%[1]s/rirSearch1/rdap-up/%[2]s?status=active"},
			{"rel":"rdap-up","href":"/%[1]s/rirSearch1/rdap-up/%[2]s"},{"rel":"rdap-down","href":"/%[1]s/rirSearch1/rdap-down/%[2]s"}]`, collection, name)
	}
	as := func(first, last int, name string) string {
		return fmt.Sprintf(`{"objectClassName":"autnum","startAutnum":%d,"endAutnum":%d,%s}`, first, last, links("autnums", name))
	}
	zone := func(name string) string { return fmt.Sprintf(`{"ldhName":%q,%s}`, name, links("domains", name)) }
	answers := map[string]string{
		"/autnum/64500":                                       as(64500, 64500, "AS64500"),
		"/autnums/rirSearch1/rdap-up/AS64500":                 as(64496, 64511, "AS64496%20-%20AS64511"),
		"/autnums/rirSearch1/rdap-down/AS64496%20-%20AS64511": `{"autnumSearchResults":[` + as(64500, 64500, "AS64500") + "," + as(64501, 64501, "AS64501") + "]}",
		"/domain/2.0.192.in-addr.arpa":                        zone("2.0.192.in-addr.arpa"),
		"/domains/rirSearch1/rdap-up/2.0.192.in-addr.arpa":    zone("0.192.in-addr.arpa"),
		"/domains/rirSearch1/rdap-down/0.192.in-addr.arpa":    `{"domainSearchResults":[` + zone("2.0.192.in-addr.arpa") + "," + zone("3.0.192.in-addr.arpa") + "]}",
	}
	config := serverConfig(t, func(w http.ResponseWriter, r *http.Request) { _, _ = io.WriteString(w, answers[r.URL.RequestURI()]) })
	for _, c := range []struct{ query, inTable, sibling string }{
		{"AS64500", "Children of AS64496 - AS64511", "Autonomous system AS64501"},
		{"2.0.192.in-addr.arpa", "children of 0.192.in-addr.arpa", "Domain 3.0.192.in-addr.arpa"},
	} {
		d := start(t, config, 80, 40)
		d.get(c.query)
		d.keys("ctrl+o 2")
		d.follow("Parent")
		d.lacks("://", "rirSearch1")
		d.follow("Children")
		d.shows(c.inTable, "2 results")
		d.keys("down enter")
		d.shows(c.sibling)
		d.lacks("://", "rirSearch1")
	}
}

func TestAResultWithoutAClassIsLookedUpAsItsArraySays(t *testing.T) {
	asked := make(chan string, 1)
	d := start(t, serverConfig(t, func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path == "/nameservers" {
			_, _ = io.WriteString(w, `{"nameserverSearchResults":[{"ldhName":"ns.a.com"}]}`)
			return
		}
		asked <- r.URL.Path
		<-r.Context().Done()
	}), 80, 24)
	d.get("nameservers?name=ns*.a.com")
	d.shows("Enter looks it up")
	d.keys("enter")
	d.until("the request", func() bool { return len(asked) > 0 })
	if path := <-asked; path != "/nameserver/ns.a.com" {
		t.Errorf("asked for %s", path)
	}
	d.keys("esc")
	d.shows("[Results]", "Cancelled.")
}

func TestALargeSearchOpensInTheTableToo(t *testing.T) {
	items := make([]string, 4096)
	for i := range items {
		items[i] = fmt.Sprintf(`{"objectClassName":"ip network","startAddress":"10.%[1]d.%[2]d.0","endAddress":"10.%[1]d.%[2]d.255"}`, i/256, i%256)
	}
	d := start(t, serverConfig(t, func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path == "/ip/10.0.0.0/8" {
			_, _ = io.WriteString(w, `{"startAddress":"10.0.0.0","endAddress":"10.255.255.255"}`)
			return
		}
		_, _ = io.WriteString(w, `{"ipSearchResults":[`+strings.Join(items, ",")+"]}")
	}), 80, 24)
	d.get("10.0.0.0/8")
	d.keys("ctrl+o 2")
	d.follow("Children")
	d.await("[Results]", "4096 results")
	d.keys("G")
	d.shows("▲ 10.15.255.0/24  256 addresses")
}
