package pathquery

import (
	"regexp"
	"strings"

	"github.com/theory/jsonpath/registry"
	"github.com/theory/jsonpath/spec"
)

// meteredFunctions returns the functions of RFC 9535, with match and search charged to a budget. Their
// cost is not known in advance, because the pattern can come from the document. The library's own
// versions also compile the pattern for each call, which can take milliseconds.
func meteredFunctions(b *budget) *registry.Registry {
	functions := registry.New()
	for name, ends := range map[string][2]string{"match": {`\A(?:`, `)\z`}, "search": {"", ""}} {
		compiled := map[string]*regexp.Regexp{} // nil for an invalid pattern
		function := functions.Get(name)         // changed in place, because a name cannot be registered twice
		plain := *function
		*function = *spec.Extension(name, plain.ReturnType(), plain.Validate, func(args []spec.PathValue) spec.PathValue {
			text, isText := stringOf(args[0])
			pattern, isPattern := stringOf(args[1])
			if !isText || !isPattern || b.isSpent() || !b.spend(programSize(pattern)*float64(len(text)+1)/4) {
				return spec.LogicalFalse
			}
			re, ok := compiled[pattern]
			if !ok && b.spend(compileCost(pattern)) {
				re, _ = regexp.Compile(ends[0] + pattern + ends[1])
				compiled[pattern] = re
			}
			return spec.Logical(re != nil && re.MatchString(text))
		})
	}
	return functions
}

func stringOf(arg spec.PathValue) (string, bool) {
	value, _ := arg.(*spec.ValueType)
	if value == nil {
		return "", false
	}
	text, ok := value.Value().(string)
	return text, ok
}

// programSize bounds the number of instructions that a pattern compiles to.
func programSize(pattern string) float64 {
	const maxRepeat = 1000 // of package regexp
	if strings.Contains(pattern, "{") {
		return float64(len(pattern)) * maxRepeat
	}
	return float64(len(pattern) + 1)
}

func compileCost(pattern string) float64 {
	const classSteps, foldedSteps = 1000, 30_000 // a Unicode class; a range that ignores case
	cost := 100 + programSize(pattern) + float64(strings.Count(pattern, `\`))*classSteps
	if strings.Contains(pattern, "(?") {
		cost += float64(strings.Count(pattern, "-")) * foldedSteps
	}
	return cost
}
