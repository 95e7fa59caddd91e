//go:build linux

package cli

import (
	"os"
	"os/user"
	"path/filepath"
	"testing"
)

func TestRelativeXDGValuesAreIgnored(t *testing.T) {
	t.Setenv("HOME", "/home/someone")
	for _, variable := range []string{"XDG_CONFIG_HOME", "XDG_CACHE_HOME", "XDG_STATE_HOME"} {
		t.Setenv(variable, "~/elsewhere")
	}
	for want, got := range map[string]string{
		"/home/someone/.config/whither/overrides":          overridesDir(),
		"/home/someone/.cache/whither":                     cacheDir(),
		"/home/someone/.local/state/whither/history.jsonl": historyPath(),
	} {
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestWithoutHOMEOverridesApplyAndNothingIsStored(t *testing.T) {
	account, err := user.Current()
	if err != nil {
		t.Skip(err)
	}
	for _, variable := range []string{"HOME", "XDG_CONFIG_HOME", "XDG_CACHE_HOME", "XDG_STATE_HOME"} {
		t.Setenv(variable, "")
	}
	if got, want := overridesDir(), filepath.Join(account.HomeDir, ".config/whither/overrides"); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if stored := cacheDir() + historyPath(); stored != "" {
		t.Errorf("it would store in %s", stored)
	}
}

func TestInaccessibleOverridesFolderIsAnError(t *testing.T) {
	if os.Geteuid() == 0 {
		t.Skip("root enters every folder")
	}
	t.Setenv("XDG_CONFIG_HOME", t.TempDir())
	dir := overridesDir()
	if err := os.MkdirAll(filepath.Dir(dir), 0o700); err != nil {
		t.Fatal(err)
	}
	if err := os.Mkdir(dir, 0o600); err != nil {
		t.Fatal(err)
	}
	for _, s := range []settings{{}, {overrides: dir}} {
		if _, _, err := s.openStore(); err == nil {
			t.Errorf("with --overrides=%q, they were dropped", s.overrides)
		}
	}
}
