//go:build unix

package cli

import (
	"os"
	"path/filepath"
	"strings"

	"whither/testdata/fixture"
	"whither/ui/internal/dev/terminal"
)

// liveReload presses no key after the query is typed.
func liveReload(b binary) {
	mine, old, overrides := filepath.Join(b.home, "mine"), filepath.Join(b.home, "old"), filepath.Join(b.home, "overrides")
	com := func(host string) string { return fixture.Registry("com -> https://" + host + "/") }
	path := fixture.Write(b, mine, "dns.json", com("one.example"))
	fixture.Write(b, old, "dns.json", com("one.example"))
	b.must(os.Mkdir(overrides, 0o755))
	s := b.onTerminal(b.command("--registries", mine, "--against", old, "--overrides", overrides), terminal.Options{})
	b.must(s.WaitFor("Try one", "not loaded"))
	b.must(s.Type("a.com"))
	b.must(s.WaitFor("GET https://one.example/domain/a.com", "= The same server"))

	b.must(os.Rename(fixture.Write(b, mine, ".dns.json.new", com("two.example")), path)) // as an editor saves
	b.must(s.WaitFor("GET https://two.example/", "dns.json changed. New server: com → two.example, was one.example", "≠ The server differs"))

	whole := fixture.Registry("com -> https://two.example/", "a.com -> https://three.example/")
	half, _, _ := strings.Cut(whole, "three")
	fixture.Write(b, mine, "dns.json", half)
	b.must(s.WaitFor("dns.json:3 broken", "last good", "GET https://two.example/"))
	fixture.Write(b, mine, "dns.json", whole)
	b.must(s.WaitFor("a.com wins", "New winner: a.com → three.example", "bootstrap: "))

	b.must(os.RemoveAll(mine))
	b.must(s.WaitFor("dns.json missing", "last good", "GET https://three.example/"))
	fixture.Write(b, mine, "dns.json", com("four.example"))
	b.must(s.WaitFor("GET https://four.example/", "bootstrap: "))

	fixture.Write(b, old, "dns.json", com("four.example"))
	b.must(s.WaitFor("--against dns.json changed", "= The same server"))

	override := fixture.Write(b, overrides, "dns.json", com("five.example"))
	b.must(s.WaitFor("override dns.json changed", "GET https://five.example/"))
	b.must(os.Remove(override))
	b.must(s.WaitFor("override dns.json was removed", "GET https://four.example/"))
}
