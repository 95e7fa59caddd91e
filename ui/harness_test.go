package ui

import (
	"context"
	"math/rand/v2"
	"net/http"
	"net/http/httptest"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"

	"whither/registries"
	"whither/resolver/demo"
	"whither/resolver/fetch"
	"whither/testdata/fixture"
	"whither/ui/internal/tui/screen"
	"whither/ui/internal/tui/screen/screentest"
)

// twoColumnWidth is the width from which the answer is beside the Match panel.
const twoColumnWidth = 100

// driver runs the app as Bubble Tea would, but delivers the results of
// background work only while a test waits for something.
type driver struct {
	*app
	tb      testing.TB
	ctx     context.Context
	pending int // commands whose message has not been delivered
	inbox   chan tea.Msg
	seen    []tea.Msg
}

// serverConfig sends every query to handler.
func serverConfig(tb testing.TB, handler http.HandlerFunc) screen.Config {
	tb.Helper()
	server := httptest.NewServer(handler)
	tb.Cleanup(server.Close)
	config := screentest.Config(tb, registries.Options{Demo: demo.Registries()}, fetch.Options{})
	config.Service.Server = server.URL + "/"
	return config
}

// start returns once the registries are loaded.
func start(tb testing.TB, config screen.Config, width, height int) *driver {
	tb.Helper()
	d := launch(tb, config, width, height)
	d.until("the registries", func() bool { return !d.refresher.IsBusy() })
	return d
}

func launch(tb testing.TB, config screen.Config, width, height int) *driver {
	tb.Helper()
	ctx, cancel := context.WithCancel(context.Background())
	tb.Cleanup(cancel)
	d := &driver{app: newApp(ctx, Config(config)), tb: tb, ctx: ctx, inbox: make(chan tea.Msg)}
	d.run(d.Init())
	d.send(tea.WindowSizeMsg{Width: width, Height: height})
	return d
}

func (d *driver) run(cmd tea.Cmd) {
	if cmd == nil {
		return
	}
	d.pending++
	go func() {
		select {
		case d.inbox <- cmd():
		case <-d.ctx.Done():
		}
	}()
}

func (d *driver) send(msg tea.Msg) {
	if batch, ok := msg.(tea.BatchMsg); ok {
		for _, cmd := range batch {
			d.run(cmd)
		}
		return
	}
	d.seen = append(d.seen, msg)
	_, cmd := d.Update(msg)
	d.run(cmd)
}

func (d *driver) until(what string, isDone func() bool) {
	d.tb.Helper()
	for deadline := time.After(20 * time.Second); !isDone(); {
		select {
		case msg := <-d.inbox:
			d.pending--
			d.send(msg)
		case <-deadline:
			d.tb.Fatalf("timed out waiting for %s on:\n%s", what, d.text())
		}
	}
}

// deliverShuffled delivers some of the results that are ready, in an order made from seed.
func (d *driver) deliverShuffled(seed uint64) {
	var ready []tea.Msg
	for waiting := true; waiting; {
		select {
		case msg := <-d.inbox:
			d.pending--
			ready = append(ready, msg)
		default:
			waiting = false
		}
	}
	random := rand.New(rand.NewPCG(seed, 0))
	random.Shuffle(len(ready), reflect.Swapper(ready))
	for _, msg := range ready {
		if random.IntN(4) == 0 {
			d.run(func() tea.Msg { return msg }) // held back
		} else {
			d.send(msg)
		}
	}
}

func (d *driver) await(texts ...string) {
	d.tb.Helper()
	for _, text := range texts {
		d.until(text, func() bool { return strings.Contains(d.text(), text) })
	}
}

func (d *driver) idle() {
	d.tb.Helper()
	d.until("the request to end", func() bool { return !d.explore.IsBusy() })
}

func (d *driver) shows(texts ...string) {
	d.tb.Helper()
	fixture.Contains(d.tb, d.text(), texts...)
}

var sgr = regexp.MustCompile("\x1b\\[[0-9;:]*m")

// text is the screen without styles. Any other sequence stays in.
func (d *driver) text() string { return sgr.ReplaceAllString(d.View().Content, "") }

var namedKeys = map[string]rune{
	"enter": tea.KeyEnter, "tab": tea.KeyTab, "esc": tea.KeyEscape, "space": tea.KeySpace, "backspace": tea.KeyBackspace,
	"up": tea.KeyUp, "down": tea.KeyDown, "left": tea.KeyLeft, "right": tea.KeyRight, "home": tea.KeyHome, "end": tea.KeyEnd,
	"pgup": tea.KeyPgUp, "pgdown": tea.KeyPgDown, "f1": tea.KeyF1, "f2": tea.KeyF2, "f5": tea.KeyF5, "f6": tea.KeyF6,
}

func keyNamed(name string) tea.KeyPressMsg {
	if modifier, rest, ok := strings.Cut(name, "+"); ok && rest != "" {
		press := keyNamed(rest)
		press.Mod, press.Text = map[string]tea.KeyMod{"ctrl": tea.ModCtrl, "alt": tea.ModAlt, "shift": tea.ModShift}[modifier], ""
		return press
	}
	if code, ok := namedKeys[name]; ok {
		return tea.KeyPressMsg{Code: code}
	}
	return tea.KeyPressMsg{Code: []rune(name)[0], Text: name}
}

func (d *driver) keys(names string) {
	for name := range strings.FieldsSeq(names) {
		d.send(keyNamed(name))
	}
}

func (d *driver) typeIn(text string) {
	for _, r := range text {
		d.send(tea.KeyPressMsg{Code: r, Text: string(r)})
	}
}

func (d *driver) get(query string) {
	d.tb.Helper()
	d.keys("ctrl+u")
	d.typeIn(query)
	d.keys("enter")
	d.idle()
}

// clickOn clicks the first cell of a text on the screen.
func (d *driver) clickOn(text string) {
	d.tb.Helper()
	for y, line := range strings.Split(d.text(), "\n") {
		if before, _, ok := strings.Cut(line, text); ok {
			d.send(tea.MouseClickMsg{X: ansi.StringWidth(before), Y: y, Button: tea.MouseLeft})
			return
		}
	}
	d.tb.Fatalf("no %q to click on:\n%s", text, d.text())
}

func (d *driver) lacks(texts ...string) {
	d.tb.Helper()
	for _, text := range texts {
		if strings.Contains(d.text(), text) {
			d.tb.Errorf("%q is on the screen:\n%s", text, d.text())
		}
	}
}

func (d *driver) awaitCopy(text string) {
	d.tb.Helper()
	d.until("a copy of "+text, func() bool {
		return slices.ContainsFunc(d.seen, func(msg tea.Msg) bool { return reflect.DeepEqual(msg, tea.SetClipboard(text)()) })
	})
}
