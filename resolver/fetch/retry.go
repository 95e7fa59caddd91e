package fetch

import (
	"context"
	"net/http"
	"time"

	"whither/model"
)

// sendWithRetry sends a request when the rate limiter allows it. It retries while the host rate limits
// it, until the wait exceeds the timeout or the list's MaxWait.
func (j *job) sendWithRetry(ctx context.Context, next hop) reply {
	limiter := j.limiterFor(next.url)
	options := acquireOptions{interval: j.minInterval(), inList: j.list != nil, shouldWait: j.waitPolicy(next)}
	var got reply
	var firstRefused time.Time
	for refusals := 0; ; refusals++ {
		j.reportProgress(next, time.Time{})
		wasPaused, queuedAt := false, time.Now()
		granted, failure := limiter.acquire(ctx, options, func(until time.Time) {
			wasPaused = true
			j.reportProgress(next, until)
		})
		if failure != nil {
			if got.failure != nil && failure.Kind == model.FailThrottled {
				failure.Detail = got.failure.Detail // keep the server's message
			}
			got = reply{answer: got.answer, failure: failure}
			got.setFailureHost(next.url)
			j.logNotSent(next.url, failure)
			return got
		}
		j.logQueued(next, queuedAt)
		if refusals > 0 {
			j.logRetry(next, refusals)
		}
		if wasPaused {
			j.reportProgress(next, time.Time{})
		}
		got = j.send(ctx, next)
		isAmbiguous := j.mayBeRateLimit(limiter, &got)
		if isAmbiguous {
			// A control request can be refused too, so only every second attempt sends one.
			got = j.classifyRefusal(ctx, limiter, next, got, granted.isTrial && refusals%2 == 1)
		}
		limiter.release(granted, &got)
		if !got.is(model.FailThrottled) {
			return got
		}
		if refusals == 0 {
			firstRefused = time.Now()
		}
		if j.list != nil && time.Since(firstRefused) > j.list.MaxWait {
			return got
		}
		next.cause = model.CauseRetry
		// The host may be refusing only this query, so after one retry other queries go first.
		options.hasPriority = refusals == 0 || isAmbiguous
		if j.list != nil && !options.hasPriority && !granted.isTrial {
			j.delayRetry(ctx, next, time.Since(firstRefused))
		}
	}
}

// delayRetry delays a query that was refused again although its host is answering others. Each attempt
// pauses the whole host, so the delay grows.
func (j *job) delayRetry(ctx context.Context, next hop, soFar time.Duration) {
	wait := min(soFar, maxBackoff, j.list.MaxWait-soFar)
	j.reportProgress(next, time.Now().Add(wait))
	sleep(ctx, wait)
}

func sleep(ctx context.Context, wait time.Duration) {
	select {
	case <-time.After(wait):
	case <-ctx.Done():
	}
}

func (j *job) minInterval() time.Duration {
	interval := intervalFor(j.options.Rate)
	if j.list != nil {
		interval = max(interval, intervalFor(j.list.Rate))
	}
	if j.probe != nil {
		interval = max(interval, j.probe.interval)
	}
	return interval
}

func intervalFor(rate float64) time.Duration {
	if rate <= 0 {
		return 0
	}
	const year = 365 * 24 * time.Hour
	return time.Duration(min(float64(time.Second)/rate, float64(year)))
}

// waitPolicy decides which pauses a request waits for. A single query waits for those that end within
// the timeout. A list waits until the host has given no answer for MaxWait.
func (j *job) waitPolicy(next hop) func(pause) bool {
	deadline := time.Now().Add(j.options.Timeout)
	return func(p pause) bool {
		switch {
		case next.hasMirror && !isClientError(p.status):
			return false
		case j.list != nil:
			return p.until.Sub(p.since) <= j.list.MaxWait
		}
		return !p.until.After(deadline)
	}
}

// isAmbiguousRefusal reports whether a reply is one that some servers use for rate limiting and others
// for denying access.
func (r *reply) isAmbiguousRefusal() bool {
	if r.failure != nil && r.failure.Whois {
		return r.is(model.FailRefused) || r.is(model.FailEmpty)
	}
	return r.is(model.FailStatus) && (r.code == http.StatusForbidden || r.code == http.StatusUnprocessableEntity)
}

func (j *job) mayBeRateLimit(limiter *hostLimiter, got *reply) bool {
	return j.list != nil && got.isAmbiguousRefusal() && limiter.lastAnswered() != ""
}

// classifyRefusal treats an ambiguous refusal as a rate limit, unless control requests show that it is
// about the object: the host answers another query both before and after it. One control is not
// enough, because a quota could reset at that moment.
func (j *job) classifyRefusal(ctx context.Context, limiter *hostLimiter, next hop, got reply, withControl bool) reply {
	if withControl && j.controlSucceeds(ctx, limiter, next) {
		got = j.sendAfterInterval(ctx, next)
		if !j.mayBeRateLimit(limiter, &got) {
			return got
		}
		if j.controlSucceeds(ctx, limiter, next) {
			limiter.undoBackoff()
			return got
		}
	}
	got.failure.Kind = model.FailThrottled
	got.failure.Wait = retryAfter(got.header, time.Now())
	return got
}

func (j *job) controlSucceeds(ctx context.Context, limiter *hostLimiter, next hop) bool {
	got := j.sendAfterInterval(ctx, hop{cause: model.CauseControl, url: limiter.lastAnswered(), publicOnly: next.publicOnly})
	return got.failure == nil || got.isNotFound()
}

// sendAfterInterval sends another request under the same permit, at the user's rate.
func (j *job) sendAfterInterval(ctx context.Context, next hop) reply {
	sleep(ctx, j.minInterval())
	j.limiterFor(next.url).recordSent()
	return j.send(ctx, next)
}
