package ui

import (
	"bufio"
	"context"
	"io"
	"net"
	"net/http"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"

	"whither/registries"
	"whither/resolver/fetch"
	"whither/testdata/fixture"
	"whither/ui/internal/lookup"
	"whither/ui/internal/tui/screen"
	"whither/ui/internal/tui/screen/screentest"
)

const whoisRecord = "Domain: a.eu\r\nCreated: 2001-02-03\r\nExpiry date: 2031-02-03\r\nName server: ns.example\r\nRegistrant Organization: Caf\xe9 \x1b[2J Ltd\r\n"

// whoisRig is an explorer whose every connection ends in memory: RDAP for uk and com, and WHOIS on any port 43.
type whoisRig struct {
	config screen.Config
	mu     sync.Mutex
	asked  []string // "HOST:43 LINE"
	// afterReply is called before a WHOIS connection is closed.
	afterReply func(net.Conn)
}

func newWhoisRig(t *testing.T, reply string) *whoisRig {
	rig, dir := &whoisRig{afterReply: func(net.Conn) {}}, t.TempDir()
	fixture.Write(t, dir, "dns.json", fixture.Registry("uk com -> http://rdap.example/"))
	web := fixture.Serve(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if strings.HasSuffix(r.URL.Path, ".uk") {
			w.WriteHeader(http.StatusNotFound)
			return
		}
		_, _ = io.WriteString(w, `{"port43":"whois.registry.example","objectClassName":"domain","ldhName":"a.com"}`)
	}))
	rig.config = screentest.Config(t, registries.Options{Location: dir}, fetch.Options{Dial: func(ctx context.Context, network, address string) (net.Conn, error) {
		if !strings.HasSuffix(address, ":43") {
			return web(ctx, network, address)
		}
		ours, theirs := net.Pipe()
		go func() {
			defer func() { _ = theirs.Close() }()
			line, _ := bufio.NewReader(theirs).ReadString('\n')
			rig.mu.Lock()
			rig.asked = append(rig.asked, address+" "+strings.TrimSpace(line))
			rig.mu.Unlock()
			_, _ = io.WriteString(theirs, reply)
			rig.afterReply(theirs)
		}()
		return ours, nil
	}})
	rig.config.Pace = &fetch.List{}
	return rig
}

func (rig *whoisRig) wantAsked(t *testing.T, want ...string) {
	t.Helper()
	rig.mu.Lock()
	defer rig.mu.Unlock()
	if !slices.Equal(rig.asked, want) {
		t.Errorf("WHOIS was asked %q, not %q", rig.asked, want)
	}
}

func TestWhoisWaitsForAnEnterWithItsServerInView(t *testing.T) {
	rig := newWhoisRig(t, whoisRecord)
	rig.config.Query = lookup.Query{Text: "www.a.eu"}
	d := start(t, rig.config, 124, 30)
	d.idle()
	d.shows("No RDAP server is known", "whois://whois.eu/", "not encrypted")
	d.lacks("--whois")
	rig.wantAsked(t)
	d.keys("enter")
	d.idle()
	rig.wantAsked(t, "whois.eu:43 a.eu")
	d.shows("[Text]", "expires 2031-02-03", "Café", "answered by WHOIS")
	d.lacks("not published") // the text may have it in a form that was not read
	fixture.NoControls(t, d.text())
}

func TestTheFlagAsksWhoisAtOnce(t *testing.T) {
	rig := newWhoisRig(t, whoisRecord)
	rig.config.Query, rig.config.Service.Whois = lookup.Query{Text: "a.eu"}, true
	d := start(t, rig.config, 80, 24)
	d.await("[Text]")
	rig.wantAsked(t, "whois.eu:43 a.eu")
}

func TestWhoisTextIsSearchedCopiedAndSavedAsItCame(t *testing.T) {
	d := start(t, newWhoisRig(t, whoisRecord).config, 80, 24)
	t.Chdir(t.TempDir())
	d.get("a.eu")
	d.keys("/ n s . e enter y")
	d.awaitCopy("ns.example")
	d.keys("c")
	d.awaitCopy("whois -h 'whois.eu' -p 43 -- 'a.eu'")
	d.keys("ctrl+s enter")
	if saved := fixture.Must(os.ReadFile("a.eu.txt")); string(saved) != whoisRecord {
		t.Errorf("saved %q", saved)
	}
}

func TestEscKeepsWhatAStalledServerHasSent(t *testing.T) {
	rig, hasReplied := newWhoisRig(t, whoisRecord), make(chan struct{})
	rig.afterReply = func(conn net.Conn) {
		close(hasReplied)
		_, _ = io.Copy(io.Discard, conn)
	}
	d := start(t, rig.config, 80, 24)
	d.typeIn("a.eu")
	d.keys("enter")
	d.await("Asking whois.eu")
	<-hasReplied
	d.keys("esc")
	d.await("Expiry date: 2031-02-03")
	d.lacks("expires 2031") // half a reply gives no facts
}

func TestWhoisTextOpensBelowItsTerms(t *testing.T) {
	for _, term := range []string{"% Use of a.eu is subject to terms.\n", "Use is subject to terms.\n\n"} {
		d := start(t, newWhoisRig(t, strings.Repeat(term, 40)+whoisRecord).config, 80, 24)
		d.get("a.eu")
		d.shows("Domain: a.eu", "Name server: ns.example")
	}
}

func TestARefusalIsAFailureWithItsTextInView(t *testing.T) {
	d := start(t, newWhoisRig(t, "Requests of this client are not permitted.\nSee our web site.\n").config, 80, 24)
	d.get("a.eu")
	d.shows("failed", "See our web site.", "whois.eu ✗ refused")
}

func TestA404UnderASecondLevelOffersWhois(t *testing.T) {
	rig := newWhoisRig(t, "Domain: b.ac.uk\nEntry created: 2001-02-03\nName server: ns.example\n")
	d := start(t, rig.config, 124, 30)
	d.get("www.b.ac.uk")
	d.shows("may still exist", "does not list such names", "▸ whois://whois.ja.net/", "enter ask WHOIS")
	d.lacks("failed", "--whois")
	rig.wantAsked(t)
	d.keys("enter")
	d.await("[Text]")
	rig.wantAsked(t, "whois.ja.net:43 b.ac.uk")
}

func TestPort43IsFollowedFromTheJSONAndTheSummary(t *testing.T) {
	for _, keys := range []string{"shift+tab j enter", "shift+tab 2 n enter"} {
		rig := newWhoisRig(t, strings.ReplaceAll(whoisRecord, "a.eu", "a.com"))
		d := start(t, rig.config, 124, 30)
		d.get("a.com")
		d.keys(keys)
		d.await("answered by WHOIS")
		d.shows("a.com › a.com (WHOIS)", "The last answer points to the WHOIS server")
		rig.wantAsked(t, "whois.registry.example:43 a.com")
	}
}

func TestAListAsksWhoisOnlyByItsOwnKey(t *testing.T) {
	rig := newWhoisRig(t, whoisRecord)
	d := start(t, rig.config, 124, 30)
	d.fetchList("a.com\na.eu")
	d.shows("WHOIS only: whois.eu", "W ask WHOIS")
	rig.wantAsked(t)
	d.keys("W")
	d.listEnds()
	d.shows("2031-02-03")
	d.keys("down enter")
	d.shows("[Text]")
	rig.wantAsked(t, "whois.eu:43 a.eu")
}

func TestTheWhoisKeyStartsNoOtherRow(t *testing.T) {
	rig := newWhoisRig(t, whoisRecord)
	d := start(t, rig.config, 124, 30)
	d.paste("a.com\na.eu")
	d.keys("W")
	d.listEnds()
	d.keys("down")
	d.shows("2031-02-03", "enter fetch the other 1")
}

func TestAListShowsNoGETForANamedWhoisServer(t *testing.T) {
	rig := newWhoisRig(t, whoisRecord)
	rig.config.Service.Server = "whois://whois.registry.example"
	d := start(t, rig.config, 124, 30)
	d.paste("a.com\na.eu")
	d.shows("You named the server")
	d.lacks("GET")
}

func TestGoldenWhois(t *testing.T) {
	d := start(t, screentest.DemoConfig(t), 124, 30)
	d.get("example.edu")
	d.fixTimings()
	d.shows("Example Hosting", "abuse abuse@registrar.example", "in 3 months")
	fixture.Golden(t, "answer-whois", strings.TrimRight(d.text(), " ")+"\n")
}
