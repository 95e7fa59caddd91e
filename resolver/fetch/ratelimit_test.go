package fetch

import (
	"fmt"
	"net/http"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"whither/model"
)

func TestAtMostFourRequestsAreOpenToOneHost(t *testing.T) {
	withClock(t, func(_ int, w http.ResponseWriter, _ *http.Request) {
		time.Sleep(time.Second)
		send(w, 200, domain)
	}, func(c *timedServer) {
		client := c.client()
		var fetches sync.WaitGroup
		for i := range 9 {
			fetches.Go(func() { client.Fetch(c.Context(), Request{Route: routeTo(fmt.Sprint(i, ".com"), plainA)}) })
		}
		fetches.Wait()
		c.expectTimes("[0s 0s 0s 0s 1s 1s 1s 1s 2s]")
	})
}

func TestBackoffIsCappedAtOneMinute(t *testing.T) {
	withClock(t, func(_ int, w http.ResponseWriter, _ *http.Request) { send(w, 429, "") }, func(c *timedServer) {
		c.options.Timeout = 5 * time.Minute
		c.get(plainA)
		c.expectTimes("[0s 1s 3s 7s 15s 31s 1m3s 2m3s 3m3s 4m3s]")
	})
}

func TestRetryAfterDateIsRelativeToTheServersDate(t *testing.T) {
	for _, skew := range []time.Duration{-time.Hour, time.Hour} {
		withClock(t, func(n int, w http.ResponseWriter, _ *http.Request) {
			now := time.Now().UTC().Add(skew)
			send(w, [...]int{429, 200}[n-1], domain, "Date", now.Format(http.TimeFormat), "Retry-After", now.Add(7*time.Second).Format(http.TimeFormat))
		}, func(c *timedServer) {
			expect(c.T, c.get(plainA), "found: first-try http:a 429, retry http:a 200")
			c.expectTimes("[0s 7s]")
		})
	}
}

// A rate limit is temporary and worth waiting for, so it is the failure to report.
func TestWhoisRateLimitOutranksRefusal(t *testing.T) {
	const denied = "Access denied.\r\n"
	for text, want := range map[string]model.FailureKind{
		denied: model.FailRefused, denied + limitExceeded: model.FailThrottled, limitExceeded + denied: model.FailThrottled,
	} {
		synctest.Test(t, func(t *testing.T) {
			result := askRegistry(t, Options{Dial: fixedWhois(map[string]string{registryWhois: text}).Dial})
			if result.Failure == nil || result.Failure.Kind != want {
				t.Errorf("%q: got %+v, want %s", text, result.Failure, failureNames[want])
			}
		})
	}
}

func TestMirrorIsNotUsedToEvadeARefusalOrRateLimit(t *testing.T) {
	w := newFakeNetwork(t)
	w.reply("a.example.com/", 503, "", "Retry-After", "3600")
	w.reply("b.example.com/", 403, "")
	w.reply("c.example.com/", 429, "", "Retry-After", "3600")
	expect(t, w.get(c, b), "failed: first-try c 429")
	expect(t, w.get(b, c), "failed: first-try b 403")
	result := w.get(a, b)
	expect(t, result, "failed: first-try a 503, failover b 403")
	expectFailure(t, result.Failure, model.FailStatus, model.PhaseResponse)
}
