package resolver

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"whither/internal/hostname"
	"whither/model"
)

// reader cleans one input. Text is what is left so far.
type reader struct {
	model.Query
	options  Options
	as       model.QueryType // the type asked for, or that the text has turned out to name
	defanged bool
	isHost   bool // the text came out of a URL, a mail address or host:port
}

func parse(input string, options Options) (model.Query, *model.Problem) {
	var query model.Query
	if cleanQuery(input, &query) && (options.Type == "" || options.Type == query.Type) {
		return query, nil
	}
	return parseSlowly(input, options)
}

func parseSlowly(input string, options Options) (model.Query, *model.Problem) {
	r := reader{Query: model.Query{Input: input, Text: input}, options: options, as: options.Type}
	problem := r.read()
	if problem == nil && len(r.Text) > model.MaxQueryBytes {
		problem = &model.Problem{Kind: model.ProblemTooLong}
	}
	if problem != nil {
		return model.Query{Input: input, Type: r.Type, Steps: r.Steps}, problem
	}
	return r.Query, nil
}

// step records a change. A run of changes of one kind is one step.
func (r *reader) step(kind model.StepKind, text string) {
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

func (r *reader) read() *model.Problem {
	switch verbatim := r.options.SameServer != ""; {
	case len(r.Text) > model.MaxQueryBytes:
		return &model.Problem{Kind: model.ProblemTooLong}
	case verbatim && r.as == model.TypeEntity:
		return r.readHandle()
	case verbatim && r.as == model.TypeURL:
		return r.readRDAPURL()
	}
	if problem := r.tidy(); problem != nil {
		return problem
	}
	if handled, problem := r.readRDAPPath(); handled {
		return problem
	}
	if r.as == model.TypeURL || r.as == "" && !r.defanged && r.isRDAPURL() {
		return r.readPastedURL()
	}
	if subject, ok := cutPrefixFold(r.Text+" ", "help "); ok && r.as == "" || r.as == model.TypeHelp {
		return r.readHelp(strings.TrimSpace(subject))
	}
	return r.readObject()
}

// readObject reads a name, number, handle or search pattern.
func (r *reader) readObject() *model.Problem {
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
		return r.severalProblem()
	}
	return r.classify()
}

func (r *reader) classify() *model.Problem {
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
		// Lists of indicators have these, and as a name each would be sent to the DNS.
		return &model.Problem{Kind: model.ProblemHash, Value: text}
	}
	return r.readName()
}

func (r *reader) accepts(kind model.QueryType) bool { return r.as == "" || r.as == kind }

func (r *reader) wrongType() *model.Problem {
	r.Type = r.as
	return &model.Problem{Kind: model.ProblemWrongType, Value: r.Text}
}

// readHelp reads "help", or a query whose server is to be asked for its help.
func (r *reader) readHelp(subject string) *model.Problem {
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

// severalProblem explains text with a separator in it, and looks for the query among its words.
func (r *reader) severalProblem() *model.Problem {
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
	if isValid(fix) && (allDigits(fix) || looksLikeIP(fix) || isRealTLD(strings.ToLower(hostname.LastLabel(fix)))) {
		problem.Fix = fix
	}
	return problem
}

// characterProblem finds what no query can hold.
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
