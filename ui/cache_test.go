package ui

import (
	"net/http"
	"testing"
	"time"

	"whither/resolver/fetch"
	"whither/testdata/fixture"
)

func TestUnwritableCacheIsReportedOnce(t *testing.T) {
	const warning = "Answers are not being cached"
	config := serverConfig(t, func(w http.ResponseWriter, r *http.Request) {
		_, _ = w.Write([]byte(`{"objectClassName":"domain","handle":"` + r.URL.Path + `-handle"}`))
	})
	config.Service.Client = fetch.New(fetch.Options{CacheDir: fixture.Write(t, t.TempDir(), "file", ""), CacheAge: time.Hour})
	t.Cleanup(config.Service.Client.Close)
	d := start(t, config, 120, 24)
	d.lacks(warning)
	d.get("a.com")
	d.await("a.com-handle", warning)
	d.keys("esc")
	d.lacks(warning)
	d.keys("ctrl+u")
	d.get("b.com")
	d.await("b.com-handle")
	d.lacks(warning)
}
