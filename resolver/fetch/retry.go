package fetch

import (
	"context"
	"net/http"
	"time"

	"whither/model"
)

// obtain returns the reply to one request, from the cache or from its host.
func (j *job) obtain(ctx context.Context, next hop) reply {
	if got, ok := j.recall(next); ok {
		return got
	}
	if j.options.Offline {
		unsent := reply{failure: &model.Failure{Kind: model.FailOffline}}
		unsent.blame(next.url)
		j.logNotSent(next.url, unsent.failure)
		return unsent
	}
	got := j.sendPatiently(ctx, next)
	j.keep(&got)
	return got
}

// sendPatiently makes one request when its host allows, and again each time
// that the host throttles, for as long as the waits are worth it.
func (j *job) sendPatiently(ctx context.Context, next hop) reply {
	server := j.host(next.url)
	want := claim{gap: j.leastGap(), inList: j.list != nil, patient: j.patience(next)}
	var got reply
	var firstRefused time.Time
	for refusals := 0; ; refusals++ {
		j.announce(next, time.Time{})
		wasPaused, queuedAt := false, time.Now()
		t, failure := server.enter(ctx, want, func(until time.Time) {
			wasPaused = true
			j.announce(next, until)
		})
		if failure != nil {
			if got.failure != nil && failure.Kind == model.FailThrottled {
				failure.Detail = got.failure.Detail // the server's own words
			}
			got = reply{answer: got.answer, failure: failure}
			got.blame(next.url)
			j.logNotSent(next.url, failure)
			return got
		}
		j.logQueued(next, queuedAt)
		if refusals > 0 {
			j.logRetry(next, refusals)
		}
		if wasPaused {
			j.announce(next, time.Time{})
		}
		got = j.send(ctx, next)
		isDenied := j.mayBeThrottling(server, &got)
		if isDenied {
			// Each control costs a refusal too, so only every other try has one.
			got = j.judgeDenial(ctx, server, next, got, t.alone && refusals%2 == 1)
		}
		server.leave(t, &got)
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
		// It may be this one query that the host will not have, so after one retry others get to try.
		want.isFirst = refusals == 0 || isDenied
		if j.list != nil && !want.isFirst && !t.alone {
			j.standAside(ctx, next, time.Since(firstRefused))
		}
	}
}

// standAside holds back a query that was refused again although its host had
// gone back to answering. Each try pauses the whole host, so they grow rarer.
func (j *job) standAside(ctx context.Context, next hop, soFar time.Duration) {
	wait := min(soFar, longestGuess, j.list.MaxWait-soFar)
	j.announce(next, time.Now().Add(wait))
	sleep(ctx, wait)
}

func sleep(ctx context.Context, wait time.Duration) {
	select {
	case <-time.After(wait):
	case <-ctx.Done():
	}
}

func (j *job) leastGap() time.Duration {
	gap := gapAt(j.options.Rate)
	if j.list != nil {
		gap = max(gap, gapAt(j.list.Rate))
	}
	if j.probe != nil {
		gap = max(gap, j.probe.gap)
	}
	return gap
}

func gapAt(rate float64) time.Duration {
	if rate <= 0 {
		return 0
	}
	const year = 365 * 24 * time.Hour
	return time.Duration(min(float64(time.Second)/rate, float64(year)))
}

// patience tells which pauses a request sits out: one query those that end
// within the timeout, a list those of a host that has lately made progress.
func (j *job) patience(next hop) func(pause) bool {
	deadline := time.Now().Add(j.options.Timeout)
	return func(p pause) bool {
		switch {
		case next.hasSpare && !blamesUs(p.status):
			return false
		case j.list != nil:
			return p.until.Sub(p.since) <= j.list.MaxWait
		}
		return !p.until.After(deadline)
	}
}

// isDenial holds for the replies that some servers throttle with, and others mean.
func (r *reply) isDenial() bool {
	if r.failure != nil && r.failure.Whois {
		return r.is(model.FailRefused) || r.is(model.FailEmpty)
	}
	return r.is(model.FailStatus) && (r.code == http.StatusForbidden || r.code == http.StatusUnprocessableEntity)
}

func (j *job) mayBeThrottling(server *host, got *reply) bool {
	return j.list != nil && got.isDenial() && server.lastAnswered() != ""
}

// judgeDenial takes a denial for throttling, unless a control shows that it
// is about the object: the host answers another query on both sides of it.
// Once could be the moment at which a quota is renewed.
func (j *job) judgeDenial(ctx context.Context, server *host, next hop, got reply, withControl bool) reply {
	if withControl && j.passesControl(ctx, server, next) {
		got = j.sendAfterGap(ctx, next)
		if !j.mayBeThrottling(server, &got) {
			return got
		}
		if j.passesControl(ctx, server, next) {
			server.acquit()
			return got
		}
	}
	got.failure.Kind = model.FailThrottled
	got.failure.Wait = retryAfter(got.header, time.Now())
	return got
}

func (j *job) passesControl(ctx context.Context, server *host, next hop) bool {
	got := j.sendAfterGap(ctx, hop{cause: model.CauseControl, url: server.lastAnswered(), publicOnly: next.publicOnly})
	return got.failure == nil || got.isNotFound()
}

// sendAfterGap sends a further request within one turn, at the user's rate.
func (j *job) sendAfterGap(ctx context.Context, next hop) reply {
	sleep(ctx, j.leastGap())
	j.host(next.url).noteSent()
	return j.send(ctx, next)
}
