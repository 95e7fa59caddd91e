package checks

import "whither/model"

// serviceRules are those that no single reply can break.
var serviceRules = []*Rule{
	allFail, urlFails, addressFails, hostUnknown, statusDiffers, contentDiffers,
	certificateInvalid, certificateEnding, registrarDead, registrarNotRDAP, registrarOther,
}

var (
	allFail = &Rule{
		Code: "all-fail", Severity: model.SeverityError,
		Problem: "no base URL gives an answer",
		Fix:     "If your own network works, bring the service back, or correct the registry's entry.",
	}
	urlFails = &Rule{
		Code: "url-fails", Severity: model.SeverityError,
		Problem: "a base URL fails while another works",
		Fix:     "Bring the server back, or take its URL out of the registry's entry.",
	}
	addressFails = &Rule{
		Code: "address-fails", Severity: model.SeverityError,
		Problem: "an address fails while another of its host works",
		Fix:     "Serve RDAP at that address, or take it out of the DNS.",
	}
	hostUnknown = &Rule{
		Code: "host-unknown", Severity: model.SeverityError,
		Problem: "the host of a base URL has no address in the DNS",
		Fix:     "Give the host an A or AAAA record, or correct the registry's entry.",
	}
	statusDiffers = &Rule{
		Code: "status-differs", Severity: model.SeverityError,
		Problem: "servers of one service reply with different statuses",
		Fix:     "Serve the same data at every URL and address.",
	}
	contentDiffers = &Rule{
		Code: "content-differs", Severity: model.SeverityError,
		Problem: "servers of one service give different answers",
		Fix:     "Bring the stale server up to date. If the object has only just changed, check again.",
	}
	certificateInvalid = &Rule{
		Code: "certificate-invalid", Severity: model.SeverityError,
		Problem: "a certificate is not valid",
		Fix:     "Serve a current certificate for this name, with its whole chain. A private authority needs --cacert.",
	}
	certificateEnding = &Rule{
		Code: "certificate-ending", Severity: model.SeverityWarning,
		Problem: "a certificate is near its end",
		Wording: "a certificate ends soon, at {value}",
		Fix:     "Renew it, and find out why that has not happened by itself.",
	}
	registrarDead = &Rule{
		Code: "registrar-dead", Severity: model.SeverityError,
		Problem: "the link to the registrar is dead",
		Fix:     "The registrar has to answer there, or the registry has to correct the link.",
	}
	registrarNotRDAP = &Rule{
		Code: "registrar-not-rdap", Severity: model.SeverityError,
		Problem: "the link to the registrar does not lead to RDAP",
		Fix:     "Link to the registrar's RDAP record of this domain, and not to a web page.",
	}
	registrarOther = &Rule{
		Code: "registrar-other-object", Severity: model.SeverityError,
		Problem: "the registrar answers about another object",
		Fix:     "The registrar has to answer about the domain in the link, or with 404.",
	}
)
