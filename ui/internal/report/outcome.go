package report

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/tidwall/gjson"

	"whither/model"
	"whither/resolver"
	"whither/ui/internal/text"
)

// Outcome returns the notes on a fetch: failures, the fallback to the registered domain, and a
// failed referral. They are worded for a command.
func Outcome(route *model.Route, result *model.Result) []Note {
	return outcome(route, result, InCommand)
}

// OutcomeInExplorer is [Outcome], worded for the explorer.
func OutcomeInExplorer(route *model.Route, result *model.Result) []Note {
	return outcome(route, result, InExplorer)
}

func outcome(route *model.Route, result *model.Result, in Audience) []Note {
	var notes []Note
	add := func(role text.Role, parts ...string) {
		notes = append(notes, Note{Role: role, Text: strings.TrimSpace(strings.Join(parts, " "))})
	}
	if result.Saved && len(result.Trace) == 0 {
		return nil // there are no requests to describe
	}
	if result.Status == model.ResultInvalid || result.Status == model.ResultNoRoute {
		return noRouteNotes(route, result.Trace, in)
	}
	for i := 1; i < len(result.Trace); i++ {
		if earlier := result.Trace[i-1].Failure; earlier != nil && result.Trace[i].Cause == model.CauseFailover {
			cause, _ := Failure(earlier)
			add(text.Muted, cause, "Tried the next URL.")
		}
	}
	if result.Insecure {
		add(text.Warn, "Certificates were not verified"+in.Choose(" (--insecure)", "")+", so this may be forged.")
	}
	if result.Registered != "" {
		note := Note{Role: text.Warn, Text: fallbackNote(route.Query.Text, result, in)}
		if !result.ParentRecord {
			note.Code = NoteRoutine
		}
		notes = append(notes, note)
	}
	if result.Status == model.ResultNotFound {
		add(text.Bad, NotFound(route, result))
		if isNotRDAP(result) {
			add(text.Plain, "That reply is not RDAP, so the base URL may be wrong.")
		}
	}
	if result.Status == model.ResultFound && len(result.Answers) > 0 {
		if other := otherObject(&route.Query, result); other != "" {
			add(text.Warn, "The server answered about", text.Shorten(other, 300)+", which is not what was asked for.")
		}
	}
	if result.Failure != nil {
		cause, advice := FailureIn(in, result.Failure)
		add(text.Bad, cause)
		if advice != "" {
			add(text.Plain, advice)
		}
	}
	if len(result.Untried) > 0 {
		add(text.Plain, result.Untried[0]+" was not tried because it is not encrypted.",
			in.Choose("Select it yourself, or pass --allow-http.", "To ask it, select it under Base URLs and press enter."))
	}
	if result.Referral != nil {
		cause, _ := Failure(result.Referral)
		add(text.Warn, "The "+Referred(result)+"'s answer is missing.", cause)
	}
	if last := len(result.Answers) - 1; last >= 0 && result.Answers[last].Text != nil && result.Answers[last].Text.RWhois != "" {
		add(text.Plain, "The holder may list its customers at "+result.Answers[last].Text.RWhois+". whither does not use RWhois.")
	}
	for _, failure := range contactFailures(result.Trace) {
		cause, _ := Failure(failure)
		add(text.Warn, "A contact's record is missing.", cause)
	}
	return append(notes, whoisFallbackNotes(result.WhoisFallback, in)...)
}

// contactFailures returns the final failure of each contact lookup that failed, after any retry or
// redirect.
func contactFailures(trace []model.Exchange) []*model.Failure {
	var ends []*model.Failure
	for i := range trace {
		switch cause := trace[i].Cause; {
		case cause == model.CauseContact:
			ends = append(ends, trace[i].Failure)
		case len(ends) > 0 && cause != model.CauseControl && !model.IsWhois(trace[i].URL):
			ends[len(ends)-1] = trace[i].Failure
		}
	}
	return slices.DeleteFunc(ends, func(failure *model.Failure) bool { return failure == nil })
}

// noRouteNotes says why there is no server to ask. The reason may come from a request in the trace.
func noRouteNotes(route *model.Route, trace []model.Exchange, in Audience) []Note {
	sentence := Note{Role: text.Warn, Text: Sentence(route)}
	if len(trace) > 0 && isUnlistedByItsServer(route) {
		answered := Host(trace[len(trace)-1].URL) + " answered 404, but the name may still exist."
		return []Note{{Role: text.Warn, Text: answered}, secondLevelWarning(route, in)}
	}
	if len(trace) > 0 && route.Whois != nil {
		return []Note{sentence, {Role: text.Warn, Text: "IANA names no WHOIS server for ." + route.Whois.Suffix + " either."}}
	}
	return []Note{sentence}
}

// usedWhois reports whether a WHOIS server's answer, or its failure to answer, decided a result.
func usedWhois(result *model.Result) bool {
	if result.Failure != nil {
		return result.Failure.Whois
	}
	if result.WhoisFallback != nil {
		return result.WhoisFallback.RDAPFailure != nil
	}
	isWhois := func(exchange model.Exchange) bool { return model.IsWhois(exchange.URL) }
	return result.Status != model.ResultNoRoute && slices.ContainsFunc(result.Trace, isWhois)
}

// CacheAge says how old a result is if any of it came from the cache, or returns "".
func CacheAge(result *model.Result, now time.Time) string {
	at := slices.IndexFunc(result.Trace, func(e model.Exchange) bool { return !e.Cached.IsZero() })
	if at < 0 {
		return ""
	}
	return "From the cache: it was fetched " + Relative(result.Trace[at].Cached, now) + "."
}

func fallbackNote(name string, result *model.Result, in Audience) string {
	switch {
	case result.ParentRecord && result.Status == model.ResultFound:
		return "The server has no record of " + name + ". This is " + result.Registered + ", whose holder only assigns the names under it."
	case usedWhois(result) && !result.ParentRecord:
		return "The query is for " + result.Registered + ", the registered domain, because WHOIS lists no hosts." + in.Choose(" --exact sends the whole name.", "")
	case result.HostSkipped:
		return "This is " + result.Registered + ", the registered domain: the server does not list hosts."
	}
	return "Fell back to " + result.Registered + ", the registered domain: the server has no record of " + name + "."
}

// otherObject returns the name of the first answer's object if it is clearly not the one that was
// queried.
func otherObject(query *model.Query, result *model.Result) string {
	var o model.Object
	if answer := &result.Answers[0]; answer.Text != nil {
		o = answer.Text.Object
	} else if slices.Contains([]model.QueryType{model.TypeDomain, model.TypeNameserver, model.TypeIP, model.TypeAutnum}, query.Type) {
		o = model.ReadObject([]byte(gjson.GetBytes(answer.JSON, "{objectClassName,ldhName,startAddress,endAddress,startAutnum,endAutnum}").Raw))
	}
	if !o.IsOtherThan(query, result.Registered) {
		return ""
	}
	return ObjectName(&o)
}

// Received returns the start of a body that is not JSON, line by line.
func Received(body []byte, limit int) []Row {
	decoded, _ := model.DecodeText(body[:min(len(body), limit)])
	var rows []Row
	for line := range strings.Lines(string(decoded)) {
		rows = append(rows, Row{Value: text.New(text.Plain, strings.ReplaceAll(strings.TrimRight(line, "\r\n"), "\t", "  "))})
	}
	if len(body) > limit {
		rows = append(rows, Row{Value: text.New(text.Muted, "… and "+Size(len(body)-limit)+" more")})
	}
	return rows
}

// NotFound returns the message for a result whose status is not-found.
func NotFound(route *model.Route, result *model.Result) string {
	last := &result.Trace[len(result.Trace)-1]
	if last.Failure != nil && last.Failure.Kind == model.FailNoRecord {
		cause, _ := Failure(last.Failure)
		return cause
	}
	message := Host(last.URL) + " has no such object (404 Not Found)."
	if name := cmp.Or(result.Registered, route.Query.Text); isRegistryOf(name, route, last.URL) && !isNotRDAP(result) {
		message += " The domain is probably not registered, but it may be reserved."
	}
	return message
}

// isRegistryOf reports whether the server at address is where name would be registered. The 404 of any
// other server, or for a host name or a reverse zone, says nothing about a registration.
func isRegistryOf(name string, route *model.Route, address string) bool {
	if route.Query.Type != model.TypeDomain || route.Rule != model.RuleLabelMatch || route.Entry == nil || route.Entry.Name == "" {
		return false
	}
	_, parent, _ := strings.Cut(name, ".")
	isRegistrable := name == resolver.RegisteredDomain("www."+name) || parent == route.Entry.Name && strings.Contains(parent, ".")
	return isRegistrable && !strings.HasSuffix(name, ".arpa") &&
		slices.ContainsFunc(route.BaseURLs, func(base string) bool { return Host(base) == Host(address) })
}

// isNotRDAP reports whether a reply has a body that is neither JSON nor WHOIS text, such as a web
// server's error page.
func isNotRDAP(result *model.Result) bool {
	return len(result.Answers) > 0 && result.Answers[0].JSON == nil && result.Answers[0].Text == nil
}

// Referred returns the noun for the server that the first answer refers to, such as "registrar".
func Referred(result *model.Result) string {
	if IsNumberReferral(result) {
		return "referred server"
	}
	return "registrar"
}

// IsNumberReferral reports whether the first answer is a WHOIS record of a network or AS number. Its
// referral then leads to another registry, and not to a registrar.
func IsNumberReferral(result *model.Result) bool {
	if len(result.Answers) == 0 || result.Answers[0].Text == nil {
		return false
	}
	class := result.Answers[0].Text.Object.Class
	return class == model.ClassNetwork || class == model.ClassAutnum
}
