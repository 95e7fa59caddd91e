package main

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"net"
	"os"
	"strings"
	"testing"
	"time"

	"whither/testdata/fixture"
)

const (
	before  = "# Source: made up\naa whois.old.example\nbb\ncc whois.cc.example\ndd whois.dd.example\nee whois.ee.example\n"
	renewed = "# Source: made up\n# Renewed from IANA's WHOIS: 2030-01-02\n" +
		"aa whois.new.example\nbb whois.bb.example\ncc whois.cc.example\ndd whois.dd.example\nee whois.moved.example\n"
)

var today = time.Date(2030, 1, 2, 0, 0, 0, 0, time.UTC)

func record(host string) string { return "whois:   " + host + "\n\nstatus:  ACTIVE\nsource:  IANA\n" }

func answer(tld string) string {
	return map[string]string{
		"aa": record("WHOIS.new.example"), "bb": record("whois.bb.example"), "cc": record(""),
		"dd": "% This query returned 0 objects.\n", "ee": record("whois.moved.example"),
	}[tld]
}

// serve returns the address of a WHOIS server on loopback.
func serve(t *testing.T, answer func(tld string) string) string {
	t.Helper()
	listener := fixture.Must(new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0"))
	t.Cleanup(func() { _ = listener.Close() })
	go func() {
		for {
			conn, err := listener.Accept()
			if err != nil {
				return
			}
			line, _ := bufio.NewReader(conn).ReadString('\n')
			_, _ = io.WriteString(conn, answer(strings.TrimSpace(line)))
			_ = conn.Close()
		}
	}()
	return listener.Addr().String()
}

func expectList(t *testing.T, path, want string) {
	t.Helper()
	if got := string(fixture.Must(os.ReadFile(path))); got != want {
		t.Errorf("got:\n%s\nwant:\n%s", got, want)
	}
}

func TestRenewalUpdatesAndAddsServersAndRemovesNone(t *testing.T) {
	var log strings.Builder
	r := renewal{server: serve(t, answer), path: fixture.Write(t, t.TempDir(), "servers.txt", before), log: &log}
	for _, day := range []time.Time{today.AddDate(-1, 0, 0), today} {
		if err := r.run(t.Context(), day); err != nil {
			t.Fatal(err)
		}
	}
	expectList(t, r.path, renewed)
	fixture.Contains(t, log.String(), "aa: now whois.new.example", "cc: IANA names no server; whois.cc.example is kept")
}

func TestInterruptedRunSavesProgressAndCanResume(t *testing.T) {
	const halfWay = "# Source: made up\naa whois.new.example\nbb\ncc whois.cc.example\ndd whois.dd.example\nee whois.ee.example\n"
	for name, bad := range map[string]string{"empty": "", "throttled": "% Too many queries\n", "truncated": "whois:   whois.bb.exa", "interrupted": ""} {
		t.Run(name, func(t *testing.T) {
			ctx, interrupt := context.WithCancel(t.Context())
			defer interrupt()
			r := renewal{path: fixture.Write(t, t.TempDir(), "servers.txt", before), log: io.Discard}
			r.server = serve(t, func(tld string) string {
				if tld != "bb" {
					return answer(tld)
				}
				if name == "interrupted" {
					interrupt()
				}
				return bad
			})
			fixture.Contains(t, fmt.Sprint(r.run(ctx, today)), "-start bb")
			expectList(t, r.path, halfWay)

			r.start = "bb"
			r.server = serve(t, func(tld string) string { return answer(strings.TrimPrefix(tld, "aa")) }) // fails if aa is asked again
			if err := r.run(t.Context(), today); err != nil {
				t.Fatal(err)
			}
			expectList(t, r.path, renewed)
		})
	}
}

func TestAStartThatIsNotListedIsRefused(t *testing.T) {
	r := renewal{server: serve(t, answer), path: fixture.Write(t, t.TempDir(), "servers.txt", before), start: "zz", log: io.Discard}
	fixture.Contains(t, fmt.Sprint(r.run(t.Context(), today)), `does not list "zz"`)
	expectList(t, r.path, before)
}
