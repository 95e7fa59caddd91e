package whois

import "whither/model"

// Verdict is what a reply says of the thing that was asked for.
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

// Reply is what could be read from the bytes that a server sent.
type Reply struct {
	Verdict Verdict
	// Evidence is the line that a verdict other than Found rests on, or else the first that says anything.
	Evidence string
	Text     model.Text
	Encoding model.Encoding
	// Referral is the registrar's WHOIS server as HOST[:PORT], or "".
	Referral string
}
