package fetch

import (
	"errors"
	"net/http"
	"net/url"
	"path"
	"slices"
	"strconv"
	"strings"
	"time"

	"whither/model"
)

// rateHeader is how registro.br signals a rate limit, with any status.
const rateHeader = "Nicbr-Rate-Limit-Exceeded"

// Longer texts are terms of use, which mention limits but do not report that one was exceeded.
const (
	maxRateMessageBytes = 200
	maxRatePageBytes    = 2 << 10
)

// isRateLimited reports whether a response signals a rate limit.
func isRateLimited(got *reply, body *bodySummary) bool {
	stripQuery := queryStripper(got.answer.URL)
	switch {
	case got.code == http.StatusTooManyRequests, hasRateHeader(got.header):
		return true
	case got.code == http.StatusServiceUnavailable && got.header.Get("Retry-After") != "":
		return true
	case got.answer.JSON == nil:
		return len(got.answer.Body) <= maxRatePageBytes && reportsLimitExceeded(stripQuery(string(got.answer.Body)))
	case body.hasObject && !body.echoesQuery && got.code/100 == 2:
		return false
	}
	isAnswer := got.code/100 == 2 && !body.echoesQuery && body.isAnswerTo(got.answer.URL)
	if isAnswer { // help, or an empty search result: it may describe the limits
		return len(body.notices) == 1 && isRefusalNotice(body.notices[0], stripQuery)
	}
	return hasRateMessage(got.code, body, stripQuery)
}

// queryStripper returns a function that removes the query from a text, so that a name such as
// ratelimit.com or "Quota Inc" is not mistaken for a rate limit message. It also normalizes the text.
func queryStripper(address string) func(string) string {
	var echoes []string
	if u, err := url.Parse(address); err == nil {
		echoes = []string{path.Base(u.EscapedPath()), path.Base(u.Path)}
		for parameter := range strings.SplitSeq(u.RawQuery, "&") {
			_, raw, _ := strings.Cut(parameter, "=")
			decoded, _ := url.QueryUnescape(raw)
			echoes = append(echoes, raw, decoded)
		}
	}
	return func(text string) string {
		text = normalizeWords(text)
		for _, echo := range echoes {
			if mentionsLimit(echo) || hasPhrase(echo, "too many", "exceeded", "reached") {
				// Two neighbouring copies of the query share one space, so double the spaces first.
				wide := strings.ReplaceAll(strings.TrimSpace(normalizeWords(echo)), " ", "  ")
				text = normalizeWords(strings.ReplaceAll(strings.ReplaceAll(text, " ", "  "), " "+wide+" ", " "))
			}
		}
		return text
	}
}

func hasRateHeader(header http.Header) bool {
	values := header.Values(rateHeader)
	return len(values) > 0 && !slices.Contains([]string{"false", "no", "0"}, strings.ToLower(values[0]))
}

// hasRateMessage looks for a rate limit in the messages and notices of a response that is not an answer.
func hasRateMessage(code int, body *bodySummary, stripQuery func(string) string) bool {
	// These statuses explain the response, so it is not enough that a text mentions limits.
	isExplained := code == http.StatusNotFound || code == http.StatusBadRequest
	for _, message := range body.messages {
		message = stripQuery(message)
		if len(message) <= maxRateMessageBytes && (reportsLimitExceeded(message) || mentionsLimit(message) && !isExplained) {
			return true
		}
	}
	for _, notice := range body.notices {
		title := stripQuery(notice.Title)
		words := title + stripQuery(strings.Join(notice.Lines, " "))
		// Many servers describe their policy in every response.
		isPolicy := code/100 != 2 && code != http.StatusForbidden || body.echoesQuery && isConditional(words)
		switch {
		case mentionsLimit(title) && !isPolicy, reportsLimitExceeded(title):
			return true
		case body.errorCode != http.StatusNotFound && isRefusalNotice(notice, stripQuery):
			return true
		case len(words) <= maxRateMessageBytes && reportsLimitExceeded(words):
			return true
		}
	}
	return false
}

// isRefusalNotice reports whether a notice says that this request was refused, as opposed to describing
// the limits.
func isRefusalNotice(notice model.Notice, stripQuery func(string) string) bool {
	title, text := stripQuery(notice.Title), stripQuery(strings.Join(notice.Lines, " "))
	return reportsLimitExceeded(title) ||
		hasPhrase(title, "rate limit notice") && !isConditional(text) || // LACNIC's
		len(text) <= maxRateMessageBytes && hasPhrase(text, "you have ", "has been ") && !hasPhrase(text, "if ", "when ", "once ") && reportsLimitExceeded(title+text)
}

func mentionsLimit(text string) bool {
	return hasPhrase(text, "rate limit", "ratelimit", "query limit", "request limit", "quota ", "quotas ", "quotaexceeded", "throttl")
}

func isConditional(text string) bool {
	return hasPhrase(text, "if ", "may ", "will ") && !hasPhrase(text, "you have ", "has been ")
}

func reportsLimitExceeded(text string) bool {
	if isConditional(text) {
		return false
	}
	return hasPhrase(text, "too many requests", "too many queries", "rate limited") ||
		mentionsLimit(text) && hasPhrase(text, "exceeded", "reached")
}

// hasPhrase looks for phrases at the start of a word.
func hasPhrase(text string, phrases ...string) bool {
	text = normalizeWords(text)
	return slices.ContainsFunc(phrases, func(phrase string) bool { return strings.Contains(text, " "+phrase) })
}

// normalizeWords returns the words of a text in lower case, with a space before and after each.
func normalizeWords(text string) string {
	words := strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return r < 'a' || r > 'z' })
	return " " + strings.Join(words, " ") + " "
}

// maxWaitInText rejects implausible values, such as the 7777777 seconds of whois.eu.
const maxWaitInText = 24 * time.Hour

// parseWait parses "wait 60 seconds" or "again in 5 minutes". WHOIS has no other form of Retry-After.
func parseWait(text string) time.Duration {
	units := map[string]time.Duration{"second": time.Second, "sec": time.Second, "minute": time.Minute, "min": time.Minute, "hour": time.Hour}
	words := strings.Fields(strings.ToLower(text[:min(len(text), maxRatePageBytes)]))
	for i := 1; i+1 < len(words); i++ {
		// "10 queries in 60 seconds" is the limit, and not the wait.
		isWait := words[i-1] == "wait" || i > 1 && slices.Contains([]string{"wait", "again", "retry"}, words[i-2])
		count, err := strconv.ParseUint(words[i], 10, 24)
		if unit := units[strings.TrimRight(words[i+1], "s().,!")]; isWait && err == nil && unit > 0 {
			if time.Duration(count) > maxWaitInText/unit {
				return 0
			}
			return time.Duration(count) * unit
		}
	}
	return 0
}

// retryAfter reads the header as seconds or as a date (RFC 9110 section 10.2.3).
// It returns at least a second, or zero if there is none.
func retryAfter(header http.Header, now time.Time) time.Duration {
	value := strings.TrimSpace(header.Get("Retry-After"))
	if n, err := strconv.ParseUint(value, 10, 32); err == nil || errors.Is(err, strconv.ErrRange) {
		return max(time.Duration(n)*time.Second, minPause)
	}
	until, err := http.ParseTime(value)
	if err != nil {
		return 0
	}
	// Comparing with the server's Date cancels any clock skew.
	if date, err := http.ParseTime(header.Get("Date")); err == nil {
		now = date
	}
	return max(until.Sub(now), minPause)
}
