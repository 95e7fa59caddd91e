package querylist

import (
	"slices"
	"strings"
	"unicode"

	"whither/internal/lazyregexp"
	"whither/model"
	"whither/ui/internal/extract"
)

// Router resolves a text as one query.
type Router func(text string) model.Route

// maxQueryWords is the maximum number of words in one query within a list, as in "www [.] example [.]
// co [.] uk".
const maxQueryWords = 9

// Split reads typed or pasted text. A log, a mail or prose is searched for indicators, and any other
// text is a list.
func Split(pasted string, route Router, options extract.Options) Batch {
	pasted = pastedWithLF(pasted)
	lines := strings.Split(pasted, "\n")
	if !route.needsExtraction(lines) {
		return route.splitList(lines)
	}
	batch, err := Extract(strings.NewReader(pasted), "", options)
	if err != nil {
		return Batch{IsExtracted: true, Notes: []string{"the text was not read: " + err.Error()}}
	}
	return batch
}

// pastedWithLF returns text with every line ending as LF. tmux and some terminals paste each LF as CR, so
// a CRLF arrives as two CRs. Read as an empty line, the second would end a mail's header.
func pastedWithLF(pasted string) string {
	if halved := strings.ReplaceAll(pasted, "\r\r", "\n"); !strings.Contains(strings.TrimRight(halved, "\r"), "\r") {
		pasted = halved
	}
	return strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(pasted)
}

// needsExtraction reports whether lines are not a plain list. A list may have a few sentences in it.
func (route Router) needsExtraction(lines []string) bool {
	var detector extract.Detector
	var filled []string
	for _, raw := range lines {
		if detector.IsDone() {
			break
		}
		detector.Add(withoutTrailingComment(raw))
		if line := withoutComment(raw); line != "" && line[0] != '#' {
			filled = append(filled, line)
		}
	}
	if detector.Format() != 0 {
		return len(filled) != 1 || !route.isSingleQuery(filled[0])
	}
	prose := 0
	for _, line := range filled {
		if route.isProse(line) {
			prose++
		}
		if prose*2 >= len(filled) || prose >= 3 && prose*10 >= len(filled) {
			return true
		}
	}
	return false
}

// splitList splits lines into queries. Commas, semicolons, tabs and spaces separate them too, unless they
// are part of a query.
func (route Router) splitList(lines []string) Batch {
	var out collector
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
			queries := route.withoutNumbers(parts)
			if len(queries) < len(parts) {
				out.note(at+1, "has extra numbers, which were skipped; to include an AS number, write AS before it")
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
	if !strings.ContainsFunc(line, isSeparator) || route.isSingleQuery(line) || route.isMistyped(line) || route.isProse(line) {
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

// withoutNumbers removes a count, port or item number next to a line's only query. They would otherwise
// be looked up as AS numbers.
func (route Router) withoutNumbers(parts []string) []string {
	if rest := slices.DeleteFunc(slices.Clone(parts), isNumber); len(rest) == 1 && route.isQueryLike(rest[0]) {
		return rest
	}
	return parts
}

// isProse reports whether a line has a query among more ordinary words.
func (route Router) isProse(line string) bool {
	if strings.Count(line, " ") < 2 || !queryInside().MatchString(line) || route.isSingleQuery(line) {
		return false
	}
	balance := 0
	for words := strings.FieldsFunc(line, isSeparator); len(words) > 0; {
		length := route.phraseLength(words)
		if word := words[0]; length > 1 || looksLikeQuery(word) && !isNumber(word) || queryInside().MatchString(word) {
			balance--
		} else if strings.ContainsFunc(word, unicode.IsLetter) {
			balance++
		}
		words = words[length:]
	}
	return balance > 0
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
	bareQuery = lazyregexp.New(`^\w[\w-]*([.:]+[\w-]+)+$|^(?i:as)\d+$`)
	grouped   = lazyregexp.New(`^\d{1,3}([, ]\d{3})+$`)
)

func isBare(word string) bool { return bareQuery().MatchString(word) }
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
	return isAddress || grouped().MatchString(line)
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
		if isReal && queryInside().MatchString(word) && !slices.Contains(named, part.Query.Text) {
			named = append(named, part.Query.Text)
		}
	}
	return len(named) < 2
}
