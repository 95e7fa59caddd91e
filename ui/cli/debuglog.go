package cli

import (
	"errors"
	"fmt"
	"log/slog"
	"os"
	"runtime"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// startDebugLog opens the file of --debug-log, if there is one, and logs the start of the command.
func (p *program) startDebugLog(cmd *cobra.Command, args []string) error {
	path := p.settings.debugLog
	if path == "" {
		return nil
	}
	// Opening /dev/stderr again would give a second offset into a file that stderr is redirected to.
	file := os.Stderr
	if path != "/dev/stderr" {
		var err error
		if file, err = openPrivateLog(path); err != nil {
			return fmt.Errorf("--debug-log: %w", fileError(path, err))
		}
		p.logFile = file
	}
	p.settings.logger = slog.New(slog.NewTextHandler(file, &slog.HandlerOptions{Level: slog.LevelDebug}))
	// Only the number of arguments is logged, since a query can be a URL with a password.
	p.settings.logger.Debug("start", "command", cmd.CommandPath(), "version", userAgent(), "pid", os.Getpid(),
		"flags", loggableFlags(cmd.Flags()), "arguments", len(args))
	return nil
}

// stopDebugLog logs the exit code, but not the error message, which can quote an argument.
func (p *program) stopDebugLog() {
	if p.settings.logger != nil {
		p.settings.logger.Debug("exit", "code", int(p.code))
	}
	if p.logFile != nil {
		_ = p.logFile.Close() // a lost log must not change the exit code
	}
}

// openPrivateLog opens a file for appending, and makes sure that only its owner can read it.
// It does not change the permissions of a device or a pipe.
func openPrivateLog(path string) (*os.File, error) {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o600)
	if err != nil {
		return nil, err
	}
	info, err := file.Stat()
	// Windows has no such permission bits: a file inherits the access rules of its folder.
	if err == nil && info.Mode().IsRegular() && info.Mode().Perm()&0o077 != 0 && runtime.GOOS != "windows" {
		if file.Chmod(0o600) != nil {
			err = errors.New("other users can access it, and its permissions cannot be changed")
		}
	}
	if err != nil {
		_ = file.Close()
		return nil, err
	}
	return file, nil
}

// loggableFlags lists the flags that differ from their defaults. It omits text values,
// since a URL can contain a password or a key, even a URL that does not parse.
func loggableFlags(flags *pflag.FlagSet) []string {
	var list []string
	flags.VisitAll(func(flag *pflag.Flag) {
		if flag.Value.String() == flag.DefValue {
			return
		}
		switch flag.Value.Type() {
		case "duration", "float64":
			list = append(list, flag.Name+"="+flag.Value.String())
		default:
			list = append(list, flag.Name)
		}
	})
	return list
}
