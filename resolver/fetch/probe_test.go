package fetch

import (
	"context"
	"fmt"
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"whither/model"
)

// withAddresses gives each host two addresses, and returns what was dialled.
func (w *fakeNetwork) withAddresses() (dialled func() []string) {
	var mu sync.Mutex
	var all []string
	w.options.Addresses = func(context.Context, string) ([]netip.Addr, error) {
		return []netip.Addr{netip.IPv6Loopback(), netip.MustParseAddr("::ffff:127.0.0.2"), netip.MustParseAddr("127.0.0.2")}, nil
	}
	w.options.Dial = func(ctx context.Context, network, address string) (net.Conn, error) {
		mu.Lock()
		all = append(all, address)
		mu.Unlock()
		return w.dial(ctx, network, address)
	}
	return func() []string {
		mu.Lock()
		defer mu.Unlock()
		return slices.Sorted(slices.Values(all))
	}
}

func expectProbes(t *testing.T, probes []model.Probe, want ...string) {
	t.Helper()
	var got []string
	for _, p := range probes {
		got = append(got, strings.TrimSpace(fmt.Sprint(p.Base, " ", strings.TrimPrefix(p.Address.String(), "invalid IP"), " ", p.Way, " ", p.Result.Status)))
	}
	if !slices.Equal(got, want) {
		t.Fatalf("\n got %q\nwant %q", got, want)
	}
}

func TestProbePinsAddressAndKeepsHostName(t *testing.T) {
	w := newFakeNetwork(t)
	dialled := w.withAddresses()
	w.options.Credentials = map[string]*url.Userinfo{a: url.UserPassword("me", "secret")}
	w.redirect("a.example.com/domain/x.com", "/v2/domain/x.com")
	w.reply("a.example.com/v2/", 200, withReferrals(c+"domain/x.com"))
	w.reply("c.example.com/", 200, domain)
	probes := w.client().Probe(t.Context(), Request{Route: routeTo("x.com", a, plainA)})
	expectProbes(t, probes, a+" 127.0.0.2 direct found", a+" ::1 direct found", plainA+"  left-out", "referral found")
	if got, want := dialled(), []string{"127.0.0.2:443", "127.0.0.2:443", "[::1]:443", "[::1]:443", "c.example.com:443"}; !slices.Equal(got, want) {
		t.Errorf("dialled %v, want %v", got, want)
	}
	for _, r := range w.seen() {
		_, _, hasCredentials := r.BasicAuth()
		if r.TLS.ServerName != r.Host || hasCredentials != (r.Host == "a.example.com") {
			t.Errorf("host %s, SNI %s, credentials %v", r.Host, r.TLS.ServerName, hasCredentials)
		}
	}
	if shown := probes[0].Result.Trace[0].Certificate; shown == nil || !shown.NotAfter.Equal(w.secure.Certificate().NotAfter) {
		t.Errorf("certificate %+v", shown)
	}
	expect(t, probes[3].Result, "found: referral c 200")
}

func TestProbesBypassCache(t *testing.T) {
	w := newFakeNetwork(t)
	w.withAddresses()
	w.options.CacheDir, w.options.CacheAge = t.TempDir(), time.Hour
	w.reply("/", 200, domain)
	request := Request{Route: routeTo("x.com", a)}
	w.client().Probe(t.Context(), request)
	if stored, _ := os.ReadDir(w.options.CacheDir); len(stored) > 0 {
		t.Errorf("stored %v", stored)
	}
	w.get(a)
	w.client().Probe(t.Context(), request)
	if got := len(w.seen()); got != 5 {
		t.Errorf("%d requests, want two for each check and one for the fetch", got)
	}
}

func TestProbesObeyRateLimit(t *testing.T) {
	w := newFakeNetwork(t)
	w.withAddresses()
	w.reply("/", 200, domain)
	// At this rate the second probe never gets a permit.
	ctx, cancel := context.WithTimeout(t.Context(), 300*time.Millisecond)
	defer cancel()
	probes := w.client().Probe(ctx, Request{Route: routeTo("x.com", a), List: &List{Rate: 0.001}})
	if sent := len(probes[0].Result.Trace) + len(probes[1].Result.Trace); sent != 1 {
		t.Errorf("%d requests were sent, want 1", sent)
	}
}

func TestNoAddressIsLookedUpOfflineOrBehindAProxy(t *testing.T) {
	w := newFakeNetwork(t)
	w.reply("/", 200, domain)
	w.options.Addresses = func(_ context.Context, host string) ([]netip.Addr, error) {
		t.Errorf("%s was looked up", host)
		return nil, nil
	}
	client := w.client()
	client.proxy = http.ProxyURL(&url.URL{Scheme: "http", Host: "proxy.example.com:80"})
	expectProbes(t, client.Probe(t.Context(), Request{Route: routeTo("x.com", plainA)}), plainA+"  proxy found")
	w.options.Offline = true
	expectProbes(t, w.client().Probe(t.Context(), Request{Route: routeTo("x.com", a)}), a+"  direct failed")
	expectProbes(t, w.client().Probe(t.Context(), Request{Route: routeTo("x.com", "whois://a.example.com/")}))
}

func TestSSRFGuardAppliesToProbes(t *testing.T) {
	w := newFakeNetwork(t)
	w.reply("/", 200, domain)
	w.options.Dial = nil
	w.options.Addresses = func(context.Context, string) ([]netip.Addr, error) {
		return []netip.Addr{netip.MustParseAddr("127.0.0.1")}, nil
	}
	_, port, _ := net.SplitHostPort(w.secure.Listener.Addr().String())
	route := routeTo("x.com", "https://a.example.com:"+port+"/")
	route.Rule = model.RuleSameServer
	client := w.client()
	client.proxy = http.ProxyURL(nil)
	expect(t, client.Probe(t.Context(), Request{Route: route})[0].Result, "found: first-try a.example.com:"+port+" 200")
	led := client.Probe(t.Context(), Request{Route: route, From: &model.Answer{Public: true}})
	expectFailure(t, led[0].Result.Failure, model.FailPrivateAddress, model.PhaseConnect)
}
