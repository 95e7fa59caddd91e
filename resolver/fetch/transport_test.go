package fetch

import (
	"context"
	"crypto/tls"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"whither/testdata/fixture"
)

// lossyConn is a connection that can be told to drop all writes.
type lossyConn struct {
	net.Conn
	muted atomic.Bool
}

func (m *lossyConn) Write(p []byte) (int, error) {
	if m.muted.Load() {
		return len(p), nil
	}
	return m.Conn.Write(p)
}

func TestDeadHTTP2ConnectionIsDropped(t *testing.T) {
	base, roots := serveTLS(t, &tls.Config{}, selfSigned("127.0.0.1", 2001, 2200))
	var latest atomic.Pointer[lossyConn]
	client := New(Options{RootCAs: roots, Timeout: time.Second, Dial: func(ctx context.Context, network, address string) (net.Conn, error) {
		conn, err := new(net.Dialer).DialContext(ctx, network, address)
		latest.Store(&lossyConn{Conn: conn})
		return latest.Load(), err
	}})
	defer client.Close()
	if got := failureAt(t, client, base); got.Kind != 0 {
		t.Fatalf("got %+v", got)
	}
	latest.Load().muted.Store(true)
	failureAt(t, client, base) // this request is lost with the connection
	if got := failureAt(t, client, base); got.Kind != 0 {
		t.Errorf("the silent connection is still in use: %+v", got)
	}
}

// serveSOCKS starts a SOCKS5 proxy that forwards every connection to one server.
func serveSOCKS(t *testing.T, server string) string {
	t.Helper()
	listener := fixture.Must(new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0"))
	t.Cleanup(func() { _ = listener.Close() })
	relay := func(conn net.Conn) {
		defer func() { _ = conn.Close() }()
		lastOf := func(n int) int {
			read := make([]byte, n)
			_, _ = io.ReadFull(conn, read)
			return int(read[n-1])
		}
		lastOf(lastOf(2)) // the authentication methods
		_, _ = conn.Write([]byte{5, 0})
		lastOf(lastOf(5) + 2) // the name and port
		_, _ = conn.Write([]byte{5, 0, 0, 1, 0, 0, 0, 0, 0, 0})
		onward := fixture.Must(new(net.Dialer).DialContext(context.Background(), "tcp", server))
		defer func() { _ = onward.Close() }()
		go func() { _, _ = io.Copy(onward, conn) }()
		_, _ = io.Copy(conn, onward)
	}
	go func() {
		for {
			conn, err := listener.Accept()
			if err != nil {
				return
			}
			go relay(conn)
		}
	}()
	return "socks5://" + listener.Addr().String()
}

func TestRequestsAndDownloadsFollowTheProxyVariables(t *testing.T) {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		_, _ = io.WriteString(w, `{"objectClassName":"domain","ldhName":"x.com"}`)
	}))
	defer server.Close()
	for _, name := range []string{"HTTPS_PROXY", "HTTP_PROXY", "NO_PROXY"} {
		t.Setenv(name, "")
		t.Setenv(strings.ToLower(name), "")
	}
	download := func(address string) error {
		response, err := DownloadTransport(nil, DefaultTimeout).RoundTrip(fixture.Must(http.NewRequestWithContext(t.Context(), http.MethodGet, address, nil)))
		if err != nil {
			return err
		}
		return response.Body.Close()
	}
	// Only the proxy knows this name, and Go asks no resolver about .onion.
	const hidden = "http://rdap.onion/"
	t.Setenv("ALL_PROXY", serveSOCKS(t, server.Listener.Addr().String()))
	if got, err := failureAt(t, New(Options{}), hidden), download(hidden); got.Kind != 0 || err != nil {
		t.Errorf("through SOCKS: got %+v and %v", got, err)
	}
	t.Setenv("ALL_PROXY", "http://[")
	if got, err := failureAt(t, New(Options{}), server.URL+"/"), download(server.URL); !strings.Contains(got.Detail, "ALL_PROXY") || err == nil {
		t.Errorf("with a bad proxy: got %+v and %v", got, err)
	}
}
