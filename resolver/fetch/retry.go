package fetch

import (
	"context"
	"time"

	"whither/model"
)

const (
	maxRetries = 3
	// maxFlakyRetries applies on a host that fails so often that four failures of one query can be chance.
	maxFlakyRetries = 6
)

// attempts counts the requests for one hop that gave no answer.
type attempts struct {
	sent         int
	refusals     int
	firstRefused time.Time
	failures     int // transient ones, except those of a host that was down
	lastFailed   time.Time
}

// addFailure counts a transient failure, and reports whether a retry is left. afterControls is set if
// control requests have shown that the last refusals were failures of this query too.
func (a *attempts) addFailure(afterControls, isHostFlaky bool) bool {
	a.failures, a.lastFailed = a.failures+1, time.Now()
	if afterControls {
		a.failures, a.refusals = a.failures+2, 0
	}
	return a.failures <= maxRetries || isHostFlaky && a.failures <= maxFlakyRetries
}

// sendWithRetry sends a request when the rate limiter allows it. It retries while the host rate limits
// it, until the wait exceeds the timeout or the list's MaxWait. In a list it also retries transient
// failures.
func (j *job) sendWithRetry(ctx context.Context, next hop) reply {
	limiter := j.limiterFor(next.url)
	options := acquireOptions{interval: j.minInterval(), list: j.list, hasMirror: next.hasMirror, shouldWait: j.waitPolicy(next)}
	var got reply
	for tried := (attempts{}); ; tried.sent++ {
		granted, failure := j.waitForPermit(ctx, limiter, next, options)
		if failure != nil {
			return j.notSent(next, got, failure)
		}
		if tried.sent > 0 {
			j.logRetry(next, tried.sent)
		}
		if granted.lastSeenDown.After(tried.lastFailed) {
			tried.failures = max(tried.failures-1, 0) // it was the start of an outage
			tried.lastFailed = granted.sent
		}
		granted.followsFailure = tried.failures > 0
		got = j.send(ctx, next)
		isAmbiguous := j.mayBeRateLimit(limiter, &got)
		if isAmbiguous {
			got = j.classifyRefusal(ctx, &granted, next, got, needsControl(&got, granted.refusals+1))
		}
		isHostDown := j.release(ctx, granted, next, &got)
		got.trimRedirect()
		next.cause = model.CauseRetry
		switch {
		case got.is(model.FailThrottled):
			if tried.refusals++; tried.refusals == 1 {
				tried.firstRefused = time.Now()
			}
			if j.list != nil && time.Since(tried.firstRefused) > j.list.MaxWait {
				return got
			}
			// The host may be refusing only this query, so after one retry other queries go first.
			options.hasPriority = tried.refusals == 1 || isAmbiguous
			if j.list != nil && !options.hasPriority && granted.refusals == 0 {
				// Each attempt pauses the whole host, so the delay grows.
				soFar := time.Since(tried.firstRefused)
				j.delayRetry(ctx, next, min(soFar, maxBackoff, j.list.MaxWait-soFar))
			}
		case !j.mayRetry(limiter, next, &got):
			return got
		case isHostDown:
			options.hasPriority = false
		default:
			if !tried.addFailure(isAmbiguous, limiter.isFlaky()) {
				return got
			}
			options.hasPriority = true // later lines may be waiting for this one to be printed
			j.delayRetry(ctx, next, minPause<<min(tried.failures-1, maxRetries))
		}
	}
}

func (j *job) waitForPermit(ctx context.Context, limiter *hostLimiter, next hop, options acquireOptions) (permit, *model.Failure) {
	j.reportProgress(next, time.Time{}, 0)
	wasPaused, queuedAt := false, time.Now()
	granted, failure := limiter.acquire(ctx, options, func(until time.Time, reason WaitReason) {
		wasPaused = true
		j.reportProgress(next, until, reason)
	})
	if failure == nil {
		j.logQueued(next, queuedAt)
		if wasPaused {
			j.reportProgress(next, time.Time{}, 0)
		}
	}
	return granted, failure
}

// notSent returns the reply for a request that the limiter did not allow. last is the reply to its
// previous attempt, if any.
func (j *job) notSent(next hop, last reply, failure *model.Failure) reply {
	got := reply{answer: last.answer, failure: failure}
	got.setFailureHost(next.url)
	j.logNotSent(next.url, failure)
	switch {
	case last.failure != nil && failure.Kind == model.FailResting:
		return last
	case last.failure != nil && failure.Kind == model.FailThrottled:
		failure.Detail = last.failure.Detail // keep the server's message
	}
	return got
}

// release returns a permit. If it was the trial of a host that has answered before and it failed, a control
// request shows whether the host is still down, or fails only for some queries.
func (j *job) release(ctx context.Context, granted permit, next hop, got *reply) (isHostDown bool) {
	limiter := j.limiterFor(next.url)
	if granted.isOutageTrial && got.isTransient() && limiter.hasAnswered() {
		isHostDown = !j.controlSucceeds(ctx, &granted, next)
		limiter.recordControl(!isHostDown)
	}
	limiter.release(granted, got)
	return isHostDown
}

// mayRetry reports whether a failure that is not a rate limit is worth another request. A mirror is
// quicker than a retry, and a host that was never reached is most likely gone.
func (j *job) mayRetry(limiter *hostLimiter, next hop, got *reply) bool {
	return j.list != nil && !j.noRetry && got.isTransient() && !next.hasMirror && (!got.isUnreachable() || limiter.hasAnswered())
}

// isWorthWaitingFor reports whether to come back to a base URL if its mirrors also fail.
func (j *job) isWorthWaitingFor(address string, got *reply) bool {
	isTemporary := got.isTransient() || got.is(model.FailResting)
	return got.is(model.FailThrottled) || j.list != nil && isTemporary && j.limiterFor(address).hasAnswered()
}

func (j *job) delayRetry(ctx context.Context, next hop, wait time.Duration) {
	j.reportProgress(next, time.Now().Add(wait), WaitRetry)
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
