package fetch

import (
	"crypto/rand"
	"crypto/rsa"
	"crypto/tls"
	"crypto/x509"
	"crypto/x509/pkix"
	"io"
	"log"
	"net"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"sync"
	"testing"
	"time"

	"whither/model"
	"whither/testdata/fixture"
)

var signingKey = sync.OnceValue(func() *rsa.PrivateKey { return fixture.Must(rsa.GenerateKey(rand.Reader, 2048)) })

// selfSigned returns a certificate for an address, from the start of one year to that of another.
func selfSigned(address string, from, to int) tls.Certificate {
	template := &x509.Certificate{
		Subject: pkix.Name{CommonName: "Test Authority"}, IPAddresses: []net.IP{net.ParseIP(address)},
		NotBefore: time.Date(from, 1, 1, 0, 0, 0, 0, time.UTC), NotAfter: time.Date(to, 1, 1, 0, 0, 0, 0, time.UTC),
	}
	der := fixture.Must(x509.CreateCertificate(rand.Reader, template, template, signingKey().Public(), signingKey()))
	return tls.Certificate{Certificate: [][]byte{der}, PrivateKey: signingKey(), Leaf: fixture.Must(x509.ParseCertificate(der))}
}

// serveTLS starts a server that speaks HTTP/2 too, and returns its URL and a pool that trusts it.
func serveTLS(t *testing.T, config *tls.Config, certificate tls.Certificate) (string, *x509.CertPool) {
	t.Helper()
	server := httptest.NewUnstartedServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		_, _ = io.WriteString(w, `{"objectClassName":"domain","ldhName":"x.com"}`)
	}))
	server.TLS, server.Config.ErrorLog = config.Clone(), log.New(io.Discard, "", 0)
	server.TLS.Certificates, server.TLS.NextProtos, server.EnableHTTP2 = []tls.Certificate{certificate}, []string{"h2", "http/1.1"}, true
	server.StartTLS()
	t.Cleanup(server.Close)
	roots := x509.NewCertPool()
	roots.AddCert(certificate.Leaf)
	return server.URL + "/", roots
}

// failureAt returns a failure with no kind if the fetch found its answer.
func failureAt(t *testing.T, client *Client, base string) model.Failure {
	t.Helper()
	route := &model.Route{Status: model.RouteMatched, Query: model.Query{Type: model.TypeDomain, Text: "x.com"}, BaseURLs: []string{base}}
	result := client.Fetch(t.Context(), Request{Route: route})
	if result.Status == model.ResultFound {
		return model.Failure{}
	}
	return *result.Failure
}

func TestCertificateFaultsAndInsecure(t *testing.T) {
	for _, c := range []struct {
		certificate tls.Certificate
		fault       model.TLSFault
		detail      string
	}{
		{selfSigned("127.0.0.1", 2001, 2002), model.TLSExpired, "2002-01-01T00:00:00Z"},
		{selfSigned("127.0.0.1", 2200, 2201), model.TLSNotYetValid, "2200-01-01T00:00:00Z"},
		{selfSigned("192.0.2.1", 2001, 2200), model.TLSWrongName, "192.0.2.1"},
		{selfSigned("127.0.0.1", 2001, 2200), model.TLSUnknownAuthority, "Test Authority"},
	} {
		base, roots := serveTLS(t, &tls.Config{}, c.certificate)
		if c.fault == model.TLSUnknownAuthority {
			roots = x509.NewCertPool()
		}
		got := failureAt(t, New(Options{RootCAs: roots, LegacyTLS: true}), base)
		if got.Kind != model.FailCertificate || got.TLS != c.fault || !strings.Contains(got.Detail, c.detail) {
			t.Errorf("got %+v, want fault %d with %q", got, c.fault, c.detail)
		}
		if got := failureAt(t, New(Options{RootCAs: roots, Insecure: true}), base); got.Kind != 0 {
			t.Errorf("fault %d with Insecure: got %+v", c.fault, got)
		}
	}
}

func TestOldServerNeedsLegacyTLS(t *testing.T) {
	only := func(cipher uint16) *tls.Config {
		// HTTP/2 will not start without a cipher of its own, which this certificate cannot be used with.
		return &tls.Config{MaxVersion: tls.VersionTLS12, CipherSuites: []uint16{cipher, tls.TLS_ECDHE_ECDSA_WITH_AES_128_GCM_SHA256}}
	}
	for name, c := range map[string]struct {
		config        *tls.Config
		today, legacy model.TLSFault
	}{
		"TLS 1.0": {&tls.Config{MinVersion: tls.VersionTLS10, MaxVersion: tls.VersionTLS10}, model.TLSOldProtocol, 0},
		"RSA":     {only(tls.TLS_RSA_WITH_AES_128_GCM_SHA256), model.TLSOldCiphers, 0},
		"RC4":     {only(tls.TLS_RSA_WITH_RC4_128_SHA), model.TLSOldCiphers, model.TLSNothingShared},
	} {
		base, roots := serveTLS(t, c.config, selfSigned("127.0.0.1", 2001, 2200))
		if got := failureAt(t, New(Options{RootCAs: roots, Insecure: true}), base); got.TLS != c.today {
			t.Errorf("%s: got %+v", name, got)
		}
		if got := failureAt(t, New(Options{RootCAs: roots, LegacyTLS: true}), base); got.TLS != c.legacy || c.legacy == 0 && got.Kind != 0 {
			t.Errorf("%s with LegacyTLS: got %+v", name, got)
		}
	}
}

func TestRequiredClientCertificateIsReported(t *testing.T) {
	good, expired := selfSigned("127.0.0.1", 2001, 2200), selfSigned("127.0.0.1", 2001, 2002)
	clients := x509.NewCertPool()
	clients.AddCert(good.Leaf)
	for _, version := range []uint16{tls.VersionTLS12, tls.VersionTLS13} {
		base, roots := serveTLS(t, &tls.Config{MaxVersion: version, ClientAuth: tls.RequireAndVerifyClientCert, ClientCAs: clients}, good)
		got := failureAt(t, New(Options{RootCAs: roots}), base)
		alertLost := version == tls.VersionTLS13 && got.TLS == model.TLSClientAsked
		if got.TLS != model.TLSClientRequired && !alertLost {
			t.Errorf("%x with none: got %+v", version, got)
		}
		if got := failureAt(t, New(Options{RootCAs: roots, Certificate: &expired}), base); got.TLS != model.TLSClientRefused {
			t.Errorf("%x with an expired one: got %+v", version, got)
		}
		if got := failureAt(t, New(Options{RootCAs: roots, Certificate: &good}), base); got.Kind != 0 {
			t.Errorf("%x with a good one: got %+v", version, got)
		}
	}
}

func TestClientCertificateGoesToMirrorsOfItsServerOnly(t *testing.T) {
	good := selfSigned("127.0.0.1", 2001, 2200)
	base, roots := serveTLS(t, &tls.Config{MaxVersion: tls.VersionTLS12, ClientAuth: tls.RequireAnyClientCert}, good)
	options := Options{RootCAs: roots, Certificate: &good, CertificateFor: "https://first.example/"}
	if got := failureAt(t, New(options), base); got.TLS != model.TLSClientRequired {
		t.Errorf("another server: got %+v", got)
	}
	options.CertificateMirrors = []string{base}
	if got := failureAt(t, New(options), base); got.Kind != 0 {
		t.Errorf("a mirror: got %+v", got)
	}
}

func TestNonTLSServerOrProxyIsReported(t *testing.T) {
	plain := httptest.NewServer(http.NotFoundHandler())
	defer plain.Close()
	base := "https://" + plain.Listener.Addr().String() + "/"
	if got := failureAt(t, New(Options{Insecure: true}), base); got.TLS != model.TLSNotSpoken {
		t.Errorf("got %+v", got)
	}
	client := New(Options{Insecure: true})
	client.proxy = http.ProxyURL(fixture.Must(url.Parse(base)))
	if got := failureAt(t, client, base); got.TLS != model.TLSProxy {
		t.Errorf("as the proxy: got %+v", got)
	}
}
