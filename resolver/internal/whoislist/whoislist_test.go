package whoislist

import (
	"regexp"
	"strings"
	"testing"
)

func TestTheListIsSortedAndEveryLineIsFound(t *testing.T) {
	wellFormed := regexp.MustCompile(`^[a-z][a-z0-9-]+( [a-z0-9-]+(\.[a-z0-9-]+)+)?\n$`)
	previous, count := "", 0
	for line := range strings.Lines(servers) {
		if previous == "" && strings.HasPrefix(line, "# ") {
			continue
		}
		tld, host, _ := strings.Cut(strings.TrimSpace(line), " ")
		if !wellFormed.MatchString(line) || tld <= previous {
			t.Errorf("%q is malformed, or out of order after %s", line, previous)
		}
		if got := OfTLD(tld); got != host {
			t.Errorf("%s: got %q, want %q", tld, got, host)
		}
		if got := OfTLD(tld + "0"); got != "" {
			t.Errorf("%s0: got %q", tld, got)
		}
		previous = tld
		count++
	}
	if count < 1000 {
		t.Errorf("only %d TLDs", count)
	}
}

func TestEverySecondLevelIsFoundForTheNamesBelowIt(t *testing.T) {
	for _, listed := range secondLevels {
		if got := Above("example." + listed.Suffix); got == nil || *got != listed || Above(listed.Suffix) != nil {
			t.Errorf("%s: got %v", listed.Suffix, got)
		}
	}
}

func TestUnknownTLDHasNoServer(t *testing.T) {
	for _, text := range []string{"", "#", "a", "zzzz", "whois.jprs.jp", "jp whois.jprs.jp"} {
		if got := OfTLD(text); got != "" {
			t.Errorf("%q: got %q", text, got)
		}
	}
}

func TestTheListsAreSearchedWithoutAllocating(t *testing.T) {
	if n := testing.AllocsPerRun(10, func() { _, _ = OfTLD("jp"), Above("www.example.ac.uk") }); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

func BenchmarkAbove(b *testing.B) {
	for _, name := range []string{"example.com", "www.example.com", "example.co.uk"} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				Above(name)
			}
		})
	}
}

func TestSecondLevelsHaveTheirOwnServer(t *testing.T) {
	for name, want := range map[string]string{
		"shop.org.ru": "whois.nic.net.ru", "www.shop.spb.su": "whois.flexireg.net", "a.llyw.cymru": "whois.nic.llyw.cymru", "a.parliament.uk": "",
	} {
		if got := Above(name); got == nil || got.Host != want {
			t.Errorf("%s: got %v, want the server %q", name, got, want)
		}
	}
}
