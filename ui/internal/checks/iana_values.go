package checks

import "slices"

// The values in IANA's RDAP JSON Values registry.
var (
	statuses = []string{
		// RFC 9083
		"active", "inactive", "validated", "associated", "locked", "proxy", "private", "removed", "obscured",
		"renew prohibited", "update prohibited", "transfer prohibited", "delete prohibited",
		"pending create", "pending renew", "pending transfer", "pending update", "pending delete",
		// RFC 8056
		"add period", "auto renew period", "redemption period", "renew period", "transfer period", "pending restore",
		"client hold", "client delete prohibited", "client renew prohibited", "client transfer prohibited", "client update prohibited",
		"server hold", "server delete prohibited", "server renew prohibited", "server transfer prohibited", "server update prohibited",
		// The regional registries' profile
		"administrative", "reserved",
	}
	roles = []string{
		"registrant", "technical", "administrative", "abuse", "billing", "registrar", "reseller", "sponsor", "proxy", "notifications", "noc",
	}
	eventActions = []string{
		"registration", "reregistration", "last changed", "expiration", "deletion", "reinstantiation", "transfer", "locked", "unlocked",
		"last update of RDAP database", "registrar expiration", "enum validation expiration",
	}
	noticeTypes = []string{
		"result set truncated due to authorization", "result set truncated due to excessive load", "result set truncated due to unexplainable reasons",
		"object truncated due to authorization", "object truncated due to excessive load", "object truncated due to unexplainable reasons",
		"object redacted due to authorization",
	}
	variantRelations = []string{"registered", "unregistered", "registration restricted", "open registration", "conjoined"}
)

func registered(values []string, rule *Rule) check {
	return stringThat(func(value string) bool { return slices.Contains(values, value) }, rule)
}
