package ui

import (
	"whither/ui/internal/text"
	"whither/ui/internal/widget"
)

type example struct{ query, shows string }

// examples is what the empty screen teaches with.
type examples struct {
	all      []example
	selected int
}

func newExamples(demo bool) examples {
	if demo {
		return examples{all: []example{
			{"www.eu.lab.example.com", "the longest of 3 names"},
			{"192.0.2.1/25", "nested prefixes"},
			{"2001:db8:1000::53", "the same in IPv6"},
			{"AS65540", "a range of AS numbers"},
			{"HOSTING-SOUTH", "a tagged handle"},
			{"example.org", "a failover, a referral"},
			{"198.51.100.7", "a redirect"},
		}}
	}
	return examples{all: []example{
		{"wikipedia.org", "a name, by its labels"},
		{"8.8.8.8", "an address, by its bits"},
		{"2001:4860:4860::8888", "the same in IPv6"},
		{"AS15169", "an AS number, by range"},
		{"ZG39-ARIN", "a handle, by its tag"},
	}}
}

func (e *examples) move(by int) { e.selected = widget.Clamp(e.selected+by, 0, len(e.all)-1) }

func (e *examples) current() example { return e.all[e.selected] }

func (e *examples) blocks(width int) [][]text.Line {
	intro := text.New(text.Plain, "As you type, this shows which registry entry matches and why. Try one:")
	var rows []text.Line
	for i, example := range e.all {
		line, role := widget.Pointer(i == e.selected)
		rows = append(rows, line.Add(role, example.query).Pad(26).Add(text.Muted, example.shows).Truncate(width))
	}
	outro := text.New(text.Muted, "Or paste a URL, an e-mail address or a defanged indicator.")
	return [][]text.Line{intro.Wrap(width), rows, outro.Wrap(width)}
}
