package cli

import (
	"os"
	"path/filepath"
	"runtime"
)

// folder returns whither's own folder under an XDG variable or else under the
// system's default. With no home it returns "", and nothing is stored.
func folder(variable string, fallback func() (string, error), within ...string) string {
	root := os.Getenv(variable)
	if !filepath.IsAbs(root) {
		var err error
		if root, err = fallback(); err != nil {
			return ""
		}
	}
	return filepath.Join(append([]string{root, "whither"}, within...)...)
}

func cacheDir() string { return folder("XDG_CACHE_HOME", os.UserCacheDir) }

func overridesDir() string { return folder("XDG_CONFIG_HOME", os.UserConfigDir, "overrides") }

func historyPath() string { return folder("XDG_STATE_HOME", userStateDir, "history.jsonl") }

func userStateDir() (string, error) {
	if runtime.GOOS == "windows" || runtime.GOOS == "darwin" {
		return os.UserConfigDir()
	}
	home, err := os.UserHomeDir()
	return filepath.Join(home, ".local", "state"), err
}
