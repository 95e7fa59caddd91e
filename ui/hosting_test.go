package ui

import (
	"context"
	"os"
	"strings"
	"sync/atomic"
	"testing"

	"whither/model"
	"whither/resolver/demo"
	"whither/testdata/fixture"
	"whither/ui/internal/tui/screen/screentest"
)

// startCountingDNS starts the demo, and counts the names that it resolves.
func startCountingDNS(t *testing.T) (*driver, *atomic.Int64) {
	config, resolved := screentest.DemoConfig(t), new(atomic.Int64)
	config.Service.ResolveName = func(ctx context.Context, name string) model.Resolution {
		resolved.Add(1)
		return demo.Resolve(ctx, name)
	}
	return start(t, config, 80, 24), resolved
}

func TestOneKeyGivesBothAbuseContactsOfALink(t *testing.T) {
	d, resolved := startCountingDNS(t)
	d.get("example.com")
	if resolved.Load() != 0 {
		t.Fatal("a fetch resolved the name")
	}
	d.typeIn("https://www.example.com/login")
	d.keys("f7")
	d.await("registrar abuse abuse@registrar.example", "host abuse abuse@hosting.example")
	d.keys("f8")
	d.awaitCopy("abuse@hosting.example")
	d.keys("ctrl+x")
	d.awaitCopy("abuse@registrar.example")
}

func TestNameWithoutAServerGetsItsHosting(t *testing.T) {
	d, _ := startCountingDNS(t)
	d.typeIn("shop.example")
	d.keys("f7")
	d.await("Hosting of shop.example", "abuse@hosting.example")
}

func TestRowGetsItsHostingAndSavesIt(t *testing.T) {
	t.Chdir(t.TempDir())
	d, resolved := startCountingDNS(t)
	d.paste("example.com\nexample.net\n")
	d.keys("f7")
	d.listEnds()
	d.shows("HOST ABUSE", "domain abuse abuse@registrar.example", "host abuse abuse@hosting.example")
	d.keys("ctrl+s enter")
	lines := strings.Split(string(fixture.Must(os.ReadFile("list-whither.csv"))), "\n")
	if !strings.HasSuffix(lines[1], ",Example Hosting,abuse@hosting.example") || !strings.HasSuffix(lines[2], ",,,") || resolved.Load() != 1 {
		t.Errorf("%d names were resolved: %q", resolved.Load(), lines)
	}
}
