//go:build unix

package cli

import (
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"whither/testdata/fixture"
	"whither/ui/internal/dev/terminal"
)

func TestDebugLogPermissions(t *testing.T) {
	dir := t.TempDir()
	existing, pipe := fixture.Write(t, dir, "existing.log", "earlier\n"), filepath.Join(dir, "pipe")
	if err := syscall.Mkfifo(pipe, 0o600); err != nil {
		t.Fatal(err)
	}
	defer fixture.Must(os.OpenFile(pipe, os.O_RDWR, 0)).Close() // without a reader, opening it would block
	for _, path := range []string{existing, pipe} {
		if err := os.Chmod(path, 0o664); err != nil {
			t.Fatal(err)
		}
	}
	for path, want := range map[string]os.FileMode{filepath.Join(dir, "new.log"): 0o600, existing: 0o600, pipe: 0o664} {
		_ = fixture.Must(openPrivateLog(path)).Close()
		if got := fixture.Must(os.Stat(path)).Mode().Perm(); got != want {
			t.Errorf("%s has mode %v, want %v", filepath.Base(path), got, want)
		}
	}
}

func explorerDebugLog(b binary) {
	path := filepath.Join(b.home, "debug.log")
	s := b.onTerminal(b.command("--demo", "--debug-log", path), terminal.Options{})
	b.must(s.WaitFor("Try one"))
	b.must(s.Type("https://user:hunter2@example.com/" + terminal.Enter))
	b.must(s.WaitFor(`"ldhName": "example.com"`))
	b.must(s.Type(terminal.CtrlC))
	s.Wait()
	log := string(fixture.Must(os.ReadFile(path)))
	fixture.Contains(b, log, `msg="ui message"`, "key=enter", "msg=request url=https://rdap.registry.example/domain/example.com", "msg=exit code=0")
	if strings.Contains(log, "hunter2") || strings.Contains(log, "key=h") {
		b.Errorf("the log contains the password:\n%s", log)
	}
}
