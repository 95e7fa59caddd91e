package compare

import "slices"

// pair is a part on both sides. One of them is nil if only the other side has it.
type pair struct{ before, after *Value }

// alignment pairs the parts of two objects or two arrays.
type alignment struct {
	before, after *Value
	partner       []int  // for each old part, the index of its new part or -1
	isTaken       []bool // for each new part
}

func newAlignment(before, after *Value) *alignment {
	return &alignment{before, after, slices.Repeat([]int{-1}, len(before.parts)), make([]bool, len(after.parts))}
}

// align returns the parts in the old order, and then those that only the new side has.
func align(before, after *Value) []pair {
	a := newAlignment(before, after)
	a.pairEqual()
	if before.hasFixedSteps() || after.hasFixedSteps() {
		a.pairBy(func(v *Value) (partKey, bool) { return partKey{name: v.name, index: v.index}, true })
	} else {
		a.pairItems()
	}
	pairs := make([]pair, len(before.parts))
	for i, at := range a.partner {
		pairs[i].before = &before.parts[i]
		if at >= 0 {
			pairs[i].after = &after.parts[at]
		}
	}
	for i, isTaken := range a.isTaken {
		if !isTaken {
			pairs = append(pairs, pair{after: &after.parts[i]})
		}
	}
	return pairs
}

func (a *alignment) pairEqual() {
	withStep := a.before.hasFixedSteps() || a.after.hasFixedSteps()
	a.pairBy(func(v *Value) (partKey, bool) { return v.key(withStep), true })
}

// pairItems pairs the items that changed in an array without order. A string or a number is never
// paired: it was removed or added.
func (a *alignment) pairItems() {
	a.pairBy(func(v *Value) (partKey, bool) { return keyOf(v.find(identifiers)) })
	a.pairSimilar()
	a.pairBy(func(v *Value) (partKey, bool) { return keyOf(v.kindPart()) })
	if removed, added := a.unpaired(); len(removed) == 1 && len(added) == 1 {
		before, after := &a.before.parts[removed[0]], &a.after.parts[added[0]]
		if before.hasSameShape(after) && before.kind() == after.kind() {
			a.join(removed[0], added[0])
		}
	}
}

// The members that say which object an item is, and what kind of item it is.
var (
	identifiers = []string{"ldhName", "handle"}
	kinds       = []string{"eventAction", "roles", "rel", "title"}
)

// find returns the first of these members that an object has, or nil.
func (v *Value) find(names []string) *Value {
	for _, name := range names {
		if at := slices.IndexFunc(v.parts, func(part Value) bool { return part.name == name }); at >= 0 {
			return &v.parts[at]
		}
	}
	return nil
}

// kindPart returns the part that says what kind of item this is, or nil.
func (v *Value) kindPart() *Value {
	if isJCardProperty := v.isOrdered && len(v.parts) > 2 && v.parts[1].isObject(); isJCardProperty {
		return &v.parts[0]
	}
	return v.find(kinds)
}

// kind is the same for items that may be versions of each other. It is zero if nothing says.
func (v *Value) kind() partKey {
	key, _ := keyOf(v.kindPart())
	return key
}

func keyOf(part *Value) (partKey, bool) {
	if part == nil {
		return partKey{}, false
	}
	return part.key(true), true
}

// pairBy pairs the remaining parts that have the same key, in order.
func (a *alignment) pairBy(key func(*Value) (partKey, bool)) {
	removed, added := a.unpaired()
	if len(removed) == 0 || len(added) == 0 {
		return
	}
	waiting := make(map[partKey][]int, len(added))
	for _, at := range added {
		if k, ok := key(&a.after.parts[at]); ok {
			waiting[k] = append(waiting[k], at)
		}
	}
	for _, i := range removed {
		if k, ok := key(&a.before.parts[i]); ok && len(waiting[k]) > 0 {
			a.join(i, waiting[k][0])
			waiting[k] = waiting[k][1:]
		}
	}
}

// maxItemsPerPart is how many items may share a part for it to count as a sign of similarity. The limit keeps
// the time linear.
const maxItemsPerPart = 8

// pairSimilar pairs each remaining item with the one of its kind that shares the most parts with it.
// It skips objects that have an identifier and no kind, since those are different objects.
func (a *alignment) pairSimilar() {
	type feature struct{ kind, part partKey }
	removed, added := a.unpaired()
	sharers := map[feature][]int{}
	for _, at := range added {
		item := &a.after.parts[at]
		kind := item.kind()
		if item.find(identifiers) != nil && kind == (partKey{}) {
			continue
		}
		for i := range item.parts {
			f := feature{kind, item.parts[i].key(true)}
			sharers[f] = append(sharers[f], at)
		}
	}
	shared := make([]int, len(a.after.parts))
	for _, from := range removed {
		item, best := &a.before.parts[from], -1
		kind := item.kind()
		var candidates []int
		for i := range item.parts {
			if others := sharers[feature{kind, item.parts[i].key(true)}]; len(others) <= maxItemsPerPart {
				candidates = append(candidates, others...)
			}
		}
		for _, at := range candidates {
			if shared[at]++; !a.isTaken[at] && (best < 0 || shared[at] > shared[best]) {
				best = at
			}
		}
		for _, at := range candidates {
			shared[at] = 0
		}
		if best >= 0 {
			a.join(from, best)
		}
	}
}

func (a *alignment) join(before, after int) { a.partner[before], a.isTaken[after] = after, true }

// unpaired returns the indexes of the old and of the new parts that have no partner.
func (a *alignment) unpaired() (removed, added []int) {
	for i, at := range a.partner {
		if at < 0 {
			removed = append(removed, i)
		}
	}
	for i, isTaken := range a.isTaken {
		if !isTaken {
			added = append(added, i)
		}
	}
	return removed, added
}
