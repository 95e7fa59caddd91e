package querylist

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"whither/model"
)

// Router says how a text would be read as one query.
type Router func(text string) model.Route

// longestPhrase is the most words that one query has among others, as in "www [.] example [.] co [.] uk".
const longestPhrase = 9

// Split reads typed or pasted text. Line ends always part queries. Commas,
// semicolons, tabs and spaces do, unless they belong to one.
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
			queries := route.withoutAsides(parts)
			if len(queries) < len(parts) {
				out.note(at+1, "has words or numbers beside its queries, which were left out; an AS number there needs its AS")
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
	if !strings.ContainsFunc(line, isSeparator) || route.isOne(line) || route.isMistyped(line) {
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

// withoutAsides drops the count, port or ordinal beside a line's one query, and
// the words of a line that is mostly prose, such as a log's. As queries they
// would be AS numbers and TLDs that nobody meant.
func (route Router) withoutAsides(parts []string) []string {
	var meant, valid []string
	numbers := 0
	for _, part := range parts {
		switch {
		case len(parts) == 1:
		case isNumber(part):
			numbers++
		case route.isQueryLike(part):
			meant = append(meant, part)
		}
	}
	isProse := len(parts)-numbers-len(meant) > len(meant)+1
	if !isProse && len(meant) == 1 && numbers == len(parts)-1 {
		return meant
	}
	for _, part := range meant {
		if isProse && route(part).Problem == nil {
			valid = append(valid, part)
		}
	}
	if len(valid) == 0 {
		return parts
	}
	return valid
}

// splitCell parts words, unless they are prose with one query at most.
func (route Router) splitCell(cell string) []string {
	words := strings.Fields(cell)
	if len(words) > 1 && route.isOne(cell) {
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
		return 1 // the usual case, told without routing
	}
	for length := min(len(words), longestPhrase); length > 1; length-- {
		if route.isOne(strings.Join(words[:length], " ")) {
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

// isMistyped is true of "example,com", "8 8 8 8" and "15,169".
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

// dropping are the steps of cleaning that throw a part of the text away.
var dropping = []model.StepKind{model.StepURLHost, model.StepMailDomain, model.StepLinkTarget, model.StepFieldName, model.StepFragment, model.StepZone}

// isOne reports whether text is a valid query that swallows no other, as the path of a URL would.
func (route Router) isOne(text string) bool {
	whole := route(text)
	if whole.Problem != nil {
		return false
	}
	drops := slices.ContainsFunc(whole.Query.Steps, func(s model.Step) bool { return slices.Contains(dropping, s.Kind) })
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
