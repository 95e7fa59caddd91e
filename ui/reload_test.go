package ui

import (
	"io"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"strings"
	"testing"

	"whither/model"
	"whither/registries"
	"whither/resolver/fetch"
	"whither/testdata/fixture"
	"whither/ui/internal/tui/screen/screentest"
)

func (d *driver) saveDNS(services ...string) {
	fixture.Write(d.tb, "", d.config.Service.Store.Paths(model.DNS)[0], fixture.Registry(services...))
}

func (d *driver) refresh() {
	d.tb.Helper()
	d.keys("f5")
	d.until("the refresh", func() bool { return !d.refresher.IsBusy() })
}

func TestRefreshOfAFolderWithOneFileSucceeds(t *testing.T) {
	d := start(t, screentest.FolderConfig(t, map[string]string{"dns.json": fixture.Registry("com -> https://one.example/")}), 80, 24)
	d.refresh()
	d.shows("The bootstrap files are up to date.")
}

func TestRefreshNamesAnEditedOverride(t *testing.T) {
	for name, status := range map[string]int{"the download works": http.StatusOK, "the download fails": http.StatusNotFound} {
		t.Run(name, func(t *testing.T) {
			files := map[string]string{
				"/dns.json": "com", "/ipv4.json": "8.0.0.0/8", "/ipv6.json": "2a00::/12", "/asn.json": "1-9", "/object-tags.json": "a@b.example -> ARIN",
			}
			server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
				w.WriteHeader(status)
				_, _ = io.WriteString(w, fixture.Registry(files[r.URL.Path]+" -> https://one.example/"))
			}))
			defer server.Close()
			// The folder does not exist yet, so it is not watched.
			options := registries.Options{Location: server.URL, Overrides: filepath.Join(t.TempDir(), "overrides")}
			d := start(t, screentest.Config(t, options, fetch.Options{Offline: true}), 160, 24)
			d.typeIn("a.com")
			d.saveDNS("a.com -> https://two.example/")
			d.refresh()
			d.shows("override dns.json changed. New winner: a.com → two.example")
			if says := strings.Contains(d.text(), "5 files not downloaded"); says != (status != http.StatusOK) {
				t.Errorf("the footer is wrong about the downloads:\n%s", d.text())
			}
			d.saveDNS("a.com -> https://three.example/")
			d.await("GET https://three.example/")
		})
	}
}

func TestHeaderCountsLintErrorsAndMatchShowsADuplicate(t *testing.T) {
	files := map[string]string{"dns.json": fixture.Registry("com -> https://one.example/", "bad_name -> https://x.example/", "com -> https://two.example/")}
	for _, registry := range model.Registries()[1:] {
		files[registry.File()] = fixture.Registry()
	}
	d := start(t, screentest.FolderConfig(t, files), 80, 24)
	d.typeIn("a.com")
	d.shows("bootstrap: 1 lint error", "com is listed twice, so its URLs are merged: dns.json:2", "dns.json:4 gives https://two.example/", "1 other finding")
	d.lacks("bad_name")
	d.saveDNS("com -> https://one.example/")
	d.await("bootstrap: ok", "Same winner, other base URLs")
}

func TestBrokenFileStaysInTheHeader(t *testing.T) {
	config := screentest.FolderConfig(t, map[string]string{"dns.json": fixture.Registry("com -> https://one.example/")})
	d := start(t, config, 80, 24)
	fixture.Write(t, "", config.Service.Store.Paths(model.DNS)[0], "{\n\n]")
	d.await("dns.json was not loaded: line 3")
	d.typeIn("a.com")
	d.shows("dns.json:3 broken", "com wins", "version is in use")
	d.refresh()
	d.shows("dns.json was not loaded: line 3", "com wins")
	d.keys("f2")
	d.shows("dns.json:3 broken", "one.example")
}

func TestRegistriesScreenFollowsASave(t *testing.T) {
	d := start(t, screentest.FolderConfig(t, map[string]string{"dns.json": fixture.Registry("com -> https://one.example/")}), 160, 40)
	d.typeIn("a.com")
	d.keys("f2")
	d.saveDNS("com -> https://one.example/", "a.com -> https://two.example/")
	d.await("dns 2")
	d.shows("two.example ✓ match")
}

func TestListFollowsASave(t *testing.T) {
	rig := newListRig(t, heldBy)
	rig.paste("a.com\nb.com\nc.net\n")
	rig.saveDNS("com -> http://new.example/", "net -> http://net.example/")
	rig.await("dns.json changed. 2 rows changed server.")
	rig.shows("new.example")
	rig.keys("enter")
	rig.listEnds()
	rig.saveDNS("com -> http://new.example/", "net -> http://other.example/")
	rig.await("1 fetched row keeps its old server.")
	rig.shows("Holder of c.net")
	rig.wantRequests(3)
}

func TestReloadMessageWithANamedServer(t *testing.T) {
	config := screentest.FolderConfig(t, map[string]string{"dns.json": fixture.Registry("com -> https://one.example/")})
	d := start(t, config, 80, 24)
	d.typeIn("AS1 @com")
	d.saveDNS("com -> https://two.example/")
	d.await("dns.json changed.", "GET https://two.example/")
	d.lacks("does not use")

	config = screentest.FolderConfig(t, map[string]string{"dns.json": fixture.Registry("com -> https://one.example/")})
	config.Service.Server = "https://named.example/"
	d = start(t, config, 80, 24)
	d.paste("a.com\nb.com\n")
	d.saveDNS("com -> https://two.example/")
	d.await("No row changed server.")
}
