//go:build unix

package cli

import (
	"bufio"
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"whither/testdata/fixture"
)

// logClients is the number of distinct addresses in the made-up log.
const logClients = 10_000

// accessLog writes a made-up log in the combined format. A third of its lines have a referrer.
func accessLog(b *testing.B, size int) string {
	agents := []string{
		"Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/120.0.0.0 Safari/537.36",
		"Mozilla/5.0 (X11; Linux x86_64; rv:121.0) Gecko/20100101 Firefox/121.0",
		"Mozilla/5.0 (compatible; ExampleBot/2.1; +http://bot.example.com/bot.html)", "curl/8.5.0",
	}
	path, random := filepath.Join(b.TempDir(), "access.log"), rand.New(rand.NewPCG(1, 2))
	file := fixture.Must(os.Create(path))
	defer file.Close()
	w := bufio.NewWriter(file)
	for written := 0; written < size; {
		client, referrer := random.IntN(logClients), "-"
		if random.IntN(3) == 0 {
			referrer = fmt.Sprintf("https://site%d.example.org/post/%d", random.IntN(100), random.IntN(1e6))
		}
		n, _ := fmt.Fprintf(w, "%d.%d.%d.7 - - [22/Dec/2026:03:%02d:%02d +0000] \"GET /files/%d/app.js?v=%d HTTP/1.1\" 200 %d %q %q\n",
			20+client%50, client/50, client%251, random.IntN(60), random.IntN(60), random.IntN(1e6), random.IntN(1e3), random.IntN(1e5), referrer, agents[random.IntN(len(agents))])
		written += n
	}
	if err := w.Flush(); err != nil {
		b.Fatal(err)
	}
	return path
}

func BenchmarkExtract(b *testing.B) {
	whither, logs := build(b, "whither"), map[int]string{10: accessLog(b, 10e6), 100: accessLog(b, 100e6)}
	measure := func(name string, command ...string) {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				var output bytes.Buffer
				cmd := exec.CommandContext(b.Context(), command[0], command[1:]...)
				cmd.Stdout = &output
				if err := cmd.Start(); err != nil {
					b.Fatal(err)
				}
				peak := watchMemory(cmd.Process.Pid)
				if err := cmd.Wait(); bytes.Count(output.Bytes(), []byte("\n")) < logClients*9/10 {
					b.Fatal("too few indicators: ", err)
				}
				if megabytes := <-peak; command[0] == whither {
					b.ReportMetric(megabytes, "peak-MB")
				}
				b.ReportMetric((cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Seconds(), "cpu-s")
			}
		})
	}
	for _, size := range []int{10, 100} {
		measure(fmt.Sprint("whither/", size, "MB"), whither, "route", "--offline", "--extract", "--csv", "--file", logs[size])
	}
	// The C locale is the fastest for both programs.
	measure("grep-sort/100MB", "sh", "-c", `export LC_ALL=C; grep -Eo '([0-9]{1,3}\.){3}[0-9]{1,3}' "$0" | sort -u`, logs[100])
}
