package report

import "testing"

func TestOperatorOf(t *testing.T) {
	for address, want := range map[string]string{
		"https://rdap.arin.net/registry/":        "ARIN",
		"https://RDAP.db.ripe.net:443/ip/1":      "RIPE NCC",
		"https://rdap.apnic.net/autnum/1":        "APNIC",
		"https://jpnic.rdap.apnic.net/autnum/1":  "JPNIC",
		"https://rdap.apnic.net/krnic/autnum/1":  "KRNIC",
		"https://rdap.arin.net.evil.example/":    "rdap.arin.net.evil.example",
		"https://verisign.com/rdap/":             "verisign.com",
		"https://rdap.nic.example:8443/domain/a": "rdap.nic.example:8443",
	} {
		if got := OperatorOf(address); got != want {
			t.Errorf("OperatorOf(%q) = %q, want %q", address, got, want)
		}
	}
}
