package lookup

import (
	"context"
	"errors"
	"net/http"
	"strings"
	"testing"

	"whither/model"
)

func TestUnorderedLinesPassHungHostUnderMemoryLimit(t *testing.T) {
	f := newFakeServers(t, func(w http.ResponseWriter, r *http.Request, name string) {
		if strings.HasSuffix(name, ".net") {
			<-r.Context().Done()
		}
		answer(w, name)
	})
	f.rateLimit.Rate, f.listBytes = 0, 3*resultOverhead
	queries := append(names(50, "hung%d.net"), names(200, "a%d.com")...)
	queries = append(queries, "a0.com", "a..b")
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	delivered := map[int]bool{}
	err := List[int]{
		RateLimit: &f.rateLimit,
		Feed: func(_ context.Context, add func(int, Query) error) (err error) {
			for i, text := range queries {
				err = errors.Join(err, add(i, Query{Text: text}))
			}
			return err
		},
		Deliver: func(i int, route *model.Route, _ *model.Result) error {
			if i < 50 || delivered[i] || route.Query.Input != queries[i] {
				t.Errorf("line %d came as %s", i, route.Query.Input)
			}
			if delivered[i] = true; len(delivered) == 202 {
				stop()
			}
			return nil
		},
	}.FetchUnordered(ctx, f.Service)
	if !errors.Is(err, context.Canceled) || len(delivered) != 202 {
		t.Errorf("%d lines: %v", len(delivered), err)
	}
}
