package registries

import (
	"net/http"
	"strconv"
	"strings"
	"time"
)

const (
	defaultFreshness = 24 * time.Hour
	maxFreshness     = 30 * 24 * time.Hour
)

// freshness returns how long a response stays fresh (RFC 9111 section 4.2), and whether the server
// specified that. A value that cannot be parsed means stale.
func freshness(header http.Header, now time.Time) (lifetime time.Duration, stated bool) {
	directives := cacheControl(header)
	fields, noCache := directives["no-cache"] // with field names, it applies only to those headers
	_, noStore := directives["no-store"]
	maxAge, hasMaxAge := directives["max-age"]
	switch {
	case noStore, noCache && fields == "":
		return 0, true
	case hasMaxAge:
		lifetime = seconds(maxAge)
	case len(header.Values("Expires")) > 0:
		lifetime = untilExpires(header, now)
	default:
		return defaultFreshness, false
	}
	age := seconds(header.Get("Age"))
	return min(max(lifetime, age)-age, maxFreshness), true
}

// cacheControl returns the first value of each directive, by its name in lower case.
func cacheControl(header http.Header) map[string]string {
	directives := map[string]string{}
	for directive := range strings.SplitSeq(strings.Join(header.Values("Cache-Control"), ","), ",") {
		name, value, _ := strings.Cut(strings.ToLower(strings.TrimSpace(directive)), "=")
		if _, seen := directives[name]; !seen {
			directives[name] = strings.Trim(value, `"`)
		}
	}
	return directives
}

func untilExpires(header http.Header, now time.Time) time.Duration {
	expires, err := http.ParseTime(header.Get("Expires"))
	if err != nil {
		return 0
	}
	// Measuring from the server's Date cancels clock skew.
	if date, err := http.ParseTime(header.Get("Date")); err == nil {
		now = date
	}
	return expires.Sub(now)
}

func seconds(text string) time.Duration {
	n, _ := strconv.ParseUint(text, 10, 32) // zero if not a number, and the maximum if out of range
	return time.Duration(n) * time.Second
}
