package whois

import (
	"strings"
	"unicode"
)

// meaning is what a sentence of a reply says. A later one outweighs an earlier one.
type meaning uint8

const (
	saysNothing meaning = iota
	saysFree
	saysNeither // reserved, invalid, or the server has failed
	saysRefused
	saysThrottled
)

// statement is a sentence that says something.
type statement struct {
	meaning meaning
	text    string
}

func (s statement) verdict() Verdict {
	switch s.meaning {
	case saysFree:
		return NotFound
	case saysRefused:
		return Refused
	case saysThrottled:
		return Throttled
	default:
		return Unrecognised
	}
}

// weightiestStatement judges a reply that has no record.
func weightiestStatement(lines []textLine) statement {
	// A message is short, and a long sentence may be a term of use.
	const longestMessage, mostPassages = 120, 2000
	var short, long statement
	for _, passage := range passagesOf(lines[:min(len(lines), mostPassages)]) {
		if isClause(passage) {
			continue
		}
		for _, sentence := range sentencesOf(passage) {
			said := statement{meaningOf(sentence), passage}
			if len(passage) > 2*longestMessage {
				said.text = strings.TrimSpace(sentence)
			}
			best := &short
			if len(sentence) > longestMessage && said.meaning != saysFree {
				best = &long
			}
			if said.meaning > best.meaning {
				*best = said
			}
		}
	}
	if short.meaning == saysNothing {
		return long
	}
	return short
}

// isClause holds for "(d) send too many queries", which is one of a list of things not to do.
func isClause(passage string) bool {
	mark, rest, ok := strings.Cut(strings.TrimPrefix(passage, "("), ") ")
	isMark := len(mark) == 1 || phrases("|ii|iii|iv|").has(mark)
	return ok && isMark && startsLower(rest)
}

// passagesOf joins the lines of wrapped prose, so that no piece of a sentence is judged alone.
func passagesOf(lines []textLine) []string {
	var passages []string
	for start := 0; start < len(lines); {
		parts := []string{lines[start].text}
		for start++; start < len(lines) && wraps(lines[start-1], lines[start]); start++ {
			parts = append(parts, lines[start].text)
		}
		if parts[0] != "" {
			passages = append(passages, strings.Join(parts, " "))
		}
	}
	return passages
}

// sentencesOf also splits where the space after a full stop is missing.
func sentencesOf(passage string) []string {
	var sentences []string
	start := 0
	for i := 1; i+2 < len(passage); i++ {
		if passage[i] != '.' {
			continue
		}
		startsWord := unicode.IsUpper(rune(passage[i+1])) && startsLower(passage[i+2:]) && startsLower(passage[i-1:])
		if passage[i+1] == ' ' || startsWord {
			sentences, start = append(sentences, passage[start:i]), i+1
		}
	}
	return append(sentences, passage[start:])
}

func wraps(above, below textLine) bool {
	const shortestWrapped, fewestSpaces = 40, 5
	if below.text == "" || above.isComment != below.isComment || len(above.text) < shortestWrapped || strings.Count(above.text, " ") < fewestSpaces {
		return false
	}
	if strings.ContainsAny(above.text[len(above.text)-1:], ".!]<") {
		return false
	}
	words := plainWords(above.text)
	lastWord := words[strings.LastIndexByte(words, ' ')+1:]
	isShouted := above.text == strings.ToUpper(above.text) && below.text == strings.ToUpper(below.text)
	isProse := below.key == "" || below.value == ""
	return isProse && (startsLower(below.text) || hedges.within(words) != "") || isShouted || openEnds.has(lastWord)
}

func meaningOf(sentence string) meaning {
	const longestSentence = 400
	if len(sentence) > longestSentence {
		return saysNothing
	}
	words := wordsWithoutNames(sentence)
	switch {
	case failures.has(words), missesItsOwn(words):
		return saysNeither
	case saysOnlyFree(words):
		return saysFree
	case hedges.within(words) != "" && !strings.Contains(words, "will be replenished"):
		return saysNothing
	case bannedPhrases.within(words) != "":
		return saysRefused
	case saysTooMany(words):
		return saysThrottled
	case refusedPhrases.within(words) != "":
		return saysRefused
	case neitherPhrases.within(words) != "" || saysOnly(words, neitherWords, fillers):
		return saysNeither
	}
	return saysNothing
}

func saysTooMany(words string) bool {
	isAtLimit := saysOnly(words, limitWords, limitFillers) && limitNames.within(words) != ""
	return isAtLimit || throttledPhrases.within(words) != "" || saysOnly(words, throttledWords, throttledFillers)
}

// missesItsOwn holds for "Error: the database was not found", which is not about the name.
func missesItsOwn(words string) bool {
	return saysOnly(words, "|not found|not be found|not exist|", ownParts) && ownSubjects.within(words) != ""
}

// wordsWithoutNames drops the echo of the query, since a name can spell anything.
func wordsWithoutNames(sentence string) string {
	var kept []string
	for _, token := range strings.FieldsFunc(sentence, func(r rune) bool { return strings.ContainsRune(" \t:\"'", r) }) {
		if !strings.Contains(strings.Trim(token, ".!"), ".") || strings.Contains(token, "..") {
			kept = append(kept, token)
		}
	}
	return plainWords(strings.Join(kept, " "))
}

// saysOnlyFree holds for a sentence that says that there is no record, and nothing else.
func saysOnlyFree(words string) bool {
	return saysOnly(words, freePhrases, fillers) || saysOnly(words, freeWords, freeFillers) ||
		freeSentences.within(words) != "" && hedges.within(words) == "" || isMissingHandle(words)
}

// isMissingHandle reads "No match for HANDLE", where the echo has no dot to tell it by.
func isMissingHandle(words string) bool {
	const mostWords = 4
	rest, ok := strings.CutPrefix(strings.Replace(words, "no match found for ", "no match for ", 1), "no match for ")
	return ok && strings.Count(rest, " ") < mostWords && strings.ContainsAny(rest, "0123456789")
}

// saysOnly holds if the words are some of the phrases, with nothing but padding and numbers around them.
func saysOnly(words string, wanted, padding phrases) bool {
	phrase := wanted.within(words)
	if phrase == "" {
		return false
	}
	rest := words
	for ; phrase != ""; phrase = wanted.within(rest) {
		rest = strings.TrimSpace(strings.Replace(" "+rest+" ", " "+phrase+" ", " ", 1))
	}
	for word := range strings.FieldsSeq(rest) {
		if !padding.has(word) && !isDigits(word) {
			return false
		}
	}
	return true
}
