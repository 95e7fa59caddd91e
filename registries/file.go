package registries

import (
	"slices"
	"strings"
	"sync"
	"time"

	"whither/model"
)

// File is one parsed and indexed bootstrap file. It is safe for concurrent use. Callers must not
// modify it or the slices that its methods return.
type File struct {
	Registry    model.Registry
	Publication time.Time // zero if missing or unreadable
	Findings    []model.Finding

	entries  []*model.Entry
	sortOnce sync.Once
	names    nameIndex
	prefixes prefixIndex
	ranges   rangeIndex

	text     string          // the entries point into it
	general  []model.Finding // corrections and skips that belong to no entry
	byEntry  map[*model.Entry][]model.Finding
	listings map[*model.Entry][]model.Listing // only for entries that are listed more than once
}

// Len returns the number of distinct entries.
func (f *File) Len() int { return len(f.entries) }

// Entries returns every entry: numbers ascending, each prefix before those
// inside it, and names by their labels from the right.
func (f *File) Entries() []*model.Entry {
	if f.Registry == model.DNS || f.Registry == model.ObjectTags {
		// Routing by name needs no order, so the sort is deferred until it is needed.
		f.sortOnce.Do(func() {
			slices.SortFunc(f.entries, func(a, b *model.Entry) int { return compareNames(a.Name, b.Name) })
		})
	}
	return f.entries
}

// Lookup returns the entry that wins for key, or nil. It does not allocate.
func (f *File) Lookup(key *model.Key) *model.Entry {
	if key.Registry != f.Registry {
		return nil
	}
	switch f.Registry {
	case model.DNS:
		return f.names.longest(key.Name)
	case model.ObjectTags:
		return f.names.byName[key.Name]
	case model.ASN:
		return f.ranges.narrowest(key.ASN)
	default:
		return f.prefixes.longest(key.Prefix)
	}
}

// Beaten returns the other entries that match key, most specific first.
func (f *File) Beaten(key *model.Key) []*model.Entry {
	if key.Registry != f.Registry {
		return nil
	}
	switch f.Registry {
	case model.DNS:
		return f.names.shorter(key.Name)
	case model.ObjectTags:
		return nil
	case model.ASN:
		return f.ranges.wider(key.ASN)
	default:
		return f.prefixes.shorter(key.Prefix)
	}
}

// Neighbours returns the nearest entries entirely below and entirely above an address, prefix or AS
// number. Either is nil if there is none. Both are nil for a name.
func (f *File) Neighbours(key *model.Key) (before, after *model.Entry) {
	switch {
	case key.Registry != f.Registry:
		return nil, nil
	case f.Registry == model.ASN:
		return f.ranges.neighbours(key.ASN)
	case f.Registry == model.IPv4, f.Registry == model.IPv6:
		return f.prefixes.neighbours(key.Prefix)
	}
	return nil, nil
}

// Within returns the entries that lie inside the prefix of key.
func (f *File) Within(key *model.Key) []*model.Entry {
	if key.Registry != f.Registry || !key.Prefix.IsValid() {
		return nil
	}
	return f.prefixes.within(key.Prefix)
}

// Repairs returns the findings about corrected or skipped values that may affect a route to entry.
// Pass nil for a query with no match.
func (f *File) Repairs(entry *model.Entry) []model.Finding {
	if own := f.byEntry[entry]; len(own) > 0 {
		return slices.Concat(own, f.general)
	}
	return f.general
}

func compareNames(a, b string) int {
	for a != "" && b != "" {
		i, j := strings.LastIndexByte(a, '.'), strings.LastIndexByte(b, '.')
		if order := strings.Compare(a[i+1:], b[j+1:]); order != 0 {
			return order
		}
		a, b = a[:max(i, 0)], b[:max(j, 0)]
	}
	return len(a) - len(b)
}
