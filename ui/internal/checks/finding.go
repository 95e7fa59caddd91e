// Package checks validates answers and probe results, and returns findings with codes. It sends no
// requests.
package checks

import "whither/model"

// Rule is one requirement that a server or its answer can break.
type Rule struct {
	Code     string
	Severity model.Severity
	Section  string // such as "RFC 9083 section 4.1"; "" if no RFC requires it
	Problem  string // what is wrong, as a clause: "a date is not in RFC 3339 form"
	Fix      string // what to do, as a sentence
	// Wording, if set, is a template that replaces Problem in a finding: "a link has no {value}". {value}
	// and {member} are replaced by the finding's Value and Member.
	Wording string
}

// Finding is one fault, which may occur in several places.
type Finding struct {
	*Rule
	URL string // of the request; "" if a saved answer does not record it
	// Path is the first place, as the JSON viewer writes it, or "" if the finding is not about the body.
	Path string
	// Member distinguishes the faults of one rule. It is usually the name of the faulty member, and may be
	// "".
	Member string
	// Value is the value at Path (a string keeps its quotes), or the name of what is missing. It may be
	// "".
	Value string
	// Citation is the rule's Section, or the narrower one that defines the member.
	Citation string
	// Count is the number of places with this fault, at least one.
	Count int
	// Others are further places with this fault, up to a limit.
	Others []Place
	// Probed has the details from probing the servers. It is nil for a finding about a single reply.
	Probed *Probed
}

// Place is one place of a fault. Its fields are those of a [Finding].
type Place struct{ Path, Member, Value string }

// Subject is one reply to examine.
type Subject struct {
	Answer *model.Answer
	// Exchange has the status and headers. It is nil for a saved answer.
	Exchange *model.Exchange
	// Asked is nil if the query is not known.
	Asked *model.Query
}
