package wire

import (
	"bufio"
	"cmp"
	"context"
	"crypto/tls"
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"math"
	"net"
	"net/http"
	"net/url"
	"strings"

	"golang.org/x/net/proxy"
)

const maxProxyHeaderBytes = 64 << 10

// DialFunc makes a connection.
type DialFunc func(ctx context.Context, network, address string) (net.Conn, error)

// DialContext calls f. With Dial, it implements the dialer interfaces of package proxy.
func (f DialFunc) DialContext(ctx context.Context, network, address string) (net.Conn, error) {
	return f(ctx, network, address)
}

// Dial is [DialFunc.DialContext] without a context.
func (f DialFunc) Dial(network, address string) (net.Conn, error) {
	return f(context.Background(), network, address)
}

// Tunnel makes plain TCP connections through a proxy. The proxy resolves the host name.
type Tunnel struct {
	Proxy *url.URL    // as a [ProxyFunc] returns it
	Dial  DialFunc    // connects to the proxy
	TLS   *tls.Config // for a proxy whose scheme is https
}

// TunnelError reports that a proxy did not connect to the target.
type TunnelError struct {
	Port, Reply string
	// Unreachable is true if the proxy tried and failed, and false if it refused to try.
	Unreachable bool
}

func (e *TunnelError) Error() string {
	if e.Unreachable {
		return "the proxy could not reach it (" + e.Reply + ")"
	}
	return "the proxy refuses to connect to port " + e.Port + " (" + e.Reply + ")"
}

var errProxyCredentials = errors.New("the proxy requires credentials, or rejected the ones given")

// DialContext connects to HOST:PORT.
func (t *Tunnel) DialContext(ctx context.Context, _, address string) (net.Conn, error) {
	if strings.HasPrefix(t.Proxy.Scheme, "socks") {
		return t.socks(ctx, address)
	}
	conn, err := t.Dial(ctx, "tcp", t.proxyAddress())
	if err != nil {
		return nil, err
	}
	stop := context.AfterFunc(ctx, func() { _ = conn.Close() })
	defer stop()
	tunnel, err := t.connect(ctx, conn, address)
	if err != nil {
		_ = conn.Close()
	}
	return tunnel, err
}

func (t *Tunnel) proxyAddress() string {
	defaultPorts := map[string]string{"http": "80", "https": "443"}
	return net.JoinHostPort(t.Proxy.Hostname(), cmp.Or(t.Proxy.Port(), defaultPorts[t.Proxy.Scheme], "1080"))
}

// connect asks an HTTP proxy for a tunnel (RFC 9110 section 9.3.6).
func (t *Tunnel) connect(ctx context.Context, conn net.Conn, address string) (net.Conn, error) {
	if t.Proxy.Scheme == "https" {
		var err error
		if conn, err = ProxyHandshake(ctx, conn, t.Proxy.Hostname(), t.TLS); err != nil {
			return nil, err
		}
	}
	request := &http.Request{Method: http.MethodConnect, URL: &url.URL{Opaque: address}, Host: address, Header: http.Header{}}
	if user := t.Proxy.User; user != nil {
		password, _ := user.Password()
		request.Header.Set("Proxy-Authorization", "Basic "+base64.StdEncoding.EncodeToString([]byte(user.Username()+":"+password)))
	}
	if err := request.Write(conn); err != nil {
		return nil, err
	}
	limited := &io.LimitedReader{R: conn, N: maxProxyHeaderBytes}
	reader := bufio.NewReader(limited)
	response, err := http.ReadResponse(reader, request) //nolint:bodyclose // what follows is the tunnel
	if err != nil {
		return nil, fmt.Errorf("the proxy sent no HTTP response: %w", err)
	}
	switch code := response.StatusCode; {
	case code == http.StatusProxyAuthRequired:
		return nil, errProxyCredentials
	case code/100 != 2:
		isGateway := code >= http.StatusBadGateway && code <= http.StatusGatewayTimeout
		reply := strings.TrimSpace(fmt.Sprint(code, " ", http.StatusText(code)))
		return nil, &TunnelError{Port: portOf(address), Reply: reply, Unreachable: isGateway}
	}
	limited.N = math.MaxInt64
	return bufferedConn{conn, reader}, nil
}

// bufferedConn first returns the bytes that were read together with the proxy's response.
type bufferedConn struct {
	net.Conn
	reader io.Reader
}

func (c bufferedConn) Read(p []byte) (int, error) { return c.reader.Read(p) }

func (t *Tunnel) socks(ctx context.Context, address string) (net.Conn, error) {
	var auth *proxy.Auth
	if user := t.Proxy.User; user != nil {
		password, _ := user.Password()
		auth = &proxy.Auth{User: user.Username(), Password: password}
	}
	dialer, err := proxy.SOCKS5("tcp", t.proxyAddress(), auth, t.Dial)
	if err != nil {
		return nil, err
	}
	conn, err := dialer.(proxy.ContextDialer).DialContext(ctx, "tcp", address)
	if err == nil {
		return conn, nil
	}
	// Package proxy exposes the SOCKS reply code only in the error text.
	if _, reply, ok := strings.Cut(err.Error(), "unknown error "); ok {
		return nil, &TunnelError{Port: portOf(address), Reply: reply, Unreachable: !strings.Contains(reply, "not allowed")}
	}
	return nil, err
}

func portOf(address string) string { return address[strings.LastIndexByte(address, ':')+1:] }
