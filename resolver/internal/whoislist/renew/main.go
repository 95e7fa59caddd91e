// Command renew asks IANA's WHOIS for the server of each TLD in servers.txt. `go generate
// ./resolver/internal/whoislist` runs it. It removes no entry, and saves its progress if it fails or
// is interrupted.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"maps"
	"net"
	"os"
	"os/signal"
	"regexp"
	"slices"
	"syscall"
	"time"

	"whither/internal/hostname"
	"whither/model"
	"whither/resolver/whois"
)

// renewal is one run.
type renewal struct {
	server string // HOST[:PORT]
	path   string
	start  string // the TLD to resume at; an interrupted run has updated those before it
	pause  time.Duration
	log    io.Writer
}

func main() {
	r := renewal{log: os.Stdout}
	flag.StringVar(&r.server, "from", hostname.IANAWhois, "the WHOIS server to ask")
	flag.StringVar(&r.path, "list", "servers.txt", "the file to renew")
	flag.StringVar(&r.start, "start", "", "the TLD at which to resume an interrupted run")
	flag.DurationVar(&r.pause, "pause", 2*time.Second, "the wait between queries")
	flag.Parse()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := r.run(ctx, time.Now())
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "renew:", err)
		os.Exit(1)
	}
}

func (r *renewal) run(ctx context.Context, today time.Time) error {
	servers, err := readList(r.path)
	if err != nil {
		return err
	}
	if _, isListed := servers.hosts[r.start]; r.start != "" && !isListed {
		return fmt.Errorf("-start: %s does not list %q", r.path, r.start)
	}
	err = r.askAll(ctx, servers.hosts)
	if err == nil {
		servers.markRenewed(today)
	}
	return errors.Join(err, servers.write(r.path))
}

// askAll stops at the first failure, so that a server that is rate limiting gets no more queries.
func (r *renewal) askAll(ctx context.Context, hosts map[string]string) error {
	var wait time.Duration
	for _, tld := range slices.Sorted(maps.Keys(hosts)) {
		if tld < r.start {
			continue
		}
		host, err := r.askAfter(ctx, wait, tld)
		if err != nil {
			return fmt.Errorf("%s: %w; to resume, use `go run ./renew -start %s` in the list's folder", tld, err, tld)
		}
		wait = r.pause
		switch old := hosts[tld]; host {
		case old:
		case "":
			fmt.Fprintf(r.log, "%s: IANA names no server; %s is kept\n", tld, old)
		default:
			fmt.Fprintf(r.log, "%s: now %s\n", tld, host)
			hosts[tld] = host
		}
	}
	return nil
}

// completeAnswer matches the last line of a record, or IANA's message that there is no record.
var completeAnswer = regexp.MustCompile(`(?m)^source:\s+IANA|returned 0 objects`)

func (r *renewal) askAfter(ctx context.Context, wait time.Duration, tld string) (string, error) {
	select {
	case <-time.After(wait):
	case <-ctx.Done():
		return "", ctx.Err()
	}
	ctx, cancel := context.WithTimeout(ctx, 30*time.Second)
	defer cancel()
	_, body, err := whois.Ask(ctx, new(net.Dialer).DialContext, model.WhoisBase(r.server)+tld)
	if err != nil {
		return "", err
	}
	if !completeAnswer.Match(body) {
		return "", fmt.Errorf("the answer is not a complete record: %.200q", body)
	}
	return whois.ServerOfTLD(body), nil
}
