//go:build !windows

package cli

import "os"

// enableANSI does nothing outside Windows.
func enableANSI(*os.File) error { return nil }
