// Package demo provides made-up registries, and an RDAP server inside the
// process that answers for them over real HTTP, HTTPS and WHOIS on loopback.
package demo

import (
	"context"
	"crypto/ed25519"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"crypto/x509/pkix"
	"embed"
	"errors"
	"io"
	"io/fs"
	"log"
	"net"
	"net/http"
	"slices"
	"time"
)

//go:embed registries/*.json answers/*.tmpl
var files embed.FS

// The hosts that behave in a way of their own.
const (
	downHost      = "rdap.down.example"
	registrarHost = "rdap.registrar.example"
	northHost     = "rdap.north.example"
	southHost     = "rdap.south.example"
	faultyHost    = "rdap.faulty.example"
	staleHost     = "rdap.stale.example"
)

var hosts = []string{
	downHost, registrarHost, northHost, southHost,
	"rdap.registry.example", "rdap.mirror.example", "rdap.lab.example", "rdap.eu-lab.example",
	"whois.campus.example", "whois.registry.example", faultyHost, staleHost,
}

// Registries returns the five made-up registry files.
func Registries() fs.FS {
	folder, _ := fs.Sub(files, "registries") // fails only for an invalid name
	return folder
}

// Server stands in for every host that the demo registries name.
type Server struct {
	// RootCAs trusts the server's certificates, which are made anew at each start.
	RootCAs *x509.CertPool

	server               *http.Server
	secure, plain, whois net.Listener
}

// Start starts a server whose answers have dates relative to now.
func Start(now time.Time) (*Server, error) {
	const day = 24 * time.Hour
	sound, err := selfSigned("demo.example", slices.DeleteFunc(slices.Clone(hosts), func(host string) bool { return host == staleHost }), 80*day)
	if err != nil {
		return nil, err
	}
	ending, err := selfSigned(staleHost, []string{staleHost}, 5*day+time.Hour)
	if err != nil {
		return nil, err
	}
	s := &Server{RootCAs: x509.NewCertPool()}
	s.RootCAs.AddCert(sound.Leaf)
	s.RootCAs.AddCert(ending.Leaf)
	var config net.ListenConfig
	if s.secure, err = config.Listen(context.Background(), "tcp", "127.0.0.1:0"); err != nil {
		return nil, err
	}
	if s.plain, err = config.Listen(context.Background(), "tcp", "127.0.0.1:0"); err != nil {
		return nil, errors.Join(err, s.secure.Close())
	}
	if s.whois, err = config.Listen(context.Background(), "tcp", "127.0.0.1:0"); err != nil {
		return nil, errors.Join(err, s.secure.Close(), s.plain.Close())
	}
	go handler{now}.serveWhois(s.whois)
	s.server = &http.Server{Handler: newHandler(now), ReadHeaderTimeout: time.Minute, ErrorLog: log.New(io.Discard, "", 0)}
	secured := tls.NewListener(s.secure, &tls.Config{Certificates: []tls.Certificate{sound, ending}, MinVersion: tls.VersionTLS13})
	for _, listener := range []net.Listener{secured, s.plain} {
		go func() { _ = s.server.Serve(listener) }() // it ends with Close
	}
	return s, nil
}

// Dial connects to the server for any of the demo's hosts or their addresses, and to nothing else.
func (s *Server) Dial(ctx context.Context, network, address string) (net.Conn, error) {
	host, port, _ := net.SplitHostPort(address)
	if host == deadAddress {
		return nil, errors.New("connection refused")
	}
	if !slices.Contains(hosts, host) && !isHostAddress(host) {
		return nil, errNotOurs
	}
	listener := s.secure
	switch port {
	case "80":
		listener = s.plain
	case "43":
		listener = s.whois
	}
	return new(net.Dialer).DialContext(ctx, network, listener.Addr().String())
}

// Close stops the server.
func (s *Server) Close() error { return errors.Join(s.server.Close(), s.whois.Close()) }

// selfSigned returns a certificate for 90 days, of which so much is left.
func selfSigned(subject string, names []string, left time.Duration) (tls.Certificate, error) {
	public, private, err := ed25519.GenerateKey(rand.Reader)
	if err != nil {
		return tls.Certificate{}, err
	}
	end := time.Now().Add(left)
	template := &x509.Certificate{
		Subject:  pkix.Name{CommonName: subject, Organization: []string{"Demo authority"}},
		DNSNames: names, NotBefore: end.AddDate(0, 0, -90), NotAfter: end,
	}
	der, err := x509.CreateCertificate(rand.Reader, template, template, public, private)
	if err != nil {
		return tls.Certificate{}, err
	}
	leaf, err := x509.ParseCertificate(der)
	return tls.Certificate{Certificate: [][]byte{der}, PrivateKey: private, Leaf: leaf}, err
}
