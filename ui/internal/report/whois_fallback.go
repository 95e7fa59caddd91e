package report

import (
	"whither/model"
	"whither/ui/internal/text"
)

// The end of a note that offers the WHOIS fallback, for the commands and for the explorer.
const (
	fallbackFlagHint   = "; --whois-fallback asks it"
	fallbackActionHint = `; to ask it, press ctrl+p and choose "ask WHOIS"`
)

// whoisFallbackNotes says why WHOIS was asked after RDAP, and how that ended, or that it could be asked.
func whoisFallbackNotes(fallback *model.WhoisFallback) []Note {
	switch {
	case fallback == nil:
		return nil
	case !fallback.Asked:
		lacks := "the expiry date"
		if fallback.RDAPFailure != nil {
			lacks = "the record"
		}
		return []Note{{text.Muted, fallback.Host + " may have " + lacks + " by WHOIS, which is unencrypted" + fallbackFlagHint + ".", NoteWhoisFallback}}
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
