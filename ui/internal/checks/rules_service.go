package checks

// Rules of the service as a whole, which a single reply cannot break. They are good practice, and cite
// no RFC section.
var (
	allFail = serviceRules.must("all-fail", "",
		"no base URL gives an answer",
		"If your own network works, restore the service, or correct its entry in the bootstrap file.")
	urlFails = serviceRules.must("url-fails", "",
		"a base URL fails while another works",
		"Restore the server, or remove its URL from the bootstrap file.")
	addressFails = serviceRules.must("address-fails", "",
		"an address fails while another address of the same host works",
		"Serve RDAP at that address, or remove it from the DNS.")
	hostUnknown = serviceRules.must("host-unknown", "",
		"the host of a base URL has no address in the DNS",
		"Give the host an A or AAAA record, or correct its entry in the bootstrap file.")
	statusDiffers = serviceRules.must("status-differs", "",
		"servers of one service reply with different statuses",
		"Serve the same data at every URL and address.")
	contentDiffers = serviceRules.must("content-differs", "",
		"servers of one service give different answers",
		"Bring the stale server up to date. If the object has only just changed, check again.")
	certificateInvalid = serviceRules.must("certificate-invalid", "",
		"a certificate is not valid",
		"Serve a current certificate for this name, with its whole chain. For a private CA, start whither with its certificate.")
	certificateExpiring = serviceRules.should("certificate-ending", "",
		"a certificate expires soon",
		"Renew it, and find out why automatic renewal did not happen.").
		withWording("a certificate expires soon, at {value}")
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
