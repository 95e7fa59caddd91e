package fetch

import (
	"context"
	"testing"
	"testing/synctest"
	"time"

	"whither/model"
)

func TestLateConnectAttemptDoesNotChangeTiming(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		watch := newPhaseTimer()
		hooks := watch.hooks()
		hooks.ConnectStart("tcp", "first")
		time.Sleep(time.Second)
		hooks.ConnectStart("tcp", "second")
		hooks.ConnectDone("tcp", "second", nil)
		hooks.TLSHandshakeStart()
		hooks.ConnectDone("tcp", "first", context.Canceled)
		hooks.ConnectStart("tcp", "third")
		if timing, _, phase := watch.stop(); timing.Connect != time.Second || phase != model.PhaseTLS {
			t.Errorf("got %+v in phase %s", timing, phase)
		}
	})
}
