package compare

import (
	"slices"

	"github.com/tidwall/gjson"

	"whither/ui/internal/jqpath"
)

// Member is a JSON value on the two sides of a comparison.
type Member struct {
	// Path is in jq's syntax. Its indexes are those of the new side, unless only the old side has the value.
	Path     string
	Old, New string // JSON as it was received; empty if that side lacks the value
	IsSame   bool
	// Context names the items that the path leads through, such as "registrant" and "email".
	Context []string
}

// Members aligns two values. It returns the smallest parts that differ, and the largest parts that are
// the same. Its time is linear in the size of the values.
func Members(before, after *Value) []Member {
	var members []Member
	var walk func(p pair, oldPath, newPath string, context []string)
	walk = func(p pair, oldPath, newPath string, context []string) {
		switch {
		case p.after == nil:
			members = append(members, Member{Path: jqpath.FromTop(oldPath), Old: p.before.raw, Context: p.before.inProperty(context)})
		case p.before == nil:
			members = append(members, Member{Path: jqpath.FromTop(newPath), New: p.after.raw, Context: p.after.inProperty(context)})
		// The top level is always listed by member.
		case !p.before.hasSameShape(p.after), p.before.Equal(p.after) && newPath != "":
			members = append(members, Member{jqpath.FromTop(newPath), p.before.raw, p.after.raw, p.before.Equal(p.after), p.after.inProperty(context)})
		default:
			if name := p.after.kindName(); name != "" && p.after.index >= 0 && newPath != "" {
				context = append(slices.Clip(context), name)
			}
			for _, part := range align(p.before, p.after) {
				walk(part, extend(oldPath, part.before), extend(newPath, part.after), context)
			}
		}
	}
	walk(pair{before, after}, "", "", nil)
	return members
}

// inProperty adds the name of a jCard property to the context, if the value is one.
func (v *Value) inProperty(context []string) []string {
	if name := v.kindName(); name != "" && v.isArray() {
		return append(slices.Clip(context), name)
	}
	return context
}

// kindName returns an item's event action, first role, link relation, title or jCard property name.
func (v *Value) kindName() string {
	part := v.kindPart()
	if part != nil && len(part.parts) > 0 {
		part = &part.parts[0]
	}
	if part == nil {
		return ""
	}
	return gjson.Parse(part.raw).Str
}

func extend(path string, part *Value) string {
	if part == nil {
		return ""
	}
	return path + part.step()
}

// FirstDifference returns the first path in ours that differs from theirs, and both values as compact
// JSON. If a value is only in theirs, the path is where it is missing in ours. The values must differ.
func FirstDifference(ours, theirs *Value) (path, ourValue, theirValue string) {
	for ours.hasSameShape(theirs) {
		a := newAlignment(ours, theirs)
		a.pairEqual()
		extra, missing := a.unpaired()
		if len(extra) == 0 && len(missing) == 0 {
			break
		}
		if len(extra) == 0 {
			first := &theirs.parts[missing[0]]
			if ours.isObject() {
				path += first.step()
			}
			return jqpath.FromTop(path), "", Compact(first.raw)
		}
		first := &ours.parts[extra[0]]
		path += first.step()
		missing = slices.DeleteFunc(missing, func(i int) bool { return ours.hasFixedSteps() && theirs.parts[i].step() != first.step() })
		if len(missing) == 0 {
			return jqpath.FromTop(path), Compact(first.raw), ""
		}
		ours, theirs = first, mostSimilar(first, theirs, missing)
	}
	return jqpath.FromTop(path), Compact(ours.raw), Compact(theirs.raw)
}

// mostSimilar returns the candidate, among the parts of parent, that shares the most parts with value.
func mostSimilar(value, parent *Value, candidates []int) *Value {
	has := map[partKey]bool{}
	for i := range value.parts {
		has[value.parts[i].key(true)] = true
	}
	var best *Value
	most := -1
	for _, at := range candidates {
		candidate, shared := &parent.parts[at], 0
		for i := range candidate.parts {
			if has[candidate.parts[i].key(true)] {
				shared++
			}
		}
		if shared > most {
			best, most = candidate, shared
		}
	}
	return best
}
