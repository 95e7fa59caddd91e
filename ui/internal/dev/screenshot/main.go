//go:build unix

// Command shoot drives the real program through each scene of the screenshots,
// and turns the screen into a PNG or a GIF. screenshots/make.sh runs it.
package main

import (
	"context"
	"errors"
	"fmt"
	"image/color"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/charmbracelet/x/vt"

	"whither/ui/internal/dev/terminal"
)

func main() {
	if len(os.Args) < 3 {
		fmt.Fprintln(os.Stderr, "usage: shoot WHITHER DIR [FILE...]")
		os.Exit(2)
	}
	whither, dir, wanted := os.Args[1], os.Args[2], os.Args[3:]
	for _, s := range scenes {
		if len(wanted) > 0 && !slices.Contains(wanted, s.file) {
			continue
		}
		picture, err := s.shoot(whither)
		if err == nil {
			err = os.WriteFile(filepath.Join(dir, s.file), picture, 0o644)
		}
		if err != nil {
			fmt.Fprintf(os.Stderr, "shoot: %s: %v\n", s.file, err)
			os.Exit(1)
		}
	}
}

func (s scene) colours() (paper, ink color.RGBA) {
	if s.light {
		return color.RGBA{0xfb, 0xfb, 0xfd, 0xff}, color.RGBA{0x1f, 0x23, 0x2d, 0xff}
	}
	return color.RGBA{0x16, 0x18, 0x1f, 0xff}, color.RGBA{0xdc, 0xe0, 0xeb, 0xff}
}

func (s scene) shoot(whither string) ([]byte, error) {
	var frames []frame
	for _, next := range s.takes {
		taken, err := s.run(whither, next)
		if err != nil {
			return nil, err
		}
		frames = append(frames, taken...)
	}
	if len(frames) == 1 {
		return frames[0].png, nil
	}
	return film(frames)
}

// run returns the steps that are held or, if none is, the last screen.
func (s scene) run(whither string, t take) ([]frame, error) {
	paper, _ := s.colours()
	cmd := exec.CommandContext(context.Background(), whither, t.source)
	cmd.Env = []string{"TERM=xterm-256color", "COLORTERM=truecolor"} // no home, so no cache or history
	session, err := terminal.Start(cmd, terminal.Options{Width: s.width, Height: s.height, Background: paper})
	if err != nil {
		return nil, err
	}
	defer session.Kill()
	var frames []frame
	for _, next := range append([]step{{until: "quit"}}, t.steps...) {
		if err := errors.Join(session.Type(next.keys), session.WaitFor(next.until)); err != nil {
			return nil, err
		}
		if next.hold > 0 {
			picture, err := s.capture(session, "1")
			if err != nil {
				return nil, err
			}
			frames = append(frames, frame{picture, next.hold})
		}
	}
	if len(frames) > 0 {
		return frames, nil
	}
	picture, err := s.capture(session, "1.5")
	return []frame{{png: picture}}, err
}

func (s scene) capture(session *terminal.Session, zoom string) ([]byte, error) {
	// The text that was waited for may be only the start of a frame.
	for written := ""; written != session.Raw(); time.Sleep(200 * time.Millisecond) {
		written = session.Raw()
	}
	paper, ink := s.colours()
	convert := exec.CommandContext(context.Background(), "rsvg-convert", "--zoom", zoom)
	session.Inspect(func(screen *vt.Emulator) { convert.Stdin = strings.NewReader(svg(screen, paper, ink)) })
	convert.Stderr = os.Stderr
	return convert.Output()
}
