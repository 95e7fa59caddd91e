// Package checks turns answers and probes into coded findings. It sends nothing.
package checks

import "whither/model"

// Rule is one requirement that a server or its answer can break.
type Rule struct {
	Code     string
	Severity model.Severity
	Section  string // such as "RFC 9083 section 4.1"; "" where only practice asks it
	Problem  string // what is wrong, as a clause: "a date is not in RFC 3339 form"
	Fix      string // what to do, as a sentence
	// Wording, if it is set, says the Problem of one finding: "a link has no {value}".
	// {value} and {member} stand for the finding's Value and Member.
	Wording string
}

// Finding is one cause, with all the places that it shows in.
type Finding struct {
	*Rule
	URL string // of the request; "" for a saved answer that does not tell
	// Path is the first place, as the JSON viewer writes it, or "" if the finding is not about the body.
	Path string
	// Member tells the faults of one rule apart. Mostly it is the name of the member at fault. It may be "".
	Member string
	// Value is what stands there, a string in its quotes, or else the name of what is missing. It may be "".
	Value string
	// Citation is the rule's Section, or the narrower one that defines the member.
	Citation string
	// Count is how many places are alike, at least one.
	Count int
	// Probed is what asking the servers adds. It is nil where one reply tells all.
	Probed *Probed
}

// Subject is one reply to examine.
type Subject struct {
	Answer *model.Answer
	// Exchange has the status and headers. It is nil for a saved answer.
	Exchange *model.Exchange
	// Asked is nil if the query is not known.
	Asked *model.Query
}
