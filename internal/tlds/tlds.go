// Package tlds knows which top-level domains exist, without a bootstrap file or the DNS.
package tlds

import "golang.org/x/net/publicsuffix"

// Exists reports whether label is in the ICANN section of the public suffix list, which has every
// delegated TLD, with or without an RDAP server.
func Exists(label string) bool {
	_, icann := publicsuffix.PublicSuffix("nic." + label)
	if !icann {
		// Under some TLDs, such as za, only second levels are listed.
		_, icann = publicsuffix.PublicSuffix("nic.org." + label)
	}
	if !icann {
		_, icann = publicsuffix.PublicSuffix(label)
	}
	return icann
}
