package list

import (
	"whither/model"
)

const (
	// keptListBytes bounds the answers that a list keeps for opening without a request.
	keptListBytes = 32 << 20
	// resultOverhead stands for a result's route and trace.
	resultOverhead = 2 << 10
)

// keptResult is a fetch with its bodies.
type keptResult struct {
	route  model.Route
	result model.Result
}

func (k *keptResult) size() int {
	size := resultOverhead
	for _, answer := range k.result.Answers {
		size += max(cap(answer.Body), len(answer.JSON))
	}
	return size
}

// keptResults keeps the results that came first, since people read a list from its top.
type keptResults struct{ room, bytes int }

// keep gives a row its result in place of the one that it had, if there is room.
func (k *keptResults) keep(r *listRow, fetched *keptResult) {
	if r.kept != nil {
		k.bytes -= r.kept.size()
		r.kept = nil
	}
	if k.bytes+fetched.size() <= k.room {
		k.bytes += fetched.size()
		r.kept = fetched
	}
}
