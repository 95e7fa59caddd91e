package whois

// customs is what a registry's text does not say about itself.
type customs struct {
	isTurkish bool // text that is not UTF-8 is ISO-8859-9
	dateOrder dateOrder
	// holderKey is a key that names the holder here, though it need not elsewhere.
	holderKey string
	// unavailableIsTaken is set if "not available" is never said of a reserved name.
	unavailableIsTaken bool
}

// dateOrder says which comes first in a date such as 03/04/2020.
type dateOrder uint8

const (
	orderUnknown dateOrder = 0
	dayFirst     dateOrder = 1
	monthFirst   dateOrder = 2
)

func customsOf(tld string) customs {
	switch tld {
	case "tr":
		return customs{isTurkish: true}
	case "be":
		return customs{unavailableIsTaken: true}
	case "il", "xn--4dbrk0ce":
		return customs{dateOrder: dayFirst, holderKey: "descr"}
	case "lt":
		return customs{holderKey: "contact organization"}
	case "hk", "xn--j6w193g", "pt", "es", "im", "sm", "tn", "xn--pgbs0dh", "bg", "fr", "re", "pm", "tf", "wf", "yt":
		return customs{dateOrder: dayFirst}
	case "tk", "cf", "gq":
		return customs{dateOrder: monthFirst}
	}
	return customs{}
}
