package fetch

import (
	"context"
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"whither/model"
	"whither/testdata/fixture"
)

const rateNotice = `{"notices":[{"title":"Rate Limit Notice","description":["Slow down."]}]}`

func TestEachRateLimitSignalIsRetried(t *testing.T) {
	for name, sign := range map[string]struct {
		status int
		body   string
		header []string
		want   string
	}{
		"429":                  {429, "<html>", []string{"Retry-After", "7"}, "[0s 7s]"},
		"at least a second":    {429, "", []string{"Retry-After", "0"}, "[0s 1s]"},
		"503":                  {503, "", []string{"Retry-After", "4"}, "[0s 4s]"},
		"notice":               {200, rateNotice, nil, "[0s 1s]"},
		"notice under a 404":   {404, rateNotice, nil, "[0s 1s]"},
		"notice below an echo": {200, `{"objectClassName":"domain","ldhName":"x.com",` + rateNotice[1:], nil, "[0s 1s]"},
		"message":              {200, `{"message":"Rate limit exceeded"}`, nil, "[0s 1s]"},
		"page":                 {403, "<h1>Too many requests</h1>", nil, "[0s 1s]"},
		"header":               {200, domain, []string{rateHeader, "true"}, "[0s 1s]"},
	} {
		t.Run(name, func(t *testing.T) {
			withClock(t, func(n int, w http.ResponseWriter, _ *http.Request) {
				if n == 1 {
					send(w, sign.status, sign.body, sign.header...)
				} else {
					send(w, 200, domain)
				}
			}, func(c *timedServer) {
				expect(c.T, c.get(plainA), fmt.Sprintf("found: first-try http:a %d, retry http:a 200", sign.status))
				c.expectTimes(sign.want)
			})
		})
	}
}

func TestTermsOfUseAreNotARateLimit(t *testing.T) {
	const terms = `"notices":[{"title":"Rate limits","description":["If too many queries come, we will refuse them."]}]`
	w := newFakeNetwork(t)
	w.reply("/found/", 200, `{"ldhName":"x.com",`+terms+`}`, rateHeader, "false")
	w.reply("/missing/", 404, `{"errorCode":404,`+terms+`}`)
	w.reply("/down/", 503, "")
	expect(t, w.get(a+"found/"), "found: first-try a 200")
	expect(t, w.get(a+"missing/"), "not-found: first-try a 404")
	expect(t, w.get(a+"down/"), "failed: first-try a 503")
}

func TestEchoedNameIsNotARateLimit(t *testing.T) {
	w := newFakeNetwork(t)
	for name, body := range map[string]string{
		"ratelimit.com":         `{"errorCode":404,"description":["Domain RATELIMIT.COM not found"]}`,
		"quota.com":             `{"notices":[{"title":"No quota.com here"}]}`,
		"too-many-requests.com": `<h1>too-many-requests.com was not found</h1>`,
	} {
		w.reply("/domain/"+name, 404, body)
		expect(t, w.client().Fetch(t.Context(), Request{Route: routeTo(name, a)}), "not-found: first-try a 404")
	}
}

func TestOnlyARefusalIsARateLimit(t *testing.T) {
	notice := func(title, text string) string {
		return fmt.Sprintf(`{"rdapConformance":[],"notices":[{"title":%q,"description":[%q]}]}`, title, text)
	}
	for _, c := range []struct {
		query     string
		status    int
		body      string
		isLimited bool
	}{
		{"entities?fn=Quotable%20Inc", 404, `{"errorCode":404,"title":"No match for Quotable Inc"}`, false},
		{"entities?fn=Rate+Limit+Exceeded*", 404, `{"description":["No entity is called rate limit exceeded*"]}`, false},
		{"entities?fn=Too%20Many%20Requests", 404, `<p>/entities?fn=Too%20Many%20Requests (Too Many Requests) not found`, false},
		{"entity/QUOTA%20REACHED", 400, `{"title":"Bad handle","description":["QUOTA REACHED","quota reached"]}`, false},
		{"entities?fn=Throttle+Ltd", 500, `{"title":"Search for Throttle Ltd failed"}`, false},
		{"domain/x.com", 404, `{"title":"Not found","description":["This query counts towards your quota"]}`, false},
		{"domain/x.com", 404, notice("Quotas", "100 queries a day."), false},
		{"domain/x.com", 502, notice("Rate limits", "100 queries a day."), false},
		{"help", 200, notice("Quotas", "100 queries a day."), false},
		{"help", 200, notice("Rate limits", "Clients that have exceeded the quota get 429."), false},
		{"domains?name=x*.com", 200, `{"domainSearchResults":[],` + notice("Query limits", "100 a day.")[1:], false},
		{"help", 200, rateNotice, true},
		{"help", 200, notice("Error", "You have exceeded your quota."), true},
		{"domains?name=x*.com", 200, notice("Quota exceeded", ""), true},
		{"entities?fn=Quota+Inc", 404, `{"title":"Rate limit exceeded for Quota Inc"}`, true},
		{"domain/x.com", 200, notice("Quotas", "100 queries a day."), true}, // in place of the object
		{"domain/x.com", 403, `{"title":"Daily quota"}`, true},
	} {
		got := reply{code: c.status, answer: model.Answer{URL: a + c.query, Body: []byte(c.body)}}
		if classifyResponse(&got); got.is(model.FailThrottled) != c.isLimited {
			t.Errorf("%s, %d %s: got %+v", c.query, c.status, c.body, got.failure)
		}
	}
}

func TestBackoffDoublesUntilTimeout(t *testing.T) {
	withClock(t, func(_ int, w http.ResponseWriter, _ *http.Request) { send(w, 429, "") }, func(c *timedServer) {
		c.options.Timeout = 10 * time.Second
		var announced []time.Duration
		result := c.client().Fetch(c.Context(), Request{Route: routeTo("x.com", plainA, plainB), Progress: func(p Progress) {
			if !p.Until.IsZero() {
				announced = append(announced, p.Until.Sub(c.start))
			}
		}})
		c.expectTimes("[0s 1s 3s 7s]")
		expectFailure(c.T, result.Failure, model.FailThrottled, model.PhaseResponse)
		if result.Failure.Wait != 8*time.Second || fmt.Sprint(announced) != "[1s 3s 7s]" {
			c.Errorf("retry after %v; reported waits %v", result.Failure.Wait, announced)
		}
	})
}

func TestPauseAppliesToOneWholeHost(t *testing.T) {
	w := newFakeNetwork(t)
	w.reply("a.example.com/", 429, "", "Retry-After", "3600")
	w.reply("b.example.com/", 200, domain)
	client := w.client()
	get := func(name, base string) model.Result {
		return client.Fetch(t.Context(), Request{Route: routeTo(name, base)})
	}
	expect(t, get("x.com", a), "failed: first-try a 429")
	spared := get("y.com", a)
	expect(t, spared, "failed: ")
	expectFailure(t, spared.Failure, model.FailThrottled, model.PhaseResponse)
	expect(t, get("y.com", b), "found: first-try b 200")
}

func TestAnOverloadedServerIsWaitedForOnlyIfItsMirrorFails(t *testing.T) {
	withClock(t, func(n int, w http.ResponseWriter, _ *http.Request) {
		send(w, [...]int{503, 500, 200}[n-1], domain, "Retry-After", "5")
	}, func(c *timedServer) {
		expect(c.T, c.get(plainA, plainB), "found: first-try http:a 503, failover http:b 500, failover http:a 200")
		c.expectTimes("[0s 0s 5s]")
	})
}

func TestRetryAfterForms(t *testing.T) {
	for value, want := range map[string]time.Duration{
		"7": 7 * time.Second, "Mon, 21 Dec 2026 12:00:30 GMT": 30 * time.Second, "Mon, 21 Dec 2026 11:00:00 GMT": time.Second, "": 0, "-1": 0,
	} {
		if got := retryAfter(http.Header{"Retry-After": {value}}, fixture.Now); got != want {
			t.Errorf("%q: got %v, want %v", value, got, want)
		}
	}
}

func TestRateLimitIsPerHost(t *testing.T) {
	withClock(t, func(_ int, w http.ResponseWriter, _ *http.Request) { send(w, 200, domain) }, func(c *timedServer) {
		c.options.Rate = 0.5
		client := c.client()
		for _, base := range []string{plainA, plainB, plainA, plainA} {
			client.Fetch(c.Context(), Request{Route: routeTo("x.com", base)})
		}
		c.expectTimes("[0s 0s 2s 4s]")
	})
}

func TestCancelAtAnyTimeEndsCleanly(t *testing.T) {
	replies := []func(http.ResponseWriter){
		func(w http.ResponseWriter) { send(w, 200, withReferrals(plainB+"domain/x.com")) },
		func(w http.ResponseWriter) { send(w, 200, "{}") },
		func(w http.ResponseWriter) { send(w, 200, rateNotice) },
		func(w http.ResponseWriter) { send(w, 200, `{"half":`, "Content-Length", "99") },
		func(w http.ResponseWriter) { send(w, 302, "", "Location", plainB+"moved/domain/x.com") },
		func(w http.ResponseWriter) { send(w, 403, "") },
		func(w http.ResponseWriter) { send(w, 404, "") },
		func(w http.ResponseWriter) { send(w, 429, "", "Retry-After", "1") },
		func(w http.ResponseWriter) { send(w, 503, "") },
	}
	fixture.Check(t, 400, func(rt *rapid.T) {
		script := rapid.SliceOfN(rapid.IntRange(0, len(replies)-1), 1, 5).Draw(rt, "replies")
		// Each reply takes 10 ms, so many cancels fall on the moment that one arrives.
		moment := time.Duration(rapid.IntRange(0, 3).Draw(rt, "seconds"))*time.Second + time.Duration(rapid.IntRange(0, 8).Draw(rt, "ticks"))*5*time.Millisecond
		var result model.Result
		var late time.Duration
		withClock(t, func(n int, w http.ResponseWriter, r *http.Request) {
			select {
			case <-time.After(10 * time.Millisecond):
			case <-r.Context().Done():
			}
			replies[script[n%len(script)]](w)
		}, func(c *timedServer) {
			ctx, cancel := context.WithCancel(c.Context())
			defer cancel()
			defer time.AfterFunc(moment, cancel).Stop()
			result = c.client().Fetch(ctx, Request{
				Route: routeTo("www.x.com", plainA, plainB), Registered: routeTo("x.com", plainA, plainB), List: &List{MaxWait: time.Minute},
			})
			late = time.Since(c.start) - moment
		})
		isFound := result.Status == model.ResultFound
		if late > 0 || (result.Status == model.ResultFailed) != (result.Failure != nil) || isFound && !strings.Contains(string(result.Answers[0].JSON), "objectClassName") {
			rt.Fatalf("%v late: %+v", late, result)
		}
	})
}

func TestRegistryAnswerIsReportedEarlyAndSurvivesCancel(t *testing.T) {
	withClock(t, func(n int, w http.ResponseWriter, r *http.Request) {
		if n > 1 {
			<-r.Context().Done()
		}
		send(w, 200, withReferrals(plainB+"domain/x.com"))
	}, func(c *timedServer) {
		ctx, cancel := context.WithCancel(c.Context())
		defer cancel()
		var partial *model.Result
		result := c.client().Fetch(ctx, Request{Route: routeTo("x.com", plainA), Progress: func(p Progress) {
			if p.Partial != nil {
				partial = p.Partial
				time.AfterFunc(time.Second, cancel)
			}
		}})
		expect(c.T, *partial, "found: first-try http:a 200")
		expect(c.T, result, "found: first-try http:a 200, referral http:b 0")
		expectFailure(c.T, result.Referral, model.FailCancelled, model.PhaseResponse)
	})
}
