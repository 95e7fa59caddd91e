package demo

import (
	"bufio"
	"io"
	"net"
	"os"
	"slices"
	"strings"
	"time"
)

// whoisOnly is under a TLD that the demo's bootstrap files do not list.
const whoisOnly = "example.edu"

// serveWhois answers on port 43 until the listener is closed.
func (h handler) serveWhois(listener net.Listener) {
	for {
		conn, err := listener.Accept()
		if err != nil {
			return
		}
		go func() {
			defer func() { _ = conn.Close() }()
			_ = conn.SetDeadline(time.Now().Add(time.Minute))
			line, _ := bufio.NewReader(io.LimitReader(conn, 1<<10)).ReadString('\n')
			_, _ = io.WriteString(conn, strings.ReplaceAll(h.whois(strings.TrimSpace(line)), "\n", "\r\n"))
		}()
	}
}

func (h handler) whois(name string) string {
	if name != whoisOnly && !slices.Contains(domains, name) {
		return "% This is made-up data for the demo.\n\nNo match for " + name + "\n"
	}
	text, _ := files.ReadFile("answers/whois.tmpl") // the tests fetch it
	values := fields{"name": name, "changed": h.day(-40), "expires": h.day(95)}
	return os.Expand(string(text), func(name string) string { return values[name] })
}
