package querylist

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"whither/model"
)

// Router resolves a text as one query.
type Router func(text string) model.Route

// maxQueryWords is the maximum number of words in one query within a list, as in "www [.] example [.]
// co [.] uk".
const maxQueryWords = 9

// Split splits typed or pasted text into queries. Line ends always separate queries. Commas,
// semicolons, tabs and spaces do too, unless they are part of a query.
func Split(pasted string, route Router) Batch {
	var out collector
	lines := strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(pasted), "\n")
	for at, raw := range lines {
		switch line := withoutComment(raw); {
		case line == "" || isFence(line) || isRule(line):
		case line[0] == '#':
			out.note(at+1, "was taken as a comment, "+quote(line)+", and skipped")
		case out.items == 0 && isHeading(line) && len(lines) > 1:
			out.noteHeading(at+1, line)
		default:
			parts := route.splitLine(line)
			if len(parts) == 1 && mayHaveTooManyColumns(line) { // a heading, and not a long list of queries
				out.note(at+1, errTooManyColumns.Error()+", and was skipped")
				continue
			}
			queries := route.withoutNoise(parts)
			if len(queries) < len(parts) {
				out.note(at+1, "has extra words or numbers, which were skipped; to include an AS number, write AS before it")
			}
			for _, query := range queries {
				out.add(Item{Line: at + 1, Text: query})
			}
		}
	}
	return out.batch
}

func isDelimiter(c rune) bool { return strings.ContainsRune(",;\t|，、；", c) }
func isSeparator(c rune) bool { return isDelimiter(c) || unicode.IsSpace(c) }

func (route Router) splitLine(line string) []string {
	if !strings.ContainsFunc(line, isSeparator) || route.isSingleQuery(line) || route.isMistyped(line) {
		return []string{line}
	}
	var queries []string
	for cell := range strings.FieldsFuncSeq(line, isDelimiter) {
		queries = append(queries, route.splitCell(strings.TrimSpace(cell))...)
	}
	if !slices.ContainsFunc(queries, route.isQueryLike) {
		return []string{line}
	}
	return queries
}

// withoutNoise removes a count, port or item number next to a line's only query, and the ordinary
// words of a line that is mostly prose, such as a log line. They would otherwise be looked up as AS
// numbers and TLDs.
func (route Router) withoutNoise(parts []string) []string {
	var queries, valid []string
	numbers := 0
	for _, part := range parts {
		switch {
		case len(parts) == 1:
		case isNumber(part):
			numbers++
		case route.isQueryLike(part):
			queries = append(queries, part)
		}
	}
	isProse := len(parts)-numbers-len(queries) > len(queries)+1
	if !isProse && len(queries) == 1 && numbers == len(parts)-1 {
		return queries
	}
	for _, part := range queries {
		if isProse && route(part).Problem == nil {
			valid = append(valid, part)
		}
	}
	if len(valid) == 0 {
		return parts
	}
	return valid
}

// splitCell splits a cell into words, unless it is prose with at most one query.
func (route Router) splitCell(cell string) []string {
	words := strings.Fields(cell)
	if len(words) > 1 && route.isSingleQuery(cell) {
		return []string{cell}
	}
	var queries []string
	plain, numbers := 0, 0
	for len(words) > 0 {
		length := route.phraseLength(words)
		query := strings.Join(words[:length], " ")
		queries, words = append(queries, query), words[length:]
		if isNumber(query) {
			numbers++
		} else if route.isQueryLike(query) {
			plain++
		}
	}
	if plain < 2 && plain+numbers < len(queries) {
		return []string{cell}
	}
	return queries
}

// phraseLength returns how many of the first words make one query.
func (route Router) phraseLength(words []string) int {
	if len(words) > 1 && isBare(words[0]) && isBare(words[1]) && !strings.HasPrefix(words[1], "255.") {
		return 1 // fast path that needs no routing
	}
	for length := min(len(words), maxQueryWords); length > 1; length-- {
		if route.isSingleQuery(strings.Join(words[:length], " ")) {
			return length
		}
	}
	return 1
}

var (
	bareQuery = regexp.MustCompile(`^\w[\w-]*([.:]+[\w-]+)+$|^(?i:as)\d+$`)
	grouped   = regexp.MustCompile(`^\d{1,3}([, ]\d{3})+$`)
)

func isBare(word string) bool { return bareQuery.MatchString(word) }
func isNumber(word string) bool {
	return strings.Trim(strings.TrimRight(word, ".)"), "0123456789") == ""
}

func (route Router) isQueryLike(text string) bool {
	return looksLikeQuery(text) || len(route(text).BaseURLs) > 0 && strings.Contains(text, " ")
}

// isMistyped reports whether line is one query with wrong separators, such as "example,com", "8 8 8 8"
// or "15,169".
func (route Router) isMistyped(line string) bool {
	problem := route(line).Problem
	if problem == nil || problem.Kind != model.ProblemCharacter || problem.Fix == "" {
		return false
	}
	words := strings.FieldsFunc(line, isSeparator)
	if !isNumber(strings.Join(words, "")) {
		return true
	}
	isAddress := len(words) == 4 && !isNumber(problem.Fix)
	return isAddress || grouped.MatchString(line)
}

// lossySteps lists the normalisation steps that discard part of the text.
var lossySteps = []model.StepKind{model.StepURLHost, model.StepMailDomain, model.StepLinkTarget, model.StepFieldName, model.StepFragment, model.StepZone, model.StepWrappedLink}

// isSingleQuery reports whether text is one valid query that does not hide a second one, for example in the
// path of a URL.
func (route Router) isSingleQuery(text string) bool {
	whole := route(text)
	if whole.Problem != nil {
		return false
	}
	drops := slices.ContainsFunc(whole.Query.Steps, func(s model.Step) bool { return slices.Contains(lossySteps, s.Kind) })
	if !drops && whole.Query.Type != model.TypeURL {
		return true
	}
	var named []string
	for word := range strings.FieldsFuncSeq(text, isSeparator) {
		part := route(word)
		isReal := part.Problem == nil && (part.Miss == nil || part.Miss.Kind != model.MissNotTLD)
		if isReal && queryInside.MatchString(word) && !slices.Contains(named, part.Query.Text) {
			named = append(named, part.Query.Text)
		}
	}
	return len(named) < 2
}
