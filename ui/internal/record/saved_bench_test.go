package record

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"runtime"
	"strings"
	"testing"
	"time"

	"whither/testdata/fixture"
	"whither/ui/internal/compare"
)

// generated is a file of records that is never in memory. Every hundredth has the name server given.
type generated struct {
	template, nameserver string
	left                 int
	line                 strings.Reader
}

func (g *generated) Read(p []byte) (int, error) {
	if g.line.Len() == 0 {
		if g.left == 0 {
			return 0, io.EOF
		}
		g.left--
		line := strings.ReplaceAll(g.template, "example.com", fmt.Sprintf("name%d.com", g.left))
		if g.left%100 == 0 {
			line = strings.ReplaceAll(line, "ns2.example.net", g.nameserver)
		}
		g.line.Reset(line)
	}
	return g.line.Read(p)
}

func generate(count int, nameserver string) io.Reader {
	first, _, _ := strings.Cut(releasedOutput("1a199cc"), "\n")
	return &generated{template: first + "\n", nameserver: nameserver, left: count}
}

func liveBytes() float64 {
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}

func TestLookupsHoldFactsAndNotAnswers(t *testing.T) {
	const count = 1000
	before := liveBytes()
	lookups := fixture.Must(ReadLookups(generate(count, "a.example"), false))
	if each := (liveBytes() - before) / count; each > 1500 || lookups.Len() != count {
		t.Errorf("%d lookups take %.0f bytes each", lookups.Len(), each)
	}
}

// BenchmarkDiff compares two files of 100,000 records, on one goroutine. The baseline decodes each line
// into any. The time to generate the files is subtracted from both.
func BenchmarkDiff(b *testing.B) {
	const count = 100_000
	servers := []string{"a.example", "b.example"}
	timed := func(read func(nth int, file io.Reader)) time.Duration {
		start := time.Now()
		for nth, server := range servers {
			read(nth, generate(count, server))
		}
		return time.Since(start)
	}
	for b.Loop() {
		generating := timed(func(_ int, file io.Reader) { fixture.Must(io.Copy(io.Discard, file)) })
		baseline := timed(func(_ int, file io.Reader) {
			for lines := bufio.NewScanner(file); lines.Scan(); {
				if err := json.Unmarshal(lines.Bytes(), new(any)); err != nil {
					b.Fatal(err)
				}
			}
		})
		var files [2]*Lookups
		changed, idle := 0, liveBytes()
		elapsed := timed(func(nth int, file io.Reader) {
			if files[nth] = fixture.Must(ReadLookups(file, false)); nth == 0 {
				return
			}
			for query, c := range compare.Sets(&files[0].Set, &files[1].Set) {
				changed += len(Differences(query, &c, false))
			}
		})
		if changed != count/100 {
			b.Fatalf("%d differences", changed)
		}
		b.ReportMetric((elapsed - generating).Seconds(), "s/diff")
		b.ReportMetric(float64(elapsed-generating)/float64(baseline-generating), "x-decode")
		b.ReportMetric((liveBytes()-idle)/(2*count), "B/record")
		runtime.KeepAlive(files)
	}
}
