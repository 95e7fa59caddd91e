package whois

import "whither/model"

// Verdict classifies a reply.
type Verdict uint8

// The verdicts. Found and NotFound are given only on positive evidence.
const (
	Unrecognised Verdict = iota
	Found
	NotFound
	Throttled
	Refused
	Empty
	NotText
)

// Reply is the parsed form of the bytes that a server sent.
type Reply struct {
	Verdict Verdict
	// Evidence is the line that a verdict other than Found is based on, or else the first line with text.
	Evidence string
	Text     model.Text
	Encoding model.Encoding
	// Referral is the WHOIS server that the record refers to, as HOST[:PORT], or "". It is the registrar's
	// for a domain, and another registry's for a network or AS number.
	Referral string
}
