package pathquery

import (
	"math"

	"github.com/theory/jsonpath/spec"
)

// Cost is counted in steps, as [Document.Steps] defines them.
const (
	maxPathBytes  = 1000
	pathSteps     = 100_000   // for one path, plus one for every 4 bytes of the document
	documentSteps = 1_000_000 // for all paths, plus one for each byte
	bytesPerStep  = 32        // of a string that is compared or measured
)

// budget is the work that is left. Costs are floats, because their products can overflow an int.
type budget struct {
	perPath, forPath, forDocument, spent float64
}

func newBudget(documentBytes int) budget {
	return budget{perPath: pathSteps + float64(documentBytes)/4, forDocument: documentSteps + float64(documentBytes)}
}

// startPath reserves the steps for one path, and reports whether any are left.
func (b *budget) startPath() bool {
	b.forPath = min(b.perPath, b.forDocument)
	b.forDocument -= b.forPath
	b.spent += b.forPath
	return b.forPath > 0
}

// endPath returns the unused steps.
func (b *budget) endPath() {
	unused := max(b.forPath, 0)
	b.forDocument += unused
	b.spent -= unused
}

// spend reports whether the path can afford the steps.
func (b *budget) spend(steps float64) bool {
	b.forPath -= steps
	return !b.isSpent()
}

func (b *budget) isSpent() bool { return b.forPath < 0 }

// filterShape counts what makes the filters of a path costly. The library evaluates a filter in one
// call that cannot be stopped, so its cost is bounded in advance.
type filterShape struct {
	bytes       int
	roots       int  // queries that start at $
	descendants int  // each can multiply the work by the depth
	commas      int  // each can double the work
	isNested    bool // a filter contains another
	isDeep      bool // a filter can visit all of the value that it tests, and not only one member
}

func shapeOfFilters(path string) filterShape {
	var f filterShape
	var quote byte
	depth, filterDepth, queries := 0, 0, 0 // queries counts those of the current comparison
	for i := 0; i < len(path); i++ {
		c := path[i]
		if filterDepth > 0 {
			f.bytes++
		}
		switch {
		case quote != 0 && c == '\\':
			i++
		case quote != 0:
			if c == quote {
				quote = 0
			}
		case c == '\'' || c == '"':
			quote = c
		case c == '[':
			depth++
		case c == ']':
			if depth--; depth < filterDepth {
				filterDepth = 0
			}
		case filterDepth > 0:
			queries = f.count(path[i-1], c, queries)
		case c == '?':
			filterDepth, queries = depth, 0
		}
	}
	return f
}

// count notes a character of a filter that is outside quotes, and returns the new number of queries.
func (f *filterShape) count(before, c byte, queries int) int {
	switch {
	case c == '&' || c == '|':
		return 0
	case c == '@' && queries == 0:
		return 1
	case c == '$':
		f.roots++
	case c == '.' && before == '.':
		f.descendants++
	case c == ',':
		f.commas++
	case c == '?':
		f.isNested = true
	case c == '@', c == '*', c == ':', c == '(' && before >= 'a' && before <= 'z':
		// Two values are compared, many are selected, or a function is called.
	default:
		return queries
	}
	f.isDeep = true
	return queries
}

// selectorCost returns an upper bound for applying a selector to one value.
func (d *Document) selectorCost(selector spec.Selector, from *Match, filters filterShape) float64 {
	perMatch := 1 + float64(len(from.Path))/2 // each match has a copy of its location
	children := 0.0
	switch value := from.Node.(type) {
	case []any:
		children = float64(len(value))
	case map[string]any:
		children = float64(len(value))
	}
	switch selector.(type) {
	case spec.Name, spec.Index:
		return perMatch
	case *spec.FilterSelector:
		return 1 + children*perMatch + d.filterCost(from.Node, children, filters)
	default:
		return 1 + children*perMatch
	}
}

func (d *Document) filterCost(value any, children float64, f filterShape) float64 {
	terms := 1 + float64(f.bytes)/8
	if !f.isDeep || children == 0 {
		return terms * children
	}
	visits, depth := measure(value)
	if f.roots > 0 {
		var all float64
		all, depth = measure(d.root)
		if f.isNested {
			visits *= math.Pow(all, float64(f.roots))
		} else {
			visits += children * all
		}
	}
	return terms * visits * math.Pow(depth, float64(f.descendants)) * math.Pow(2, float64(f.commas))
}

// measure returns the steps that it takes to visit all of a value, and its depth.
func measure(value any) (steps, depth float64) {
	add := func(child any) {
		childSteps, childDepth := measure(child)
		steps, depth = steps+childSteps, max(depth, childDepth)
	}
	switch value := value.(type) {
	case []any:
		for _, child := range value {
			add(child)
		}
	case map[string]any:
		for name, child := range value {
			steps += float64(len(name) / bytesPerStep)
			add(child)
		}
	case string:
		steps = float64(len(value) / bytesPerStep)
	}
	return steps + 1, depth + 1
}
