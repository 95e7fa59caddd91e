//go:build unix

package cli

import (
	"bytes"
	"encoding/pem"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"slices"
	"testing"
	"time"

	"whither/testdata/fixture"
)

const roundTrip = 20 * time.Millisecond

// BenchmarkGet alternates between "whither get" and a minimal Go client, and reports their median
// times. Both load the system's CA certificates and the server's.
func BenchmarkGet(b *testing.B) {
	const systemRoots = "/etc/ssl/certs/ca-certificates.crt"
	roots, err := os.ReadFile(systemRoots)
	if err != nil {
		b.Skip(err)
	}
	server := httptest.NewUnstartedServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		_, _ = io.WriteString(w, `{"objectClassName":"domain","ldhName":"example.com","status":["active"]}`)
	}))
	server.EnableHTTP2 = true
	server.StartTLS()
	defer server.Close()
	base, home := "https://"+withLatency(b, server.Listener.Addr().String())+"/", b.TempDir()
	roots = append(roots, pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: server.Certificate().Raw})...)
	environment := []string{"HOME=" + home, "SSL_CERT_FILE=" + fixture.Write(b, home, "roots.pem", string(roots))}
	registries := b.TempDir()
	fixture.Write(b, registries, "dns.json", fixture.Registry("com -> "+base))

	milliseconds := func(command ...string) float64 {
		cmd := exec.CommandContext(b.Context(), command[0], command[1:]...)
		cmd.Env = environment
		start := time.Now()
		if output, err := cmd.CombinedOutput(); err != nil || !bytes.Contains(output, []byte("active")) {
			b.Fatalf("%v: %s", err, output)
		}
		return time.Since(start).Seconds() * 1000
	}
	whither, minimal := build(b, "whither"), build(b, "./testdata/minimal")
	var ours, theirs []float64
	for b.Loop() {
		ours = append(ours, milliseconds(whither, "get", "--registries", registries, "example.com"))
		theirs = append(theirs, milliseconds(minimal, base+"domain/example.com"))
	}
	median := func(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }
	b.ReportMetric(0, "ns/op") // it would be the sum of the two
	b.ReportMetric(median(ours), "whither-ms")
	b.ReportMetric(median(theirs), "minimal-ms")
	b.ReportMetric(median(ours)/median(theirs), "ratio")
}

// withLatency returns the loopback address of a proxy to server that adds roundTrip of latency.
func withLatency(b *testing.B, server string) string {
	b.Helper()
	listener := fixture.Must(new(net.ListenConfig).Listen(b.Context(), "tcp", "127.0.0.1:0"))
	b.Cleanup(func() { _ = listener.Close() })
	go func() {
		for {
			near, err := listener.Accept()
			if err != nil {
				return
			}
			time.Sleep(roundTrip) // the TCP handshake
			far := fixture.Must(new(net.Dialer).DialContext(b.Context(), "tcp", server))
			go delay(far, near)
			go delay(near, far)
		}
	}()
	return listener.Addr().String()
}

// delay copies data, and delays each chunk by half a round trip.
func delay(to, from net.Conn) {
	type chunk struct {
		data []byte
		due  time.Time
	}
	chunks := make(chan chunk, 64)
	go func() {
		defer close(chunks)
		buffer := make([]byte, 32<<10)
		for {
			n, err := from.Read(buffer)
			if err != nil {
				return
			}
			chunks <- chunk{bytes.Clone(buffer[:n]), time.Now().Add(roundTrip / 2)}
		}
	}()
	for next := range chunks {
		time.Sleep(time.Until(next.due))
		_, _ = to.Write(next.data)
	}
	_ = to.Close()
}
