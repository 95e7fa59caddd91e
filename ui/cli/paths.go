package cli

import (
	"os"
	"os/user"
	"path/filepath"
	"runtime"
)

// xdgDir is one of the folders of the XDG Base Directory specification.
type xdgDir struct {
	variable string
	inHome   string                 // the default on Linux and the BSDs
	native   func() (string, error) // the default on macOS and Windows
}

var (
	xdgCache  = xdgDir{"XDG_CACHE_HOME", ".cache", os.UserCacheDir}
	xdgConfig = xdgDir{"XDG_CONFIG_HOME", ".config", os.UserConfigDir}
	xdgState  = xdgDir{"XDG_STATE_HOME", ".local/state", os.UserConfigDir}
)

// path returns a path in whither's own folder there, or "" if there is no home.
// A relative value of the variable is ignored, as the specification says.
func (p xdgDir) path(home string, within ...string) string {
	root := os.Getenv(p.variable)
	switch {
	case filepath.IsAbs(root):
	case runtime.GOOS == "windows", runtime.GOOS == "darwin":
		root, _ = p.native() // empty on an error
	default:
		root = filepath.Join(home, p.inHome)
	}
	if !filepath.IsAbs(root) {
		return ""
	}
	return filepath.Join(root, "whither", filepath.Join(within...))
}

// Without HOME, nothing is stored.
func cacheDir() string    { return xdgCache.path(os.Getenv("HOME")) }
func historyPath() string { return xdgState.path(os.Getenv("HOME"), "history.jsonl") }

// overridesDir works without HOME too, as in a system service, because a blocked name must stay
// blocked.
func overridesDir() string { return xdgConfig.path(accountHome(), "overrides") }

func accountHome() string {
	if home := os.Getenv("HOME"); filepath.IsAbs(home) {
		return home
	}
	account, err := user.Current()
	if err != nil {
		return ""
	}
	return account.HomeDir
}

func answersDir() string {
	if cacheDir() == "" {
		return ""
	}
	return filepath.Join(cacheDir(), "answers")
}
