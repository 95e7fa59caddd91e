package cli

import (
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"testing"
	"testing/synctest"
	"time"

	"whither/model"
	"whither/registries"
	"whither/testdata/fixture"
)

// slowBootstrapServer answers after 20 seconds, and allows no caching.
type slowBootstrapServer struct{ requests int }

func (s *slowBootstrapServer) RoundTrip(r *http.Request) (*http.Response, error) {
	s.requests++
	select {
	case <-r.Context().Done():
		return nil, r.Context().Err()
	case <-time.After(20 * time.Second):
	}
	recorder := httptest.NewRecorder()
	recorder.Header().Set("Cache-Control", "no-cache")
	_, _ = io.WriteString(recorder, fixture.Registry("com -> https://rdap.example/"))
	return recorder.Result(), nil
}

func TestRefreshTimeoutAppliesOnlyWithAnOlderCopy(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		server := &slowBootstrapServer{}
		options := registries.Options{Location: "https://registries.example/", CacheDir: t.TempDir(), Transport: server, Timeout: time.Minute}
		for run, want := range []struct {
			waited   time.Duration
			requests int
		}{{20 * time.Second, 1}, {refreshTimeout, 2}, {0, 2}} {
			source := &refreshingSource{ctx: t.Context(), program: newProgram(), store: fixture.Must(registries.Open(options))}
			start := time.Now()
			for range 3 {
				if err := source.Layers(model.DNS)[0].Err; err != nil {
					t.Fatalf("run %d: %v", run, err)
				}
			}
			if waited := time.Since(start); waited != want.waited || server.requests != want.requests {
				t.Errorf("run %d: waited %v, with %d requests so far; want %+v", run, waited, server.requests, want)
			}
		}
	})
}

func TestTimeoutFlagLimitsBootstrapDownload(t *testing.T) {
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
	t.Setenv("XDG_CONFIG_HOME", t.TempDir())
	server := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		select {
		case <-r.Context().Done():
		case <-time.After(5 * time.Second):
		}
	}))
	defer server.Close()
	store, _, err := (&settings{registries: server.URL, timeout: time.Millisecond}).openStore()
	if err == nil {
		_, err = store.Refresh(t.Context(), model.DNS, registries.Always)
	}
	fixture.Contains(t, fmt.Sprint(err), "did not answer in time")
}
