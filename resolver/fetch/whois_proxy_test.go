package fetch

import (
	"net"
	"strings"
	"testing"
	"time"

	"whither/internal/hostname"
	"whither/model"
	"whither/testdata/fixture"
)

func useProxy(t *testing.T, variable, value string) {
	for _, name := range []string{"HTTPS_PROXY", "HTTP_PROXY", "ALL_PROXY", "NO_PROXY"} {
		t.Setenv(name, "")
		t.Setenv(strings.ToLower(name), "")
	}
	t.Setenv(variable, value)
}

func TestWhoisGoesThroughTheProxyOrNotAtAll(t *testing.T) {
	w := newFakeNetwork(t)
	locked, closed := fixture.Proxy{Login: "me:p@ss"}, fixture.Proxy{Forbids: true}
	secure := fixture.Proxy{Login: "me:p@ss", TLS: w.secure.TLS}
	for _, c := range []struct {
		variable, start string
		proxy           fixture.Proxy
		failure         string
	}{
		{"HTTPS_PROXY", "", fixture.Proxy{}, ""},
		{"HTTPS_PROXY", "http://me:p%40ss@", locked, ""},
		{"HTTPS_PROXY", "https://me:p%40ss@", secure, ""},
		{"ALL_PROXY", "socks5://", fixture.Proxy{}, ""},
		{"ALL_PROXY", "socks5h://me:p%40ss@", locked, ""},
		{"HTTPS_PROXY", "http://", locked, "requires credentials"},
		{"ALL_PROXY", "socks5://me:wrong@", locked, "authentication failed"},
		{"HTTPS_PROXY", "http://", closed, "refuses to connect to port 43 (403 Forbidden)"},
		{"ALL_PROXY", "socks5://", closed, "refuses to connect to port 43"},
		{"ALL_PROXY", "ftp://", closed, "not a usable proxy"},
	} {
		servers := fixedWhois(map[string]string{registryWhois: fixture.WhoisRecord("x.eu")})
		useProxy(t, c.variable, c.start+c.proxy.Listen(t, servers))
		result := askRegistry(t, Options{RootCAs: w.options.RootCAs})
		if c.failure == "" {
			expect(t, result, "found: first-try whois.nic.example 0")
			expectAsked(t, servers, registryWhois+" x.eu")
			continue
		}
		expectFailure(t, result.Failure, model.FailNetwork, model.PhaseProxy)
		fixture.Contains(t, result.Failure.Detail, c.failure)
		expect(t, result, "failed: first-try whois.nic.example 0")
	}
}

func TestWhoisIANALookupAndSSRFGuardBehindProxy(t *testing.T) {
	for _, scheme := range []string{"http://", "socks5://"} {
		servers := fixedWhois(map[string]string{
			hostname.IANAWhois: "domain: EU\nwhois: new.example\n",
			"new.example":      fixture.WhoisRecord("x.eu", "Registrar WHOIS Server: whois.internal"),
		})
		servers.NXDomain = []string{registryWhois}
		useProxy(t, "ALL_PROXY", scheme+fixture.Proxy{}.Listen(t, servers))
		result := askRegistry(t, Options{})
		expectAsked(t, servers, "whois.iana.org eu, new.example x.eu")
		expectFailure(t, result.Referral, model.FailPrivateAddress, model.PhaseConnect)
	}
}

func TestUnresponsiveProxyTimesOut(t *testing.T) {
	silent := &fixture.Whois{Answer: func(conn net.Conn, _, _ string) string { return fixture.Stall(conn, "") }}
	for _, scheme := range []string{"http://", "socks5://"} {
		useProxy(t, "ALL_PROXY", scheme+silent.Listen(t))
		expectFailure(t, askRegistry(t, Options{Timeout: 100 * time.Millisecond}).Failure, model.FailTimeout, model.PhaseProxy)
	}
}
