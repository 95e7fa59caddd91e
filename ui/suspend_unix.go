//go:build unix

package ui

import (
	"io"
	"os"
	"os/signal"
	"time"

	"whither/ui/internal/tui/ask"

	tea "charm.land/bubbletea/v2"
	"golang.org/x/sys/unix"
)

// stopTimeout is how long to wait for the stop signal to take effect.
const stopTimeout = time.Second

// suspend replaces tea.Suspend, which blocks forever if the process is not stopped.
func suspend() ask.Ask {
	if !isShellJob() {
		return ask.Plain("Not suspended: there is no shell to return to.")
	}
	return ask.Run(tea.Exec(stopJob{}, nil))
}

// isShellJob is false in the process group that leads the session, as for a tmux
// pane's own command. That group is orphaned, and the system will not stop it.
func isShellJob() bool {
	session, _ := unix.Getsid(0)
	group, _ := unix.Getpgid(0)
	return session <= 0 || session != group // a leader outside our container has no ID
}

// stopJob stops the process group while Bubble Tea has released the terminal.
type stopJob struct{}

func (stopJob) Run() error {
	continued := make(chan os.Signal, 1)
	signal.Notify(continued, unix.SIGCONT)
	defer signal.Stop(continued)
	if err := unix.Kill(0, unix.SIGTSTP); err != nil {
		return err
	}
	select {
	case <-continued:
	case <-time.After(stopTimeout): // the signal is ignored, or the shell has gone
	}
	return nil
}

func (stopJob) SetStdin(io.Reader)  {}
func (stopJob) SetStdout(io.Writer) {}
func (stopJob) SetStderr(io.Writer) {}
