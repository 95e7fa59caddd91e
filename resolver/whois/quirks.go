package whois

// tldQuirks lists the conventions of a registry that cannot be detected from its text.
type tldQuirks struct {
	isTurkish bool // text that is not UTF-8 is ISO-8859-9
	dateOrder dateOrder
	// holderKey is a key that names the registrant at this registry, but may not at others.
	holderKey string
	// unavailableIsRegistered is set if "not available" always means registered, and never reserved.
	unavailableIsRegistered bool
}

// dateOrder says which comes first in a date such as 03/04/2020.
type dateOrder uint8

const (
	orderUnknown dateOrder = 0
	dayFirst     dateOrder = 1
	monthFirst   dateOrder = 2
)

func quirksOf(tld string) tldQuirks {
	switch tld {
	case "tr":
		return tldQuirks{isTurkish: true}
	case "be":
		return tldQuirks{unavailableIsRegistered: true}
	case "il", "xn--4dbrk0ce":
		return tldQuirks{dateOrder: dayFirst, holderKey: "descr"}
	case "lt":
		return tldQuirks{holderKey: "contact organization"}
	case "hk", "xn--j6w193g", "pt", "es", "im", "sm", "tn", "xn--pgbs0dh", "bg", "fr", "re", "pm", "tf", "wf", "yt":
		return tldQuirks{dateOrder: dayFirst}
	case "tk", "cf", "gq":
		return tldQuirks{dateOrder: monthFirst}
	}
	return tldQuirks{}
}
