package report

import (
	"whither/model"
	"whither/ui/internal/text"
)

// whoisFallbackNotes says why WHOIS was asked after RDAP, and how that ended, or that it could be asked.
func whoisFallbackNotes(fallback *model.WhoisFallback, in Audience) []Note {
	switch {
	case fallback == nil:
		return nil
	case !fallback.Asked:
		lacks := "the expiry date"
		if fallback.RDAPFailure != nil {
			lacks = "the record"
		}
		how := in.Choose("--whois-fallback asks it.", "to ask it, press "+keyPalette+` and choose "ask WHOIS".`)
		return []Note{{text.Muted, fallback.Host + " may have " + lacks + " by WHOIS, which is unencrypted; " + how, NoteWhoisFallback}}
	case fallback.Failure != nil:
		cause, _ := Failure(fallback.Failure)
		return []Note{{Role: text.Warn, Text: "The fallback to WHOIS failed. " + cause}}
	case fallback.HasNoServer:
		return []Note{{Role: text.Muted, Text: "IANA names no WHOIS server for ." + fallback.Suffix + " to fall back to."}}
	case fallback.RDAPFailure != nil:
		cause, _ := Failure(fallback.RDAPFailure)
		return []Note{{Role: text.Warn, Text: "RDAP failed, so this is from WHOIS. " + cause}}
	}
	return []Note{{Role: text.Muted, Text: "RDAP gave no expiry date, so WHOIS was asked too."}}
}
