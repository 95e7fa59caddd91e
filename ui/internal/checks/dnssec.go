package checks

import (
	"encoding/base64"
	"math"
	"strings"
)

var (
	oneOctet  = integerIn(0, math.MaxUint8, ruleDNSSECNumber)
	twoOctets = integerIn(0, math.MaxUint16, ruleDNSSECNumber)

	secureDNS = objectOf(schemaOf(
		optional("zoneSigned", anyBoolean),
		optional("delegationSigned", delegationSigned),
		optional("maxSigLife", integerIn(0, math.MaxInt32, ruleDNSSECNumber)),
		optional("dsData", arrayOf(objectOf(dsSchema))),
		optional("keyData", arrayOf(objectOf(keySchema))),
	))
	dsSchema = schemaOf(
		required("keyTag", twoOctets, ruleDNSSECMember),
		required("algorithm", oneOctet, ruleDNSSECMember),
		required("digest", dsDigest, ruleDNSSECMember),
		required("digestType", oneOctet, ruleDNSSECMember),
		optional("events", events),
		optional("links", links),
	)
	keySchema = schemaOf(
		required("flags", twoOctets, ruleDNSSECMember),
		required("protocol", integerIn(3, 3, ruleDNSSECNumber), ruleDNSSECMember),
		required("publicKey", stringThat(isBase64, rulePublicKey), ruleDNSSECMember),
		required("algorithm", oneOctet, ruleDNSSECMember),
		optional("events", events),
		optional("links", links),
	)
)

// digestDigits maps a DS digest type to its length in hex digits: SHA-1 (RFC 4034), SHA-256 (RFC
// 4509), GOST R 34.11-94 (RFC 5933), SHA-384 (RFC 6605), GOST R 34.11-2012 (RFC 9558) and SM3 (RFC
// 9563).
var digestDigits = map[float64]int{1: 40, 2: 64, 3: 64, 4: 96, 5: 64, 6: 64}

func delegationSigned(v *validator, n node) {
	anyBoolean(v, n)
	if n.raw() == "false" && n.parent().member("dsData").item(0).isObject() {
		v.flag(ruleDNSSECUnsigned, n)
	}
}

func dsDigest(v *validator, n node) {
	if !v.expectString(n) {
		return
	}
	digest := withoutSpace(n.text())
	digestType, _ := n.parent().member("digestType").integer()
	want, known := digestDigits[digestType]
	if !consistsOf(digest, hexDigits) || len(digest)%2 != 0 || known && len(digest) != want {
		v.flag(ruleDigest, n)
	}
}

func isBase64(text string) bool {
	key, err := base64.StdEncoding.DecodeString(withoutSpace(text))
	return err == nil && len(key) > 0
}

// withoutSpace drops the white space that RFC 4034 allows within a digest or key.
func withoutSpace(text string) string { return strings.Join(strings.Fields(text), "") }
