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

// aim holds a probe's requests for one host to one address. Other hosts, to
// which a redirect may lead, are reached as usual.
type aim struct {
	host    string // "" holds none
	address netip.Addr
	gap     time.Duration // the least time between two requests to a host
}

// steer makes a new transport keep to the aim. Only the dial changes, so the
// Host header, the SNI and the check of the certificate still go by the name.
func (a *aim) steer(t *transport) *transport {
	dial := t.DialContext
	t.DisableKeepAlives = true
	t.DialContext = func(ctx context.Context, network, address string) (net.Conn, error) {
		if host, port, err := net.SplitHostPort(address); err == nil && a.host != "" && strings.EqualFold(host, a.host) {
			address = net.JoinHostPort(a.address.String(), port)
		}
		return dial(ctx, network, address)
	}
	return t
}

// hasNetworkFor is true with someone else's dialer, whose network we cannot see.
func (c *Client) hasNetworkFor(ctx context.Context, address netip.Addr) bool {
	return c.options.Dial != nil || wire.HasNetworkFor(context.WithoutCancel(ctx), address)
}

// shownCertificate returns the server's certificate, even if it was refused, or nil.
func shownCertificate(response *http.Response, err error) *model.Certificate {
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
