package report

import (
	"cmp"
	"strings"

	"whither/model"
	"whither/ui/internal/text"
)

// QueryKind says how a query was parsed, such as "IPv4 prefix".
func QueryKind(query *model.Query) string {
	switch key := &query.Key; {
	case query.Type == model.TypeIP && key.Prefix.IsValid():
		version := "IPv6 "
		if key.Registry == model.IPv4 {
			version = "IPv4 "
		}
		if strings.Contains(query.Text, "/") {
			return version + "prefix"
		}
		return version + "address"
	case query.Type == model.TypeDomain && key.Prefix.IsValid():
		return "reverse zone"
	}
	return TypeName(query.Type)
}

// TypeName returns a query type in words.
func TypeName(kind model.QueryType) string {
	switch kind {
	case model.TypeDomain:
		return "domain name"
	case model.TypeIP:
		return "IP address"
	case model.TypeAutnum:
		return "AS number"
	case model.TypeEntity:
		return "entity handle"
	case model.TypeNameserver:
		return "name server"
	case model.TypeURL:
		return "RDAP URL"
	default:
		return string(kind)
	}
}

// QueryName returns a query as people write it.
func QueryName(query *model.Query) string {
	switch {
	case query.Text == "":
		return text.Shorten(query.Input, 80)
	case query.Type == model.TypeAutnum:
		return "AS" + query.Text
	}
	return query.Text
}

var stepTexts = [...]string{
	model.StepTrimSpace:   "trimmed space",
	model.StepInvisible:   "removed invisible characters",
	model.StepFullWidth:   "replaced full-width and typographic forms",
	model.StepUnwrap:      "removed quotes or brackets",
	model.StepPunctuation: "removed punctuation",
	model.StepFieldName:   "removed the field name",
	model.StepRefang:      "refanged",
	model.StepLinkTarget:  "took the address from the link",
	model.StepURLHost:     "took the host from the URL",
	model.StepMailDomain:  "took the domain from the e-mail address",
	model.StepPort:        "removed the port",
	model.StepRDAPPath:    "read the RDAP path",
	model.StepCredentials: "removed the credentials",
	model.StepFragment:    "removed the fragment",
	model.StepTrailingDot: "removed the trailing dot",
	model.StepLeadingDot:  "removed the leading dot",
	model.StepWildcard:    "removed the wildcard label",
	model.StepLowerCase:   "lower-cased",
	model.StepPunycode:    "converted to A-labels (IDNA2008)",
	model.StepZone:        "removed the zone",
	model.StepUnmap:       "took the mapped IPv4 address",
	model.StepShortPrefix: "completed the short prefix",
	model.StepNetmask:     "wrote it in CIDR form",
	model.StepRange:       "wrote the range as a prefix",
	model.StepCanonicalIP: "wrote it in canonical form",
	model.StepASNumber:    "took the AS number",
	model.StepASDot:       "converted from asdot",
	model.StepWrappedLink: "unwrapped the link",
}

func problemSentence(query *model.Query, problem *model.Problem) string {
	value := Quote(problem.Value)
	switch problem.Kind {
	case model.ProblemEmpty:
		return "There is no name, address, AS number or handle here yet."
	case model.ProblemTooLong:
		return "The query is longer than the limit of 2 KiB."
	case model.ProblemCharacter:
		if problem.Value == " " {
			return "A query cannot contain a space."
		}
		return "A query cannot contain the character " + value + "."
	case model.ProblemSeveral:
		return "This has several words or columns, but a query is a single word."
	case model.ProblemWrongType:
		return value + " is not a valid " + TypeName(query.Type) + "."
	case model.ProblemPort:
		return value + " is not a port number."
	case model.ProblemASNumber:
		return value + " is not an AS number: the range is 0 to 4294967295, or to 65535.65535."
	case model.ProblemURL:
		return value + " is not a complete http or https URL."
	case model.ProblemHandle:
		return value + " cannot be a handle: it would change the path of the request."
	case model.ProblemHash:
		return "This looks like a file hash, and RDAP has no records of files."
	case model.ProblemNotForWhois:
		return notForWhois(query.Type)
	case model.ProblemSearch:
		return "A search is one field and a pattern: domains?name=, nsLdhName= or nsIp=; nameservers?name= or ip=; entities?fn= or handle=; " +
			"ips? or autnums?name= or handle=. Others are written like ips/rirSearch1/rdap-up/192.0.2.0/24 and ips/reverse_search/entity?handle=."
	default:
		return cmp.Or(nameProblem(problem.Kind, value), addressProblem(problem, value))
	}
}

func nameProblem(kind model.ProblemKind, value string) string {
	switch kind {
	case model.ProblemEmptyLabel:
		return "The name has an empty label: two dots in a row."
	case model.ProblemLongLabel:
		return "The label " + value + " is longer than the 63 characters that the DNS allows."
	case model.ProblemLongName:
		return "The name is longer than the 253 characters that the DNS allows."
	case model.ProblemHyphen:
		return "The label " + value + " starts or ends with a hyphen."
	case model.ProblemIDNA:
		return value + " is not a valid internationalized name (IDNA2008)."
	case model.ProblemNumericTLD:
		return "A name cannot end in " + value + ": a top-level domain has letters."
	case model.ProblemReverseZone:
		return "The label " + value + " does not fit a reverse zone, which has up to 4 octets or 32 hex digits."
	default:
		return ""
	}
}

func addressProblem(problem *model.Problem, value string) string {
	switch problem.Kind {
	case model.ProblemLeadingZero:
		return "The leading zero in " + value + " is ambiguous: some programs read it as octal."
	case model.ProblemOctet:
		return "Each part of an IPv4 address is a number from 0 to 255, and " + value + " is not."
	case model.ProblemOctetCount:
		return "An IPv4 address has 4 parts, and " + value + " has " + Count(strings.Count(problem.Value, ".")+1, "part", "parts") + "."
	case model.ProblemNumericHost:
		return value + " is an IPv4 address written as one number."
	case model.ProblemIPv6:
		return value + ` is not a complete IPv6 address, which has 8 groups of up to 4 hex digits, or fewer with one "::".`
	case model.ProblemPrefixLength:
		limit := "32"
		if strings.Contains(problem.Fix, ":") {
			limit = "128"
		}
		return "The prefix length " + value + " is not a number from 0 to " + limit + "."
	case model.ProblemNetmask:
		return "The netmask " + value + " is not valid: its bits must be ones followed by zeros."
	case model.ProblemRange:
		if problem.Unfinished {
			return "A range needs two complete addresses of the same IP version."
		}
		return "An RDAP query takes one prefix, and this range is not exactly one."
	case model.ProblemBackwardRange:
		return "The range ends before it starts."
	default:
		return ""
	}
}

// StepText describes one change that was made to the input.
func StepText(step model.Step) string { return stepTexts[step.Kind] + ": " + step.Result }
