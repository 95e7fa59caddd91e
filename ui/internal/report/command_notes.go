package report

import (
	"slices"
	"strings"
	"time"

	"whither/model"
	"whither/registries"
	"whither/ui/internal/text"
)

// CommandNotes chooses the messages that a command prints on stderr for each result.
// It warns only once about each unencrypted server, so use one value for a whole run.
type CommandNotes struct {
	Many       bool // there are several queries
	PrintsBody bool // stdout has the body of a failed reply, as with --raw or --json

	unencrypted map[string]bool // base URLs already warned about
	offered     []string        // WHOIS hosts already named as a fallback
}

// Result returns the warnings about a result, or the reason why there is no answer.
// detour says why another server than the route's answered, and may be empty.
// The rows, if any, are the start of a failed WHOIS reply, and follow the last note.
func (c *CommandNotes) Result(route *model.Route, result *model.Result, detour string, now time.Time) ([]Note, []Row) {
	outcome := Outcome(route, result)
	notes := append(c.whoisWarnings(result), outcome...)
	if fallback := result.WhoisFallback; fallback != nil && !fallback.Asked && !c.firstOffer(fallback.Host) {
		notes = slices.DeleteFunc(notes, func(n Note) bool { return n.Code == NoteWhoisFallback })
	}
	if !c.Many {
		notes = appendInfo(notes, CacheAge(result, now))
	}
	notes = append(appendInfo(notes, detour), c.routeNotes(route, result, outcome)...)
	message, rows := c.failedReply(result)
	return appendInfo(notes, message), rows
}

func appendInfo(notes []Note, message string) []Note {
	if message == "" {
		return notes
	}
	return append(notes, Note{Role: text.Muted, Text: message})
}

// firstUse records an unencrypted server, and reports whether it is new.
func (c *CommandNotes) firstUse(baseURL string) bool {
	if c.unencrypted[baseURL] {
		return false
	}
	if c.unencrypted == nil {
		c.unencrypted = map[string]bool{}
	}
	c.unencrypted[baseURL] = true
	return true
}

// firstOffer records a WHOIS server that is named as a fallback, and reports whether it is new.
func (c *CommandNotes) firstOffer(host string) bool {
	if slices.Contains(c.offered, host) {
		return false
	}
	c.offered = append(c.offered, host)
	return true
}

// whoisWarnings covers each WHOIS server that was connected to.
func (c *CommandNotes) whoisWarnings(result *model.Result) []Note {
	var notes []Note
	for _, exchange := range result.Trace {
		if !model.IsWhois(exchange.URL) || exchange.Remote == "" {
			continue
		}
		if host := Host(exchange.URL); c.firstUse(model.WhoisBase(host)) {
			notes = append(notes, Note{Role: text.Warn, Text: "Asked " + host + " by WHOIS, which is not encrypted."})
		}
	}
	return notes
}

// routeNotes returns the route's warnings that are not in outcome. It adds the route's
// advice if nothing was found, or if the query went to the redirector.
func (c *CommandNotes) routeNotes(route *model.Route, result *model.Result, outcome []Note) []Note {
	byWhois := usedWhois(result)
	wantsAdvice := result.Status != model.ResultFound && !byWhois
	isRedirected := route.Rule == model.RuleRedirector && !byWhois
	var notes []Note
	for _, note := range Notes(route) {
		switch {
		case slices.Contains(outcome, note):
		case byWhois && (note.Code == NoteWhois || note.Code == NoteNotEncrypted):
		case note.Code == NoteNotEncrypted && !c.firstUse(route.BaseURLs[0]):
		case note.Role == text.Warn || wantsAdvice || isRedirected:
			notes = append(notes, note)
		}
	}
	if isRedirected {
		notes = appendInfo(notes, Sentence(route))
	}
	if s := route.Suggestion; s != nil && s.Kind != model.SuggestFix && wantsAdvice {
		notes = appendInfo(notes, "See also "+s.Text+" ("+SuggestionPurpose(s)+").")
	}
	return notes
}

// failedReply describes a reply that is not a usable answer. The failure's own message quotes at most one line of it.
func (c *CommandNotes) failedReply(result *model.Result) (string, []Row) {
	if len(result.Answers) == 0 || result.Status != model.ResultFailed {
		return "", nil
	}
	answer := &result.Answers[0]
	received := Size(len(answer.Body)) + " received"
	if answer.Text == nil {
		if answer.JSON != nil {
			return "", nil
		}
		return received + ", starting: " + strings.Join(strings.Fields(string(answer.Body[:min(len(answer.Body), 200)])), " "), nil
	}
	content, kind := strings.TrimSpace(answer.Text.Content), result.Failure.Kind
	// The rest of a refusal is terms of use, which would hide the important line.
	isRefusal := kind == model.FailRefused || kind == model.FailThrottled
	switch {
	case c.PrintsBody, content == result.Failure.Detail && content != "", kind == model.FailEmpty:
		return "", nil
	case c.Many, kind == model.FailNotText, isRefusal:
		return received + "; --raw prints the reply.", nil
	}
	return received + ":", Received([]byte(content), previewLength(content))
}

// previewLength returns how many bytes of a WHOIS reply to show when a single query fails.
func previewLength(content string) int {
	const maxBytes, maxLines = 4 << 10, 80
	lines := strings.SplitAfterN(content, "\n", maxLines+1)
	return min(len(strings.Join(lines[:min(len(lines), maxLines)], "")), maxBytes)
}

// RefreshFailed says that a bootstrap file could not be refreshed, and which copy is used instead.
// status.Failure must not be nil.
func RefreshFailed(status *registries.Status) string {
	origin, name := status.Main.Origin, "the cached copy"
	if origin.Source == model.SourceBuiltin {
		name = "the built-in copy"
	}
	return origin.Registry.File() + " could not be refreshed (" + status.Failure.Error() + "); using " + name + " of " + Published(origin) + "."
}
