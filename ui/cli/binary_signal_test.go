//go:build unix

package cli

import (
	"bufio"
	"os/signal"
	"strings"
	"syscall"
	"time"

	"github.com/charmbracelet/x/ansi"
	"github.com/creack/pty"

	"whither/testdata/fixture"
	"whither/ui/internal/dev/terminal"
)

func restoreOnSignal(b binary) {
	for sig, want := range map[syscall.Signal]int{syscall.SIGHUP: 129, syscall.SIGINT: 130, syscall.SIGTERM: 143} {
		if signal.Ignored(sig) {
			continue // the program would inherit that
		}
		cmd := b.command("--demo")
		s := b.onTerminal(cmd, terminal.Options{})
		b.must(s.WaitFor("Try one"))
		before := len(s.Raw())
		b.must(cmd.Process.Signal(sig))
		if code := s.Wait(); code != want {
			b.Errorf("%v: exit code %d, want %d", sig, code, want)
		}
		fixture.Contains(b, s.Raw()[before:], ansi.ResetModeAltScreenSaveCursor, ansi.ResetModeMouseButtonEvent)
	}
}

// The pty is not the program's controlling terminal, so closing it sends no SIGHUP.
func exitWithTerminal(b binary) {
	master, slave, err := pty.Open()
	b.must(err)
	cmd := b.command("--demo")
	cmd.Stdin, cmd.Stdout, cmd.SysProcAttr = slave, slave, &syscall.SysProcAttr{Setsid: true}
	b.must(cmd.Start())
	b.must(slave.Close())
	for screen, seen := bufio.NewReader(master), ""; !strings.Contains(seen, "bootstrap"); {
		seen = fixture.Must(screen.ReadString('p'))
	}
	b.must(master.Close())
	defer time.AfterFunc(20*time.Second, func() { _ = cmd.Process.Kill() }).Stop()
	if _ = cmd.Wait(); cmd.ProcessState.ExitCode() != 129 {
		b.Errorf("it ended with %v, want exit code 129", cmd.ProcessState)
	}
}
