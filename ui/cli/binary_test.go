//go:build unix

package cli

import (
	"bufio"
	"encoding/json"
	"fmt"
	"image/color"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"whither/testdata/fixture"
	"whither/ui/internal/dev/terminal"
)

// binary is the compiled program, with a home folder of its own.
type binary struct {
	*testing.T
	path, home string
}

func (b binary) command(args ...string) *exec.Cmd {
	cmd := exec.CommandContext(b.Context(), b.path, args...)
	cmd.Env = []string{
		"HOME=" + b.home, "TERM=xterm-256color", "COLORTERM=truecolor",
		"HTTPS_PROXY=" + closedPort, "HTTP_PROXY=" + closedPort, "WHITHER_DNS=" + closedPort,
	}
	return cmd
}

func (b binary) must(err error) {
	b.Helper()
	if err != nil {
		b.Fatal(err)
	}
}

func (b binary) onTerminal(cmd *exec.Cmd, options terminal.Options) *terminal.Session {
	options.Width, options.Height = 80, 24
	session := fixture.Must(terminal.Start(cmd, options))
	b.Cleanup(session.Kill)
	return session
}

func (b binary) serve(handler http.HandlerFunc) string {
	server := httptest.NewServer(handler)
	b.Cleanup(server.Close)
	return server.URL
}

func TestBinary(t *testing.T) {
	path := filepath.Join(t.TempDir(), "whither")
	if output, err := exec.CommandContext(t.Context(), "go", "build", "-o", path, "whither").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	for name, test := range map[string]func(binary){
		"fetches a recorded answer from the second URL": fetchFromSecondURL,
		"starts on a silent terminal with no network":   startOnSilentTerminal,
		"uses no colour under NO_COLOR":                 noColor,
		"uses no colour on a terminal that has none":    monochrome,
		"compares the answers of two servers":           compareWithAnotherServer,
		"views an answer from a pipe":                   viewFromPipe,
		"asks another server, and goes back":            askAnotherServer,
		"opens a list as a table":                       listOnTerminal,
		"opens saved records as a table":                recordsOnTerminal,
		"writes a debug log from the explorer":          explorerDebugLog,
		"shows a progress bar on a terminal":            progressBar,
		"queries several servers in parallel":           severalServers,
		"ends with whole lines on Ctrl+C":               interrupt,
		"ends quietly on a closed pipe":                 closedPipe,
		"shares a cache between 12 processes":           sharedCache,
		"restores the terminal on a signal":             restoreOnSignal,
		"matches again when a file is saved":            liveReload,
		"exits when its terminal goes away":             exitWithTerminal,
		"suspends under a shell":                        suspendUnderShell,
		"keeps running if no shell could resume it":     suspendWithoutShell,
		"keeps running if SIGTSTP is ignored":           suspendIgnored,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			test(binary{t, path, t.TempDir()})
		})
	}
}

func fetchFromSecondURL(b binary) {
	answer := fixture.Must(os.ReadFile(fixture.Corpus(b, "responses", "domain_pir_wikipedia.org.json")))
	first := b.serve(func(http.ResponseWriter, *http.Request) { b.Error("the first URL was asked") })
	second := b.serve(func(w http.ResponseWriter, _ *http.Request) { _, _ = w.Write(answer) })
	fixture.Write(b, b.home, "dns.json", fixture.Registry("org -> "+first+"/ "+second+"/"))

	s := b.onTerminal(b.command("--registries", b.home, "--no-referral"), terminal.Options{Background: color.White})
	b.must(s.WaitFor("Try one"))
	b.must(s.Type("wikipedia.org" + terminal.Down))
	b.must(s.WaitFor("org wins", "label match", "▸ "+second, "GET "+second+"/domain/wikipedia.org"))
	b.must(s.Type(terminal.Enter))
	b.must(s.WaitFor("200 · ", `"rdapConformance"`, "org wins"))
	b.must(s.Resize(140, 40))
	b.must(s.Type(terminal.CtrlN))
	b.must(s.WaitFor("MarkMonitor Inc.", "ns0.wikimedia.org", "longest match"))
	b.must(s.Type(terminal.CtrlC))
	if code := s.Wait(); code != 0 {
		b.Errorf("exit code %d", code)
	}
	fixture.Contains(b, string(fixture.Must(os.ReadFile(filepath.Join(b.home, ".local", "state", "whither", "history.jsonl")))), `"query":"wikipedia.org"`)
}

// A library that blocks on the terminal ends its queries with a request for the cursor position or
// device attributes, and waits for the reply. Searching for those requests avoids a timed test.
func startOnSilentTerminal(b binary) {
	s := b.onTerminal(b.command(), terminal.Options{Mute: true})
	b.must(s.WaitFor("Query", "Match", "Base URLs", "[JSON]", "quit"))
	if raw := s.Raw(); strings.Contains(raw, "\x1b[6n") || strings.Contains(raw, "\x1b[c") {
		b.Errorf("it sent a query that blocks until the terminal replies: %q", raw)
	}
	b.must(s.Type("AS15169"))
	b.must(s.WaitFor("13312-15359 wins", "built-in, download failed"))
}

func noColor(b binary) {
	cmd := b.command("--demo", "example.com")
	cmd.Env = append(cmd.Env, "NO_COLOR=yes")
	s := b.onTerminal(cmd, terminal.Options{})
	b.must(s.WaitFor(`"ldhName": "example.com"`, "DEMO"))
	if found := regexp.MustCompile(`\x1b\[([\d;]*;)?([349][0-8]|10[0-7])[;:m]`).FindString(s.Raw()); found != "" {
		b.Errorf("colour: %q", found)
	}
	if entries := fixture.Must(os.ReadDir(b.home)); len(entries) > 0 {
		b.Errorf("the demo stored %v", entries)
	}
}

func monochrome(b binary) {
	color := regexp.MustCompile(`\x1b\[([\d;]*;)?([349][0-8]|10[0-7])[;:m]`)
	for last, subcommand := range map[string][]string{"DEMO": nil, "2 notices": {"get"}} {
		for mode, want := range map[string]bool{"auto": false, "always": true} {
			cmd := b.command(append(subcommand, "--demo", "--color", mode, "example.com")...)
			cmd.Env = append(cmd.Env, "TERM=vt100", "COLORTERM=")
			s := b.onTerminal(cmd, terminal.Options{})
			b.must(s.WaitFor(last))
			if color.MatchString(s.Raw()) != want {
				b.Errorf("%v with --color %s: %q", subcommand, mode, s.Raw())
			}
		}
	}
}

func viewFromPipe(b binary) {
	cmd := b.command()
	cmd.Path, cmd.Args = "/bin/sh", []string{"sh", "-c", `"$0" --demo get --raw AS65540 2>/dev/null | "$0" --offline view -`, b.path}
	s := b.onTerminal(cmd, terminal.Options{})
	b.must(s.WaitFor(`"handle": "AS65540"`, "standard input"))
	b.must(s.Type("jj>q"))
	if code := s.Wait(); code != 0 || strings.TrimSpace(s.Screen()) != "AS65540" {
		b.Errorf("exit code %d, and on the screen: %s", code, s.Screen())
	}
}

func progressBar(b binary) {
	release := make(chan struct{})
	server := b.serve(func(w http.ResponseWriter, r *http.Request) {
		if strings.Contains(r.URL.Path, "slow") {
			select {
			case <-release:
			case <-r.Context().Done():
			}
		}
		_, _ = io.WriteString(w, `{"ldhName":"x"}`)
	})
	list := fixture.Write(b, b.home, "list", "a.com\nslow.com\n")
	s := b.onTerminal(b.command("get", "--raw", "-s", server, "--file", list), terminal.Options{})
	b.must(s.WaitFor("░ 1/2"))
	close(release)
	if code := s.Wait(); code != 0 || strings.Contains(s.Screen(), "░") || strings.Count(s.Screen(), `{"ldhName":"x"}`) != 2 {
		b.Errorf("exit code %d, and on the screen: %s", code, s.Screen())
	}
}

// The server of the first query answers only after the server of the second has received its request.
func severalServers(b binary) {
	asked := make(chan struct{})
	waiting := b.serve(func(w http.ResponseWriter, r *http.Request) {
		select {
		case <-asked:
			_, _ = io.WriteString(w, `{"n":1}`)
		case <-r.Context().Done():
		}
	})
	fast := b.serve(func(w http.ResponseWriter, _ *http.Request) { close(asked); _, _ = io.WriteString(w, `{"n":2}`) })
	fixture.Write(b, b.home, "dns.json", fixture.Registry("com -> "+waiting+"/", "net -> "+fast+"/"))
	if output, err := b.command("get", "--raw", "--registries", b.home, "a.com", "a.net").Output(); string(output) != "{\"n\":1}\n{\"n\":2}\n" {
		b.Errorf("got %q, %v", output, err)
	}
}

// repeatReader repeats one query endlessly.
type repeatReader struct{ at int }

func (e *repeatReader) Read(buffer []byte) (int, error) {
	const line = "example.com\n"
	for i := range buffer {
		buffer[i], e.at = line[e.at%len(line)], e.at+1
	}
	return len(buffer), nil
}

func (b binary) startList(subcommand string, input io.Reader) (*exec.Cmd, io.ReadCloser, *bufio.Reader, *strings.Builder) {
	cmd, log := b.command("--demo", subcommand, "--json", "--file", "-"), &strings.Builder{}
	cmd.Stdin, cmd.Stderr = input, log
	pipe := fixture.Must(cmd.StdoutPipe())
	b.must(cmd.Start())
	output := bufio.NewReader(pipe)
	fixture.Must(output.ReadString('\n'))
	return cmd, pipe, output, log
}

func interrupt(b binary) {
	for _, subcommand := range []string{"route", "get"} {
		// One input never ends. The other has one line and then blocks.
		idle, writer, err := os.Pipe()
		b.must(err)
		fixture.Must(writer.WriteString("example.com\n"))
		for _, input := range []io.Reader{&repeatReader{}, idle} {
			cmd, _, output, _ := b.startList(subcommand, input)
			b.must(cmd.Process.Signal(os.Interrupt))
			for line := range strings.Lines(string(fixture.Must(io.ReadAll(output)))) {
				if !strings.HasSuffix(line, "\n") || !json.Valid([]byte(line)) {
					b.Fatalf("%s left half a line: %q", subcommand, line)
				}
			}
			if err := cmd.Wait(); cmd.ProcessState.ExitCode() != 130 {
				b.Errorf("%s ended with %v", subcommand, err)
			}
		}
		b.must(writer.Close())
	}
}

func closedPipe(b binary) {
	for _, subcommand := range []string{"route", "get"} {
		cmd, pipe, _, log := b.startList(subcommand, &repeatReader{})
		b.must(pipe.Close())
		if err := cmd.Wait(); err != nil || strings.Count(log.String(), "\n") != 1 {
			b.Errorf("%s ended with %v, and said %q", subcommand, err, log)
		}
	}
}

func sharedCache(b binary) {
	var versions atomic.Int32
	server := b.serve(func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Cache-Control", "max-age=0")
		_, _ = io.WriteString(w, fixture.Registry(fmt.Sprintf("com -> https://edition%d.example/", versions.Add(1))))
	})
	route := func(flags ...string) {
		if output, err := b.command(append(flags, "route", "--registries", server, "a.com")...).CombinedOutput(); err != nil {
			b.Errorf("%v: %s", err, output)
		}
	}
	var group sync.WaitGroup
	for range 12 {
		group.Go(func() { route() })
	}
	group.Wait()
	route("--offline")
}

func (b binary) underShell(line string) *terminal.Session {
	cmd := b.command()
	cmd.Path, cmd.Args, cmd.Env = "/bin/sh", []string{"sh", "-i"}, append(cmd.Env, "WHITHER="+b.path)
	s := b.onTerminal(cmd, terminal.Options{})
	b.must(s.Type(line + "\n"))
	b.must(s.WaitFor("Try one"))
	return s
}

func suspendUnderShell(b binary) {
	s := b.underShell(`"$WHITHER" --demo`)
	b.must(s.Type("example.com" + terminal.CtrlZ))
	b.must(s.WaitFor("Stopped"))
	b.must(s.Type("fg\n"))
	b.must(s.WaitFor("com wins"))
	b.must(s.Type(terminal.Enter))
	b.must(s.WaitFor(`"ldhName": "example.com"`))
}

func suspendWithoutShell(b binary) {
	wrapped := b.command()
	wrapped.Path, wrapped.Args = "/bin/sh", []string{"sh", "-c", `"$0" --demo; exit`, b.path}
	for _, cmd := range []*exec.Cmd{b.command("--demo"), wrapped} {
		s := b.onTerminal(cmd, terminal.Options{})
		b.must(s.WaitFor("Try one"))
		b.must(s.Type(terminal.CtrlZ))
		b.must(s.WaitFor("no shell"))
		b.must(s.Type(terminal.CtrlC))
		if code := s.Wait(); code != 0 {
			b.Errorf("exit code %d", code)
		}
	}
}

func suspendIgnored(b binary) {
	const enterFullScreen = "\x1b[?1049h"
	s := b.underShell(`sh -c 'trap "" TSTP; exec "$WHITHER" --demo'`)
	before := strings.Count(s.Raw(), enterFullScreen)
	b.must(s.Type(terminal.CtrlZ))
	b.must(s.WaitUntil("the explorer to return", func() bool { return strings.Count(s.Raw(), enterFullScreen) > before }))
	b.must(s.Type("example.com"))
	b.must(s.WaitFor("com wins"))
}
