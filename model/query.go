package model

import (
	"net/url"
	"strings"
)

// QueryType is the kind of RDAP query. The zero value means unknown.
type QueryType string

// The query types.
const (
	TypeDomain     QueryType = "domain"
	TypeIP         QueryType = "ip"
	TypeAutnum     QueryType = "autnum"
	TypeEntity     QueryType = "entity"
	TypeNameserver QueryType = "nameserver"
	TypeSearch     QueryType = "search"
	TypeHelp       QueryType = "help"
	TypeURL        QueryType = "url"
)

// QueryTypes returns every query type.
func QueryTypes() []QueryType {
	return []QueryType{TypeDomain, TypeIP, TypeAutnum, TypeEntity, TypeNameserver, TypeSearch, TypeHelp, TypeURL}
}

// MaxQueryBytes is the maximum length of the input.
const MaxQueryBytes = 2 << 10

// Query is normalised input.
type Query struct {
	Input string // as typed
	Text  string // as it will be sent; empty if the input is invalid
	Type  QueryType
	Key   Key           // zero if no bootstrap file can route the query
	User  *url.Userinfo // credentials taken out of a [TypeURL] query
	Steps []Step        // how Input became Text
	// RDAPLike is set if Text is the host of a URL whose path looks like an RDAP query.
	RDAPLike bool
	// HidesTarget is set if Text is the host of a link that leads somewhere else, such as a short link.
	HidesTarget bool
}

// URL returns the request URL under base, which must end in a slash (RFC 9082). For a [TypeURL] query
// it returns Text. With a WHOIS base, the path is the query to send.
func (q *Query) URL(base string) string {
	if IsWhois(base) {
		return base + url.PathEscape(q.whoisText())
	}
	switch q.Type {
	case TypeURL:
		return q.Text
	case TypeHelp:
		return base + "help"
	case TypeEntity:
		return base + "entity/" + url.PathEscape(q.Text)
	case TypeSearch:
		return base + searchPath(q.Text)
	case TypeDomain:
		// The zone of a classless delegation can have a slash (RFC 2317).
		return base + "domain/" + strings.ReplaceAll(q.Text, "/", "%2F")
	default:
		return base + string(q.Type) + "/" + q.Text
	}
}

// searchPath returns the escaped path of a search. text is a domain name pattern, a path, or a path
// with parameters. In parameter values, only "%" and "&" are already escaped.
func searchPath(text string) string {
	path, rest, hasParameters := strings.Cut(text, "?")
	switch {
	case !hasParameters && strings.Contains(text, "/"):
		return text
	case !hasParameters:
		return "domains?name=" + escapePattern(text)
	}
	parameters := strings.Split(rest, "&")
	for i, parameter := range parameters {
		field, pattern, _ := strings.Cut(parameter, "=")
		if decoded, err := url.PathUnescape(pattern); err == nil {
			pattern = decoded
		}
		parameters[i] = field + "=" + escapePattern(pattern)
	}
	return path + "?" + strings.Join(parameters, "&")
}

// escapePattern escapes a search pattern. It keeps the wildcard unescaped, as RFC 9082 does.
func escapePattern(pattern string) string {
	escaped := strings.ReplaceAll(url.QueryEscape(pattern), "+", "%20")
	return strings.ReplaceAll(strings.ReplaceAll(escaped, "%2A", "*"), "%3A", ":")
}

// Step is one change made to the input.
type Step struct {
	Kind   StepKind
	Result string // the text after the change
}

// StepKind names a change made to the input.
type StepKind uint8

// The changes that normalisation can make.
const (
	StepTrimSpace StepKind = iota + 1
	StepInvisible
	StepFullWidth
	StepUnwrap
	StepPunctuation
	StepFieldName
	StepRefang
	StepLinkTarget
	StepURLHost
	StepMailDomain
	StepPort
	StepRDAPPath
	StepCredentials
	StepFragment
	StepTrailingDot
	StepLeadingDot
	StepWildcard
	StepLowerCase
	StepPunycode
	StepZone
	StepUnmap
	StepShortPrefix
	StepNetmask
	StepRange
	StepCanonicalIP
	StepASNumber
	StepASDot
	StepWrappedLink
)

// Problem says why input is not a query.
type Problem struct {
	Kind  ProblemKind
	Value string // the invalid part
	Fix   string // the query that was probably intended, if any
	// Unfinished is set when more typing could make the input valid.
	Unfinished bool
}

// ProblemKind names a reason for input to be invalid.
type ProblemKind uint8

// The reasons for input to be invalid.
const (
	ProblemEmpty ProblemKind = iota + 1
	ProblemTooLong
	ProblemCharacter
	ProblemSeveral
	ProblemWrongType
	ProblemEmptyLabel
	ProblemLongLabel
	ProblemLongName
	ProblemHyphen
	ProblemIDNA
	ProblemNumericTLD
	ProblemReverseZone
	ProblemLeadingZero
	ProblemOctet
	ProblemOctetCount
	ProblemNumericHost
	ProblemIPv6
	ProblemPrefixLength
	ProblemNetmask
	ProblemRange
	ProblemBackwardRange
	ProblemPort
	ProblemASNumber
	ProblemURL
	ProblemHandle
	ProblemSearch
	ProblemHash
	ProblemNotForWhois // a kind of query that only RDAP has
	// The next three are about the "@server" of a query.
	ProblemUnknownServer
	ProblemServerAddress
	ProblemSeveralServers
)
