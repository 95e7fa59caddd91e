package checks

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func digestFindings(t *testing.T, digestType, octets int) []string {
	t.Helper()
	record := fmt.Sprintf(`{"keyTag":1,"algorithm":8,"digestType":%d,"digest":%q}`, digestType, strings.Repeat("a1", octets))
	return examined(t, saved(inDomain(`"secureDNS":{"dsData":[`+record+`]}`)).subject())
}

func TestDigestLengthOfEachType(t *testing.T) {
	for _, c := range []struct {
		name             string
		digestType, bits int
	}{
		{"SHA-1, RFC 4034", 1, 160},
		{"SHA-256, RFC 4509", 2, 256},
		{"GOST R 34.11-94, RFC 5933", 3, 256},
		{"SHA-384, RFC 6605", 4, 384},
		{"GOST R 34.11-2012, RFC 9558", 5, 256},
		{"SM3, RFC 9563", 6, 256},
	} {
		for octets := 1; octets <= 64; octets++ {
			var want []string
			if octets*8 != c.bits {
				want = []string{"dnssec-digest-invalid .secureDNS.dsData[0].digest"}
			}
			if got := digestFindings(t, c.digestType, octets); !slices.Equal(got, want) {
				t.Errorf("%s with %d octets: got %q, want %q", c.name, octets, got, want)
			}
		}
	}
}

func TestDigestOfAnUnknownTypeMayHaveAnyLength(t *testing.T) {
	for _, octets := range []int{1, 20, 64} {
		if got := digestFindings(t, 200, octets); got != nil {
			t.Errorf("%d octets: got %q", octets, got)
		}
	}
}
