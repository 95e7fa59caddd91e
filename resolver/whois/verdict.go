package whois

import (
	"strings"
	"unicode"
)

// meaning classifies a sentence of a reply. A higher value has priority over a lower one.
type meaning uint8

const (
	saysNothing meaning = iota
	saysNotFound
	saysOther // reserved, invalid, or the server has failed
	saysRefused
	saysThrottled
)

// statement is a classified sentence.
type statement struct {
	meaning meaning
	text    string
}

func (s statement) verdict() Verdict {
	switch s.meaning {
	case saysNotFound:
		return NotFound
	case saysRefused:
		return Refused
	case saysThrottled:
		return Throttled
	default:
		return Unrecognised
	}
}

// strongestStatement returns the statement with the highest priority. It decides the verdict of a
// reply without a record.
func strongestStatement(lines []textLine) statement {
	// Status messages are short. A long sentence may be part of the terms of use.
	const maxMessageBytes, maxPassages = 120, 2000
	var short, long statement
	for _, passage := range passagesOf(lines[:min(len(lines), maxPassages)]) {
		if isListItem(passage) {
			continue
		}
		for _, sentence := range sentencesOf(passage) {
			said := statement{meaningOf(sentence), passage}
			if len(passage) > 2*maxMessageBytes {
				said.text = strings.TrimSpace(sentence)
			}
			best := &short
			if len(sentence) > maxMessageBytes && said.meaning != saysNotFound {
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

// isListItem reports whether passage is an item in a list of forbidden uses, such as "(d) send too many
// queries".
func isListItem(passage string) bool {
	mark, rest, ok := strings.Cut(strings.TrimPrefix(passage, "("), ") ")
	isMark := len(mark) == 1 || phrases("|ii|iii|iv|").has(mark)
	return ok && isMark && startsLower(rest)
}

// passagesOf joins wrapped lines, so that no part of a sentence is classified alone.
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

// sentencesOf splits a passage into sentences, even if the space after a full stop is missing.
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
	const minWrappedBytes, minSpaces = 40, 5
	if below.text == "" || above.isComment != below.isComment || len(above.text) < minWrappedBytes || strings.Count(above.text, " ") < minSpaces {
		return false
	}
	if strings.ContainsAny(above.text[len(above.text)-1:], ".!]<") {
		return false
	}
	words := plainWords(above.text)
	lastWord := words[strings.LastIndexByte(words, ' ')+1:]
	isUpperCase := above.text == strings.ToUpper(above.text) && below.text == strings.ToUpper(below.text)
	isProse := below.key == "" || below.value == ""
	return isProse && (startsLower(below.text) || conditionalWords.within(words) != "") || isUpperCase || continuationWords.has(lastWord)
}

func meaningOf(sentence string) meaning {
	const maxSentenceBytes = 400
	if len(sentence) > maxSentenceBytes {
		return saysNothing
	}
	words := wordsWithoutNames(sentence)
	switch {
	case serverErrors.has(words), isServerPartMissing(words):
		return saysOther
	case saysOnlyNotFound(words), saysNotFoundTwice(sentence):
		return saysNotFound
	case conditionalWords.within(words) != "" && !strings.Contains(words, "will be replenished"):
		return saysNothing
	case bannedPhrases.within(words) != "":
		return saysRefused
	case saysRateLimited(words):
		return saysThrottled
	case refusedPhrases.within(words) != "":
		return saysRefused
	case otherPhrases.within(words) != "" || saysOnly(words, otherWords, fillers):
		return saysOther
	}
	return saysNothing
}

func saysRateLimited(words string) bool {
	isAtLimit := saysOnly(words, limitWords, limitFillers) && limitNames.within(words) != ""
	return isAtLimit || throttledPhrases.within(words) != "" || saysOnly(words, throttledWords, throttledFillers)
}

// isServerPartMissing matches "Error: the database was not found", which is about the server and not the
// name.
func isServerPartMissing(words string) bool {
	return saysOnly(words, "|not found|not be found|not exist|", serverPartFillers) && serverParts.within(words) != ""
}

// saysNotFoundTwice matches "Status: AVAILABLE (No match for example.test)".
func saysNotFoundTwice(sentence string) bool {
	for _, separator := range [...]string{"(", " - ", ","} {
		first, second, ok := strings.Cut(sentence, separator)
		if ok && saysOnlyNotFound(wordsWithoutNames(first)) && saysOnlyNotFound(wordsWithoutNames(second)) {
			return true
		}
	}
	return false
}

// wordsWithoutNames removes domain names, because an echoed query can contain any words. It also removes
// the registry's name from "the .nc database" and "the AFNIC database".
func wordsWithoutNames(sentence string) string {
	var kept []string
	tokens := strings.FieldsFunc(sentence, func(r rune) bool { return strings.ContainsRune(" \t:\"'", r) })
	for i, token := range tokens {
		isName := strings.Contains(strings.Trim(token, ".!"), ".") && !strings.Contains(token, "..")
		isTLD := token[0] == '.' && asciiHost(token[1:]) != ""
		isAcronym := i > 0 && i+1 < len(tokens) && tokens[i-1] == "the" && token == strings.ToUpper(token) &&
			phrases("|database|registry|whois|").has(plainWords(tokens[i+1]))
		if !isName && !isTLD && !isAcronym {
			kept = append(kept, token)
		}
	}
	return plainWords(strings.Join(kept, " "))
}

// saysOnlyNotFound reports whether a sentence says that there is no record, and nothing else.
func saysOnlyNotFound(words string) bool {
	return saysOnly(words, notFoundPhrases, fillers) || saysOnly(words, freeWords, freeFillers) ||
		notFoundSentences.within(words) != "" && conditionalWords.within(words) == "" || isMissingHandle(words)
}

// isMissingHandle matches "No match for HANDLE". A handle has no dot, so wordsWithoutNames does not
// remove it.
func isMissingHandle(words string) bool {
	const maxWords = 4
	rest, ok := strings.CutPrefix(strings.Replace(words, "no match found for ", "no match for ", 1), "no match for ")
	return ok && strings.Count(rest, " ") < maxWords && strings.ContainsAny(rest, "0123456789")
}

// saysOnly reports whether words contains a wanted phrase, and otherwise only padding and numbers.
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
