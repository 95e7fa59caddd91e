package registries

import (
	"encoding/binary"
	"fmt"
	"net/netip"
	"slices"

	"whither/model"
)

// ChangeKind says what happened to a name, tag or block between two editions.
type ChangeKind string

// The kinds of change.
const (
	Added    ChangeKind = "added"
	Removed  ChangeKind = "removed"
	Rerouted ChangeKind = "rerouted"
)

// Change is a name, tag, prefix or AS range whose servers differ.
type Change struct {
	Kind     ChangeKind
	Entry    string
	Old, New []string // base URLs
}

// Diff compares two editions of one bootstrap file by where each query would be routed. It ignores
// order, spelling, and blocks that were only split or joined. A nil file is treated as empty.
func Diff(older, newer *File) ([]Change, error) {
	switch {
	case older == nil && newer == nil:
		return nil, nil
	case older == nil:
		older = &File{Registry: newer.Registry}
	case newer == nil:
		newer = &File{Registry: older.Registry}
	case older.Registry != newer.Registry:
		return nil, fmt.Errorf("these are different kinds of bootstrap file: %s and %s", older.Registry, newer.Registry)
	}
	if older.Registry == model.DNS || older.Registry == model.ObjectTags {
		return diffNames(older, newer), nil
	}
	return diffNumbers(older, newer), nil
}

// changeAt reports whether older and newer route key differently.
func changeAt(older, newer *File, key model.Key) (Change, bool) {
	change := Change{Kind: Rerouted}
	if entry := older.Lookup(&key); entry != nil {
		change.Old = entry.URLs
	}
	if entry := newer.Lookup(&key); entry != nil {
		change.New = entry.URLs
	}
	if len(change.Old) == 0 {
		change.Kind = Added
	} else if len(change.New) == 0 {
		change.Kind = Removed
	}
	return change, !sameURLs(change.Old, change.New)
}

func sameURLs(a, b []string) bool {
	return len(a) == len(b) && !slices.ContainsFunc(a, func(url string) bool { return !slices.Contains(b, url) })
}

func diffNames(older, newer *File) []Change {
	var names []string
	for _, entry := range slices.Concat(older.Entries(), newer.Entries()) {
		names = append(names, entry.Name)
	}
	slices.SortFunc(names, compareNames)
	var changes []Change
	for _, name := range slices.Compact(names) {
		if change, differs := changeAt(older, newer, model.Key{Registry: older.Registry, Name: name}); differs {
			change.Entry = name
			changes = append(changes, change)
		}
	}
	return changes
}

// diffNumbers splits the number space at the bounds of every entry of both files, compares each
// interval, and merges adjacent intervals with the same change. An AS number is represented as the
// IPv4 address with the same 32 bits.
func diffNumbers(older, newer *File) []Change {
	registry := older.Registry
	bounds := boundaries(registry, slices.Concat(older.Entries(), newer.Entries()))
	at := func(i int) (Change, bool) {
		key := model.Key{Registry: registry, Prefix: netip.PrefixFrom(bounds[i], bounds[i].BitLen())}
		if registry == model.ASN {
			key.ASN = addrNumber(bounds[i])
		}
		return changeAt(older, newer, key)
	}
	var changes []Change
	for i := 0; i < len(bounds); {
		first := bounds[i]
		change, differs := at(i)
		for i++; differs && i < len(bounds); i++ {
			if next, _ := at(i); !sameURLs(next.Old, change.Old) || !sameURLs(next.New, change.New) {
				break
			}
		}
		if !differs {
			continue
		}
		last := model.LastAddr(netip.PrefixFrom(first, 0))
		if i < len(bounds) {
			last = bounds[i].Prev()
		}
		for _, name := range blockNames(registry, first, last) {
			change.Entry = name
			changes = append(changes, change)
		}
	}
	return changes
}

func boundaries(registry model.Registry, entries []*model.Entry) []netip.Addr {
	var bounds []netip.Addr
	for _, entry := range entries {
		first, last := numberAddr(entry.First), numberAddr(entry.Last)
		if registry != model.ASN {
			first, last = entry.Prefix.Addr(), model.LastAddr(entry.Prefix)
		}
		bounds = append(bounds, first)
		if last.Next().IsValid() {
			bounds = append(bounds, last.Next())
		}
	}
	slices.SortFunc(bounds, netip.Addr.Compare)
	return slices.Compact(bounds)
}

func blockNames(registry model.Registry, first, last netip.Addr) []string {
	if registry == model.ASN {
		return []string{fmt.Sprintf("%d-%d", addrNumber(first), addrNumber(last))}
	}
	var names []string
	for _, prefix := range model.RangePrefixes(first, last) {
		names = append(names, prefix.String())
	}
	return names
}

func numberAddr(n uint32) netip.Addr {
	return netip.AddrFrom4([4]byte(binary.BigEndian.AppendUint32(nil, n)))
}

func addrNumber(addr netip.Addr) uint32 { return binary.BigEndian.Uint32(addr.AsSlice()) }
