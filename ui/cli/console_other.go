//go:build !windows

package cli

import "os"

// enableANSI has work to do only on Windows.
func enableANSI(*os.File) error { return nil }
