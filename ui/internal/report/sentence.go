package report

import (
	"strconv"
	"strings"
	"time"

	"whither/internal/hostname"
	"whither/model"
	"whither/ui/internal/text"
)

// Sentence says in plain words why a query goes where it does, or nowhere.
func Sentence(route *model.Route) string {
	var sentence string
	switch {
	case route.Problem != nil:
		sentence = problemSentence(&route.Query, route.Problem)
	case route.Rule == model.RuleRedirector:
		return "No bootstrap entry matches, so the query goes to your redirector, " + Host(route.BaseURLs[0]) + "."
	case route.Miss != nil:
		sentence = missSentence(route)
	case route.Rule == model.RuleServer:
		return "You named the server, " + Host(route.BaseURLs[0]) + ", so no bootstrap file is used."
	case route.Rule == model.RuleURL:
		return "The URL names its server, " + Host(route.BaseURLs[0]) + ", so no bootstrap file is used."
	case route.Rule == model.RuleSameServer && model.IsWhois(route.BaseURLs[0]):
		return "The last answer points to the WHOIS server " + Host(route.BaseURLs[0]) + ", so no bootstrap file is used."
	case route.Rule == model.RuleSameServer:
		return "This came from an answer of " + Host(route.BaseURLs[0]) + ", so it goes back to that server."
	default:
		return winSentence(route)
	}
	return sentence + didYouMean(route)
}

func didYouMean(route *model.Route) string {
	if route.Suggestion == nil || route.Suggestion.Kind != model.SuggestFix {
		return ""
	}
	return " Did you mean " + route.Suggestion.Text + "?"
}

func winSentence(route *model.Route) string {
	winner, key := route.Entry.Text, &route.Query.Key
	switch {
	case key.Registry == model.DNS && route.Entry.Name == "":
		return `The root entry "" wins: it matches every name, and no longer entry in its file matches this name.`
	case route.Hidden != nil:
		return winner + " wins: it is your override, and overrides come before every bootstrap file."
	case route.Standard != nil:
		return winner + " wins: names below it have their own registry. RFC 9224 alone would choose " + EntryName(route.Standard.Entry) + "."
	case key.Registry == model.ObjectTags:
		return winner + " wins: it is the tag after the handle's last hyphen."
	case key.Registry == model.ASN && len(route.Beaten) == 0:
		return winner + " wins: it is the range that contains " + ASName(key.ASN) + "."
	case key.Registry == model.DNS && len(route.Beaten) == 0:
		return winner + " wins: it is the only entry that matches the end of the name."
	case len(route.Beaten) == 0:
		return winner + " wins: it is the only entry that covers this " + numberNoun(key) + "."
	}
	count := strconv.Itoa(len(route.Beaten) + 1)
	switch key.Registry {
	case model.DNS:
		return winner + " wins: it is the longest of " + count + " entries that match the end of the name."
	case model.ASN:
		return winner + " wins: it is the narrowest of " + count + " ranges that contain " + ASName(key.ASN) + "."
	default:
		return winner + " wins: it is the longest of " + count + " entries that cover this " + numberNoun(key) + "."
	}
}

func numberNoun(key *model.Key) string {
	switch {
	case key.Registry == model.ASN:
		return "AS number"
	case key.Prefix.IsSingleIP():
		return "address"
	}
	return "prefix"
}

const missLead = "No RDAP server is known: "

// missSentence never says that something is not registered: a miss is only
// about knowing a server.
func missSentence(route *model.Route) string {
	key := &route.Query.Key
	switch route.Miss.Kind {
	case model.MissUnlistedTLD:
		return missLead + tldName(key) + " is a real top-level domain, but the bootstrap file has no entry for it."
	case model.MissNotTLD:
		return missLead + tldName(key) + " is not a top-level domain."
	case model.MissSpecial:
		return missLead + SpecialUse(route.Special) + "."
	case model.MissKeptFromWhois:
		return "This name is not sent to WHOIS: " + SpecialUse(route.Special) + "."
	case model.MissTooWide:
		return missLead + "this prefix is wider than any one entry, and contains " + Count(len(route.Miss.Inside), "entry", "entries") + "."
	case model.MissUnknownTag:
		if key.Name == "" {
			return missLead + "the handle does not end in a tag, such as -ARIN, that names its server."
		}
		return missLead + "the handle ends in -" + key.Name + ", which is not a listed tag."
	case model.MissEmptyEntry:
		return missLead + "the entry " + EntryName(route.Entry) + " matches, but it lists no URL."
	case model.MissUnloaded:
		return missLead + FileName(route.Origin) + " could not be loaded: " + route.Miss.Err.Error() + "."
	case model.MissNeedsServer:
		if route.Query.Type == model.TypeHelp {
			return missLead + "every server has its own help, so one must be named."
		}
		return missLead + "a search can only be routed by a whole last label or tag, and this one has none."
	default:
		if IsIANA(route.Origin.Source) {
			return missLead + "no entry covers this " + numberNoun(key) + ", so it is unallocated according to this bootstrap file."
		}
		return missLead + "no entry covers this " + numberNoun(key) + ", so this bootstrap file treats it as unallocated."
	}
}

func IsIANA(source model.Source) bool {
	return source == model.SourceIANA || source == model.SourceBuiltin
}

func tldName(key *model.Key) string {
	tld := hostname.LastLabel(key.Name)
	if spelled := Unicode(tld); spelled != "" {
		return "." + tld + " (." + spelled + ")"
	}
	return "." + tld
}

func FileName(origin model.Origin) string {
	if origin.Location != "" {
		return origin.Location
	}
	return origin.Registry.File()
}

var useWords = [...]string{
	model.UsePrivate:       "is for private use",
	model.UseShared:        "is shared address space for carrier-grade NAT",
	model.UseLoopback:      "is loopback, the machine itself",
	model.UseUnspecified:   "represents an unspecified address",
	model.UseLinkLocal:     "is link-local",
	model.UseDocumentation: "is reserved for documentation",
	model.UseBenchmarking:  "is reserved for benchmarking",
	model.UseMulticast:     "is multicast",
	model.UseReserved:      "is reserved",
	model.UseCarriesIPv4:   "only embeds an IPv4 address",
	model.UseTesting:       "is reserved for testing",
	model.UseOtherNaming:   "is resolved outside the DNS",
}

func SpecialUse(special *model.Special) string {
	return special.Space + " " + useWords[special.Use] + " (RFC " + strconv.Itoa(special.RFC) + ")"
}

// Title names the rule that chose the server, or the kind of miss.
func Title(route *model.Route) string {
	switch {
	case route.Problem != nil:
		return "not a query"
	case route.Status == model.RouteMissed:
		return [...]string{
			model.MissUnlistedTLD:   "TLD not listed",
			model.MissNotTLD:        "not a TLD",
			model.MissSpecial:       "special-purpose",
			model.MissUnallocated:   "unallocated",
			model.MissTooWide:       "prefix too wide",
			model.MissUnknownTag:    "no known tag",
			model.MissUnloaded:      "file not loaded",
			model.MissEmptyEntry:    "entry without a URL",
			model.MissNeedsServer:   "needs a server",
			model.MissKeptFromWhois: "special-purpose",
		}[route.Miss.Kind]
	case route.Rule == model.RuleASNRange:
		return "ASN range"
	case route.Rule == model.RuleServer:
		return "named server"
	case route.Rule == model.RuleURL:
		return "full URL"
	}
	return strings.ReplaceAll(string(route.Rule), "-", " ")
}

// Primer explains a route's rule to someone who has not read the RFC, or is "".
func Primer(route *model.Route) string {
	switch route.Rule {
	case model.RuleLabelMatch:
		return "The bootstrap file lists name suffixes. They are compared label by label, from the right, and the longest match wins (RFC 9224 section 4)."
	case model.RuleLongestPrefix:
		return "The bootstrap file lists IP prefixes. A /N prefix fixes the first N bits, and the longest that matches the query wins (RFC 9224 section 5)."
	case model.RuleASNRange:
		return "The bootstrap file lists ranges of AS numbers, both ends included, and the server for each range (RFC 9224 section 5.3)."
	case model.RuleObjectTag:
		return "A handle has no structure to route by, so its provider appends a tag. The bootstrap file lists each tag's server (RFC 8521)."
	default:
		return ""
	}
}

// SourceName returns a source in words.
func SourceName(source model.Source) string {
	switch source {
	case model.SourceIANA:
		return "IANA"
	case model.SourceBuiltin:
		return "built-in IANA data"
	case model.SourceOverride:
		return "your override"
	case model.SourceDemo:
		return "demo data"
	default:
		return string(source)
	}
}

// Provenance names a registry file, its source and its date; or is "" if none was consulted.
func Provenance(origin model.Origin) string {
	if origin.Registry == model.NoRegistry {
		return ""
	}
	return origin.Registry.File() + " · " + Edition(origin)
}

// Edition names a registry file's source and date.
func Edition(origin model.Origin) string {
	return SourceName(origin.Source) + " · " + Published(origin)
}

// Published returns the date of a registry file.
func Published(origin model.Origin) string {
	if origin.Publication.IsZero() {
		return "undated"
	}
	return origin.Publication.Format(time.DateOnly)
}

// NoServer says in a line why a route leads nowhere.
func NoServer(route *model.Route) text.Line {
	if offer := route.Whois; offer != nil && offer.Host != "" {
		return text.New(text.Warn, "WHOIS only").Add(text.Muted, ": "+offer.Host+", which is not encrypted")
	}
	return text.New(text.Warn, Title(route)).Add(text.Muted, ": "+strings.TrimPrefix(Sentence(route), missLead))
}
