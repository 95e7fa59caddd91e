package fetch

import (
	"cmp"
	"net/http"
	"strconv"
	"strings"
	"time"
)

// quotaHeaders is what one response says about the client's quota.
type quotaHeaders struct {
	limit     int // zero if it is not given
	remaining int
	reset     time.Duration // from the time of the response
}

// parseQuota reads X-RateLimit-*, and each form of the IETF's RateLimit drafts. Of several quotas it
// returns the one with the fewest requests left.
func parseQuota(header http.Header, now time.Time) (quota quotaHeaders, found bool) {
	add := func(limit, remaining, reset string) {
		left, err := strconv.ParseUint(remaining, 10, 31)
		if err != nil {
			return
		}
		wait, ok := parseReset(reset, serverTime(header, now))
		if ok && (!found || int(left) < quota.remaining || int(left) == quota.remaining && wait > quota.reset) {
			size, _ := strconv.ParseUint(limit, 10, 16) // it is optional
			quota, found = quotaHeaders{int(size), int(left), wait}, true
		}
	}
	for _, prefix := range []string{"X-Ratelimit-", "X-Rate-Limit-", "Ratelimit-"} {
		add(header.Get(prefix+"Limit"), header.Get(prefix+"Remaining"), header.Get(prefix+"Reset"))
	}
	field := strings.Join(header.Values("Ratelimit"), ",")
	if field == "" {
		return quota, found
	}
	members := parseParameters(field, ",") // limit=100, remaining=50, reset=30
	add(members["limit"], members["remaining"], members["reset"])
	for policy := range strings.SplitSeq(field, ",") { // "name";r=50;t=30
		members = parseParameters(policy, ";")
		add("", members["r"], members["t"])
	}
	return quota, found
}

func parseParameters(text, separator string) map[string]string {
	values := map[string]string{}
	for parameter := range strings.SplitSeq(text, separator) {
		name, value, _ := strings.Cut(strings.TrimSpace(parameter), "=")
		values[name] = value
	}
	return values
}

// parseReset reads seconds from now, a Unix time in seconds or milliseconds, or a date. It rejects a
// time that is well in the past, or more than a day away.
func parseReset(value string, now time.Time) (time.Duration, bool) {
	const firstUnixTime = 1e8 // in 1973; as a delay it would be 3 years
	seconds, err := strconv.ParseFloat(value, 64)
	switch unixNow := float64(now.UnixMilli()) / 1000; {
	case err != nil:
		date, _ := http.ParseTime(value) // the zero time is rejected below
		iso, _ := time.Parse(time.RFC3339, value)
		seconds = cmp.Or(date, iso).Sub(now).Seconds()
	case seconds < 0:
		return 0, false
	case seconds > 1000*firstUnixTime:
		seconds = seconds/1000 - unixNow
	case seconds > firstUnixTime:
		seconds -= unixNow
	}
	if isPlausible := seconds > -1 && seconds <= maxWaitInText.Seconds(); !isPlausible {
		return 0, false
	}
	return scale(time.Second, seconds), true
}

// serverTime corrects now by the Date header, which is precise only to a second.
func serverTime(header http.Header, now time.Time) time.Time {
	date, err := http.ParseTime(header.Get("Date"))
	if skew := now.Sub(date); err != nil || skew >= 0 && skew < 2*time.Second {
		return now
	}
	return date
}
