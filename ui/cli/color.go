package cli

import (
	"os"
	"regexp"

	"github.com/xo/terminfo"
)

var monochromeName = regexp.MustCompile(`^(dumb|vt(52|[1-4]\d\d))(-|$)|-(m|mono)$`)

// colorDisabled reports whether the user has turned colour off or the terminal has none. colorprofile
// cannot tell: it assumes 16 colours for every named terminal except "dumb".
func colorDisabled() bool {
	name := os.Getenv("TERM")
	if os.Getenv("NO_COLOR") != "" || monochromeName.MatchString(name) {
		return true
	}
	description, err := terminfo.Load(name)
	return err == nil && description.Nums[terminfo.MaxColors] < 8
}
