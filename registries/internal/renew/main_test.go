package main

import (
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"testing"

	"whither/testdata/fixture"
)

func TestRenew(t *testing.T) {
	published, dir := t.TempDir(), t.TempDir()
	fixture.Write(t, published, "dns.json", fixture.Registry("com nl -> https://new.example/"))
	fixture.Write(t, published, "ipv4.json", fixture.Registry("8.0.0.0/8 -> https://new.example/"))
	fixture.Write(t, published, "ipv6.json", fixture.Registry("2600::/12 -> https://new.example/"))
	fixture.Write(t, published, "asn.json", fixture.Registry("1-5 -> https://new.example/"))
	fixture.Write(t, published, "object-tags.json", "<html>Please log in</html>")
	fixture.Write(t, dir, "builtin/dns.json", "old")
	fixture.Write(t, dir, "supplement/dns.json", fixture.Registry("nl -> https://nl.example/", "de com uk.com -> https://de.example/"))
	server := httptest.NewServer(http.FileServer(http.Dir(published)))
	defer server.Close()
	read := func(name string) string { return string(fixture.Must(os.ReadFile(filepath.Join(dir, name)))) }

	if err := renew(server.URL, dir, io.Discard); err == nil || read("builtin/dns.json") != "old" {
		t.Fatalf("one bad download must change nothing; got %v", err)
	}
	fixture.Write(t, published, "object-tags.json", fixture.Registry("contact@tag.example -> TAG -> https://new.example/"))
	if err := renew(server.URL, dir, io.Discard); err != nil {
		t.Fatal(err)
	}
	fixture.Contains(t, read("builtin/dns.json"), `"publication":"2024-01-07T10:11:12Z"`, `[["com","nl"],["https://new.example/"]]`)
	fixture.Contains(t, read("builtin/object-tags.json"), `[[],["TAG"],`)
	fixture.Contains(t, read("supplement/dns.json"), "[\n"+`[["de","uk.com"],["https://de.example/"]]`+"\n]")
}
