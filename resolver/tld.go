package resolver

import (
	"strings"

	"golang.org/x/net/publicsuffix"

	"whither/internal/hostname"
	"whither/model"
	"whither/registries"
)

// commonTLDs are the preferred corrections of a mistyped TLD, most likely first.
var commonTLDs = [...]string{"com", "net", "org", "info", "gov", "edu", "io", "de", "uk", "co", "app", "dev", "biz", "xyz"}

// RegisteredDomain returns the part of a host name that is registered: one
// label more than its suffix in the ICANN section of the public suffix list.
// It returns "" if name is no longer than that, or is a reverse zone.
func RegisteredDomain(name string) string {
	if hostname.LastLabel(name) == "arpa" {
		return ""
	}
	suffix, icann := publicsuffix.PublicSuffix(name)
	for !icann && strings.Contains(suffix, ".") {
		_, parent, _ := strings.Cut(suffix, ".")
		suffix, icann = publicsuffix.PublicSuffix(parent)
	}
	rest, ok := strings.CutSuffix(name, "."+suffix)
	if !ok || !strings.Contains(rest, ".") {
		return ""
	}
	return hostname.LastLabel(rest) + "." + suffix
}

// nearestTLD returns a TLD that is one edit away from typed, and whether typed is a prefix of a listed
// TLD.
func nearestTLD(typed string, layers []registries.Layer) (nearest string, isPrefix bool) {
	for _, tld := range commonTLDs {
		if strings.HasPrefix(tld, typed) {
			return tld, true
		}
	}
	for _, tld := range commonTLDs {
		if hostname.OneEditApart(typed, tld) {
			return tld, false
		}
	}
	for _, layer := range layers {
		for _, entry := range layer.File.Entries() {
			// One edit keeps the first or the last letter, except in the shortest labels.
			if name := entry.Name; name != "" && (name[0] == typed[0] || name[len(name)-1] == typed[len(typed)-1]) {
				isPrefix = isPrefix || strings.HasPrefix(name, typed)
				if isCloser(typed, entry, nearest) {
					nearest = name
				}
			}
		}
	}
	return nearest, isPrefix
}

// isCloser prefers the longer TLD: a letter is more often dropped than added.
func isCloser(typed string, entry *model.Entry, best string) bool {
	return len(entry.Name) > len(best) && hostname.OneEditApart(typed, entry.Name) && !strings.Contains(entry.Name, ".")
}
