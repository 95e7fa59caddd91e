package fetch

import (
	"net/http"
	"strings"
	"testing"
	"time"
)

func TestQuotaHeaderForms(t *testing.T) {
	now := time.Unix(1_800_000_000, 0) // Fri, 15 Jan 2027 08:00:00 GMT
	five := quotaHeaders{remaining: 5, reset: 30 * time.Second}
	const remaining = "X-RateLimit-Remaining: 5|X-RateLimit-Reset: "
	for lines, want := range map[string]quotaHeaders{
		remaining + "1800000030|X-RateLimit-Limit: 60":                 {60, 5, 30 * time.Second},
		remaining + "1800000030000":                                    five,
		remaining + "30":                                               five,
		remaining + "0.5":                                              {0, 5, time.Second / 2},
		remaining + "Fri, 15 Jan 2027 08:00:30 GMT":                    five,
		remaining + "2027-01-15T08:00:30Z":                             five,
		remaining + "1800003630|Date: Fri, 15 Jan 2027 09:00:00 GMT":   five, // the server's clock is an hour ahead
		"X-Rate-Limit-Remaining: 5|X-Rate-Limit-Reset: 30":             five,
		"RateLimit-Remaining: 5|RateLimit-Reset: 30":                   five,
		"RateLimit: limit=60, remaining=5, reset=30":                   {60, 5, 30 * time.Second},
		`RateLimit: "name";r=5;t=30`:                                   five,
		`RateLimit: "day";r=900;t=5000, "minute"; r=5; t=30;pk=:YQ==:`: five,
		`RateLimit: "second";r=5;t=1|RateLimit: "minute";r=5;t=30`:     five,
		remaining + "1700000000":                                       {},
		remaining + "1900000000":                                       {},
		remaining + "Inf":                                              {},
		remaining + "soon":                                             {},
		"X-RateLimit-Remaining: 5":                                     {},
		`RateLimit: "name";r=-1;t=30`:                                  {},
	} {
		header := http.Header{}
		for line := range strings.SplitSeq(lines, "|") {
			name, value, _ := strings.Cut(line, ": ")
			header.Add(name, value)
		}
		if got, found := parseQuota(header, now); got != want || found != (want != quotaHeaders{}) {
			t.Errorf("%s: got %+v, want %+v", lines, got, want)
		}
	}
}
