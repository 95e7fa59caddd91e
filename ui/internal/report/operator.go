package report

import (
	"net/url"
	"strings"
)

// operators lists only hosts whose operator is certain. A name such as rdap.nic.TLD does not show
// who runs the server, so no operator is derived from it.
var operators = map[string]string{
	"rdap.iana.org":    "IANA",
	"rdap.afrinic.net": "AFRINIC",
	"rdap.apnic.net":   "APNIC",
	"rdap.arin.net":    "ARIN",
	"rdap.db.ripe.net": "RIPE NCC",
	"rdap.lacnic.net":  "LACNIC",

	"idnic.rdap.apnic.net": "IDNIC",
	"jpnic.rdap.apnic.net": "JPNIC",
	"krnic.rdap.apnic.net": "KRNIC",
	"twnic.rdap.apnic.net": "TWNIC",
	"rdap.twnic.tw":        "TWNIC",
	"ccrdap.twnic.tw":      "TWNIC",
	"rdap.registro.br":     "Registro.br",
	"rdap.gtlds.nic.br":    "NIC.br",

	"rdap.verisign.com":               "Verisign",
	"tld-rdap.verisign.com":           "Verisign",
	"rdap.publicinterestregistry.org": "PIR",
	"rdap.publicinterestregistry.net": "PIR",
	"rdap.identitydigital.services":   "Identity Digital",
	"rdap.donuts.co":                  "Donuts",
	"rdap.afilias.net":                "Afilias",
	"rdap.afilias-srs.net":            "Afilias",
	"rdap.centralnic.com":             "CentralNic",
	"rdap.centralnicregistry.com":     "CentralNic",
	"pubapi.registry.google":          "Google",
	"www.registry.google":             "Google",
	"rdap.nominet.uk":                 "Nominet",
	"rdap.gmoregistry.net":            "GMO Registry",
	"rdap.zdnsgtld.com":               "ZDNS",
	"rdap.radix.host":                 "Radix",
	"rdap.teleinfo.cn":                "Teleinfo",
	"rdap.nic.fr":                     "Afnic",
	"rdap.nic.cz":                     "CZ.NIC",
	"rdap.denic.de":                   "DENIC",
	"rdap.sidn.nl":                    "SIDN",
	"rdap.norid.no":                   "Norid",
	"rdap.dns.pl":                     "NASK",
	"rdap.isnic.is":                   "ISNIC",
	"rdap.sgnic.sg":                   "SGNIC",
	"rdap.kenic.or.ke":                "KeNIC",
	"rdap.nixiregistry.in":            "NIXI",
	"rdap.ca.fury.ca":                 "CIRA",

	"rdap.north.example": "North RIR",
	"rdap.south.example": "South RIR",
}

// Operator returns the name of a server's operator, or the host itself if the operator is not
// known.
func Operator(host string) string {
	if name, known := operators[strings.TrimSuffix(strings.ToLower(host), ":443")]; known {
		return name
	}
	return host
}

// OperatorOf is [Operator] for the server of a URL. A national registry that APNIC redirects to
// gets its own name.
func OperatorOf(address string) string {
	u, err := url.Parse(address)
	if err != nil || u.Host == "" {
		return address
	}
	folder, _, _ := strings.Cut(strings.TrimPrefix(u.Path, "/"), "/")
	if national, known := operators[strings.ToLower(folder+"."+u.Host)]; known && strings.EqualFold(u.Host, "rdap.apnic.net") {
		return national
	}
	return Operator(u.Host)
}
