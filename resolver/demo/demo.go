// Package demo provides made-up registries, and an RDAP server inside the
// process that answers for them over real HTTP, HTTPS and WHOIS on loopback.
package demo

import (
	"context"
	"crypto/ed25519"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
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
)

var hosts = []string{
	downHost, registrarHost, northHost, southHost,
	"rdap.registry.example", "rdap.mirror.example", "rdap.lab.example", "rdap.eu-lab.example",
	"whois.campus.example", "whois.registry.example",
}

// Registries returns the five made-up registry files.
func Registries() fs.FS {
	folder, _ := fs.Sub(files, "registries") // fails only for an invalid name
	return folder
}

// Server stands in for every host that the demo registries name.
type Server struct {
	// RootCAs trusts the server's certificate, which is made anew at each start.
	RootCAs *x509.CertPool

	server               *http.Server
	secure, plain, whois net.Listener
}

// Start starts a server whose answers have dates relative to now.
func Start(now time.Time) (*Server, error) {
	certificate, err := selfSigned()
	if err != nil {
		return nil, err
	}
	s := &Server{RootCAs: x509.NewCertPool()}
	s.RootCAs.AddCert(certificate.Leaf)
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
	secured := tls.NewListener(s.secure, &tls.Config{Certificates: []tls.Certificate{certificate}, MinVersion: tls.VersionTLS13})
	for _, listener := range []net.Listener{secured, s.plain} {
		go func() { _ = s.server.Serve(listener) }() // it ends with Close
	}
	return s, nil
}

// Dial connects to the server for any of the demo's hosts, and to nothing else.
func (s *Server) Dial(ctx context.Context, network, address string) (net.Conn, error) {
	host, port, _ := net.SplitHostPort(address)
	if !slices.Contains(hosts, host) {
		return nil, errors.New("the demo reaches only its own servers")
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

func selfSigned() (tls.Certificate, error) {
	public, private, err := ed25519.GenerateKey(rand.Reader)
	if err != nil {
		return tls.Certificate{}, err
	}
	template := &x509.Certificate{DNSNames: hosts, NotBefore: time.Now().Add(-time.Hour), NotAfter: time.Now().AddDate(1, 0, 0)}
	der, err := x509.CreateCertificate(rand.Reader, template, template, public, private)
	if err != nil {
		return tls.Certificate{}, err
	}
	leaf, err := x509.ParseCertificate(der)
	return tls.Certificate{Certificate: [][]byte{der}, PrivateKey: private, Leaf: leaf}, err
}
