package registries

import (
	"io"
	"net/http"
	"strings"
	"testing"

	"whither/model"
	"whither/testdata/fixture"
)

// cannedIANA is a transport that answers every request with the same body.
type cannedIANA string

func (c cannedIANA) RoundTrip(request *http.Request) (*http.Response, error) {
	return &http.Response{StatusCode: http.StatusOK, Header: http.Header{}, Request: request, Body: io.NopCloser(strings.NewReader(string(c)))}, nil
}

func TestSupplementDropsEntriesThatIANALists(t *testing.T) {
	store := fixture.Must(Open(Options{Transport: cannedIANA(fixture.Registry("com de us.com -> https://iana.example/"))}))
	fixture.Must(store.Refresh(t.Context(), model.DNS, Always))
	supplement := store.Layers(model.DNS)[1].File
	listed := map[string]bool{}
	for _, entry := range supplement.Entries() {
		listed[entry.Name] = true
	}
	for name, want := range map[string]bool{"de": false, "us.com": false, "uk.com": true, "com.de": true, "ch": true} {
		found := supplement.Lookup(&model.Key{Registry: model.DNS, Name: name}) != nil
		if listed[name] != want || found != want {
			t.Errorf("%s: listed %v, found %v, want %v", name, listed[name], found, want)
		}
	}
}
