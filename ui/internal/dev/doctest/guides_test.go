//go:build unix

package doctest

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"

	"whither/testdata/fixture"
	"whither/ui/cli"
)

// TestMain puts the test binary on PATH as whither.
func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"whither": func() { os.Exit(cli.Main(os.Args[1:])) }})
}

// closedPort is the proxy and the DNS resolver, so that no example can leave this machine.
const closedPort = "127.0.0.1:1"

const day = 24 * time.Hour

var (
	fileTitle = regexp.MustCompile(`title="([^"]+)"`)
	// demoDate matches the dates of the demo's answers, which all have this time of day.
	demoDate    = regexp.MustCompile(`\d{4}-\d\d-\d\dT04:00:00Z`)
	requestTime = regexp.MustCompile(` +<?[\d.]+ m?s\b| +TIME\b`)
)

// The format of the examples is described in docs/CONTRIBUTING.md.
func TestGuidesShowRealOutput(t *testing.T) {
	guides := fixture.Must(filepath.Glob(filepath.Join(fixture.Root(t), "docs", "guides", "*.md")))
	if len(guides) == 0 {
		t.Fatal("no guide was found")
	}
	for _, guide := range guides {
		t.Run(filepath.Base(guide), func(t *testing.T) { testGuide(t, guide) })
	}
}

func testGuide(t *testing.T, guide string) {
	update := flag.Lookup("update").Value.String() == "true"
	sh := shell{t: t, dir: t.TempDir()}
	examples := 0
	updated := fencedBlock.ReplaceAllStringFunc(string(fixture.Must(os.ReadFile(guide))), func(block string) string {
		match := fencedBlock.FindStringSubmatch(block)
		info, want := match[1], match[2]
		if title := fileTitle.FindStringSubmatch(info); title != nil {
			fixture.Write(t, sh.dir, title[1], want)
		}
		if info != "console" {
			return block
		}
		examples++
		got := sh.replay(want)
		if maskRequestTimes(got) == maskRequestTimes(want) {
			return block
		}
		if !update {
			t.Errorf("an example prints something else; -update rewrites it\ngot:\n%s\nwant:\n%s", got, want)
		}
		return "```console\n" + got + "```"
	})
	if examples == 0 {
		t.Error("the guide has no example")
	}
	if update {
		fixture.Write(t, filepath.Dir(guide), filepath.Base(guide), updated)
	}
}

// shell runs the commands of one guide in one folder.
type shell struct {
	t        *testing.T
	dir      string
	exitCode int // of the last command, for $?
}

// replay runs the commands of a console block, and returns the block with their output.
func (s *shell) replay(block string) string {
	var transcript strings.Builder
	for line := range strings.Lines(block) {
		if command, ok := strings.CutPrefix(line, "$ "); ok {
			transcript.WriteString(line + s.run(command))
		}
	}
	return transcript.String()
}

// run returns stderr and then stdout, because their real order varies in a pipeline.
func (s *shell) run(command string) string {
	today := time.Now().Truncate(day)
	var stdout, stderr strings.Builder
	cmd := exec.CommandContext(s.t.Context(), "sh", "-c", fmt.Sprintf("(exit %d); %s", s.exitCode, command))
	cmd.Dir, cmd.Stdout, cmd.Stderr = s.dir, &stdout, &stderr
	cmd.Env = []string{
		"PATH=" + os.Getenv("PATH"), "HOME=" + s.dir, "GORACE=atexit_sleep_ms=0", "GOCOVERDIR=" + s.t.TempDir(),
		"HTTPS_PROXY=" + closedPort, "HTTP_PROXY=" + closedPort, "WHITHER_DNS=" + closedPort,
	}
	if err := cmd.Run(); err != nil {
		if _, exited := errors.AsType[*exec.ExitError](err); !exited {
			s.t.Fatal(err)
		}
	}
	if time.Since(today) >= day {
		return s.run(command) // midnight passed, so the demo may have used either day
	}
	s.exitCode = cmd.ProcessState.ExitCode()
	return shiftDemoDates(stderr.String()+stdout.String(), today)
}

// shiftDemoDates rewrites the dates that the demo counts from today, as if today were
// [fixture.Now]. Those are within a year of today. Its fixed dates are older.
func shiftDemoDates(output string, today time.Time) string {
	return demoDate.ReplaceAllStringFunc(output, func(text string) string {
		offset := fixture.Must(time.Parse(time.RFC3339, text)).Sub(today)
		if offset.Abs() > 365*day {
			return text
		}
		return fixture.Now.Truncate(day).Add(offset).Format(time.RFC3339)
	})
}

// maskRequestTimes hides durations, and the padding of their column.
func maskRequestTimes(output string) string {
	return requestTime.ReplaceAllString(output, " TIME")
}
