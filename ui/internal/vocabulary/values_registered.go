package vocabulary

// The values in IANA's RDAP JSON Values registry, and the methods of RFC 9537. The checks report any
// other value.

var statuses = []Value{
	{Name: "active", Brief: "in normal use", More: "A domain is published in the DNS; a block is allocated or assigned.", Source: eppStatus, EPP: "ok"},
	{Name: "inactive", Brief: "not in use, or not in the DNS", More: "For a domain, it usually has no name servers.", Source: eppStatus, EPP: "inactive", IsProblem: true},
	{Name: "associated", Brief: "other objects refer to it", More: "For example, a domain uses this name server or contact.", Source: eppStatus, EPP: "linked"},
	{Name: "validated", Brief: "its data has been checked", More: "The data was found to be accurate.", Source: rdap + "10.2.2"},
	{Name: "locked", Brief: "no changes allowed", More: "Other objects cannot be connected with it either.", Source: rdap + "10.2.2"},
	{Name: "proxy", Brief: "registered by a third party", More: "The real holder may be someone else.", Source: rdap + "10.2.2"},
	{Name: "private", Brief: "not public", More: "The data of this object is not meant for the public.", Source: rdap + "10.2.2"},
	{Name: "removed", Brief: "some data was left out", More: "The server has more than it shows here.", Source: rdap + "10.2.2"},
	{Name: "obscured", Brief: "some data was altered to hide it", More: "Do not take its values as real.", Source: rdap + "10.2.2"},
	{Name: "client transfer prohibited", Brief: "the registrar blocks transfers", More: "Normal, and guards against theft.", Source: eppStatus, EPP: "clientTransferProhibited"},
	{Name: "server transfer prohibited", Brief: "the registry blocks transfers", More: "A strong lock, or a sign of a dispute.", Source: eppStatus, EPP: "serverTransferProhibited"},
	{Name: "transfer prohibited", Brief: "no transfers allowed", More: "The answer does not say who set this lock.", Source: rdap + "10.2.2"},
	{Name: "client update prohibited", Brief: "the registrar blocks changes", More: "It guards against hijacking.", Source: eppStatus, EPP: "clientUpdateProhibited"},
	{Name: "server update prohibited", Brief: "the registry blocks changes", More: "A strong lock, or a sign of a dispute.", Source: eppStatus, EPP: "serverUpdateProhibited"},
	{Name: "update prohibited", Brief: "no changes allowed", More: "The answer does not say who set this lock.", Source: rdap + "10.2.2"},
	{Name: "client delete prohibited", Brief: "the registrar blocks deletion", More: "It guards against accidents and theft.", Source: eppStatus, EPP: "clientDeleteProhibited"},
	{Name: "server delete prohibited", Brief: "the registry blocks deletion", More: "A strong lock, or a sign of a dispute.", Source: eppStatus, EPP: "serverDeleteProhibited"},
	{Name: "delete prohibited", Brief: "no deletion allowed", More: "The answer does not say who set this lock.", Source: rdap + "10.2.2"},
	{Name: "client renew prohibited", Brief: "the registrar blocks renewal", More: "The name may expire unless this is lifted.", Source: eppStatus, EPP: "clientRenewProhibited"},
	{Name: "server renew prohibited", Brief: "the registry blocks renewal", More: "Rare; often due to a dispute.", Source: eppStatus, EPP: "serverRenewProhibited"},
	{Name: "renew prohibited", Brief: "no renewal allowed", More: "The answer does not say who set this lock.", Source: rdap + "10.2.2"},
	{Name: "client hold", Brief: "the registrar keeps it out of the DNS", More: "Its web site and mail do not work.", Source: eppStatus, EPP: "clientHold", IsProblem: true},
	{Name: "server hold", Brief: "the registry keeps it out of the DNS", More: "Its web site and mail do not work.", Source: eppStatus, EPP: "serverHold", IsProblem: true},
	{Name: "hold", Brief: "kept out of the DNS", More: "Its web site and mail do not work.", IsProblem: true, IsInformal: true},
	{Name: "pending create", Brief: "its registration is in progress", More: "The request was received.", Source: eppStatus, EPP: "pendingCreate"},
	{Name: "pending renew", Brief: "a renewal is in progress", More: "The request was received.", Source: eppStatus, EPP: "pendingRenew"},
	{Name: "pending transfer", Brief: "a transfer is in progress", More: "It may soon move to another registrar.", Source: eppStatus, EPP: "pendingTransfer"},
	{Name: "pending update", Brief: "a change is in progress", More: "The request was received.", Source: eppStatus, EPP: "pendingUpdate"},
	{Name: "pending delete", Brief: "about to be deleted", More: "Only in a redemption period can a domain still be restored.", Source: eppStatus, EPP: "pendingDelete", IsProblem: true},
	{Name: "pending restore", Brief: "being restored after deletion", More: "The registry awaits the registrar's report.", Source: eppStatus, EPP: "pendingRestore", IsProblem: true},
	{Name: "redemption period", Brief: "deleted, but can still be restored", More: "The holder must ask the registrar soon.", Source: eppStatus, EPP: "redemptionPeriod", IsProblem: true},
	{Name: "add period", Brief: "newly registered, and in its grace period", More: "Deleting it now refunds the registrar.", Source: eppStatus, EPP: "addPeriod"},
	{Name: "auto renew period", Brief: "renewed automatically, and in its grace period", More: "The registrar can still undo it.", Source: eppStatus, EPP: "autoRenewPeriod"},
	{Name: "renew period", Brief: "just renewed, and in its grace period", More: "Deleting it now refunds the registrar.", Source: eppStatus, EPP: "renewPeriod"},
	{Name: "transfer period", Brief: "just transferred, and in its grace period", More: "Deleting it now refunds the registrar.", Source: eppStatus, EPP: "transferPeriod"},
	{Name: "administrative", Brief: "allocated to be managed, not used", More: "The recipient does not use it in its own network.", Source: iana},
	{Name: "reserved", Brief: "set aside for a special purpose", More: "It is in one of IANA's special-purpose registries.", Source: iana},
}

var roles = []Value{
	{Name: "registrant", Brief: "the holder", More: "The registration is in the name of this person or organisation.", Source: rdap + "10.2.4"},
	{Name: "technical", Brief: "the contact for technical problems", More: "For example, faults in the DNS or in routing.", Source: rdap + "10.2.4"},
	{Name: "administrative", Brief: "the contact for the registration itself", More: "It acts for the holder in non-technical matters.", Source: rdap + "10.2.4"},
	{Name: "abuse", Brief: "where to report abuse", More: "For example, spam, phishing or attacks.", Source: rdap + "10.2.4"},
	{Name: "billing", Brief: "the contact for payments", More: "It handles the bills for the registration.", Source: rdap + "10.2.4"},
	{Name: "registrar", Brief: "the company that manages the registration", More: "It deals with the registry for the holder.", Source: rdap + "10.2.4"},
	{Name: "reseller", Brief: "a company that sold the registration", More: "It stands between the holder and the registrar.", Source: rdap + "10.2.4"},
	{Name: "sponsor", Brief: "the body that sets the policy for the domain", More: "Some servers use it for the registrar.", Source: rdap + "10.2.4"},
	{Name: "proxy", Brief: "a stand-in for another contact", More: "Often a privacy service that hides the holder.", Source: rdap + "10.2.4"},
	{Name: "notifications", Brief: "the contact that gets notifications", More: "It is told about the objects that list it.", Source: rdap + "10.2.4"},
	{Name: "noc", Brief: "the network operations centre", More: "This team runs the network from day to day.", Source: rdap + "10.2.4"},
}

var eventActions = []Value{
	{Name: "registration", Brief: "when it was first registered", Source: rdap + "10.2.3"},
	{Name: "reregistration", Brief: "when it was registered again", More: "This came after its first registration.", Source: rdap + "10.2.3"},
	{Name: "last changed", Brief: "when its data was last changed", More: "The answer does not say what changed.", Source: rdap + "10.2.3"},
	{Name: "expiration", Brief: "when the registration ends", More: "A renewal moves this date.", Source: rdap + "10.2.3"},
	{Name: "deletion", Brief: "when it was removed from the registry", More: "This was not a planned expiry.", Source: rdap + "10.2.3"},
	{Name: "reinstantiation", Brief: "when it was registered again after its removal", Source: rdap + "10.2.3"},
	{Name: "transfer", Brief: "when it moved to another registrar", Source: rdap + "10.2.3"},
	{Name: "locked", Brief: "when it was locked against changes", Source: rdap + "10.2.3"},
	{Name: "unlocked", Brief: "when its lock against changes was lifted", Source: rdap + "10.2.3"},
	{Name: "last update of RDAP database", Brief: "how fresh the server's data is", More: "It is not a change to this object.", Source: iana},
	{Name: "registrar expiration", Brief: "when it ends in the registrar's records", More: "The registry's date can differ.", Source: iana},
	{Name: "enum validation expiration", Brief: "when the proof of holding the phone number ends", More: "Only for ENUM domains.", Source: iana},
}

var noticeTypes = []Value{
	{Name: "result set truncated due to authorization", Brief: "some results are missing for lack of permission", More: "With a login you may get more.", Source: rdap + "10.2.1"},
	{Name: "result set truncated due to excessive load", Brief: "some results are missing because the server is busy", More: "Later you may get more.", Source: rdap + "10.2.1"},
	{Name: "result set truncated due to unexplainable reasons", Brief: "some results are missing, for no stated reason", More: "Asking again may not help.", Source: rdap + "10.2.1"},
	{Name: "object truncated due to authorization", Brief: "some data is missing for lack of permission", More: "With a login you may get more.", Source: rdap + "10.2.1"},
	{Name: "object truncated due to excessive load", Brief: "some data is missing because the server is busy", More: "Later you may get all of it.", Source: rdap + "10.2.1"},
	{Name: "object truncated due to unexplainable reasons", Brief: "some data is missing, for no stated reason", Source: rdap + "10.2.1"},
	{Name: "object redacted due to authorization", Brief: "some data was withheld for lack of permission", More: "This is usually for privacy.", Source: iana},
}

var variantRelations = []Value{
	{Name: "registered", Brief: "these spellings are registered", Source: rdap + "10.2.5"},
	{Name: "unregistered", Brief: "these spellings are not registered", Source: rdap + "10.2.5"},
	{Name: "registration restricted", Brief: "only certain parties may register these spellings", Source: rdap + "10.2.5"},
	{Name: "open registration", Brief: "anyone who qualifies may register these spellings", Source: rdap + "10.2.5"},
	{Name: "conjoined", Brief: "these spellings are registered automatically with the domain", Source: rdap + "10.2.5"},
}

var redactionMethods = []Value{
	{Name: "removal", Brief: "the field was left out", More: "It is not in this answer.", Source: redacted + "3.1"},
	{Name: "emptyValue", Brief: "the field was emptied", More: "It is still in the answer, without its value.", Source: redacted + "3.2"},
	{Name: "partialValue", Brief: "part of the value was left out", More: "What remains is in the answer.", Source: redacted + "3.3"},
	{Name: "replacementValue", Brief: "the value was replaced", More: "For example, by a web form or a forwarding address.", Source: redacted + "3.4"},
}
