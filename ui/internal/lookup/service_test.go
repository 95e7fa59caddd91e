package lookup

import (
	"context"
	"fmt"
	"io"
	"log/slog"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/miekg/dns"

	"whither/model"
	"whither/registries"
	"whither/resolver"
	"whither/resolver/fetch"
	"whither/testdata/fixture"
	"whither/ui/internal/report"
)

// testService has a DNS server and an HTTP server on loopback, and logs their requests.
type testService struct {
	*Service
	url string
	now time.Time

	mu     sync.Mutex
	log    []string
	listed string
}

func (r *testService) note(event string) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if len(r.log) == 0 || r.log[len(r.log)-1] != event { // the resolver repeats a failed question
		r.log = append(r.log, event)
	}
}

func (r *testService) ServeHTTP(w http.ResponseWriter, request *http.Request) {
	r.note(request.URL.Path)
	r.mu.Lock()
	defer r.mu.Unlock()
	if request.URL.Path == "/dns.json" {
		_, _ = io.WriteString(w, fixture.Registry(r.listed+" -> "+r.url+"/rdap/"))
	} else {
		_, _ = io.WriteString(w, `{"objectClassName":"domain"}`)
	}
}

func (r *testService) ServeDNS(w dns.ResponseWriter, question *dns.Msg) {
	name := question.Question[0].Name
	r.note("NS " + name)
	reply := new(dns.Msg).SetReply(question)
	reply.RecursionAvailable = true
	switch name {
	case "fresh.", "eu.", "com.":
		reply.Answer = []dns.RR{fixture.Must(dns.NewRR(name + " 60 IN NS ns.example."))}
	case "broken.":
		reply.Rcode = dns.RcodeServerFailure
	default:
		reply.Rcode = dns.RcodeNameError
	}
	_ = w.WriteMsg(reply)
}

func newTestService(t *testing.T) *testService {
	t.Helper()
	r := &testService{now: fixture.Now, listed: "com"}
	web := httptest.NewServer(r)
	r.url = web.URL
	socket := fixture.Must(new(net.ListenConfig).ListenPacket(t.Context(), "udp", "127.0.0.1:0"))
	go func() { _ = (&dns.Server{PacketConn: socket, Handler: r}).ActivateAndServe() }()
	t.Cleanup(func() { web.Close(); _ = socket.Close() })

	store := fixture.Must(registries.Open(registries.Options{Location: web.URL, Now: func() time.Time { return r.now }}))
	fixture.Must(store.Refresh(t.Context(), model.DNS, registries.Always))
	r.Service = &Service{
		Store: store, Resolver: resolver.New(store), Client: fetch.New(fetch.Options{}),
		Delegated: func(ctx context.Context, tld string) (bool, error) {
			return fetch.Delegated(ctx, socket.LocalAddr().String(), tld)
		},
	}
	return r
}

func (r *testService) expect(t *testing.T, name, wantLog string, wantWords ...string) {
	t.Helper()
	r.mu.Lock()
	r.log = nil
	r.mu.Unlock()
	query := Query{Text: name}
	route, result := r.Fetch(t.Context(), query, r.Route(query), 0, nil)
	r.mu.Lock()
	defer r.mu.Unlock()
	if got := string(result.Status) + ": " + strings.Join(r.log, ", "); got != wantLog {
		t.Errorf("%s:\n got %s\nwant %s", name, got, wantLog)
	}
	fixture.Contains(t, fmt.Sprint(report.Sentence(&route), report.Notes(&route)), wantWords...)
}

func TestADelegatedTLDRevalidatesTheRegistryAtMostOnceAnHour(t *testing.T) {
	r := newTestService(t)
	r.listed = "com fresh"
	r.expect(t, "secret.fresh", "no-route: NS fresh.", "is a real top-level domain", "in the last hour")
	r.now = r.now.Add(61 * time.Minute)
	r.expect(t, "a.fresh", "found: /dns.json, /rdap/domain/a.fresh", "now lists it")
	r.expect(t, "a.eu", "no-route: NS eu.", "in the last hour")
	r.now = r.now.Add(61 * time.Minute)
	r.expect(t, "a.eu", "no-route: /dns.json", "still has no entry")
}

func TestNoSuchTLDIsToldFromADNSThatCannotBeReached(t *testing.T) {
	r := newTestService(t)
	r.now = r.now.Add(2 * time.Hour)
	r.expect(t, "a.cmo", "no-route: NS cmo., NS com.", "has no TLD", "probably mistyped", "Did you mean a.com?")
	r.expect(t, "a.broken", "no-route: NS broken.", "could not be reached")

	closed := fixture.Must(new(net.ListenConfig).ListenPacket(t.Context(), "udp", "127.0.0.1:0"))
	_ = closed.Close()
	r.Delegated = func(ctx context.Context, tld string) (bool, error) {
		return fetch.Delegated(ctx, closed.LocalAddr().String(), tld)
	}
	r.expect(t, "a.xyzzy", "no-route: ", "could not be reached")
}

func TestSpecialNamesAndMatchesNeverGoToTheDNS(t *testing.T) {
	r := newTestService(t)
	r.expect(t, "hidden.onion", "no-route: ", "RFC 7686")
	r.expect(t, "a.com", "found: /rdap/domain/a.com")
}

func TestTheRedirectorComesLast(t *testing.T) {
	r := newTestService(t)
	r.Redirector, r.now = r.url+"/redirector/", r.now.Add(2*time.Hour)
	r.expect(t, "a.eu", "found: NS eu., /dns.json, /redirector/domain/a.eu", "your redirector")
}

func TestLoadAndRouteDownloadsOnlyAMissingBootstrapFile(t *testing.T) {
	r := newTestService(t)
	r.Store = fixture.Must(registries.Open(registries.Options{Location: r.url}))
	r.Resolver, r.log = resolver.New(r.Store), nil
	query := Query{Text: "a.com"}
	unloaded := r.Route(query)
	if !IsUnloaded(&unloaded) {
		t.Fatalf("the bootstrap file is already loaded: %+v", unloaded)
	}
	if route := r.LoadAndRoute(t.Context(), query, unloaded); route.URL() != r.url+"/rdap/domain/a.com" {
		t.Errorf("got %+v", route)
	}
	if route := r.LoadAndRoute(t.Context(), query, model.Route{}); route.URL() != "" {
		t.Errorf("a route that lacked no file was replaced by %+v", route)
	}
}

func TestDelegationCheckIsLogged(t *testing.T) {
	r := newTestService(t)
	var log strings.Builder
	r.Logger = slog.New(slog.NewTextHandler(&log, &slog.HandlerOptions{Level: slog.LevelDebug}))
	r.expect(t, "a.eu", "no-route: NS eu.")
	fixture.Contains(t, log.String(), `msg="dns delegation" tld=eu delegated=true`)
}

// A cached failure would say that the TLD does not exist.
func TestFailedDelegationCheckIsNotCached(t *testing.T) {
	calls := 0
	service := &Service{Delegated: func(context.Context, string) (bool, error) {
		if calls++; calls == 1 {
			return false, io.ErrUnexpectedEOF
		}
		return true, nil
	}}
	if _, err := service.delegated(t.Context(), "eu"); err == nil {
		t.Fatal("the failure was not reported")
	}
	for range 2 {
		if delegated, err := service.delegated(t.Context(), "eu"); !delegated || err != nil || calls != 2 {
			t.Errorf("got %v, %v after %d calls; want true after 2", delegated, err, calls)
		}
	}
}
