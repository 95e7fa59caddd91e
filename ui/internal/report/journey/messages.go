package journey

import (
	"fmt"
	"math"
	"net/http"
	"strconv"
	"strings"

	"whither/model"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

// verdict is the result of a hop. The mark shows it when there is no room for text, or no colour.
type verdict struct {
	role        text.Role
	mark, words string
}

func (j *Journey) verdict(i int) verdict {
	h := &j.hops[i]
	switch failure := h.last.Failure; {
	case h.pending != nil && h.pending.Wait > 0:
		return verdict{text.Warn, h.pending.Mark, fmt.Sprintf("rate limit: waiting %.0f s", math.Ceil(h.pending.Wait.Seconds()))}
	case h.pending != nil:
		return verdict{text.Accent, h.pending.Mark, "is being asked"}
	case j.changesOperator(i) && j.isNumberQuery() && j.route.Rule != model.RuleRedirector:
		return verdict{text.Warn, "↪", "redirected"}
	case h.isRedirect():
		return verdict{text.Warn, "↪", "redirected"}
	case failure == nil:
		return verdict{text.Good, "✓", h.answerText()}
	case failure.Status == http.StatusNotFound && j.result.Status == model.ResultNoRoute:
		return verdict{text.Warn, "?", "does not list such names"}
	case failure.Kind == model.FailStatus && failure.Status == http.StatusNotFound, failure.Kind == model.FailNoRecord, j.fallsBackAfter(i):
		return verdict{text.Warn, "○", "has no such record"}
	default:
		return verdict{report.ExchangeRole(&h.last), "✗", failureText(failure)}
	}
}

func (j *Journey) fallsBackAfter(i int) bool {
	return i+1 < len(j.hops) && j.hops[i+1].cause == model.CauseRegistered
}

func (h *hop) answerText() string {
	words := "answered"
	switch {
	case h.cause == model.CauseRegistered:
		words = "has " + strings.TrimPrefix(report.PathOf(h.last.URL), "domain/")
	case h.cause == model.CauseContact:
		words = "gave a contact"
	case h.cause == model.CauseDirectory:
		words = "was asked for the TLD"
	case h.ofRegistrar:
		words = "answered as registrar"
	case model.IsWhois(h.last.URL):
		words = "answered by WHOIS"
	}
	switch {
	case !h.last.Cached.IsZero():
		return words + " (cached)"
	case h.refusals > 0:
		return words + " after a wait"
	}
	return words
}

func failureText(failure *model.Failure) string {
	switch failure.Kind {
	case model.FailStatus:
		return "failed with " + strconv.Itoa(failure.Status)
	case model.FailThrottled:
		return "rate limited"
	case model.FailRefused:
		return "refused"
	case model.FailUnrecognised:
		return "was not understood"
	case model.FailTimeout:
		return "timed out"
	case model.FailCancelled:
		return "was cancelled"
	case model.FailOffline, model.FailResting:
		return "was not asked"
	case model.FailOtherObject:
		return "answered about another name"
	case model.FailBadLink, model.FailDowngrade, model.FailPrivateAddress, model.FailLoop, model.FailTooManyRedirects:
		return "was not followed"
	default:
		return "failed"
	}
}

// start returns where the first server came from, and the entry if there is one.
func (j *Journey) start() (source, entry string) {
	if j.usesWhois() {
		return "no RDAP", ""
	}
	switch j.route.Rule {
	case model.RuleServer:
		if j.route.Named != nil {
			return "your " + j.route.Named.Name, ""
		}
		return "your server", ""
	case model.RuleURL:
		return "the URL", ""
	case model.RuleSameServer:
		return "the last answer", ""
	case model.RuleRedirector:
		return "no entry", ""
	default:
	}
	if j.route.Entry == nil {
		return "no entry", ""
	}
	source = j.route.Origin.Registry.File()
	if from := j.route.Origin.Source; from == model.SourceOverride || from == model.SourceSupplement {
		source = string(from)
	}
	return source, report.EntryName(j.route.Entry)
}

// usesWhois reports whether the route's WHOIS server was asked instead of an RDAP server.
func (j *Journey) usesWhois() bool {
	return j.route.Whois != nil && model.IsWhois(j.hops[0].last.URL)
}

// introduction says why the journey does not start at a base URL. It returns "" if it does.
func (j *Journey) introduction() string {
	if !j.usesWhois() {
		return ""
	}
	words := "WHOIS, the older protocol, is used instead. It is not encrypted."
	if j.result.Registered != "" && !j.result.ParentRecord {
		words += " It lists domains and not hosts, so the query is " + j.result.Registered + "."
	}
	return words
}

// explanation says what happened at hop i, and why the fetch continued. It is empty for a plain
// answer.
func (j *Journey) explanation(i int) string {
	h := &j.hops[i]
	var sentences []string
	if h.refusals > 0 && h.pending == nil && h.last.Failure == nil {
		sentences = append(sentences, "It refused "+report.Count(h.refusals, "request", "requests")+" because of its rate limit, so whither waited.")
	}
	if !h.last.Cached.IsZero() {
		sentences = append(sentences, "Nothing was sent: this reply was cached at "+report.Timestamp(h.last.Cached)+".")
	}
	if h.last.Failure != nil && h.last.Failure.Kind != model.FailStatus && h.last.Failure.Kind != model.FailNoRecord {
		cause, _ := report.Failure(h.last.Failure)
		sentences = append(sentences, cause)
	}
	if i+1 < len(j.hops) {
		sentences = append(sentences, j.reasonForNext(i))
	}
	return strings.Join(sentences, " ")
}

const fallsBackToWhois = "The query falls back to WHOIS for what RDAP did not give. WHOIS is not encrypted."

func (j *Journey) reasonForNext(i int) string {
	from, to := &j.hops[i], &j.hops[i+1]
	if from.cause == model.CauseDirectory {
		return "IANA lists the WHOIS server of each TLD."
	}
	switch to.cause {
	case model.CauseDirectory:
		if !model.IsWhois(from.last.URL) {
			return fallsBackToWhois
		}
		return "The server may have moved."
	case model.CauseFailover:
		return "The entry lists another URL."
	case model.CauseRegistered:
		if j.result.ParentRecord && strings.HasSuffix(to.last.URL, "/"+j.result.Registered) {
			return "The query falls back to " + j.result.Registered + ", whose holder assigns the names under it."
		}
		return "Registries do not list hosts, so the query falls back to the registered domain."
	case model.CauseReferral:
		if !to.ofRegistrar {
			return "The record refers to the server that manages these numbers."
		}
		if from.ofRegistrar {
			return "The registrar links to a reseller's record."
		}
		return "The registry links to the registrar, which sold the name and keeps the customer's record."
	case model.CauseWhoisFallback:
		return fallsBackToWhois
	case model.CauseContact:
		return "The answer names a contact only by its handle."
	default:
	}
	switch {
	case !j.changesOperator(i):
		return "It serves this record at another URL."
	case j.isNumberQuery() && j.route.Entry != nil && j.isFirstOperatorChange(i):
		return j.operatorChangeText(i) + " The file does not show transfers between registries."
	}
	return j.operatorChangeText(i)
}

func (j *Journey) isFirstOperatorChange(i int) bool {
	for earlier := range i {
		if j.changesOperator(earlier) {
			return false
		}
	}
	return true
}

func (j *Journey) operatorChangeText(i int) string {
	from, to := j.hops[i].name, j.hops[i+1].name
	if !j.isNumberQuery() || j.route.Entry == nil || !j.isFirstOperatorChange(i) {
		return from + " says that " + to + " is authoritative."
	}
	list := "The bootstrap file"
	if report.IsIANA(j.route.Origin.Source) {
		list = "IANA's bootstrap file"
	}
	return list + " assigns all of " + report.EntryName(j.route.Entry) + " to " + from + ", which says that " + to + " manages this part."
}

// Detour says who answered and why, if the first server redirected the query to another operator.
func (j *Journey) Detour() string {
	var reasons []string
	for i := range j.hops {
		switch h := &j.hops[i]; {
		case j.changesOperator(i):
			reasons = append(reasons, j.operatorChangeText(i))
		case len(reasons) > 0 && (h.hasAnswered() || h.last.Status == http.StatusNotFound):
			return h.name + " answered. " + strings.Join(reasons, " ")
		case h.hasAnswered():
			return ""
		case !h.isRedirect():
			reasons = nil // those redirects ended in a failure
		}
	}
	return ""
}
