//go:build unix

package cli

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"whither/model"
	"whither/registries"
	"whither/testdata/fixture"
)

// build compiles a package as the packaging script does.
func build(b *testing.B, target string) string {
	b.Helper()
	path := filepath.Join(b.TempDir(), "program")
	cmd := exec.CommandContext(b.Context(), "go", "build", "-trimpath", "-ldflags=-s -w", "-o", path, target)
	cmd.Env = append(os.Environ(), "CGO_ENABLED=0")
	if output, err := cmd.CombinedOutput(); err != nil {
		b.Fatalf("%v: %s", err, output)
	}
	return path
}

func run(b *testing.B, home string, command ...string) {
	b.Helper()
	cmd := exec.CommandContext(b.Context(), command[0], command[1:]...)
	cmd.Env = []string{"HOME=" + home, "PATH=/usr/local/bin:/usr/bin:/bin"}
	if err := cmd.Run(); err != nil {
		b.Fatal(err)
	}
}

func BenchmarkProcess(b *testing.B) {
	whither, home := build(b, "whither"), b.TempDir()
	server := httptest.NewServer(http.FileServer(http.Dir(fixture.Corpus(b, "iana", "2026"))))
	run(b, home, whither, "registries", "update", "--registries", server.URL)
	server.Close()
	programs := []struct {
		name    string
		command []string
		total   time.Duration
	}{
		{name: "empty-go", command: []string{build(b, fixture.Write(b, b.TempDir(), "main.go", "package main\n\nfunc main() {}\n"))}},
		{name: "libraries-only", command: []string{build(b, "./testdata/libraries")}},
		{name: "builtin", command: []string{whither, "route", "--offline", "example.com"}},
		{name: "cached", command: []string{whither, "route", "--offline", "--registries", server.URL, "example.com"}},
	}
	// The programs take turns, so that a change in the machine's speed affects them all alike.
	for b.Loop() {
		for i := range programs {
			start := time.Now()
			run(b, home, programs[i].command...)
			programs[i].total += time.Since(start)
		}
	}
	for _, p := range programs {
		b.ReportMetric(p.total.Seconds()*1000/float64(b.N), p.name+"-ms")
		b.ReportMetric(float64(p.total)/float64(programs[0].total), p.name+"-x")
	}
}

// mixedList has 40% names, 30% IPv4, 10% each of IPv6 and AS numbers, and 10% pasted, mistyped or invalid lines.
func mixedList(b *testing.B, lines int) string {
	b.Helper()
	tlds := fixture.Must(registries.Open(registries.Options{Offline: true})).Status(model.DNS).Main.File.Entries()
	random := rand.New(rand.NewPCG(9, 224))
	var list strings.Builder
	for n := range lines {
		switch kind := random.IntN(100); {
		case kind < 40:
			fmt.Fprintf(&list, "host%d.%s\n", n, tlds[random.IntN(len(tlds))].Name)
		case kind < 70:
			fmt.Fprintf(&list, "%d.%d.%d.%d\n", 1+random.IntN(223), random.IntN(256), random.IntN(256), random.IntN(256))
		case kind < 80:
			fmt.Fprintf(&list, "2a0%x:%x::%x\n", random.IntN(16), 1+random.IntN(0xffff), 1+random.IntN(0xffff))
		case kind < 90:
			fmt.Fprintf(&list, "AS%d\n", 1+random.IntN(64000))
		default:
			odd := []string{"https://WWW.Site%d.com/a?b", "user@mail%d.org", "bad%d[.]net", "H%d-RIPE", "site%d.eu", "site%d.cmo", "site%d.onlne", "a..b%d", "8.%d.0.0/16", "bücher%d.com"}
			fmt.Fprintf(&list, odd[kind-90]+"\n", n%256)
		}
	}
	return fixture.Write(b, b.TempDir(), "list.txt", list.String())
}

// routeRecord is the output of route --json, for encoding/json to write.
type routeRecord struct {
	Input       string   `json:"input"`
	Query       string   `json:"query"`
	Type        string   `json:"type"`
	Status      string   `json:"status"`
	Rule        string   `json:"rule"`
	Entry       string   `json:"entry"`
	AlsoMatched []string `json:"also_matched"`
	BaseURLs    []string `json:"base_urls"`
	URL         string   `json:"url"`
	Source      string   `json:"source"`
	Publication string   `json:"publication"`
	Reason      string   `json:"reason"`
	Steps       []string `json:"steps"`
	Notes       []string `json:"notes"`
	Suggestion  string   `json:"suggestion"`
}

func BenchmarkList(b *testing.B) {
	const short, long = 200_000, 2_000_000
	whither, lists := build(b, "whither"), map[int]string{short: mixedList(b, short), long: mixedList(b, long)}
	route := func(lines int) *exec.Cmd {
		return exec.CommandContext(b.Context(), whither, "route", "--offline", "--json", "--file", lists[lines])
	}
	for _, lines := range []int{short, long} {
		b.Run(fmt.Sprint("whither/", lines), func(b *testing.B) {
			for b.Loop() {
				cmd := route(lines)
				if err := cmd.Start(); err != nil {
					b.Fatal(err)
				}
				peak := watchMemory(cmd.Process.Pid)
				if err := cmd.Wait(); cmd.ProcessState.ExitCode() != int(exitNoRoute) {
					b.Fatal(err)
				}
				b.ReportMetric(<-peak, "peak-MB")
				b.ReportMetric((cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Seconds(), "cpu-s")
			}
		})
	}
	b.Run(fmt.Sprint("encoding-json/", long), func(b *testing.B) {
		output, _ := route(short).Output()
		records := make([]routeRecord, short)
		for i, decoder := 0, json.NewDecoder(bytes.NewReader(output)); i < short; i++ {
			if err := decoder.Decode(&records[i]); err != nil {
				b.Fatal(err)
			}
		}
		sink := fixture.Must(os.OpenFile(os.DevNull, os.O_WRONLY, 0))
		defer sink.Close()
		encoder := json.NewEncoder(bufio.NewWriterSize(sink, 64<<10))
		encoder.SetEscapeHTML(false)
		for b.Loop() {
			for i := range long {
				_ = encoder.Encode(&records[i%short])
			}
		}
	})
}

// watchMemory sends a process's peak resident size after it exits, or 0 outside Linux. The figure from
// wait4 would include the memory of this process.
func watchMemory(pid int) <-chan float64 {
	result, peak := make(chan float64), regexp.MustCompile(`VmHWM:\s+(\d+)`)
	go func() {
		for kB := 0.0; ; time.Sleep(20 * time.Millisecond) {
			status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
			found := peak.FindSubmatch(status)
			if found == nil {
				result <- kB * 1024 / 1e6
				return
			}
			kB, _ = strconv.ParseFloat(string(found[1]), 64)
		}
	}()
	return result
}
