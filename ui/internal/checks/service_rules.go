package checks

// The rules that no single reply can break. They follow from practice, and so cite no section.
var (
	allFail = serviceRules.must("all-fail", "",
		"no base URL gives an answer",
		"If your own network works, bring the service back, or correct the registry's entry.")
	urlFails = serviceRules.must("url-fails", "",
		"a base URL fails while another works",
		"Bring the server back, or take its URL out of the registry's entry.")
	addressFails = serviceRules.must("address-fails", "",
		"an address fails while another of its host works",
		"Serve RDAP at that address, or take it out of the DNS.")
	hostUnknown = serviceRules.must("host-unknown", "",
		"the host of a base URL has no address in the DNS",
		"Give the host an A or AAAA record, or correct the registry's entry.")
	statusDiffers = serviceRules.must("status-differs", "",
		"servers of one service reply with different statuses",
		"Serve the same data at every URL and address.")
	contentDiffers = serviceRules.must("content-differs", "",
		"servers of one service give different answers",
		"Bring the stale server up to date. If the object has only just changed, check again.")
	certificateInvalid = serviceRules.must("certificate-invalid", "",
		"a certificate is not valid",
		"Serve a current certificate for this name, with its whole chain. A private authority needs --cacert.")
	certificateEnding = serviceRules.should("certificate-ending", "",
		"a certificate is near its end",
		"Renew it, and find out why that has not happened by itself.").
		worded("a certificate ends soon, at {value}")
	registrarDead = serviceRules.must("registrar-dead", "",
		"the link to the registrar is dead",
		"The registrar has to answer there, or the registry has to correct the link.")
	registrarNotRDAP = serviceRules.must("registrar-not-rdap", "",
		"the link to the registrar does not lead to RDAP",
		"Link to the registrar's RDAP record of this domain, and not to a web page.")
	registrarOther = serviceRules.must("registrar-other-object", "",
		"the registrar answers about another object",
		"The registrar has to answer about the domain in the link, or with 404.")
)
