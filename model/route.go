package model

// RouteStatus says whether a server was found for a query.
type RouteStatus string

// The outcomes of routing.
const (
	RouteMatched RouteStatus = "matched"
	RouteMissed  RouteStatus = "no-route"
	RouteInvalid RouteStatus = "invalid"
)

// Rule says how the server was chosen.
type Rule string

// The first four rules search a bootstrap file. The others bypass it.
const (
	RuleLabelMatch    Rule = "label-match"
	RuleLongestPrefix Rule = "longest-prefix"
	RuleASNRange      Rule = "asn-range"
	RuleObjectTag     Rule = "object-tag"
	RuleServer        Rule = "server"      // the user named the server
	RuleURL           Rule = "url"         // the query is a full URL
	RuleSameServer    Rule = "same-server" // the server whose answer contained the query
	RuleRedirector    Rule = "redirector"  // nothing matched; the user trusts this service
)

// Route is where a query goes, with the whole explanation as data.
type Route struct {
	Query    Query
	Status   RouteStatus
	Rule     Rule
	BaseURLs []string // in the order they are tried

	Origin   Origin    // the bootstrap file that matched, or that had no match
	Entry    *Entry    // the winner
	Beaten   []*Entry  // the other matches, best first; not those that an override hides
	Hidden   *Hidden   // what would have won without the override
	Before   *Entry    // for numbers, the nearest entry below the winner or the query
	After    *Entry    // for numbers, the nearest entry above
	Findings []Finding // errors in the file that may affect this route
	// PassedOver lists the errors in an override file that had no match.
	PassedOver []Finding

	Miss       *Miss    // set for RouteMissed and RuleRedirector
	Problem    *Problem // set for RouteInvalid
	Special    *Special // special-purpose space that the query lies in
	Suggestion *Suggestion
	Delegation *Delegation // set once a name without a match has been fetched
	// Standard is the entry that RFC 9224 alone would choose. It is set if a second-level entry of the
	// supplement wins instead. Its entry is also the first of Beaten.
	Standard *Hidden
	// Whois is set for a name that has no known RDAP server.
	Whois *Whois
	// Listings is set if the file lists Entry more than once. Entry has the URLs of them all.
	Listings []Listing
	// OtherFindings counts the findings of the file that neither Findings nor Listings explains.
	OtherFindings int
	// Named is set if the user wrote "@server".
	Named *NamedServer
}

// NamedServer describes the "@server" of a query.
type NamedServer struct {
	Name string // with its "@" and without a password; empty if no such server is known
	// Overruled is the route that the bootstrap files give. It is nil if the query is invalid.
	Overruled *Route
	// Nearest lists the names that are like an unknown one. If none is, Examples lists some others.
	Nearest, Examples []string
}

// URL returns the first request URL, or "" if there is no route.
func (r *Route) URL() string {
	if len(r.BaseURLs) == 0 {
		return ""
	}
	return r.Query.URL(r.BaseURLs[0])
}

// Hidden is an entry that an override or the supplement takes precedence over.
type Hidden struct {
	Entry  *Entry
	Origin Origin
}

// Miss says why no server is known.
type Miss struct {
	Kind   MissKind
	Inside []*Entry // MissTooWide: the entries within the prefix
	Tags   []*Entry // MissUnknownTag: the tags that are listed
	Err    error    // MissUnloaded: why
	// Unfinished is set when the name may be only partly typed.
	Unfinished bool
}

// MissKind names a reason for there being no route.
type MissKind uint8

// The kinds of miss.
const (
	MissUnlistedTLD MissKind = iota + 1 // a real TLD without an entry
	MissNotTLD
	MissSpecial
	MissUnallocated
	MissTooWide
	MissUnknownTag
	MissUnloaded    // the bootstrap file could not be loaded
	MissEmptyEntry  // the winning entry lists no URL
	MissNeedsServer // no bootstrap file covers this kind of query
	// MissKeptFromWhois means that a special-purpose name was not sent to a public WHOIS server.
	MissKeptFromWhois
)

// Special is a name, block or AS range that an RFC reserves for a special purpose.
type Special struct {
	Space string // such as "10.0.0.0/8"
	Use   Use
	RFC   int
}

// Use is the purpose of a [Special].
type Use uint8

// The uses of special-purpose space.
const (
	UsePrivate Use = iota + 1
	UseShared
	UseLoopback
	UseUnspecified
	UseLinkLocal
	UseDocumentation
	UseBenchmarking
	UseMulticast
	UseReserved
	UseCarriesIPv4
	UseTesting
	UseOtherNaming // resolved outside the global DNS
)

// Suggestion is another query that the user may have meant or may want next.
type Suggestion struct {
	Kind SuggestionKind
	Text string
}

// SuggestionKind says why a query is suggested.
type SuggestionKind uint8

// The reasons for a suggestion.
const (
	SuggestFix          SuggestionKind = iota + 1 // the input, corrected
	SuggestTLDRecord                              // IANA's own record of the TLD
	SuggestIPv4                                   // the IPv4 address inside an IPv6 one
	SuggestInside                                 // the first entry within a wide prefix
	SuggestBootstrap                              // the object of a URL, routed by the bootstrap files
	SuggestEntitySearch                           // a search for words that look like a name; it needs a server
)

// Delegation is the result of checking the DNS for a TLD that has no entry, and of the refresh that
// may follow (RFC 7484 section 8).
type Delegation struct {
	TLD       string
	Delegated bool
	Err       error // the DNS lookup was inconclusive
	// Revalidated is set if the bootstrap file was then checked for a newer edition.
	Revalidated bool
	RefreshErr  error // that check failed
}
