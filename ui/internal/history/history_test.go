package history

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"sync"
	"testing"

	"whither/testdata/fixture"
)

func queries(t *testing.T, file File) string {
	t.Helper()
	var all []string
	for _, entry := range fixture.Must(file.Load()) {
		all = append(all, entry.Query+"/"+string(entry.Type))
	}
	return fmt.Sprint(all)
}

func add(t *testing.T, file File, query string) {
	t.Helper()
	if err := file.Add(Entry{Time: fixture.Now, Query: query}); err != nil {
		t.Error(err)
	}
}

func TestEntriesComeBackNewestFirstFromAPrivateFile(t *testing.T) {
	file := File(filepath.Join(t.TempDir(), "new", "history.jsonl"))
	for _, query := range []string{"a", "b", "a"} {
		add(t, file, query)
	}
	if got := queries(t, file); got != "[a/ b/]" {
		t.Errorf("got %s", got)
	}
	if mode := fixture.Must(os.Stat(string(file))).Mode().Perm(); mode != 0o600 && runtime.GOOS != "windows" {
		t.Errorf("the mode is %v", mode)
	}
}

func TestConcurrentWritersLoseNothing(t *testing.T) {
	file := File(filepath.Join(t.TempDir(), "history.jsonl"))
	var group sync.WaitGroup
	for writer := range 8 {
		group.Go(func() {
			for n := range 50 {
				add(t, file, fmt.Sprint(writer, " ", n))
			}
		})
	}
	group.Wait()
	if got := len(fixture.Must(file.Load())); got != 400 {
		t.Errorf("%d entries of 400", got)
	}
}

func TestDamagedLinesAreSkippedAndKept(t *testing.T) {
	const before = `{"format":1,"query":"a"}` + "\n\x00junk\n" + `{"format":2,"query":"later"}` + "\n" + `{"format":1,"que`
	file := File(fixture.Write(t, t.TempDir(), "history.jsonl", before))
	add(t, file, "b")
	if got := queries(t, file); got != "[b/ a/]" {
		t.Errorf("got %s", got)
	}
	fixture.Contains(t, string(fixture.Must(os.ReadFile(string(file)))), before)
}

// A released format must open in every later release. Add a sample for a new format; never change one.
func TestAHistoryOfFormat1StillOpens(t *testing.T) {
	file := File(filepath.Join("testdata", "format-1.jsonl"))
	if got := queries(t, file); got != "[ns1.example.net/nameserver AS65540/ example.com/]" || !fixture.Must(file.Load())[0].Time.Equal(fixture.Now) {
		t.Errorf("got %s", got)
	}
}

func FuzzParse(f *testing.F) {
	f.Add(fixture.Must(os.ReadFile(filepath.Join("testdata", "format-1.jsonl"))))
	f.Fuzz(func(t *testing.T, data []byte) {
		// The newest entry is read, whatever precedes it.
		entries := parse(append(data, "\n"+`{"format":1,"query":"newest"}`+"\n"...))
		if len(entries) == 0 || entries[0].Query != "newest" {
			t.Fatalf("got %+v", entries)
		}
	})
}

func TestAddMakesAReadableFilePrivateAgain(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows has no Unix file modes")
	}
	for _, mode := range []os.FileMode{0o640, 0o604} {
		path := fixture.Write(t, t.TempDir(), "history.jsonl", "")
		if err := os.Chmod(path, mode); err != nil {
			t.Fatal(err)
		}
		add(t, File(path), "a")
		if got := fixture.Must(os.Stat(path)).Mode().Perm(); got != 0o600 {
			t.Errorf("mode %v became %v, want 0600", mode, got)
		}
	}
}

func TestAnEntryWithAServerIsStoredInFormat2(t *testing.T) {
	const sample = "testdata/format-2.jsonl"
	entries := fixture.Must(File(sample).Load())
	if len(entries) != 3 || entries[0].Server != "@rdap.example/v1" || entries[1].Server != "@ripe" || entries[2].Server != "" {
		t.Fatalf("got %+v", entries)
	}
	file := File(filepath.Join(t.TempDir(), "history.jsonl"))
	for _, entry := range slices.Backward(entries) {
		if err := file.Add(entry); err != nil {
			t.Fatal(err)
		}
	}
	if got := fixture.Must(os.ReadFile(string(file))); string(got) != string(fixture.Must(os.ReadFile(sample))) {
		t.Errorf("wrote:\n%s", got)
	}
}
