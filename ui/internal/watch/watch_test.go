//go:build unix

package watch

import (
	"context"
	"os"
	"path/filepath"
	"testing"
	"time"

	"whither/testdata/fixture"
)

func TestWaitNoticesEachKindOfChange(t *testing.T) {
	type step func(t *testing.T, root string) error
	write := func(name string) step {
		return func(t *testing.T, root string) error { fixture.Write(t, root, name, "new"); return nil }
	}
	rename := func(from, to string) step {
		return func(_ *testing.T, root string) error {
			return os.Rename(filepath.Join(root, from), filepath.Join(root, to))
		}
	}
	link := func(target, name string) step {
		return func(_ *testing.T, root string) error { return os.Symlink(target, filepath.Join(root, name)) }
	}
	remove := func(name string) step {
		return func(_ *testing.T, root string) error { return os.Remove(filepath.Join(root, name)) }
	}
	holdOpen := func(t *testing.T, root string) error {
		folder, err := os.Open(filepath.Join(root, "a/b"))
		t.Cleanup(func() { folder.Close() })
		return err
	}
	const file = "a/b/dns.json"
	for name, c := range map[string]struct {
		before []step
		change step
	}{
		"a write":                    {[]step{write(file)}, write(file)},
		"a rename over the file":     {[]step{write(file), write("a/b/new")}, rename("a/b/new", file)},
		"a deletion":                 {[]step{write(file)}, remove(file)},
		"a new file":                 {[]step{write("a/b/other")}, write(file)},
		"new folders":                {nil, write(file)},
		"a renamed folder":           {[]step{write(file)}, rename("a/b", "a/c")},
		"a deleted folder in use":    {[]step{write(file), remove(file), holdOpen}, remove("a/b")},
		"a write to a link's target": {[]step{write("a/b/other"), write("c/real"), link("../../c/real", file)}, write("c/real")},
		"a broken link's new target": {[]step{write("a/b/other"), link("../../c/real", file)}, write("c/real")},
		"a write in a linked folder": {[]step{write("v1/b/dns.json"), link("v1", "a")}, write("v1/b/dns.json")},
		"a link to another folder":   {[]step{write("v1/b/dns.json"), write("v2/b/dns.json"), link("v1", "a"), link("v2", "next")}, rename("next", "a")},
		"the end of a loop of links": {[]step{write("a/b/other"), link("dns.json", file)}, remove(file)},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			root := t.TempDir()
			for _, step := range c.before {
				if err := step(t, root); err != nil {
					t.Fatal(err)
				}
			}
			w := fixture.Must(New([]string{filepath.Join(root, file)}))
			defer w.Close()
			if err := c.change(t, root); err != nil {
				t.Fatal(err)
			}
			ctx, cancel := context.WithTimeout(t.Context(), 20*time.Second)
			defer cancel()
			if w.Wait(ctx); ctx.Err() != nil {
				t.Error("the change was not noticed")
			}
		})
	}
}

func TestWaitIgnoresOtherFilesAndReading(t *testing.T) {
	root := t.TempDir()
	path := fixture.Write(t, root, "dns.json", "{}")
	w := fixture.Must(New([]string{path}))
	defer w.Close()
	fixture.Write(t, root, ".dns.json.swp", "x")
	fixture.Must(os.ReadFile(path))
	ctx, cancel := context.WithTimeout(t.Context(), 4*quietTime)
	defer cancel()
	if w.Wait(ctx); ctx.Err() == nil {
		t.Error("Wait returned without a change")
	}
}
