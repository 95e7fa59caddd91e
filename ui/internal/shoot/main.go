//go:build unix

// Command shoot drives the real program through each scene of the screenshots,
// and turns the screen into a PNG. screenshots/make.sh runs it.
package main

import (
	"context"
	"errors"
	"fmt"
	"image/color"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/charmbracelet/x/vt"

	"whither/ui/internal/terminal"
)

// step is keys to send, and the text that shows that they have taken effect.
type step struct{ keys, until string }

type scene struct {
	name          string
	width, height int
	light         bool
	source        string // --demo, or --offline for the built-in IANA data
	steps         []step
}

var scenes = []scene{
	{"answer", 132, 26, false, "--demo", []step{{"192.0.2.1/25" + terminal.Enter, "EXAMPLE-NET"}}},
	{"start", 80, 24, false, "--offline", nil},
	{"label-match", 80, 24, false, "--demo", []step{{"www.eu.lab.example.com", "domain/www.eu.lab.example.com"}}},
	{"longest-prefix", 80, 24, false, "--offline", []step{{"2001:4860:4860::8888", "ip/2001:4860:4860::8888"}}},
	{"asn-range", 80, 24, false, "--offline", []step{{"AS15169", "autnum/15169"}}},
	{"object-tag", 80, 24, true, "--offline", []step{{"ZG39-ARIN", "entity/ZG39-ARIN"}}},
	{"miss", 80, 24, false, "--offline", []step{{"hxxps://www.example[.]cmo/x", "cmo/x"}}},
	{"summary", 124, 36, true, "--demo", []step{
		{"example.org" + terminal.Enter, "ldhName"}, {terminal.ShiftTab + "2n", "enter follow"},
	}},
	{"trace", 124, 30, false, "--demo", []step{
		{"198.51.100.7" + terminal.Enter, "EXAMPLE-NET"}, {terminal.CtrlN + terminal.CtrlN, "Location"},
	}},
	{"registries", 80, 24, false, "--offline", []step{{"2001:4860:4860::8888" + terminal.F2, "✓ match"}}},
}

func main() {
	if len(os.Args) != 3 {
		fmt.Fprintln(os.Stderr, "usage: shoot WHITHER DIR")
		os.Exit(2)
	}
	for _, s := range scenes {
		if err := s.shoot(os.Args[1], filepath.Join(os.Args[2], s.name+".png")); err != nil {
			fmt.Fprintf(os.Stderr, "shoot: %s: %v\n", s.name, err)
			os.Exit(1)
		}
	}
}

func (s scene) shoot(whither, path string) error {
	paper, ink := color.RGBA{0x16, 0x18, 0x1f, 0xff}, color.RGBA{0xdc, 0xe0, 0xeb, 0xff}
	if s.light {
		paper, ink = color.RGBA{0xfb, 0xfb, 0xfd, 0xff}, color.RGBA{0x1f, 0x23, 0x2d, 0xff}
	}
	cmd := exec.CommandContext(context.Background(), whither, s.source)
	cmd.Env = []string{"TERM=xterm-256color", "COLORTERM=truecolor"} // no home, so no cache or history
	session, err := terminal.Start(cmd, terminal.Options{Width: s.width, Height: s.height, Background: paper})
	if err != nil {
		return err
	}
	defer session.Kill()
	for _, next := range append([]step{{"", "quit"}}, s.steps...) {
		if err := errors.Join(session.Type(next.keys), session.WaitFor(next.until)); err != nil {
			return err
		}
	}
	// The text that was waited for may be only the start of a frame.
	for written := ""; written != session.Raw(); time.Sleep(200 * time.Millisecond) {
		written = session.Raw()
	}
	convert := exec.CommandContext(context.Background(), "rsvg-convert", "--zoom", "1.5", "--output", path)
	session.Inspect(func(screen *vt.Emulator) { convert.Stdin = strings.NewReader(svg(screen, paper, ink)) })
	convert.Stderr = os.Stderr
	return convert.Run()
}
