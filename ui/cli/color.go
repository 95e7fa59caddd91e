package cli

import (
	"os"
	"regexp"

	"github.com/xo/terminfo"
)

var monochromeName = regexp.MustCompile(`^(dumb|vt(52|[1-4]\d\d))(-|$)|-(m|mono)$`)

// colorUnwanted reports whether the user or the terminal rules colour out.
// colorprofile cannot tell: it credits every named terminal but "dumb" with 16 colours.
func colorUnwanted() bool {
	name := os.Getenv("TERM")
	if os.Getenv("NO_COLOR") != "" || monochromeName.MatchString(name) {
		return true
	}
	description, err := terminfo.Load(name)
	return err == nil && description.Nums[terminfo.MaxColors] < 8
}
