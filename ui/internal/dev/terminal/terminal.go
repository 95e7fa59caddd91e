//go:build unix

// Package terminal runs a program on a pty behind a terminal emulator, for the
// end-to-end tests and the screenshots.
package terminal

import (
	"fmt"
	"image/color"
	"io"
	"os"
	"os/exec"
	"strings"
	"sync"
	"time"

	"github.com/charmbracelet/x/vt"
	"github.com/creack/pty"
)

// Keys as a terminal sends them.
const (
	Enter    = "\r"
	Tab      = "\t"
	ShiftTab = "\x1b[Z"
	Down     = "\x1b[B"
	F1       = "\x1bOP"
	F2       = "\x1bOQ"
	F4       = "\x1bOS"
	CtrlC    = "\x03"
	CtrlN    = "\x0e"
	CtrlU    = "\x15"
	CtrlZ    = "\x1a"
)

const timeout = 20 * time.Second

// Options describes the terminal.
type Options struct {
	Width, Height int
	Background    color.Color
	// Mute makes the terminal ignore queries, as some real terminals do.
	Mute bool
}

// Session is a running program and its screen.
type Session struct {
	cmd     *exec.Cmd
	pty     *os.File
	changed chan struct{}
	ended   chan struct{}

	mu       sync.Mutex
	emulator *vt.Emulator
	raw      []byte
}

// Start runs cmd on a new pty.
func Start(cmd *exec.Cmd, options Options) (*Session, error) {
	file, err := pty.StartWithSize(cmd, &pty.Winsize{Cols: uint16(options.Width), Rows: uint16(options.Height)})
	if err != nil {
		return nil, err
	}
	s := &Session{
		cmd: cmd, pty: file, emulator: vt.NewEmulator(options.Width, options.Height),
		changed: make(chan struct{}, 1), ended: make(chan struct{}),
	}
	if options.Background != nil {
		s.emulator.SetDefaultBackgroundColor(options.Background)
		s.emulator.SetBackgroundColor(options.Background)
	}
	replies := io.Writer(file)
	if options.Mute {
		replies = io.Discard
	}
	go func() {
		_, _ = io.Copy(replies, s.emulator)
		_, _ = io.Copy(io.Discard, s.emulator) // the emulator blocks on a reply that nobody reads
	}()
	go s.readLoop()
	return s, nil
}

func (s *Session) readLoop() {
	defer close(s.ended)
	buffer := make([]byte, 64<<10)
	for {
		n, err := s.pty.Read(buffer)
		s.mu.Lock()
		s.raw = append(s.raw, buffer[:n]...)
		_, _ = s.emulator.Write(buffer[:n])
		s.mu.Unlock()
		select {
		case s.changed <- struct{}{}:
		default:
		}
		if err != nil {
			return
		}
	}
}

// Type sends keys.
func (s *Session) Type(keys string) error {
	_, err := s.pty.WriteString(keys)
	return err
}

// Resize changes the size of the window.
func (s *Session) Resize(width, height int) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.emulator.Resize(width, height)
	return pty.Setsize(s.pty, &pty.Winsize{Cols: uint16(width), Rows: uint16(height)})
}

// Screen returns the screen as plain text.
func (s *Session) Screen() string {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.emulator.String()
}

// Inspect calls inspect with the emulator locked.
func (s *Session) Inspect(inspect func(*vt.Emulator)) {
	s.mu.Lock()
	defer s.mu.Unlock()
	inspect(s.emulator)
}

// Raw returns every byte that the program has written.
func (s *Session) Raw() string {
	s.mu.Lock()
	defer s.mu.Unlock()
	return string(s.raw)
}

// WaitFor returns once the screen shows all of the texts.
func (s *Session) WaitFor(texts ...string) error {
	return s.WaitUntil(fmt.Sprintf("%q", texts), func() bool {
		screen := s.Screen()
		for _, text := range texts {
			if !strings.Contains(screen, text) {
				return false
			}
		}
		return true
	})
}

// WaitUntil waits for a condition, which it checks after each write by the program.
func (s *Session) WaitUntil(what string, condition func() bool) error {
	deadline := time.After(timeout)
	for !condition() {
		select {
		case <-s.changed:
		case <-deadline:
			return fmt.Errorf("timed out waiting for %s; the screen is:\n%s", what, s.Screen())
		}
	}
	return nil
}

// Wait returns the program's exit code once it has ended, and -1 if it had to be killed.
func (s *Session) Wait() int {
	select {
	case <-s.ended:
	case <-time.After(timeout):
		s.Kill()
	}
	_ = s.cmd.Wait() // the exit code reports any failure
	return s.cmd.ProcessState.ExitCode()
}

// Kill kills the program if it is still running, and closes the pty.
func (s *Session) Kill() {
	_ = s.cmd.Process.Kill()
	_ = s.pty.Close()
}
