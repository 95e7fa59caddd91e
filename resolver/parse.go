package resolver

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"whither/internal/hostname"
	"whither/internal/tlds"
	"whither/model"
)

// parser parses one input. Text is the input with the steps so far applied.
type parser struct {
	model.Query
	options Options
	as      model.QueryType // the requested type, or the one that the text names
	// isSuspect is set for a link that was defanged or wrapped. It is never read as an RDAP URL.
	isSuspect bool
	isHost    bool // the text came out of a URL, a mail address or host:port
}

func parse(input string, options Options) (model.Query, *model.Problem) {
	var query model.Query
	if fastQuery(input, &query) && (options.Type == "" || options.Type == query.Type) {
		return query, nil
	}
	return parseFull(input, options)
}

func parseFull(input string, options Options) (model.Query, *model.Problem) {
	r := parser{Query: model.Query{Input: input, Text: input}, options: options, as: options.Type}
	problem := r.read()
	if problem == nil && len(r.Text) > model.MaxQueryBytes {
		problem = &model.Problem{Kind: model.ProblemTooLong}
	}
	if problem != nil {
		return model.Query{Input: input, Type: r.Type, Steps: r.Steps}, problem
	}
	return r.Query, nil
}

// step records a change. Consecutive changes of one kind are merged into one step.
func (r *parser) step(kind model.StepKind, text string) {
	if text == r.Text {
		return
	}
	r.Text = text
	if last := len(r.Steps) - 1; last >= 0 && r.Steps[last].Kind == kind {
		r.Steps[last].Result = text
		return
	}
	r.Steps = append(r.Steps, model.Step{Kind: kind, Result: text})
}

func (r *parser) read() *model.Problem {
	switch verbatim := r.options.SameServer != ""; {
	case len(r.Text) > model.MaxQueryBytes:
		return &model.Problem{Kind: model.ProblemTooLong}
	case verbatim && r.as == model.TypeEntity:
		return r.readHandle()
	case verbatim && r.as == model.TypeURL:
		return r.readRDAPURL()
	}
	if problem := r.normalize(); problem != nil {
		return problem
	}
	if problem := r.unwrapLink(); problem != nil {
		return problem
	}
	if handled, problem := r.readRDAPPath(); handled {
		return problem
	}
	if r.as == model.TypeURL || r.as == "" && !r.isSuspect && r.isRDAPURL() {
		return r.readPastedURL()
	}
	if subject, ok := cutPrefixFold(r.Text+" ", "help "); ok && r.as == "" || r.as == model.TypeHelp {
		return r.readHelp(strings.TrimSpace(subject))
	}
	return r.readObject()
}

// readObject reads a name, number, handle or search pattern.
func (r *parser) readObject() *model.Problem {
	if r.as == model.TypeEntity {
		if strings.Contains(r.Text, "*") {
			return r.readSearch("entities", "handle", r.Text)
		}
		return r.readHandle()
	}
	if digits, ok := cutASPrefix(r.Text); ok && r.accepts(model.TypeAutnum) {
		return r.readASN(digits)
	}
	if hasSlashLabel(r.Text) && r.accepts(model.TypeDomain) {
		return r.readSlashZone()
	}
	if handled, problem := r.readAddressPair(); handled {
		return problem
	}
	if problem := r.extractHost(); problem != nil {
		return problem
	}
	if strings.ContainsAny(r.Text, wordBreaks) {
		return r.separatorProblem()
	}
	return r.classify()
}

func (r *parser) classify() *model.Problem {
	switch text := r.Text; {
	case r.as == model.TypeAutnum && onlyOf(text, digits+".") && strings.Count(text, ".") < 2,
		r.as == "" && !r.isHost && allDigits(text):
		return r.readASN(text)
	case looksLikeIP(text):
		if !r.accepts(model.TypeIP) {
			return r.wrongType()
		}
		return r.readIP()
	case r.as == model.TypeIP, r.as == model.TypeAutnum:
		return r.wrongType()
	case r.as == "" && !r.isHost && r.looksLikeHandle():
		r.as = model.TypeEntity
		return r.readObject()
	case r.as == "" && slices.Contains([]int{32, 40, 64}, len(text)) && onlyOf(text, hexDigits):
		// Lists of indicators contain file hashes. Read as a name, a hash would be sent to the DNS.
		return &model.Problem{Kind: model.ProblemHash, Value: text}
	}
	return r.readName()
}

func (r *parser) accepts(kind model.QueryType) bool { return r.as == "" || r.as == kind }

func (r *parser) wrongType() *model.Problem {
	r.Type = r.as
	return &model.Problem{Kind: model.ProblemWrongType, Value: r.Text}
}

// readHelp reads "help", or "help QUERY", which asks the server of that query for its help.
func (r *parser) readHelp(subject string) *model.Problem {
	if subject != "" {
		r.Text, r.as = subject, ""
		if problem := r.readObject(); problem != nil {
			return problem
		}
	}
	r.Type, r.Text = model.TypeHelp, "help"
	return nil
}

const (
	separators = " \t\r\n,;|"
	wordBreaks = separators + "[(" // mail logs write host[address]
)

// separatorProblem returns the problem for text that contains a separator. It suggests a query from
// among the words, or from the words joined.
func (r *parser) separatorProblem() *model.Problem {
	isValid := func(text string) bool {
		if strings.ContainsAny(text, wordBreaks) {
			return false
		}
		_, problem := parse(text, Options{Type: r.as})
		return problem == nil
	}
	words := strings.FieldsFunc(r.Text, func(c rune) bool { return strings.ContainsRune(wordBreaks+`"])`, c) })
	for _, word := range words {
		_, isAS := cutASPrefix(word)
		if inner := strings.Trim(word, ".:"); (isAS || strings.ContainsAny(inner, ".:")) && isValid(word) {
			return &model.Problem{Kind: model.ProblemSeveral, Value: r.Text, Fix: word}
		}
	}
	at := strings.IndexAny(r.Text, wordBreaks)
	problem := &model.Problem{Kind: model.ProblemCharacter, Value: r.Text[at : at+1]}
	fix := strings.Join(words, "")
	if !allDigits(fix) || len(words) == 4 {
		fix = strings.ReplaceAll(strings.Join(words, "."), "..", ".")
	}
	if isValid(fix) && (allDigits(fix) || looksLikeIP(fix) || tlds.Exists(strings.ToLower(hostname.LastLabel(fix)))) {
		problem.Fix = fix
	}
	return problem
}

// characterProblem returns a problem if text contains a character that no query may contain.
func characterProblem(text string) *model.Problem {
	at := strings.IndexFunc(text, func(c rune) bool {
		return c == utf8.RuneError || unicode.IsControl(c) && !strings.ContainsRune(separators, c)
	})
	if at < 0 {
		return nil
	}
	return characterAt(text, at)
}

func characterAt(text string, at int) *model.Problem {
	_, size := utf8.DecodeRuneInString(text[at:])
	return &model.Problem{Kind: model.ProblemCharacter, Value: text[at : at+size]}
}
