// Package extract finds indicators in logs, mail and prose: addresses, prefixes, AS numbers and host
// names. It sends nothing. An indicator later leaves the machine as a query, so where the text is
// ambiguous, the package prefers to miss one.
package extract

import (
	"net/netip"
	"slices"
	"strconv"

	"whither/model"
	"whither/resolver"
)

// Options changes what is extracted.
type Options struct {
	// KeepWrapper gives the host of a wrapped link, and not that of its target.
	KeepWrapper bool
	// Overrides routes by the user's override files alone. A private address or name that it matches is
	// kept. It may be nil.
	Overrides *resolver.Resolver
}

// Indicator is a query that was found in a text.
type Indicator struct {
	Text   string // in canonical form
	Count  int
	Line   int // of its first appearance; 0 in a mail or HTML, which is decoded first
	Places Places
	// Wrapper is the host of the first wrapped link that led to the indicator, or "".
	Wrapper string
	// Decoy is a name under another domain that a link to the indicator shows as its text, or "".
	Decoy string
	// HidesTarget is set for the host of a link that leads somewhere else, such as a short link.
	HidesTarget bool

	isPrivate bool
}

// Places is a set of the parts of a mail or HTML page. It is empty for plain text.
type Places uint16

// The places, most significant first.
const (
	InLink Places = 1 << iota
	InForm
	InFrom // or Sender
	InReplyTo
	InReturnPath
	InOrigin // a header that names the sender's address
	InReceived
	InSignature
	InImage // or another resource that a page loads
	InSubject
	InBody
)

// Result is all that was found in one input.
type Result struct {
	Indicators []Indicator // in order of first appearance
	// Private has the private and reserved addresses, AS numbers and names, which were left out.
	Private Sample
	// Ambiguous has some of the words that end in a TLD, but were taken as names of files or in code.
	Ambiguous []string
	// Attachments has the parts of a mail that are not text, and were not read.
	Attachments Sample
	Problems    Problems
}

// maxExamples is how many examples of each kind a result has.
const maxExamples = 3

// Sample is a count with its first few examples.
type Sample struct {
	Count    int
	Examples []string
}

func (s *Sample) add(example string) {
	s.Count++
	s.Examples = withExample(s.Examples, example)
}

func withExample(examples []string, next string) []string {
	if len(examples) == maxExamples || slices.Contains(examples, next) {
		return examples
	}
	return append(examples, next)
}

// Problems is a set of the reasons for which a part of the input was not fully read.
type Problems uint8

// The problems.
const (
	BrokenMIME Problems = 1 << iota
	UnknownCharset
	TooDeep
	LongWord
)

// Extractor collects the indicators of one input. Its memory grows only with the distinct ones.
type Extractor struct {
	options Options
	result  Result
	all     []*Indicator
	byAddr  map[netip.Addr]*Indicator
	byText  map[string]*Indicator

	line    int
	place   Places
	cleaner cleaner
	columns versionColumns
	// afterSoftBreak is set if the previous line ended like a quoted-printable line that continues.
	afterSoftBreak bool
}

// New returns an extractor that has found nothing yet.
func New(options Options) *Extractor {
	return &Extractor{options: options, byAddr: map[netip.Addr]*Indicator{}, byText: map[string]*Indicator{}}
}

// AddText searches plain text, such as a cell of a table, that starts on the given line.
func (e *Extractor) AddText(line int, text string) {
	e.line = line
	e.scanText([]byte(text), 0)
}

// Result returns what was found so far.
func (e *Extractor) Result() Result {
	result := e.result
	result.Indicators = make([]Indicator, 0, len(e.all))
	for _, found := range e.all {
		if found.isPrivate {
			result.Private.add(found.Text)
		} else {
			result.Indicators = append(result.Indicators, *found)
		}
	}
	return result
}

func (e *Extractor) create(text string, isPrivate bool) *Indicator {
	found := &Indicator{Text: text, Line: e.line, isPrivate: isPrivate && e.override(text) == nil}
	e.all = append(e.all, found)
	return found
}

func (e *Extractor) override(query string) *model.Entry {
	if e.options.Overrides == nil {
		return nil
	}
	return e.options.Overrides.Lookup(query)
}

func (e *Extractor) count(found *Indicator) *Indicator {
	found.Count++
	found.Places |= e.place
	return found
}

func (e *Extractor) addText(text string, isPrivate bool) *Indicator {
	found := e.byText[text]
	if found == nil {
		found = e.create(text, isPrivate)
		e.byText[text] = found
	}
	return e.count(found)
}

func (e *Extractor) addAddr(addr netip.Addr) *Indicator {
	addr = addr.Unmap().WithZone("")
	found := e.byAddr[addr]
	if found == nil {
		found = e.create(addr.String(), isPrivatePrefix(netip.PrefixFrom(addr, addr.BitLen())))
		e.byAddr[addr] = found
	}
	return e.count(found)
}

func (e *Extractor) addASN(number uint32) {
	e.addText("AS"+strconv.FormatUint(uint64(number), 10), isPrivateASN(number))
}
