// Package compare finds what differs between two lookups: their facts, and the members of their answers.
// It serves the Compare tab, the diff command, and the comparison of mirrors in check.
//
// It ignores order, the letter case of host names, the spelling of an instant, and members that describe
// the server or the request. What a failed request might explain is [Unknown], and never [Changed].
package compare

import (
	"slices"
	"strings"
	"time"

	"whither/model"
	"whither/ui/internal/jqpath"
)

// Change is the result of comparing one thing. Its values, except Same, are those of diff --json.
type Change string

// The kinds of change. Only a query of a [Set] is added or removed.
const (
	Same    Change = "same"
	Changed Change = "changed"
	Added   Change = "added"
	Removed Change = "removed"
	Unknown Change = "unknown"
)

// Reason says why a change is [Unknown].
type Reason uint8

// The reasons.
const (
	NoAnswer    Reason = iota + 1 // a lookup failed, had no server, or got an error page
	NoRegistrar                   // one side lacks the registrar's answer
	NoContacts                    // the sides differ in how many contacts were fetched
	Fallback                      // only one side has facts from a WHOIS fallback
)

// FactPair is a fact on the two sides.
type FactPair struct {
	Fact     Fact
	Type     Type
	Change   Change
	Reason   Reason
	Old, New []string // at most one value, unless the type is a list
}

// AnswerPair is the comparison of the nth answers of the two sides.
type AnswerPair struct {
	Old, New *model.Answer
	Members  []Member
	// IsTooLarge is set if an answer is over [MaxAnswerBytes], so that Members is empty.
	IsTooLarge bool
}

// MaxAnswerBytes limits the answers whose members are compared, to bound memory.
const MaxAnswerBytes = 16 << 20

// Comparison is the result of [Compare].
type Comparison struct {
	// Facts has the facts that have a value on either side. Unless both lookups found an object, it has
	// only [Status].
	Facts []FactPair
	// Answers has the answers that both sides kept, as far as they have the same protocol.
	Answers []AnswerPair
}

// Change sums up a comparison: a certain change if there is one, or else [Unknown] or [Same].
func (c *Comparison) Change() Change {
	result := Same
	for i := range c.Facts {
		switch change := c.Facts[i].Change; change {
		case Same:
		case Unknown:
			result = Unknown
		default:
			return change
		}
	}
	for i := range c.Answers {
		if c.Answers[i].Differences() > 0 {
			return Changed
		}
		if c.Answers[i].IsTooLarge {
			result = Unknown
		}
	}
	return result
}

// Differences counts the members that are not the same.
func (p *AnswerPair) Differences() int {
	count := 0
	for i := range p.Members {
		if !p.Members[i].IsSame {
			count++
		}
	}
	return count
}

// PathInFile returns the path of a member in a record of get --json, where this is the nth answer. If
// the file is a bare answer, it returns path.
func (p *AnswerPair) PathInFile(nth int, path string, isBare bool) string {
	if isBare {
		return path
	}
	answer := ".answers" + jqpath.Item(nth) + ".body"
	if p.New.Text != nil {
		answer = ".answers" + jqpath.Item(nth) + ".text"
	}
	if path == "." || strings.HasPrefix(path, ".[") {
		path = path[1:]
	}
	return answer + path
}

// Compare compares two lookups.
func Compare(before, after *Snapshot) Comparison {
	if before.Status != model.ResultFound || after.Status != model.ResultFound {
		return Comparison{Facts: []FactPair{compareStatus(before, after)}}
	}
	c := Comparison{Facts: make([]FactPair, 0, len(factRules))}
	for i := range factRules {
		rule := &factRules[i]
		if before.values[i] == "" && after.values[i] == "" || isSkipped(rule.fact, before, after) {
			continue
		}
		p := FactPair{Fact: rule.fact, Type: rule.typ, Change: Same, Old: split(before.values[i]), New: split(after.values[i])}
		if !isSameValue(i, before, after) {
			p.Change = Changed
			if p.Reason = unknownReason(i, before, after); p.Reason != 0 {
				p.Change = Unknown
			}
		}
		c.Facts = append(c.Facts, p)
	}
	for i := range min(len(before.Answers), len(after.Answers)) {
		if (before.Answers[i].Text == nil) != (after.Answers[i].Text == nil) {
			break
		}
		c.Answers = append(c.Answers, compareAnswers(before.Answers[i], after.Answers[i]))
	}
	return c
}

func compareStatus(before, after *Snapshot) FactPair {
	p := FactPair{Fact: Status, Change: Changed, Old: []string{string(before.Status)}, New: []string{string(after.Status)}}
	switch {
	case before.Status == after.Status && before.Status != model.ResultFailed:
		p.Change = Same
	case !before.IsConclusive() || !after.IsConclusive():
		p.Change, p.Reason = Unknown, NoAnswer
	}
	return p
}

func compareAnswers(before, after *model.Answer) AnswerPair {
	p := AnswerPair{Old: before, New: after, IsTooLarge: max(len(before.Body), len(after.Body)) > MaxAnswerBytes}
	if p.IsTooLarge {
		return p
	}
	c := NewCanonicalizer(BaseURL(before.URL), BaseURL(after.URL))
	if before.Text != nil {
		p.Members = Members(c.Parse(whoisAsJSON(before.Text.Content)), c.Parse(whoisAsJSON(after.Text.Content)))
	} else {
		p.Members = Members(c.Parse(before.JSON), c.Parse(after.JSON))
	}
	return p
}

// dateStates are the states that the expiry date and the time decide.
var dateStates = []model.State{model.StateExpired, model.StateExpiring, model.StateActive}

// IsDateState reports whether a domain can reach or leave a state by the passing of time alone.
func IsDateState(state model.State) bool { return slices.Contains(dateStates, state) }

func isSkipped(fact Fact, before, after *Snapshot) bool {
	if slices.Contains(before.Omitted, fact) || slices.Contains(after.Omitted, fact) {
		return true
	}
	if fact != State || before.IsStateRecorded && after.IsStateRecorded || before.value(State) == after.value(State) {
		return false
	}
	// With the same dates, the states differ only because they were judged at different times.
	return IsDateState(model.State(before.value(State))) && IsDateState(model.State(after.value(State))) &&
		before.value(Expires) == after.value(Expires) && before.value(RegistrarExpires) == after.value(RegistrarExpires)
}

func isSameValue(i int, before, after *Snapshot) bool {
	a, b := before.values[i], after.values[i]
	switch rule := &factRules[i]; {
	case a == b, before.peers[rule.fact] != "" && before.peers[rule.fact] == after.peers[rule.fact]:
		return true
	case a == "" || b == "":
		return false
	case rule.typ == List, rule.typ == NumberList:
		return len(Without(split(a), split(b))) == 0 && len(Without(split(b), split(a))) == 0
	case rule.typ == Date:
		return isDayOf(before, a, b) || isDayOf(after, b, a)
	default:
		return rule.ignoresCase && strings.EqualFold(a, b)
	}
}

// isDayOf reports whether date, which is from s, is the day of other. Many WHOIS servers give no time.
func isDayOf(s *Snapshot, date, other string) bool {
	return s.value(Protocol) == string(model.ProtocolWHOIS) && date == other[:len(time.DateOnly)]+"T00:00:00Z"
}

// unknownReason returns why two different values of a fact need not mean a change, or 0 if they do.
func unknownReason(i int, before, after *Snapshot) Reason {
	rule := &factRules[i]
	// WHOIS and RDAP spell most values differently, and each has some that the other lacks.
	isPortable := (rule.fact == Nameservers || rule.fact == Expires) && before.values[i] != "" && after.values[i] != ""
	switch {
	case before.isFallback != after.isFallback && !isPortable, mayBeFilledIn(i, before, after), mayBeFilledIn(i, after, before):
		return Fallback
	case before.lacksRegistrarOf(after) && mayBeFromRegistrar(i, after, before), after.lacksRegistrarOf(before) && mayBeFromRegistrar(i, before, after):
		return NoRegistrar
	case rule.isOfContact && before.contacts != after.contacts:
		return NoContacts
	}
	return 0
}

// mayBeFilledIn reports whether a WHOIS answer, which only filled has, can explain a difference.
func mayBeFilledIn(i int, filled, other *Snapshot) bool {
	isDerived := factRules[i].isFromRegistry == nil
	return filled.isFilledIn && !other.isFilledIn && (other.values[i] == "" || isDerived)
}

// statesBySeverity is the order in which the states apply. A registrar's answer can only add a state.
var statesBySeverity = append([]model.State{model.StatePendingDelete, model.StateRedemption, model.StateOnHold}, append(dateStates, "")...)

// mayBeFromRegistrar reports whether the registrar's answer, which only full has, can explain a difference.
func mayBeFromRegistrar(i int, full, partial *Snapshot) bool {
	switch factRules[i].fact {
	case State:
		with, without := model.State(full.values[i]), model.State(partial.values[i])
		// The registrar's answer may also give the time at which a saved answer is judged.
		dependsOnTime := IsDateState(with) && IsDateState(without) && (!full.IsStateRecorded || !partial.IsStateRecorded)
		return dependsOnTime || slices.Index(statesBySeverity, with) < slices.Index(statesBySeverity, without)
	case Locks:
		return len(Without(split(partial.values[i]), split(full.values[i]))) == 0
	default:
		return !full.isFromRegistry[i]
	}
}
