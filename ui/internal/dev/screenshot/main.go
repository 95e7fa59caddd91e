//go:build unix

// Command screenshot runs the real program through each scene, and saves the screen as a PNG or a GIF.
// screenshots/make.sh runs it.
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
		fmt.Fprintln(os.Stderr, "usage: screenshot WHITHER DIR [FILE...]")
		os.Exit(2)
	}
	whither, dir, wanted := os.Args[1], os.Args[2], os.Args[3:]
	for _, s := range scenes {
		if len(wanted) > 0 && !slices.Contains(wanted, s.file) {
			continue
		}
		img, err := s.render(whither)
		if err == nil {
			err = os.WriteFile(filepath.Join(dir, s.file), img, 0o644)
		}
		if err != nil {
			fmt.Fprintf(os.Stderr, "screenshot: %s: %v\n", s.file, err)
			os.Exit(1)
		}
	}
}

func (s scene) colours() (background, foreground color.RGBA) {
	if s.light {
		return color.RGBA{0xfb, 0xfb, 0xfd, 0xff}, color.RGBA{0x1f, 0x23, 0x2d, 0xff}
	}
	return color.RGBA{0x16, 0x18, 0x1f, 0xff}, color.RGBA{0xdc, 0xe0, 0xeb, 0xff}
}

func (s scene) render(whither string) ([]byte, error) {
	var frames []frame
	for _, next := range s.scripts {
		recorded, err := s.record(whither, next)
		if err != nil {
			return nil, err
		}
		frames = append(frames, recorded...)
	}
	if len(frames) == 1 {
		return frames[0].png, nil
	}
	return encodeGIF(frames)
}

// record returns a frame for each step that has a delay or, if none has, for the last screen.
func (s scene) record(whither string, t script) ([]frame, error) {
	background, _ := s.colours()
	cmd := exec.CommandContext(context.Background(), whither, t.source)
	cmd.Env = []string{"TERM=xterm-256color", "COLORTERM=truecolor"} // no home, so no cache or history
	session, err := terminal.Start(cmd, terminal.Options{Width: s.width, Height: s.height, Background: background})
	if err != nil {
		return nil, err
	}
	defer session.Kill()
	var frames []frame
	for _, next := range append([]step{{until: "quit"}}, t.steps...) {
		if err := errors.Join(session.Type(next.keys), session.WaitFor(next.until)); err != nil {
			return nil, err
		}
		if next.delay > 0 {
			img, err := s.capture(session, "1")
			if err != nil {
				return nil, err
			}
			frames = append(frames, frame{img, next.delay})
		}
	}
	if len(frames) > 0 {
		return frames, nil
	}
	img, err := s.capture(session, "1.5")
	return []frame{{png: img}}, err
}

func (s scene) capture(session *terminal.Session, zoom string) ([]byte, error) {
	// The awaited text may arrive before the rest of its frame, so wait until the output stops.
	for written := ""; written != session.Raw(); time.Sleep(200 * time.Millisecond) {
		written = session.Raw()
	}
	background, foreground := s.colours()
	convert := exec.CommandContext(context.Background(), "rsvg-convert", "--zoom", zoom)
	session.Inspect(func(screen *vt.Emulator) { convert.Stdin = strings.NewReader(svg(screen, background, foreground)) })
	convert.Stderr = os.Stderr
	return convert.Output()
}
