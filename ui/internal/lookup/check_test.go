package lookup

import (
	"context"
	"crypto/ed25519"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"fmt"
	"io"
	"log"
	"net"
	"net/http"
	"net/http/httptest"
	"net/netip"
	"slices"
	"strings"
	"syscall"
	"testing"
	"testing/fstest"
	"time"

	"whither/internal/hostname"
	"whither/model"
	"whither/registries"
	"whither/resolver"
	"whither/resolver/demo"
	"whither/resolver/fetch"
	"whither/testdata/fixture"
	"whither/ui/internal/checks"
)

const (
	aDay = 24 * time.Hour
	// The addresses of a.example and b.example, and the registrar's name.
	a4, a6, b4, b6, registrarName = "127.0.0.1", "::1", "127.0.0.2", "127.0.0.3", "r.example"

	soundAnswer = `{"rdapConformance":["rdap_level_0"],"objectClassName":"domain","ldhName":"x.com","status":["active"],"links":[` +
		`{"value":"https://HOST/domain/x.com","rel":"self","href":"https://HOST/domain/x.com","type":"application/rdap+json"},` +
		registrarLink + `]}`
	registrarLink = `{"value":"https://HOST/domain/x.com","rel":"related","href":"https://r.example/domain/x.com","type":"application/rdap+json"}`
	soundMiss     = `{"rdapConformance":["rdap_level_0"],"errorCode":404}`
)

// stub is the server at one address. The zero value has no faults.
type stub struct {
	isDead, isUntrusted bool
	status              int
	body                string
	life, left          time.Duration // of its certificate
}

func (s stub) start(t *testing.T, roots *x509.CertPool) string {
	t.Helper()
	if s.body == "" {
		s.body = soundAnswer
	}
	if s.life == 0 {
		s.life, s.left = 90*aDay, 60*aDay
	}
	end := time.Now().Truncate(time.Hour).Add(s.left)
	template := &x509.Certificate{DNSNames: []string{"a.example", "b.example", registrarName}, NotBefore: end.Add(-s.life), NotAfter: end}
	public, private, _ := ed25519.GenerateKey(nil)
	der := fixture.Must(x509.CreateCertificate(rand.Reader, template, template, public, private))
	if !s.isUntrusted {
		roots.AddCert(fixture.Must(x509.ParseCertificate(der)))
	}
	server := httptest.NewUnstartedServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Type", "application/rdap+json")
		w.Header().Set("Access-Control-Allow-Origin", "*")
		if s.status == http.StatusTooManyRequests {
			w.Header().Set("Retry-After", "3600")
		}
		if !strings.HasSuffix(r.URL.Path, "/x.com") {
			w.WriteHeader(http.StatusNotFound)
			_, _ = io.WriteString(w, soundMiss)
			return
		}
		w.WriteHeader(max(s.status, http.StatusOK))
		body := s.body
		if r.Host == registrarName {
			body = strings.Replace(body, ","+registrarLink, "", 1)
		}
		_, _ = io.WriteString(w, strings.ReplaceAll(body, "HOST", r.Host))
	}))
	server.TLS = &tls.Config{Certificates: []tls.Certificate{{Certificate: [][]byte{der}, PrivateKey: private}}}
	server.Config.ErrorLog = log.New(io.Discard, "", 0)
	server.StartTLS()
	t.Cleanup(server.Close)
	return server.Listener.Addr().String()
}

// checkSetup is a service with two base URLs of two addresses each, and a registrar.
type checkSetup struct {
	stubs    map[string]stub
	dns      map[string]error
	insecure bool
}

func (setup checkSetup) service(t *testing.T) *Service {
	t.Helper()
	roots, listeners := x509.NewCertPool(), map[string]string{}
	for _, address := range []string{a4, a6, b4, b6, registrarName} {
		if stub := setup.stubs[address]; !stub.isDead {
			listeners[address] = stub.start(t, roots)
		}
	}
	listeners["a.example"] = listeners[a4]
	addresses := map[string][]netip.Addr{
		"a.example": {netip.MustParseAddr(a4), netip.MustParseAddr(a6)},
		"b.example": {netip.MustParseAddr(b4), netip.MustParseAddr(b6)},
	}
	client := fetch.New(fetch.Options{
		RootCAs: roots, Insecure: setup.insecure,
		Addresses: func(_ context.Context, host string) ([]netip.Addr, error) {
			if err := setup.dns[host]; err != nil {
				return nil, err
			}
			return addresses[host], nil
		},
		Dial: func(ctx context.Context, network, address string) (net.Conn, error) {
			host, _, _ := net.SplitHostPort(address)
			if listeners[host] == "" {
				return nil, syscall.ECONNREFUSED
			}
			return new(net.Dialer).DialContext(ctx, network, listeners[host])
		},
	})
	t.Cleanup(client.Close)
	files := fstest.MapFS{"dns.json": {Data: []byte(fixture.Registry("com -> https://a.example/ https://b.example/"))}}
	store := fixture.Must(registries.Open(registries.Options{Demo: files}))
	return &Service{Store: store, Resolver: resolver.New(store), Client: client}
}

func checkText(ctx context.Context, s *Service, text string) checks.Report {
	return s.Check(ctx, Query{Text: text}, s.Route(Query{Text: text}), nil)
}

// outline writes findings as "code host path addresses".
func outline(findings []checks.Finding) string {
	var all []string
	for _, f := range findings {
		parts := []string{f.Code, hostname.FromURL(f.URL), f.Path}
		if f.Probed != nil {
			parts = append(parts, f.Probed.Addresses...)
		}
		all = append(all, strings.Join(strings.Fields(strings.Join(parts, " ")), " "))
	}
	return strings.Join(all, "; ")
}

func everywhere(s stub) map[string]stub { return map[string]stub{a4: s, a6: s, b4: s, b6: s} }

func TestEachServiceRuleFiresAlone(t *testing.T) {
	dead, missing := stub{isDead: true}, stub{status: 404, body: soundMiss}
	stale := stub{body: strings.Replace(soundAnswer, "active", "inactive", 1)}
	unknown, silent := &net.DNSError{Err: "no such host", IsNotFound: true}, &net.DNSError{Err: "i/o timeout", IsTimeout: true}
	type stubs = map[string]stub
	for name, c := range map[string]struct {
		checkSetup
		want string
	}{
		"sound":                   {checkSetup{}, ""},
		"404 everywhere":          {checkSetup{stubs: everywhere(missing)}, ""},
		"dead address":            {checkSetup{stubs: stubs{a6: dead}}, "address-fails a.example ::1"},
		"address that is down":    {checkSetup{stubs: stubs{b4: {status: 503, body: "<html>"}}}, "address-fails b.example 127.0.0.2"},
		"dead host":               {checkSetup{stubs: stubs{b4: dead, b6: dead}}, "url-fails b.example"},
		"all dead":                {checkSetup{stubs: everywhere(dead)}, "all-fail a.example"},
		"throttled":               {checkSetup{stubs: everywhere(stub{status: 429})}, ""},
		"unknown host":            {checkSetup{dns: map[string]error{"b.example": unknown}}, "host-unknown b.example"},
		"silent DNS for one":      {checkSetup{dns: map[string]error{"b.example": silent}}, "url-fails b.example"},
		"silent DNS for all":      {checkSetup{dns: map[string]error{"a.example": silent, "b.example": silent}}, ""},
		"mirror lacks it":         {checkSetup{stubs: stubs{a4: missing, a6: missing}}, "status-differs a.example"},
		"stale mirror":            {checkSetup{stubs: stubs{b4: stale, b6: stale}}, "content-differs b.example .status[0]"},
		"stale first address":     {checkSetup{stubs: stubs{a4: stale}}, "content-differs a.example .status[0] 127.0.0.1"},
		"one fault four times":    {checkSetup{stubs: everywhere(stub{body: strings.Replace(soundAnswer, `["active"]`, "7", 1)})}, "array-expected a.example .status"},
		"mirror's web page":       {checkSetup{stubs: stubs{b4: {body: "<html>"}, b6: {body: "<html>"}}}, "body-not-json b.example"},
		"registrar's fault":       {checkSetup{stubs: stubs{registrarName: {body: strings.Replace(soundAnswer, `["active"]`, "7", 1)}}}, "array-expected r.example .status"},
		"untrusted":               {checkSetup{stubs: stubs{b6: {isUntrusted: true}}}, "certificate-invalid b.example 127.0.0.3"},
		"expired":                 {checkSetup{stubs: everywhere(stub{life: aDay, left: -aDay})}, "certificate-invalid a.example"},
		"expired, unverified":     {checkSetup{stubs: everywhere(stub{life: aDay, left: -aDay}), insecure: true}, "certificate-invalid a.example"},
		"5 days of 90":            {checkSetup{stubs: everywhere(stub{life: 90 * aDay, left: 5 * aDay})}, "certificate-ending a.example"},
		"2 days of 6":             {checkSetup{stubs: everywhere(stub{life: 6 * aDay, left: 2 * aDay})}, ""},
		"30 days of 398":          {checkSetup{stubs: everywhere(stub{life: 398 * aDay, left: 30 * aDay})}, ""},
		"dead registrar":          {checkSetup{stubs: stubs{registrarName: dead}}, "registrar-dead a.example .links[1].href"},
		"registrar lacks it":      {checkSetup{stubs: stubs{registrarName: missing}}, "registrar-dead a.example .links[1].href"},
		"registrar's web page":    {checkSetup{stubs: stubs{registrarName: {body: "<html>"}}}, "registrar-not-rdap a.example .links[1].href"},
		"registrar throttles":     {checkSetup{stubs: stubs{registrarName: {status: 429}}}, ""},
		"registrar's certificate": {checkSetup{stubs: stubs{registrarName: {isUntrusted: true}}}, "certificate-invalid r.example"},
		"registrar's other domain": {
			checkSetup{stubs: stubs{registrarName: {body: strings.ReplaceAll(soundAnswer, "x.com", "y.com")}}}, "registrar-other-object a.example .links[1].href",
		},
	} {
		t.Run(name, func(t *testing.T) {
			if got := outline(checkText(t.Context(), c.service(t), "x.com").Findings); got != c.want {
				t.Errorf("got %q, want %q", got, c.want)
			}
		})
	}
}

func TestCancelledCheckHasNoFindings(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if report := checkText(ctx, checkSetup{}.service(t), "x.com"); len(report.Findings) > 0 || report.Reached() || len(report.Gaps) == 0 {
		t.Errorf("findings %q, gaps %v", outline(report.Findings), report.Gaps)
	}
}

func TestAHostNameIsCheckedAsItsDomain(t *testing.T) {
	service := checkSetup{}.service(t)
	report := checkText(t.Context(), service, "www.x.com")
	if len(report.Findings) > 0 || report.Probes[3].Result.Status != model.ResultFound || report.Gaps[0].Code != checks.GapRegistered {
		t.Errorf("findings %q, gaps %v", outline(report.Findings), report.Gaps)
	}
}

func TestAnswerAfterFallbackMustMatchDomain(t *testing.T) {
	aboutHost := stub{body: strings.Replace(soundAnswer, `"x.com"`, `"www.x.com"`, 1)}
	report := checkText(t.Context(), checkSetup{stubs: everywhere(aboutHost)}.service(t), "www.x.com")
	if len(report.Findings) != 1 || report.Findings[0].Path != ".ldhName" {
		t.Errorf("findings %q", outline(report.Findings))
	}
}

func TestAFetchShowsADeadRegistrar(t *testing.T) {
	service := checkSetup{stubs: map[string]stub{registrarName: {isDead: true}}}.service(t)
	query := Query{Text: "www.x.com"}
	route, result := service.Fetch(t.Context(), query, service.Route(query), 0, nil)
	if got := outline(checks.OfResult(&route, &result)); got != "registrar-dead a.example .links[1].href" {
		t.Errorf("got %q", got)
	}
}

func TestOnlyTheDemosFaultyServersHaveFindings(t *testing.T) {
	server := fixture.Must(demo.Start(time.Now()))
	t.Cleanup(func() { _ = server.Close() })
	store := fixture.Must(registries.Open(registries.Options{Demo: demo.Registries()}))
	client := fetch.New(fetch.Options{Dial: server.Dial, Addresses: server.Addresses, RootCAs: server.RootCAs, AllowHTTP: true})
	service := &Service{Store: store, Resolver: resolver.New(store), Client: client}
	const north, registry = "https://rdap.north.example/", "https://rdap.registry.example/"
	for _, text := range []string{
		"example.com", "www.example.net", "missing.com", "www.eu.lab.example.com", "example.org", "192.0.2.1", "192.0.0.0/8", "198.51.100.7",
		"2001:db8:1000::53", "AS65540", "HOSTING-SOUTH", registry + "nameserver/ns1.example.net", registry + "help",
		registry + "domains?name=*.com", registry + "domains?name=*.com&cursor=2", registry + "domains?name=none",
		north + "ips/rirSearch1/rdap-down/192.0.2.0/24", north + "ips/rirSearch1/rdap-up/192.0.2.0/25",
	} {
		want := ""
		if text == "example.org" {
			want = "url-fails rdap.down.example"
		}
		if report := checkText(t.Context(), service, text); outline(report.Findings) != want || !report.Answered() {
			t.Errorf("%s: got %q, want %q", text, outline(report.Findings), want)
		}
	}
	got := strings.Split(outline(checkText(t.Context(), service, "faulty.example.com").Findings), "; ")
	for _, want := range []string{
		"address-fails rdap.faulty.example 2001:db8::dead", "content-differs rdap.stale.example .events[1].eventDate", "certificate-ending rdap.stale.example",
	} {
		if !slices.Contains(got, want) {
			t.Errorf("%q lacks %q", fmt.Sprint(got), want)
		}
	}
}
