package resolver

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"

	"whither/internal/ascii"
	"whither/model"
)

// normalize removes the extra text that browsers, mail, logs, chats and spreadsheets put around and
// inside a query. Wrappers can nest in any order, so it repeats until nothing changes.
func (r *parser) normalize() *model.Problem {
	r.step(model.StepInvisible, dropColourCodes(r.Text))
	if problem := characterProblem(strings.TrimSpace(r.Text)); problem != nil {
		return problem
	}
	for before := ""; before != r.Text; {
		before = r.Text
		if !ascii.Is(r.Text) {
			r.step(model.StepInvisible, dropInvisible(r.Text))
			r.apply(model.StepFullWidth, foldWidth)
		}
		r.step(model.StepTrimSpace, strings.TrimSpace(r.Text))
		if r.apply(model.StepRefang, refang) {
			r.isSuspect = true
		}
		r.apply(model.StepLinkTarget, linkTarget)
		r.apply(model.StepUnwrap, unwrap)
		r.apply(model.StepPunctuation, trimPunctuation)
		r.apply(model.StepTrailingDot, dropFinalDot)
		r.apply(model.StepFieldName, dropFieldName)
	}
	if r.Text == "" {
		return &model.Problem{Kind: model.ProblemEmpty, Unfinished: true}
	}
	return nil
}

// apply applies one normalisation, unless the text is a free-text search. It reports whether the text
// changed.
func (r *parser) apply(kind model.StepKind, clean func(string) string) bool {
	before := r.Text
	if !isTextSearch(before) {
		r.step(kind, clean(before))
	}
	return r.Text != before
}

// dropFinalDot removes a trailing dot, except from a URL that searches for a name such as "Acme Inc.".
func dropFinalDot(text string) string {
	endsInName := strings.Contains(text, "/entities?fn=") && !strings.HasSuffix(text, "*.")
	if endsInName || strings.HasSuffix(text, "..") {
		return text
	}
	return strings.TrimSuffix(text, ".")
}

// dropColourCodes removes the ANSI escape sequences of grep and coloured logs.
func dropColourCodes(text string) string {
	head, rest, found := strings.Cut(text, "\x1b[")
	end := strings.TrimLeft(rest, digits+";:")
	if !found || end == "" || end[0] != 'm' && end[0] != 'K' {
		return text
	}
	return head + dropColourCodes(end[1:])
}

// dropInvisible removes invisible characters. It keeps a zero-width joiner or non-joiner between
// letters of scripts that use them.
func dropInvisible(text string) string {
	var kept []rune
	for i, c := range text {
		invisible := unicode.In(c, unicode.Cf, unicode.Variation_Selector, unicode.Other_Default_Ignorable_Code_Point)
		if c == '\u200c' || c == '\u200d' {
			next, _ := utf8.DecodeRuneInString(text[i+utf8.RuneLen(c):])
			invisible = len(kept) == 0 || !takesJoiner(kept[len(kept)-1]) || !takesJoiner(next)
		}
		if !invisible {
			kept = append(kept, c)
		}
	}
	return string(kept)
}

// takesJoiner reports whether c is a letter or mark in the blocks from Arabic to the Indic scripts.
func takesJoiner(c rune) bool { return c >= 0x600 && c < 0x1000 && unicode.In(c, unicode.L, unicode.M) }

// foldWidth converts full-width characters, and the special spaces and hyphens of word processors, to
// ASCII.
func foldWidth(text string) string {
	return strings.Map(func(c rune) rune {
		switch {
		case c == '。':
			return '.'
		case c >= '\u2010' && c <= '\u2015', c == '\u2212':
			return '-'
		case c >= utf8.RuneSelf && unicode.IsSpace(c):
			return ' '
		}
		return c
	}, width.Fold.String(text))
}

// refang undoes the ways in which analysts make an indicator unclickable.
func refang(text string) string {
	for _, scheme := range [][2]string{{"hxxp", "http"}, {"h**p", "http"}, {"hxtp", "http"}, {"fxp", "ftp"}, {"meow", "http"}} {
		if rest, ok := cutPrefixFold(text, scheme[0]); ok && strings.HasPrefix(strings.TrimLeft(rest, "sS"), "://") {
			text = scheme[1] + rest
		}
	}
	if !strings.ContainsAny(text, `[({\ `) {
		return text
	}
	text = strings.ReplaceAll(strings.ReplaceAll(text, `\.`, "."), `\/`, "/")
	for _, word := range [][2]string{{" dot ", "."}, {" DOT ", "."}, {" . ", "."}} {
		text = strings.ReplaceAll(text, word[0], word[1])
	}
	if before, after, ok := strings.Cut(text, " at "); ok && !strings.Contains(before+after, " ") && strings.Contains(after, ".") {
		text = before + "@" + after
	}
	for at := 0; at < len(text); at++ {
		if pair := strings.IndexByte("[({", text[at]); pair >= 0 {
			inner, rest, closed := strings.Cut(text[at+1:], "])}"[pair:pair+1])
			if plain := defangedPart(inner); closed && plain != "" {
				head := strings.TrimRight(text[:at], " ") + plain
				text, at = head+strings.TrimLeft(rest, " "), len(head)-1
			}
		}
	}
	return text
}

func defangedPart(inner string) string {
	switch inner = strings.ToLower(strings.TrimSpace(inner)); inner {
	case ".", ":", "://", "/", "//", "@":
		return inner
	case "dot":
		return "."
	case "at":
		return "@"
	}
	return ""
}

// linkTarget takes the address out of "[text](address)", "<address|text>" and "Name <address>".
func linkTarget(text string) string {
	if _, target, ok := strings.Cut(text, "]("); ok && strings.HasPrefix(text, "[") && strings.HasSuffix(target, ")") {
		return target[:len(target)-1]
	}
	name, target, ok := strings.Cut(text, "<")
	if !ok || strings.IndexAny(target, "<>") != len(target)-1 || !strings.HasSuffix(target, ">") {
		return text
	}
	target, _, labelled := strings.Cut(target[:len(target)-1], "|")
	if labelled || name != "" && strings.ContainsAny(target, "@/") {
		return target
	}
	return text
}

const quotes = "\"'`“”„‘’‚«»‹›「」"

// unwrap removes quotes, a pair of brackets, or an unmatched bracket.
func unwrap(text string) string {
	text = strings.Trim(strings.TrimPrefix(text, `="`), quotes)
	for _, pair := range [][2]string{{"**", "**"}, {"__", "__"}, {"_", "_"}, {"&lt;", "&gt"}, {"&quot;", "&quot"}} {
		if inner, ok := strings.CutPrefix(text, pair[0]); ok && strings.HasSuffix(inner, pair[1]) {
			return strings.TrimSuffix(inner, pair[1])
		}
	}
	for _, pair := range []string{"()", "[]", "<>", "{}"} {
		switch opening, closing := pair[:1], pair[1:]; {
		case strings.HasPrefix(text, opening) && strings.HasSuffix(text, closing):
			return text[1 : len(text)-1]
		case strings.HasPrefix(text, opening) && !strings.Contains(text, closing):
			return text[1:]
		case strings.HasSuffix(text, closing) && !strings.Contains(text, opening):
			return text[:len(text)-1]
		}
	}
	return text
}

// trimPunctuation removes a bullet before the query, and the sentence's punctuation after it.
func trimPunctuation(text string) string {
	for _, bullet := range []string{"- ", "* ", "•", ">"} {
		text = strings.TrimPrefix(text, bullet)
	}
	text = strings.TrimRight(strings.TrimLeft(text, ",;|/"), ",;|!?…、")
	// A final colon may belong to an IPv6 address, finished or not.
	if rest, ok := strings.CutSuffix(text, ":"); ok && !strings.HasSuffix(rest, ":") && !onlyOf(rest, hexDigits+":") {
		return rest
	}
	return text
}

// dropFieldName takes the value out of "SRC=value" or "Domain Name: value".
func dropFieldName(text string) string {
	at := strings.IndexAny(text, "=:")
	if at < 1 || at+1 == len(text) || !strings.Contains(letters, text[:1]) || !onlyOf(text[:at], letters+digits+"_- ") {
		return text
	}
	if text[at] == '=' || text[at+1] == ' ' || text[at+1] == '\t' {
		return text[at+1:]
	}
	return text
}
