package cli

import (
	"os"

	"golang.org/x/sys/windows"
)

// enableANSI makes a console interpret escape codes, which it would otherwise print.
func enableANSI(file *os.File) error {
	handle := windows.Handle(file.Fd())
	var mode uint32
	if windows.GetConsoleMode(handle, &mode) != nil {
		return nil // a file or a pipe
	}
	return windows.SetConsoleMode(handle, mode|windows.ENABLE_PROCESSED_OUTPUT|windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING)
}
