package explore

import (
	"slices"
	"time"

	"whither/ui/internal/history"
	"whither/ui/internal/lookup"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
	"whither/ui/internal/tui/screen"
	"whither/ui/internal/tui/widget"
)

// Example is a line of the empty screen: a sample query, or a recent query to fetch again.
type Example struct {
	Query       lookup.Query
	Description string
	isRecent    bool
	List        string // if set, this list opens instead of the query
}

// examples is the list on the empty screen: recent queries, then samples.
type examples struct {
	all      []Example
	selected int
}

const maxRecent = 3

// Examples returns the examples that the empty screen offers.
func Examples(demo bool) []Example {
	shown := [][2]string{
		{"wikipedia.org", "a name, by its labels"},
		{"8.8.8.8", "an address, by its bits"},
		{"2001:4860:4860::8888", "the same in IPv6"},
		{"AS15169", "an AS number, by range"},
		{"ZG39-ARIN", "a handle, by its tag"},
	}
	if demo {
		shown = [][2]string{
			{"www.eu.lab.example.com", "the longest of 3 names"},
			{"192.0.2.1/25", "nested prefixes"},
			{"2001:db8:1000::53", "the same in IPv6"},
			{"AS65540", "a range of AS numbers"},
			{"HOSTING-SOUTH", "a tagged handle"},
			{"example.org", "a failover, a referral"},
			{"198.51.100.7", "a redirect"},
			{"example.net", "an expired name"},
			{"faulty.example.com", "faults, for the Checks tab"},
			{"example.edu", "a name with only WHOIS"},
		}
	}
	var all []Example
	for _, example := range shown {
		all = append(all, Example{Query: lookup.Query{Text: example[0]}, Description: example[1]})
	}
	if demo {
		all = append(all, Example{Query: lookup.Query{Text: "a dozen indicators"}, Description: "a list, as a table", List: DemoList},
			Example{Query: lookup.Query{Text: "a phishing mail"}, Description: "its senders, relays and links", List: DemoMail},
			Example{Query: lookup.Query{Text: "a web server's log"}, Description: "its addresses, counted", List: DemoLog})
	}
	return all
}

// DemoList is the list among the examples of the demo.
const DemoList = `192.0.2.1, 198.51.100.7, 203.0.113.9, 2001:db8:1000::53, AS65540
example.com, hxxps://www.example[.]org/login, example.net, unknown.com
10.1.2.3, 192.0.2.300, 192.0.2.1`

func (e *examples) setRecent(entries []history.Entry, now time.Time) {
	var recent []Example
	for _, entry := range entries[:min(len(entries), maxRecent)] {
		recent = append(recent, Example{Query: screen.QueryOf(entry), Description: "↺ " + report.Relative(entry.Time, now), isRecent: true})
	}
	e.all = slices.Concat(recent, slices.DeleteFunc(e.all, func(o Example) bool { return o.isRecent }))
}

func (e *examples) move(by int) { e.selected = widget.Clamp(e.selected+by, 0, len(e.all)-1) }

func (e *examples) current() Example { return e.all[e.selected] }

func (e *examples) blocks(width int) [][]text.Line {
	const queryColumn = 26
	purpose := text.New(text.Strong, "Find who holds a domain, IP address or AS number, with RDAP.")
	intro := text.New(text.Plain, "As you type, see which bootstrap entry matches and why. Try one:")
	var rows []text.Line
	for i, o := range e.all {
		line, role := widget.Pointer(i == e.selected)
		rows = append(rows, line.Add(role, o.Query.Typed()).Truncate(queryColumn-1).Pad(queryColumn).Add(text.Muted, o.Description).Truncate(width))
	}
	outro := text.New(text.Muted, "Or paste a URL, an e-mail address, a whole list, a log or a raw mail.")
	return [][]text.Line{slices.Concat(purpose.Wrap(width), intro.Wrap(width)), rows, outro.Wrap(width)}
}
