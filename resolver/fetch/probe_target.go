package fetch

import (
	"cmp"
	"context"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"net"
	"net/http"
	"net/netip"
	"strings"
	"time"

	"whither/model"
	"whither/resolver/internal/wire"
)

// probeTarget pins a probe's requests for one host to one IP address. Other hosts, to which a redirect
// may lead, are resolved as usual.
type probeTarget struct {
	host     string // "" pins no host
	address  netip.Addr
	interval time.Duration // the minimum time between two requests to a host
}

// pin makes a new transport dial the target's address. The Host header, SNI and certificate
// verification still use the host name.
func (target *probeTarget) pin(t *transport) *transport {
	dial := t.DialContext
	t.DisableKeepAlives = true
	t.DialContext = func(ctx context.Context, network, address string) (net.Conn, error) {
		if host, port, err := net.SplitHostPort(address); err == nil && target.host != "" && strings.EqualFold(host, target.host) {
			address = net.JoinHostPort(target.address.String(), port)
		}
		return dial(ctx, network, address)
	}
	return t
}

// hasNetworkFor is always true with a custom dialer, because its network is unknown.
func (c *Client) hasNetworkFor(ctx context.Context, address netip.Addr) bool {
	return c.options.Dial != nil || wire.HasNetworkFor(context.WithoutCancel(ctx), address)
}

// peerCertificate returns the server's certificate, even if verification failed, or nil.
func peerCertificate(response *http.Response, err error) *model.Certificate {
	var chain []*x509.Certificate
	if response != nil && response.TLS != nil {
		chain = response.TLS.PeerCertificates
	} else if refused, ok := errors.AsType[*tls.CertificateVerificationError](err); ok && tlsFailure(err).TLS != model.TLSProxy {
		chain = refused.UnverifiedCertificates
	}
	if len(chain) == 0 {
		return nil
	}
	leaf := chain[0]
	return &model.Certificate{
		Subject:   cmp.Or(leaf.Subject.CommonName, firstOf(leaf.DNSNames), leaf.Subject.String()),
		Issuer:    cmp.Or(firstOf(leaf.Issuer.Organization), leaf.Issuer.CommonName, leaf.Issuer.String()),
		NotBefore: leaf.NotBefore, NotAfter: leaf.NotAfter,
	}
}

func firstOf(names []string) string {
	if len(names) == 0 {
		return ""
	}
	return names[0]
}
