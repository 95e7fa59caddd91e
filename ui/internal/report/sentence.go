package report

import (
	"strconv"
	"strings"
	"time"

	"whither/internal/hostname"
	"whither/model"
	"whither/ui/internal/text"
)

// Sentence says in plain words why a query goes to its server, or why it has none.
func Sentence(route *model.Route) string {
	var sentence string
	switch {
	case isServerProblem(route.Problem):
		return serverProblemSentence(route)
	case offersSearch(route):
		return searchOffer + " Name the server, such as an RIR: " + searchCommand(route)
	case route.Problem != nil:
		sentence = problemSentence(&route.Query, route.Problem)
	case route.Rule == model.RuleRedirector:
		return "No bootstrap entry matches, so the query goes to your redirector, " + Host(route.BaseURLs[0]) + "."
	case route.Miss != nil:
		sentence = missSentence(route)
	case route.Named != nil:
		return namedSentence(route)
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
	winner, key := EntryName(route.Entry), &route.Query.Key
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
		return winner + " wins: it is the only entry that covers " + matchedNumber(key) + "."
	}
	count := strconv.Itoa(len(route.Beaten) + 1)
	switch key.Registry {
	case model.DNS:
		return winner + " wins: it is the longest of " + count + " entries that match the end of the name."
	case model.ASN:
		return winner + " wins: it is the narrowest of " + count + " ranges that contain " + ASName(key.ASN) + "."
	default:
		return winner + " wins: it is the longest of " + count + " entries that cover " + matchedNumber(key) + "."
	}
}

// matchedNumber names what was matched. For a prefix with host bits, that is not what was typed.
func matchedNumber(key *model.Key) string {
	if hasHostBits(key) {
		return key.Prefix.Masked().String()
	}
	return "this " + numberNoun(key)
}

func hasHostBits(key *model.Key) bool { return key.Prefix != key.Prefix.Masked() }

func numberNoun(key *model.Key) string {
	switch {
	case key.Registry == model.ASN:
		return "AS number"
	case key.Prefix.IsSingleIP():
		return "address"
	}
	return "prefix"
}

const missPrefix = "No RDAP server is known: "

// missSentence says why no server is known. It never says that something is not registered, because
// a miss does not show that.
func missSentence(route *model.Route) string {
	key := &route.Query.Key
	switch route.Miss.Kind {
	case model.MissUnlistedTLD:
		return missPrefix + tldName(key) + " is a real top-level domain, but the bootstrap file has no entry for it."
	case model.MissNotTLD:
		return missPrefix + tldName(key) + " is not a top-level domain."
	case model.MissSpecial:
		return missPrefix + SpecialUse(route.Special) + "."
	case model.MissKeptFromWhois:
		return "This name is not sent to WHOIS: " + SpecialUse(route.Special) + "."
	case model.MissTooWide:
		return missPrefix + "this prefix is wider than any one entry, and contains " + Count(len(route.Miss.Inside), "entry", "entries") + "."
	case model.MissUnknownTag:
		if key.Name == "" {
			return missPrefix + "the handle does not end in a tag, such as -ARIN, that names its server."
		}
		return missPrefix + "the handle ends in -" + key.Name + ", which is not a listed tag."
	case model.MissEmptyEntry:
		return missPrefix + "the entry " + EntryName(route.Entry) + " matches, but it lists no URL."
	case model.MissUnloaded:
		return missPrefix + FileName(route.Origin) + " could not be loaded: " + route.Miss.Err.Error() + "."
	case model.MissNeedsServer:
		if route.Query.Type == model.TypeHelp {
			return missPrefix + "every server has its own help, so one must be named."
		}
		return missPrefix + "a search can only be routed by a whole last label or tag, and this one has none."
	default:
		if IsIANA(route.Origin.Source) {
			return missPrefix + "no entry covers this " + numberNoun(key) + ", so it is unallocated according to this bootstrap file."
		}
		return missPrefix + "no entry covers this " + numberNoun(key) + ", so this bootstrap file treats it as unallocated."
	}
}

// IsIANA reports whether a source has IANA's data, downloaded or built in.
func IsIANA(source model.Source) bool {
	return source == model.SourceIANA || source == model.SourceBuiltin
}

func tldName(key *model.Key) string {
	tld := hostname.LastLabel(key.Name)
	if unicodeName := Unicode(tld); unicodeName != "" {
		return "." + tld + " (." + unicodeName + ")"
	}
	return "." + tld
}

// FileName returns the path or URL of a bootstrap file, or else its standard name.
func FileName(origin model.Origin) string {
	if origin.Location != "" {
		return origin.Location
	}
	return origin.Registry.File()
}

var useTexts = [...]string{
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

// SpecialUse describes special-purpose space, as in "10.0.0.0/8 is for private use (RFC 1918)".
func SpecialUse(special *model.Special) string {
	return special.Space + " " + useTexts[special.Use] + " (RFC " + strconv.Itoa(special.RFC) + ")"
}

// Title names the rule that chose the server, or the kind of miss.
func Title(route *model.Route) string {
	switch {
	case isServerProblem(route.Problem):
		return "unknown server"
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
	case route.Named != nil:
		return namedTitle(route)
	case route.Rule == model.RuleASNRange:
		return "ASN range"
	case route.Rule == model.RuleServer:
		return "named server"
	case route.Rule == model.RuleURL:
		return "full URL"
	}
	return strings.ReplaceAll(string(route.Rule), "-", " ")
}

// Primer explains a route's rule to someone who has not read the RFC. It returns "" for a rule that
// uses no bootstrap file.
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

// sourceName returns a source in words.
func sourceName(source model.Source) string {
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

// Provenance returns the name, source and date of a bootstrap file, or "" if none was used.
func Provenance(origin model.Origin) string {
	if origin.Registry == model.NoRegistry {
		return ""
	}
	return origin.Registry.File() + " · " + Edition(origin)
}

// Edition returns the source and date of a bootstrap file.
func Edition(origin model.Origin) string {
	return sourceName(origin.Source) + " · " + Published(origin)
}

// Published returns the publication date of a bootstrap file.
func Published(origin model.Origin) string {
	if origin.Publication.IsZero() {
		return "undated"
	}
	return origin.Publication.Format(time.DateOnly)
}

// NoServer says in one line why a route has no server.
func NoServer(route *model.Route) text.Line {
	if offer := route.Whois; offer != nil && offer.Host != "" {
		return text.New(text.Warn, "WHOIS only").Add(text.Muted, ": "+offer.Host+", which is not encrypted")
	}
	return text.New(text.Warn, Title(route)).Add(text.Muted, ": "+strings.TrimPrefix(Sentence(route), missPrefix))
}
