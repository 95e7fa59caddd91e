package report

import (
	"fmt"
	"net/http"
	"strings"
	"time"

	"whither/model"
	"whither/ui/internal/text"
)

// Status returns an HTTP status as "404 Not Found".
func Status(code int) string {
	return strings.TrimSpace(fmt.Sprintf("%d %s", code, http.StatusText(code)))
}

func phaseText(phase model.Phase) string {
	switch phase {
	case model.PhaseDNS:
		return "resolving its name"
	case model.PhaseProxy:
		return "connecting through the proxy"
	case model.PhaseConnect:
		return "connecting"
	case model.PhaseTLS:
		return "setting up TLS"
	case model.PhaseBody:
		return "reading the answer"
	case model.PhaseRedirect:
		return "following its link"
	default:
		return "waiting for the response"
	}
}

// Failure returns a sentence with the host, the phase and the cause of a failure, and advice on
// what to try, for a command.
func Failure(f *model.Failure) (cause, advice string) { return FailureIn(InCommand, f) }

// FailureIn is [Failure] for any audience. Only the advice depends on the audience.
func FailureIn(in Audience, f *model.Failure) (cause, advice string) {
	if isTLS(f) {
		return tlsFailure(f, in)
	}
	if cause, advice := whoisFailure(f, in); cause != "" {
		return cause, advice
	}
	prefix := f.Host + " failed while " + phaseText(f.Phase) + ": "
	detail := text.Shorten(f.Detail, 300)
	switch f.Kind {
	case model.FailCancelled:
		return "The request to " + f.Host + " was cancelled.", ""
	case model.FailOffline:
		return "Nothing was sent to " + f.Host + ", because whither is in offline mode.", ""
	case model.FailStatus:
		return f.Host + " answered " + Status(f.Status) + ".", statusAdvice(f.Status, in)
	case model.FailThrottled:
		return f.Host + " is rate limiting requests (" + rateLimitSignal(f.Status) + ").", retryAdvice(f.Wait, in)
	case model.FailResting:
		if f.Status != 0 || detail != "" {
			if f.Status != 0 {
				detail = Status(f.Status)
			}
			return f.Host + " was not asked, because it failed several times in a row (" + detail + ").", "Try again later."
		}
		return f.Host + " was not asked, because it timed out several times in a row.",
			"Try again in " + Duration(max(f.Wait.Round(time.Second), time.Second)) + in.Choose(", or allow more time with --timeout.", ".")
	case model.FailNotRDAP:
		if detail != "" {
			detail = " It says: " + detail
		}
		return f.Host + " replied with no RDAP object." + detail, "The server has a fault, or it is not an RDAP server."
	case model.FailOtherObject:
		return f.Host + " answered about another object (" + detail + "), so the answer was ignored.", ""
	case model.FailTimeout:
		return prefix + "timed out after " + Duration(f.Wait) + ".", in.Choose("Try again, or allow more time with --timeout.", "Try again, or "+restartWith+"a longer timeout.")
	case model.FailCertificate:
		return prefix + "its certificate is not trusted (" + strings.TrimPrefix(detail, "x509: ") + ").",
			"If it uses a private CA, " + passCertificate("the CA's", in)
	case model.FailEmpty:
		return prefix + "the body is empty.", "This may not be an RDAP server."
	case model.FailCutOff:
		return prefix + "it is incomplete.", "Try again."
	case model.FailTooLarge:
		return prefix + "it is larger than the limit of 64 MiB.", "Narrow the query."
	case model.FailTooDeep:
		return prefix + "its JSON is nested deeper than the limit of 100 levels.", ""
	case model.FailNotJSON:
		advice = "The server has a fault, or it is not an RDAP server."
		if f.Markup {
			advice = "This may be a login page, or not an RDAP server."
		}
		return prefix + "it is not JSON (" + detail + ").", advice
	case model.FailNotObject:
		return prefix + "it is JSON, but not an RDAP object.", "This may not be an RDAP server."
	case model.FailLoop:
		advice = "The servers disagree on which of them is authoritative."
		if Host(f.Detail) == f.Host {
			advice = "The server has a fault."
		}
		return f.Host + " redirects in a loop, back to " + detail + ".", advice
	case model.FailTooManyRedirects:
		return f.Host + " redirected again, over the limit of 10 redirects.", ""
	case model.FailBadLink:
		return f.Host + " redirects to " + Quote(f.Detail) + ", which is not an http(s) URL.", ""
	case model.FailDowngrade:
		return f.Host + " points from HTTPS to unencrypted HTTP (" + detail + "), which was not followed.",
			in.Choose("Use --allow-http to follow it.", "If you accept that, query that URL directly.")
	case model.FailPrivateAddress:
		return "An answer from a public server points to a private address (" + detail + "), which was not followed.",
			"If you trust it, query that URL directly."
	default:
		return prefix + detail + ".", networkAdvice(f)
	}
}

func rateLimitSignal(status int) string {
	if status == 0 {
		return "it drops connections"
	}
	if status < http.StatusBadRequest || status == http.StatusNotFound {
		return "it sent a rate limit notice"
	}
	return Status(status)
}

func networkAdvice(f *model.Failure) string {
	if f.Whois {
		return whoisNetworkAdvice(f.Phase)
	}
	switch f.Phase {
	case model.PhaseProxy:
		return "Check HTTPS_PROXY, HTTP_PROXY and ALL_PROXY."
	case model.PhaseDNS:
		return "Check your network. If that works, the bootstrap entry may be out of date."
	default:
		return "Check your network, or try again later."
	}
}

func statusAdvice(code int, in Audience) string {
	switch {
	case code == http.StatusBadRequest:
		return "The server did not accept this query."
	case code == http.StatusUnauthorized:
		return "Credentials are missing or were refused. " +
			in.Choose("Put them in the --server URL, or use --cert.", "Put them in the server's URL after @, or "+restartWith+"a client certificate.")
	case code == http.StatusForbidden:
		return "Some servers use this status for a rate limit. Wait and try again."
	case code == http.StatusNotImplemented:
		return "The server does not support this type of query."
	case code >= http.StatusInternalServerError:
		return "This is a server error. Try again later."
	}
	return ""
}

// NotFollowed is what [Brief] returns for a redirect or link that was refused.
const NotFollowed = "not followed"

// Brief returns how a request ended, in a word or two.
func Brief(exchange *model.Exchange) string {
	if brief := whoisBrief(exchange); brief != "" {
		return brief
	}
	f := exchange.Failure
	if !exchange.Cached.IsZero() {
		return fmt.Sprintf("%d · cached", exchange.Status)
	}
	if f != nil && f.Kind == model.FailThrottled {
		if exchange.Status == 0 {
			return "dropped · rate limited"
		}
		return fmt.Sprintf("%d · rate limited", exchange.Status)
	}
	if f == nil || f.Kind == model.FailStatus {
		return fmt.Sprintf("%d · %s", exchange.Status, Duration(exchange.Timing.Total))
	}
	if isTLS(f) {
		return describeTLS(f, InCommand).brief
	}
	switch f.Kind {
	case model.FailNetwork:
		if f.Phase == model.PhaseDNS {
			return "DNS failed"
		}
		return "no connection"
	case model.FailTimeout:
		return "timed out"
	case model.FailCancelled:
		return "cancelled"
	case model.FailCertificate:
		return "bad certificate"
	case model.FailEmpty, model.FailNotJSON, model.FailNotObject, model.FailNotRDAP:
		return "not RDAP"
	case model.FailCutOff:
		return "incomplete"
	case model.FailTooLarge, model.FailTooDeep:
		return "over a limit"
	default:
		return NotFollowed
	}
}

// CacheFailed returns the warning that the answer cache cannot be written.
func CacheFailed(err error) string { return "Answers are not being cached: " + err.Error() + "." }
