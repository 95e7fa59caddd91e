package fetch

import (
	"context"
	"math/bits"
	"net/http"
	"time"

	"whither/model"
)

// isAmbiguousRefusal reports whether a reply is one that some servers use for rate limiting and others
// for denying access.
func (r *reply) isAmbiguousRefusal() bool {
	if r.failure != nil && r.failure.Whois {
		return r.is(model.FailRefused) || r.is(model.FailEmpty)
	}
	return r.is(model.FailStatus) && (r.code == http.StatusForbidden || r.code == http.StatusUnprocessableEntity)
}

func (j *job) mayBeRateLimit(limiter *hostLimiter, got *reply) bool {
	if j.list == nil || !limiter.hasAnswered() {
		return false
	}
	return got.isAmbiguousRefusal() || got.isOverload() && limiter.isOverloadRun(got.answer.URL)
}

// needsControl reports whether to send a control request after the nth refusal in a row. A control can
// be refused too, so they become rarer. They start later for an overload, which is seldom about one object.
func needsControl(got *reply, n int) bool {
	return bits.OnesCount(uint(n)) == 1 && (n >= 4 || n == 2 && !got.isOverload())
}

// classifyRefusal treats an ambiguous refusal as a rate limit, unless control requests show that it is
// about the object: the host answers another query both before and after it. One control is not
// enough, because a quota could reset at that moment.
func (j *job) classifyRefusal(ctx context.Context, granted *permit, next hop, got reply, withControl bool) reply {
	limiter := j.limiterFor(next.url)
	if withControl && j.controlSucceeds(ctx, granted, next) {
		got = j.sendAfterInterval(ctx, granted, next)
		if !j.mayBeRateLimit(limiter, &got) {
			return got
		}
		if j.controlSucceeds(ctx, granted, next) {
			limiter.undoBackoff()
			return got
		}
	}
	if got.isDropped() {
		got.failure.Detail = "" // it is not a message from the server
	}
	got.failure.Kind = model.FailThrottled
	got.failure.Wait = retryAfter(got.header, time.Now())
	return got
}

// controlSucceeds repeats a request that the host has answered.
func (j *job) controlSucceeds(ctx context.Context, granted *permit, next hop) bool {
	control := j.limiterFor(next.url).controlRequest()
	control.publicOnly = next.publicOnly
	got := j.sendAfterInterval(ctx, granted, control)
	return got.failure == nil || got.isNotFound()
}

// sendAfterInterval sends another request under the same permit, at the user's rate.
func (j *job) sendAfterInterval(ctx context.Context, granted *permit, next hop) reply {
	sleep(ctx, j.minInterval())
	j.limiterFor(next.url).renew(granted)
	return j.send(ctx, next)
}
