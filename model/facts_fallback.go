package model

import (
	"cmp"
	"slices"
	"time"
)

// WhoisFallback describes the WHOIS query that can complete a domain's RDAP lookup, because the RDAP
// server failed or gave no expiry date.
type WhoisFallback struct {
	Whois
	// Asked is false if the user did not allow the query.
	Asked bool
	// RDAPFailure is nil if the RDAP server answered. If it failed and WHOIS answered, the result is that
	// of WHOIS alone.
	RDAPFailure *Failure
	// Failure is why WHOIS gave no record.
	Failure *Failure
	// HasNoServer is set if IANA was asked for the server, and names none.
	HasNoServer bool
}

// splitFallback separates RDAP answers from the WHOIS answers that follow them.
func splitFallback(result *Result) (own *Result, whois []Answer) {
	at := slices.IndexFunc(result.Answers, func(a Answer) bool { return a.Text != nil })
	if at <= 0 {
		return result, nil
	}
	rdap := *result
	rdap.Answers = result.Answers[:at]
	return &rdap, result.Answers[at:]
}

// readFallback fills the gaps in RDAP's facts from WHOIS answers, and marks the facts that came by a
// WHOIS fallback.
func (r *Reading) readFallback(result *Result, answers []Answer, now time.Time) {
	if r.Protocol == ProtocolWHOIS && result.WhoisFallback != nil {
		for _, source := range []*FactSource{&r.Sources.Holder, &r.Sources.AbuseEmail, &r.Sources.Expires} {
			if *source != "" {
				*source = FromWHOIS
			}
		}
	}
	if len(answers) == 0 || !isSameDomain(&r.Records[0].Object, &answers[0].Text.Object) {
		return
	}
	whois := ReadAt(nil, &Result{Status: ResultFound, Answers: answers}, now)
	r.Fallback = whois.Records
	if r.Holder == "" && whois.Holder != "" {
		r.Holder, r.HolderParty, r.Sources.Holder = whois.Holder, Party{}, FromWHOIS
	}
	if r.AbuseEmail == "" && whois.AbuseEmail != "" {
		r.AbuseEmail, r.AbuseParty, r.Sources.AbuseEmail = whois.AbuseEmail, Party{}, FromWHOIS
		r.AbusePhone = cmp.Or(r.AbusePhone, whois.AbusePhone)
	}
	if r.Expires.IsZero() && !whois.Expires.IsZero() {
		r.Expires, r.RegistrarExpires, r.Sources.Expires = whois.Expires, whois.RegistrarExpires, FromWHOIS
	}
	if r.Registrar == "" && r.RegistrarID == "" {
		r.Registrar, r.RegistrarID = whois.Registrar, whois.RegistrarID
	}
	setOnce(&r.Registered, whois.Registered)
	setOnce(&r.Changed, whois.Changed)
	if len(r.Statuses) == 0 {
		r.Statuses = whois.Statuses
	}
	if len(r.Nameservers) == 0 {
		r.Nameservers = whois.Nameservers
	}
	r.DNSSEC = cmp.Or(r.DNSSEC, whois.DNSSEC)
	isKnown := map[Field]bool{
		FieldHolder: r.Holder != "", FieldAbuseEmail: r.AbuseEmail != "", FieldAbusePhone: r.AbusePhone != "",
		FieldRegistrar: r.Registrar != "", FieldRegistrarID: r.RegistrarID != "",
	}
	r.Redacted = slices.DeleteFunc(r.Redacted, func(field Field) bool { return isKnown[field] })
}
