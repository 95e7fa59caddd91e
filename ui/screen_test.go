package ui

import (
	"cmp"
	"image/color"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/colorprofile"
	"github.com/tidwall/gjson"
	"pgregory.net/rapid"

	"whither/resolver/fetch"
	"whither/testdata/fixture"
	"whither/ui/internal/text"
	"whither/ui/internal/tui/action"
	"whither/ui/internal/tui/explore"
	"whither/ui/internal/tui/screen/screentest"
)

func fitsTheWindow(t interface{ Fatalf(string, ...any) }, d *driver) {
	screen := d.text()
	fixture.NoControls(t, screen)
	lines := strings.Split(screen, "\n")
	if len(lines) != d.height || slices.ContainsFunc(lines, func(line string) bool { return text.Width(line) > d.width }) {
		t.Fatalf("this is not %dx%d:\n%s", d.width, d.height, screen)
	}
}

func TestRandomKeysAndSizesNeverPanicOrDrawOutside(t *testing.T) {
	config := screentest.DemoConfig(t)
	var names []string
	for _, group := range action.Groups() {
		for _, row := range group.Rows {
			names = append(names, row.AllKeys()...)
		}
	}
	queries := []string{"example.org", "192.0.2.1", "2001:db8:1000::/48", "AS64501", "a.b.c.d.e.f.漢字.cmo", "X-SOUTH", "*.com", "::/0", strings.Repeat("x", 3000), explore.DemoList, "a.com b.漢字"}
	t.Chdir(t.TempDir()) // answers get saved
	fixture.Check(t, 60, func(r *rapid.T) {
		d := start(t, config, 80, 24)
		for range 80 {
			x, y := rapid.IntRange(1, 150).Draw(r, "x"), rapid.IntRange(1, 45).Draw(r, "y")
			switch rapid.IntRange(0, 11).Draw(r, "event") {
			case 0:
				d.send(tea.WindowSizeMsg{Width: x, Height: y})
			case 1:
				d.send(tea.MouseClickMsg{X: x - 1, Y: y - 1, Button: tea.MouseLeft})
			case 2:
				d.send(tea.MouseWheelMsg{X: x - 1, Y: y - 1, Button: tea.MouseWheelDown})
			case 3:
				d.keys("esc ctrl+u")
				d.send(tea.PasteMsg{Content: rapid.SampledFrom(queries).Draw(r, "query")})
				fitsTheWindow(r, d)
				d.keys("enter shift+tab")
			default:
				// Typed into a prompt, a slash would save outside the test's folder.
				if name := names[(x*45+y)%len(names)]; name != "/" || d.footer.prompt == nil {
					d.keys(name)
				}
			}
			fitsTheWindow(r, d)
			// Results come late, in parts, and in any order.
			if rapid.Bool().Draw(r, "waits") {
				d.idle()
			}
			d.deliverShuffled(rapid.Uint64().Draw(r, "order"))
			fitsTheWindow(r, d)
		}
	})
}

func TestEveryRecordedAnswerRendersInEachTab(t *testing.T) {
	for _, path := range fixture.Must(filepath.Glob(fixture.Corpus(t, "responses", "*.json"))) {
		body := fixture.Must(os.ReadFile(path))
		d := start(t, serverConfig(t, func(w http.ResponseWriter, _ *http.Request) { _, _ = w.Write(body) }), 80, 24)
		d.config.Service.Client = fetch.New(fetch.Options{NoReferral: true}) // its links name real hosts
		d.get("a.com")
		d.keys("ctrl+o")
		kind, _, _ := strings.Cut(filepath.Base(path), "_")
		heading := map[string]string{"autnum": "Autonomous system", "ip": "Network", "nameserver": "Name server"}[kind]
		for _, want := range []string{
			`"` + gjson.GetBytes(body, "@keys.0").Str + `"`, cmp.Or(heading, strings.ToUpper(kind[:1])+kind[1:]), "200 OK",
		} {
			d.shows(want)
			for range 40 {
				fitsTheWindow(t, d)
				d.keys("pgdown")
			}
			d.keys("ctrl+n")
		}
	}
}

func TestNoControlFromAServerReachesAnyTab(t *testing.T) {
	d := start(t, serverConfig(t, func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Server", "a\u009b\u202eb")
		_, _ = io.WriteString(w, strings.ReplaceAll(`{"@":["@"],"ldhName":"@","entities":[{"roles":["@"],"handle":"@@@"}],"notices":[{"title":"@"}]}`, "@", fixture.Hostile))
	}), 200, 40)
	d.get("a.com")
	for _, keys := range []string{"shift+tab j", "E", "y > p >", "2", "G enter", "3"} {
		d.keys(keys)
		fitsTheWindow(t, d)
		d.shows(`\u009b`)
	}
	fixture.NoControls(t, strings.Join(d.clipboard.printOnExit, "\n"))
}

func TestTheThemeFollowsTheBackgroundUnlessColourIsOff(t *testing.T) {
	config := screentest.DemoConfig(t)
	for _, c := range []struct {
		colors     colorprofile.Profile
		background color.Color
		want       *text.Theme
	}{
		{colorprofile.TrueColor, color.White, text.Light()},
		{colorprofile.ANSI256, color.Black, text.Dark()},
		{colorprofile.ASCII, color.White, text.Colourless()},
	} {
		config.Colors = c.colors
		d := start(t, config, 80, 24)
		if d.send(tea.BackgroundColorMsg{Color: c.background}); !reflect.DeepEqual(d.theme, c.want) {
			t.Errorf("%v on %v has the wrong theme", c.colors, c.background)
		}
	}
}
