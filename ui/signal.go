package ui

import (
	"context"
	"errors"
	"io"
	"os"
	"os/signal"
	"syscall"
)

// signalError reports that a signal ended the explorer.
type signalError syscall.Signal

func (e signalError) Error() string { return syscall.Signal(e).String() }

// ExitCode returns the code that a shell reports for a process that the signal has killed.
func (e signalError) ExitCode() int { return 128 + int(e) }

// cancelOnSignal cancels with a signalError when the process is told to end. It replaces Bubble Tea's
// handler, which ignores SIGHUP and does not report the signal.
func cancelOnSignal(ctx context.Context, cancel context.CancelCauseFunc) (stop func()) {
	signals := make(chan os.Signal, 1)
	for _, sig := range []os.Signal{syscall.SIGHUP, syscall.SIGINT, syscall.SIGTERM} {
		if !signal.Ignored(sig) { // as under nohup
			signal.Notify(signals, sig)
		}
	}
	go func() {
		select {
		case sig := <-signals:
			number, _ := sig.(syscall.Signal)
			cancel(signalError(number))
		case <-ctx.Done():
		}
	}()
	return func() { signal.Stop(signals) }
}

// terminalInput notices that the terminal has gone away. No SIGHUP arrives then if the signal is
// ignored, or if this is not the controlling terminal, and Bubble Tea keeps running without input.
type terminalInput struct {
	*os.File
	cancel context.CancelCauseFunc
}

func (t terminalInput) Read(p []byte) (int, error) {
	n, err := t.File.Read(p)
	if errors.Is(err, io.EOF) || errors.Is(err, syscall.EIO) {
		t.cancel(signalError(syscall.SIGHUP))
	}
	return n, err
}
