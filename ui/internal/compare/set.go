package compare

import (
	"iter"
	"strings"

	"whither/model"
)

// Set has the lookups of a list, one for each query. The zero value is empty.
type Set struct {
	lookups []lookup
	index   map[queryKey]int
}

type lookup struct {
	key      queryKey
	query    string
	snapshot *Snapshot
}

type queryKey struct {
	typ  model.QueryType
	text string
}

// Add adds a lookup. Of a query that is repeated, the last lookup is kept unless an earlier one is more complete.
func (s *Set) Add(typ model.QueryType, query string, snapshot *Snapshot) {
	query = strings.Clone(query)
	key := queryKey{model.QueryType(strings.Clone(string(typ))), query}
	if typ != model.TypeURL {
		key.text = strings.ToLower(query)
	}
	at, isRepeat := s.index[key]
	switch {
	case !isRepeat:
		if s.index == nil {
			s.index = map[queryKey]int{}
		}
		s.index[key] = len(s.lookups)
		s.lookups = append(s.lookups, lookup{key, query, snapshot})
	case snapshot.completeness() >= s.lookups[at].snapshot.completeness():
		s.lookups[at].snapshot = snapshot
	}
}

func (s *Snapshot) completeness() int {
	switch {
	case !s.IsConclusive():
		return 0
	case s.registrar == registrarMissing, s.isFallback:
		return 1
	}
	return 2
}

// Len returns the number of different queries.
func (s *Set) Len() int { return len(s.lookups) }

// Sets yields each query with its comparison: those of after in their order, then those that were removed.
// A query that only one set has is a [Status] that was added or removed.
func Sets(before, after *Set) iter.Seq2[string, Comparison] {
	return func(yield func(string, Comparison) bool) {
		for _, l := range after.lookups {
			c := Comparison{Facts: []FactPair{{Fact: Status, Change: Added, New: []string{string(l.snapshot.Status)}}}}
			if at, ok := before.index[l.key]; ok {
				c = Compare(before.lookups[at].snapshot, l.snapshot)
			}
			if !yield(l.query, c) {
				return
			}
		}
		for _, l := range before.lookups {
			if _, ok := after.index[l.key]; ok {
				continue
			}
			if !yield(l.query, Comparison{Facts: []FactPair{{Fact: Status, Change: Removed, Old: []string{string(l.snapshot.Status)}}}}) {
				return
			}
		}
	}
}
