// Package screentest has what the tests of the screens and of the root model share.
package screentest

import (
	"fmt"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/charmbracelet/colorprofile"
	uv "github.com/charmbracelet/ultraviolet"

	"whither/registries"
	"whither/resolver"
	"whither/resolver/demo"
	"whither/resolver/fetch"
	"whither/testdata/fixture"
	"whither/ui/internal/lookup"
	"whither/ui/internal/tui/screen"
)

// Config routes and fetches with the given options, at a fixed time.
func Config(tb testing.TB, options registries.Options, fetching fetch.Options) screen.Config {
	tb.Helper()
	store := fixture.Must(registries.Open(options))
	client := fetch.New(fetching)
	tb.Cleanup(client.Close)
	return screen.Config{
		Service: &lookup.Service{Store: store, Resolver: resolver.New(store), Client: client},
		Colors:  colorprofile.TrueColor, Now: func() time.Time { return fixture.Now },
	}
}

// DemoConfig uses the demo, whose server runs until the test ends.
func DemoConfig(tb testing.TB) screen.Config {
	tb.Helper()
	server := fixture.Must(demo.Start(fixture.Now))
	tb.Cleanup(func() { _ = server.Close() })
	config := Config(tb, registries.Options{Demo: demo.Registries()}, fetch.Options{Dial: server.Dial, Addresses: server.Addresses, RootCAs: server.RootCAs})
	config.Demo, config.Service.ResolveName = true, demo.Resolve
	return config
}

// FolderConfig routes by the given registry files, and cannot fetch.
func FolderConfig(tb testing.TB, files map[string]string) screen.Config {
	tb.Helper()
	dir := tb.TempDir()
	for name, content := range files {
		fixture.Write(tb, dir, name, content)
	}
	return Config(tb, registries.Options{Location: dir}, fetch.Options{Offline: true})
}

// BuiltinConfig routes by the built-in bootstrap files, and cannot fetch.
func BuiltinConfig(tb testing.TB) screen.Config {
	tb.Helper()
	return Config(tb, registries.Options{Offline: true}, fetch.Options{Offline: true})
}

// MapFiles have a little of each kind of cell.
var MapFiles = map[string]string{
	"ipv4.json": fixture.Registry("1.0.0.0/8 112.0.0.0/5 -> https://rdap.apnic.net/", "8.0.0.0/7 64.0.0.0/3 -> https://rdap.arin.net/",
		"2.0.0.0/8 9.9.0.0/16 130.0.0.0/9 -> https://rdap.db.ripe.net/", "41.0.0.0/8 ->"),
	"ipv6.json": fixture.Registry("2001:200::/23 2400::/12 -> https://rdap.apnic.net/", "2001:4000::/21 2a00::/11 -> https://rdap.db.ripe.net/",
		"fd00::/8 -> https://rdap.corp.example/"),
	"asn.json":         fixture.Registry("1-1876 393216-404380 -> https://rdap.arin.net/", "1877-9215 196608-219547 -> https://rdap.db.ripe.net/"),
	"object-tags.json": fixture.Registry(),
}

// NewRenderer returns a function that turns a frame into bytes for the terminal, by the same steps as Bubble Tea's renderer.
func NewRenderer(width, height int) func(frame string) {
	cells := uv.NewScreenBuffer(width, height)
	renderer := uv.NewTerminalRenderer(io.Discard, []string{"TERM=xterm-256color"})
	renderer.SetFullscreen(true)
	renderer.SetColorProfile(colorprofile.TrueColor)
	return func(frame string) {
		cells.Clear()
		uv.NewStyledString(frame).Draw(cells, cells.Bounds())
		renderer.Render(cells.RenderBuffer)
		_ = renderer.Flush()
	}
}

// ManyQueries returns a list of addresses and names, one on each line.
func ManyQueries(count int) string {
	var list strings.Builder
	for i := range count / 2 {
		fmt.Fprintf(&list, "%d.%d.%d.7\nhost%d.com\n", 1+i%9, i/256%256, i%256, i)
	}
	return list.String()
}
