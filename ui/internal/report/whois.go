package report

import (
	"strings"

	"whither/internal/hostname"
	"whither/model"
	"whither/ui/internal/text"
)

const whoisNotEncrypted = "This is a WHOIS server: the query and its answer are not encrypted."

// WhoisHost returns the WHOIS server that a route goes to or offers, or "".
func WhoisHost(route *model.Route) string {
	switch {
	case goesToWhois(route):
		return Host(route.BaseURLs[0])
	case route.Whois != nil:
		return route.Whois.Host
	}
	return ""
}

func goesToWhois(route *model.Route) bool {
	return len(route.BaseURLs) > 0 && model.IsWhois(route.BaseURLs[0])
}

// isUnlistedByItsServer reports whether an entry matches but its server does not list such names.
func isUnlistedByItsServer(route *model.Route) bool { return route.Whois != nil && route.Miss == nil }

func secondLevelWarning(route *model.Route, in Audience) Note {
	whois := route.Whois
	warning := "The RDAP server of ." + hostname.LastLabel(whois.Suffix) + " does not list names under " + whois.Suffix +
		`, so its "not found" would mean nothing. `
	if whois.Host == "" {
		return Note{Role: text.Warn, Text: warning + "No WHOIS server is known for them."}
	}
	return Note{text.Warn, warning + "Their WHOIS server is " + whoisHostText(whois.Host, in), NoteWhois}
}

func whoisOffer(whois *model.Whois, in Audience) Note {
	suffix := whois.Suffix
	if !strings.Contains(suffix, ".") {
		suffix = "." + suffix
	}
	return Note{text.Muted, "The name may still exist. The WHOIS server of " + suffix + " is " + whoisHostText(whois.Host, in), NoteWhois}
}

// whoisHostText has no advice for the explorer, which lists the server under Base URLs.
func whoisHostText(host string, in Audience) string {
	return host + ", which is not encrypted" + in.Choose("; --whois asks it.", ".")
}

func notForWhois(queryType model.QueryType) string {
	const takes = ": it accepts a name, an address, an AS number or a handle."
	switch queryType {
	case model.TypeSearch:
		return "A WHOIS server cannot be asked for a search" + takes
	case model.TypeHelp:
		return "A WHOIS server cannot be asked for RDAP's help" + takes
	default:
		return "A WHOIS server cannot be asked for a URL" + takes
	}
}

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

// maxKeyLength stops a sentence with a colon from being treated as a key.
const maxKeyLength = 48

// TextRows returns a WHOIS answer line by line, with its keys and comments dimmed.
func TextRows(content string) []Row {
	var rows []Row
	for line := range strings.Lines(strings.Trim(content, "\r\n\x00")) {
		line = strings.ReplaceAll(strings.TrimRight(line, " \t\r\n"), "\t", "    ")
		rows = append(rows, Row{Value: textLine(line)})
	}
	return rows
}

// RecordStart returns the first row after the terms of use: the start of the paragraph that names
// the object.
func RecordStart(rows []Row, name string) int {
	start := 0
	for i, row := range rows {
		line := strings.TrimSpace(row.Value.String())
		switch {
		case line == "" || isComment(line):
			start = i + 1
		case strings.Contains(strings.ToLower(line), strings.ToLower(name)):
			return start
		}
	}
	return 0
}

func isComment(trimmed string) bool {
	return strings.HasPrefix(trimmed, "%") || strings.HasPrefix(trimmed, "#") || strings.HasPrefix(trimmed, ">>>")
}

func textLine(line string) text.Line {
	trimmed := strings.TrimLeft(line, " ")
	if isComment(trimmed) {
		return text.New(text.Muted, line)
	}
	key, value, hasKey := strings.Cut(line, ": ")
	if strings.HasPrefix(trimmed, "[") {
		key, value, hasKey = strings.Cut(line, "] ")
	}
	switch {
	case hasKey && len(key) <= maxKeyLength:
		return text.New(text.Muted, strings.TrimSuffix(line, value)).Add(text.Plain, value)
	case strings.HasSuffix(line, ":") && len(line) <= maxKeyLength:
		return text.New(text.Strong, line)
	}
	return text.New(text.Plain, line)
}

// WhoisOffer explains the WHOIS server that the explorer lists under the base URLs.
func WhoisOffer(offer *model.Whois) string {
	if offer.Host == "" {
		return "IANA is asked whether ." + offer.Suffix + " now has a WHOIS server. If so, that server is asked."
	}
	return "These names are in WHOIS, the older protocol."
}
