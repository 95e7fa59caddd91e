package report

import (
	"strings"
	"time"

	"whither/model"
	"whither/ui/internal/text"
)

// whoisFailure describes the failures that are specific to WHOIS. cause is "" for any other.
func whoisFailure(f *model.Failure, in Audience) (cause, advice string) {
	quoted := ""
	if f.Detail != "" {
		quoted = " It says: " + text.Shorten(strings.Join(strings.Fields(f.Detail), " "), 300)
	}
	switch f.Kind {
	case model.FailNoRecord:
		return f.Host + " has no record of it." + quoted, ""
	case model.FailRefused:
		return f.Host + " refuses to answer." + quoted, "The registry may have a web form."
	case model.FailUnrecognised:
		return f.Host + " sent text that is neither a record nor a clear \"not found\"." + quoted, "Read the text to see what it means."
	case model.FailNotText:
		return f.Host + " sent binary data, not text.", "This may not be a WHOIS server."
	default:
	}
	if !f.Whois {
		return "", ""
	}
	switch f.Kind {
	case model.FailThrottled:
		return f.Host + " is rate limiting requests." + quoted, retryAdvice(f.Wait, in)
	case model.FailEmpty:
		return f.Host + " closed the connection without an answer.", "Some servers do this to enforce a rate limit. Try again later."
	case model.FailCutOff:
		return f.Host + " dropped the connection while answering, so the text may be incomplete.", "Try again."
	case model.FailTooLarge:
		return f.Host + " sent more than the limit of 1 MiB, so the text is truncated.", ""
	case model.FailPrivateAddress:
		return "An answer points to a WHOIS server at a private address (" + text.Shorten(f.Detail, 300) + "), which was not asked.",
			"If you trust it, " + in.Choose("ask it with --server ", "type after the query: @") + "whois://" + f.Host + "."
	default:
		return "", ""
	}
}

func retryAdvice(wait time.Duration, in Audience) string {
	return "Try again in " + Duration(max(wait.Round(time.Second), time.Second)) +
		in.Choose(", or wait longer: --timeout for one query, --max-wait for a list.", ".")
}

func whoisNetworkAdvice(phase model.Phase) string {
	switch phase {
	case model.PhaseProxy:
		return "WHOIS must go through the proxy in HTTPS_PROXY or ALL_PROXY. Only a host in NO_PROXY is asked directly."
	case model.PhaseDNS:
		return "Check your network. If that works, the server may have moved."
	case model.PhaseConnect:
		return "Check your network: some networks block port 43, which WHOIS uses."
	default:
		return "Try again later."
	}
}

// whoisVerdict says in a word or two how a server's text was classified, or returns "" if it was
// not.
func whoisVerdict(f *model.Failure) string {
	if f == nil {
		return "answered"
	}
	return map[model.FailureKind]string{
		model.FailNoRecord: "no record", model.FailThrottled: "rate limited", model.FailRefused: "refused",
		model.FailUnrecognised: "unclear", model.FailNotText: "not text", model.FailEmpty: "empty",
		model.FailOtherObject: "another record",
	}[f.Kind]
}

// whoisBrief is [Brief] for a WHOIS request whose text was classified. Otherwise it returns "".
func whoisBrief(exchange *model.Exchange) string {
	verdict := whoisVerdict(exchange.Failure)
	isWhois := model.IsWhois(exchange.URL) || exchange.Failure != nil && exchange.Failure.Whois
	switch {
	case !isWhois || verdict == "":
		return ""
	case !exchange.Cached.IsZero():
		return "WHOIS · cached"
	case exchange.Failure == nil:
		return "WHOIS · " + Duration(exchange.Timing.Total)
	}
	return verdict
}
