package wire

import (
	"context"
	"crypto/tls"
	"errors"
	"net"
	"sync/atomic"
)

// ProxyTLSError reports that TLS with an HTTPS proxy failed, and not TLS with the server behind it.
type ProxyTLSError struct{ Err error }

func (e *ProxyTLSError) Error() string { return "TLS with the proxy failed: " + e.Err.Error() }
func (e *ProxyTLSError) Unwrap() error { return e.Err }

var errProxyWantsCertificate = errors.New("it requires a client certificate, and none is sent to a proxy")

// ProxyHandshake starts TLS on a connection to an HTTPS proxy. The proxy gets no client certificate,
// whatever config says, and is offered only HTTP/1.1, in which CONNECT is sent. The caller closes conn
// after an error.
func ProxyHandshake(ctx context.Context, conn net.Conn, host string, config *tls.Config) (net.Conn, error) {
	secured := &proxyConn{}
	config = config.Clone()
	config.ServerName, config.NextProtos = host, []string{"http/1.1"}
	config.GetClientCertificate = func(*tls.CertificateRequestInfo) (*tls.Certificate, error) {
		secured.mayBeRefused.Store(true)
		return &tls.Certificate{}, nil
	}
	client := tls.Client(conn, config)
	if err := client.HandshakeContext(ctx); err != nil {
		if refused := secured.explain(err); errors.Is(refused, errProxyWantsCertificate) {
			return nil, refused
		}
		return nil, &ProxyTLSError{err}
	}
	secured.Conn = client
	return secured, nil
}

// proxyConn marks the TLS errors that arrive after the handshake. In TLS 1.3, that is when a proxy
// refuses a client without a certificate. It also hides the [tls.Conn], because net/http would report
// the proxy's certificate as the server's.
type proxyConn struct {
	net.Conn
	mayBeRefused atomic.Bool // the proxy asked for a certificate, and has sent nothing since
}

func (c *proxyConn) Read(p []byte) (int, error) {
	n, err := c.Conn.Read(p)
	if n > 0 {
		c.mayBeRefused.Store(false)
	}
	return n, c.explain(err)
}

func (c *proxyConn) Write(p []byte) (int, error) {
	n, err := c.Conn.Write(p)
	return n, c.explain(err)
}

func (c *proxyConn) explain(err error) error {
	op, ok := errors.AsType[*net.OpError](err)
	switch {
	case !ok || op.Timeout() || errors.Is(err, net.ErrClosed):
		return err
	case c.mayBeRefused.Load():
		return &ProxyTLSError{errProxyWantsCertificate}
	case op.Op == "remote error" || op.Op == "local error": // a TLS alert
		return &ProxyTLSError{err}
	}
	return err
}
