package fetch

import (
	"errors"
	"net/http"
	"path"
	"slices"
	"strconv"
	"strings"
	"time"
)

// rateHeader is how registro.br says that it is throttling, under any status.
const rateHeader = "Nicbr-Rate-Limit-Exceeded"

// Longer texts than these are terms of use, which speak of limits without imposing one.
const (
	longestRateMessage = 200
	longestRatePage    = 2 << 10
)

// isThrottling reports whether a response says that we ask too often.
func isThrottling(got *reply, body *skimmed) bool {
	unecho := withoutQuery(got.answer.URL)
	switch {
	case got.code == http.StatusTooManyRequests, hasRateHeader(got.header):
		return true
	case got.code == http.StatusServiceUnavailable && got.header.Get("Retry-After") != "":
		return true
	case got.answer.JSON == nil:
		return len(got.answer.Body) <= longestRatePage && saysLimitIsHit(unecho(string(got.answer.Body)))
	case body.hasObject && !body.isEcho && got.code/100 == 2:
		return false
	case got.code/100 == 2 && !body.isEcho && len(body.notices) > 1 && body.answers(got.answer.URL):
		return false // help may well describe the limits
	}
	return hasRateNotice(body, unecho)
}

// withoutQuery returns a function that takes a name such as ratelimit.com out of a text that repeats it.
func withoutQuery(address string) func(string) string {
	name := strings.ToLower(path.Base(address))
	return func(text string) string {
		if !namesLimit(name) && !saysLimitIsHit(name) {
			return text
		}
		return strings.ReplaceAll(strings.ToLower(text), name, " ")
	}
}

func hasRateHeader(header http.Header) bool {
	values := header.Values(rateHeader)
	return len(values) > 0 && !slices.Contains([]string{"false", "no", "0"}, strings.ToLower(values[0]))
}

func hasRateNotice(body *skimmed, unecho func(string) string) bool {
	for _, message := range body.messages {
		message = unecho(message)
		if len(message) <= longestRateMessage && (saysLimitIsHit(message) || namesLimit(message)) {
			return true
		}
	}
	for _, notice := range body.notices {
		title := unecho(notice.Title)
		words := title + " " + unecho(strings.Join(notice.Lines, " "))
		// Beside "no such object" or a bare record, a notice may only state the rules.
		isStanding := body.errorCode == http.StatusNotFound || body.isEcho && isConditional(words)
		if namesLimit(title) && !isStanding || saysLimitIsHit(title) {
			return true
		}
		if len(words) <= longestRateMessage && saysLimitIsHit(words) {
			return true
		}
	}
	return false
}

func namesLimit(text string) bool {
	return hasPhrase(text, "rate limit", "ratelimit", "query limit", "request limit", "quota", "throttl")
}

func isConditional(text string) bool {
	return hasPhrase(text, "if ", "may ", "will ") && !hasPhrase(text, "you have ", "has been ")
}

func saysLimitIsHit(text string) bool {
	if isConditional(text) {
		return false
	}
	return hasPhrase(text, "too many requests", "too many queries", "rate limited") ||
		namesLimit(text) && hasPhrase(text, "exceeded", "reached")
}

// hasPhrase looks for phrases at the start of a word.
func hasPhrase(text string, phrases ...string) bool {
	words := strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return r < 'a' || r > 'z' })
	text = " " + strings.Join(words, " ") + " "
	return slices.ContainsFunc(phrases, func(phrase string) bool { return strings.Contains(text, " "+phrase) })
}

// longestWaitInText sets aside a figure that cannot be meant, such as the 7777777 seconds of whois.eu.
const longestWaitInText = 24 * time.Hour

// waitIn reads "wait 60 seconds" or "again in 5 minutes", which is all that WHOIS has for Retry-After.
func waitIn(text string) time.Duration {
	units := map[string]time.Duration{"second": time.Second, "sec": time.Second, "minute": time.Minute, "min": time.Minute, "hour": time.Hour}
	words := strings.Fields(strings.ToLower(text[:min(len(text), longestRatePage)]))
	for i := 1; i+1 < len(words); i++ {
		// "10 queries in 60 seconds" is the limit, and not the wait.
		isWait := words[i-1] == "wait" || i > 1 && slices.Contains([]string{"wait", "again", "retry"}, words[i-2])
		count, err := strconv.ParseUint(words[i], 10, 24)
		if unit := units[strings.TrimRight(words[i+1], "s().,!")]; isWait && err == nil && unit > 0 {
			if time.Duration(count) > longestWaitInText/unit {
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
		return max(time.Duration(n)*time.Second, shortestPause)
	}
	until, err := http.ParseTime(value)
	if err != nil {
		return 0
	}
	// The server's own clock cancels any skew against ours.
	if date, err := http.ParseTime(header.Get("Date")); err == nil {
		now = date
	}
	return max(until.Sub(now), shortestPause)
}
