// Package demo provides made-up bootstrap files and an in-process server for the hosts that they list.
// The server uses real HTTP, HTTPS and WHOIS on loopback.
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

// The hosts with special behaviour.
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

// Registries returns the five made-up bootstrap files.
func Registries() fs.FS {
	folder, _ := fs.Sub(files, "registries") // fails only for an invalid name
	return folder
}

// Server simulates every host in the demo's bootstrap files.
type Server struct {
	// RootCAs contains the server's certificates, which are generated at each start.
	RootCAs *x509.CertPool

	server               *http.Server
	secure, plain, whois net.Listener
}

// Start starts a server whose answers have dates relative to now.
func Start(now time.Time) (*Server, error) {
	const day = 24 * time.Hour
	valid, err := selfSigned("demo.example", slices.DeleteFunc(slices.Clone(hosts), func(host string) bool { return host == staleHost }), 80*day)
	if err != nil {
		return nil, err
	}
	expiring, err := selfSigned(staleHost, []string{staleHost}, 5*day+time.Hour)
	if err != nil {
		return nil, err
	}
	s := &Server{RootCAs: x509.NewCertPool()}
	s.RootCAs.AddCert(valid.Leaf)
	s.RootCAs.AddCert(expiring.Leaf)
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
	secured := tls.NewListener(s.secure, &tls.Config{Certificates: []tls.Certificate{valid, expiring}, MinVersion: tls.VersionTLS13})
	for _, listener := range []net.Listener{secured, s.plain} {
		go func() { _ = s.server.Serve(listener) }() // Serve returns after Close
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
		return nil, errNotDemoHost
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

// selfSigned returns a 90-day certificate that expires after the duration left.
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
