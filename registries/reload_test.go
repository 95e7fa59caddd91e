package registries

import (
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"testing"

	"whither/model"
	"whither/testdata/fixture"
)

func TestReloadKeepsTheLastGoodVersion(t *testing.T) {
	for name, options := range map[string]func(dir string) Options{
		"main":     func(dir string) Options { return Options{Location: dir} },
		"override": func(dir string) Options { return Options{Overrides: dir, Offline: true} },
	} {
		dir := filepath.Join(t.TempDir(), "files")
		good := fixture.Registry("com -> https://one.example/")
		fixture.Write(t, dir, "dns.json", good)
		store := fixture.Must(Open(options(dir)))
		first := store.Layers(model.DNS)[0].File
		reload := func(content string) Layer {
			fixture.Write(t, dir, "dns.json", content)
			store.Reload(model.DNS)
			return store.Layers(model.DNS)[0]
		}
		if layer := reload("{\n\n\"services\": [,"); layer.File != first || layer.Err != nil || layer.ReloadErr == nil || layer.ErrorLine() != 3 {
			t.Errorf("%s, broken: %+v", name, layer)
		}
		if layer := reload(good); layer.File != first || layer.ReloadErr != nil {
			t.Errorf("%s, restored: %+v", name, layer)
		}
		if err := os.RemoveAll(dir); err != nil {
			t.Fatal(err)
		}
		store.Reload(model.DNS)
		if layer := store.Layers(model.DNS)[0]; layer.File != first || layer.ReloadErr == nil {
			t.Errorf("%s, without its folder: %+v", name, layer)
		}
		if layer := reload(fixture.Registry("com -> https://two.example/")); routes(layer.File) != "com https://two.example/" || layer.ReloadErr != nil {
			t.Errorf("%s, edited: %+v", name, layer)
		}
	}
}

func TestReloadOfAnOverride(t *testing.T) {
	dir := t.TempDir()
	path := fixture.Write(t, dir, "dns.json", fixture.Registry("com -> https://one.example/"))
	store := fixture.Must(Open(Options{Overrides: dir, Builtin: true}))
	first := store.Layers(model.DNS)[0].File

	fixture.Write(t, dir, "dns.json", fixture.Registry("*.com -> https://one.example/"))
	store.Reload(model.DNS)
	if layer := store.Layers(model.DNS)[0]; layer.File != first || layer.ErrorLine() != 2 {
		t.Errorf("with no valid entry: %+v", layer)
	}
	if err := os.Remove(path); err != nil {
		t.Fatal(err)
	}
	if store.Reload(model.DNS); sources(store) != "builtin supplement" {
		t.Errorf("after its deletion: %s", sources(store))
	}
}

func TestReloadDoesNotWaitForADownload(t *testing.T) {
	asked, release, done := make(chan struct{}), make(chan struct{}), make(chan struct{})
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		close(asked)
		<-release
		_, _ = w.Write([]byte(fixture.Registry("net -> https://main.example/")))
	}))
	defer server.Close()
	dir := t.TempDir()
	store := fixture.Must(Open(Options{Location: server.URL, Overrides: dir}))
	go func() {
		defer close(done)
		_, _ = store.Refresh(t.Context(), model.DNS, Always)
	}()
	<-asked
	fixture.Write(t, dir, "dns.json", fixture.Registry("com -> https://one.example/"))
	store.Reload(model.DNS)
	during := store.Layers(model.DNS)
	close(release)
	<-done
	if after := store.Layers(model.DNS); len(during) != 2 || after[0].File != during[0].File || after[1].File == nil {
		t.Errorf("during the download %+v, after it %+v", during, after)
	}
}
