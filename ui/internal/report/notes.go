package report

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"whither/internal/hostname"
	"whither/model"
	"whither/ui/internal/text"
)

// Note is a warning or advice about a route or a fetch.
type Note struct {
	Role text.Role // Warn, or Muted for plain information
	Text string
	Code NoteCode
}

// NoteCode identifies a note that callers handle specially. Most notes have none.
type NoteCode uint8

const (
	// NoteNotEncrypted is on a route whose first base URL is HTTP or WHOIS.
	NoteNotEncrypted NoteCode = iota + 1
	// NoteWhois names the WHOIS server that could be asked.
	NoteWhois
	// NoteRoutine is a warning with the lowest priority.
	NoteRoutine
	// NoteWhoisFallback names the WHOIS server that could complete a lookup.
	NoteWhoisFallback
)

const notEncrypted = "This server has only an HTTP URL: the query and its answer are not encrypted."

const maxFindingNotes = 3

// Notes returns the warnings and advice for a route, most important first. They are worded for a command.
func Notes(route *model.Route) []Note { return routeNotes(route, InCommand) }

func routeNotes(route *model.Route, in Audience) []Note {
	var notes []Note
	add := func(role text.Role, note string) {
		if note != "" {
			notes = append(notes, Note{Role: role, Text: note})
		}
	}
	if isUnlistedByItsServer(route) {
		notes = append(notes, secondLevelWarning(route, in))
	}
	add(text.Warn, delegationNote(route))
	add(text.Warn, skippedOverrideNote(route.Query.Key.Registry, route.PassedOver))
	if route.Query.RDAPLike {
		add(text.Warn, "The URL's path looks like RDAP, but no bootstrap file lists its server, so only its host is looked up. To fetch it, read it as a URL: "+
			in.Choose("--type url.", "press "+keyChangeType+"."))
	}
	if route.Query.HidesTarget {
		add(text.Warn, HiddenTarget(route.Query.Text))
	}
	if route.Rule == model.RuleRedirector {
		add(text.Muted, missSentence(route)+didYouMean(route))
	}
	if route.Miss != nil && WhoisHost(route) != "" {
		notes = append(notes, whoisOffer(route.Whois, in))
	} else if route.Status == model.RouteMissed {
		add(text.Muted, advice(route, in))
	}
	if route.Special != nil && (route.Miss == nil || route.Miss.Kind == model.MissTooWide) {
		add(text.Warn, SpecialUse(route.Special)+", so it has no ordinary holder.")
	}
	if hidden := route.Hidden; hidden != nil {
		add(text.Warn, "It hides "+EntryName(hidden.Entry)+" → "+Servers(hidden.Entry)+" ("+sourceName(hidden.Origin.Source)+").")
	}
	if len(route.BaseURLs) > 0 && strings.HasPrefix(route.BaseURLs[0], "http:") {
		notes = append(notes, Note{text.Warn, notEncrypted, NoteNotEncrypted})
	}
	if goesToWhois(route) {
		notes = append(notes, Note{text.Warn, whoisNotEncrypted, NoteNotEncrypted})
	}
	if standard := route.Standard; standard != nil {
		add(text.Muted, "Beyond RFC 9224: this entry is from the supplement, whither's own list of servers that IANA lacks. The IANA data in use has only "+
			EntryName(standard.Entry)+" → "+Servers(standard.Entry)+", which has the record of "+route.Entry.Name+" itself.")
	} else if route.Origin.Source == model.SourceSupplement {
		add(text.Muted, "Beyond RFC 9224: this entry is from the supplement, whither's own list of servers that IANA lacks.")
	}
	if route.Origin.Registry == model.ASN && len(route.Beaten) > 0 {
		add(text.Muted, "RFC 9224 forbids overlapping ranges. Where they overlap, the narrowest is used.")
	}
	add(text.Muted, beyondRFC(route))
	add(text.Warn, duplicateNote(route))
	shown := route.Findings[:min(len(route.Findings), maxFindingNotes)]
	for _, finding := range shown {
		add(text.Warn, correctionNote(route.Origin.Registry, finding))
	}
	add(text.Muted, otherFindingsNote(route, len(shown), in))
	return notes
}

// HiddenTarget warns that the host of a link only forwards to another.
func HiddenTarget(host string) string {
	return host + " is not the link's destination: it forwards to a target that the link does not show. whither never requests a link."
}

// duplicateNote says where an entry is listed more than once, and what each place adds to the merge.
func duplicateNote(route *model.Route) string {
	if len(route.Listings) == 0 {
		return ""
	}
	times := "twice"
	if len(route.Listings) > 2 {
		times = strconv.Itoa(len(route.Listings)) + " times"
	}
	var places []string
	for _, listing := range route.Listings[:min(len(route.Listings), maxFindingNotes)] {
		urls := cmp.Or(text.Shorten(strings.Join(listing.URLs, " and "), 200), "no URL")
		places = append(places, filePosition(route.Origin.Registry, listing.Line)+" gives "+urls)
	}
	if more := len(route.Listings) - len(places); more > 0 {
		places = append(places, "and "+strconv.Itoa(more)+" more")
	}
	return EntryName(route.Entry) + " is listed " + times + ", so its URLs are merged: " + strings.Join(places, "; ") + "."
}

// otherFindingsNote counts the findings that have no note. IANA's files always have a few warnings,
// which the user cannot fix, so they are counted only after a finding that has a note.
func otherFindingsNote(route *model.Route, shown int, in Audience) string {
	count := route.OtherFindings + len(route.Findings) - shown
	isOwn := route.Origin.Source == model.SourceCustom || route.Origin.Source == model.SourceOverride
	if count == 0 || !isOwn && shown == 0 && len(route.Listings) == 0 {
		return ""
	}
	return route.Origin.Registry.File() + " has " + Count(count, "other finding", "other findings") + "; " + in.Choose("see `whither registries lint`", seeFindings) + "."
}

func filePosition(registry model.Registry, line int) string {
	return registry.File() + ":" + strconv.Itoa(line)
}

func advice(route *model.Route, in Audience) string {
	nameIt := in.Choose("use --server.", "type @ and its URL after the query.")
	switch route.Miss.Kind {
	case model.MissUnlistedTLD:
		return "The name may still exist. Try the WHOIS server on the TLD's IANA page: https://www.iana.org/domains/root/db/" +
			hostname.LastLabel(route.Query.Key.Name) + ".html"
	case model.MissNotTLD:
		if route.Suggestion != nil || route.Delegation != nil {
			return ""
		}
		return "Check the spelling. Fetching it asks the DNS, in case the TLD is new."
	case model.MissKeptFromWhois:
		return "If you run a WHOIS server for it, name the server by its loopback or private address."
	case model.MissSpecial:
		if route.Special.Use == model.UseCarriesIPv4 {
			return "Ask about the IPv4 address inside it."
		}
		return "No public registry assigns this. If you run a server for it, add an override or " + nameIt
	case model.MissUnallocated:
		if !IsIANA(route.Origin.Source) {
			return "If you know its server, add an entry or " + nameIt
		}
		return "If it was allocated after " + Published(route.Origin) + ", " + in.Choose("`whither registries update`", "a refresh with "+keyRefresh) + " will find it."
	case model.MissTooWide:
		return "An entry must cover the whole prefix. Ask about the entries inside it one by one."
	case model.MissUnknownTag:
		return "A handle means something only to the server that issued it. Name that server: add @NAME" + in.Choose(", or use --server.", ".")
	case model.MissEmptyEntry:
		return "Shorter entries do not apply. If you know the server, " + in.Choose("name it with --server.", nameIt)
	case model.MissUnloaded:
		if strings.Contains(route.Origin.Location, "://") {
			return in.Choose("`whither registries update`", keyRefresh) + " tries again. Other types of query are not affected."
		}
		return in.Choose("`whither registries lint` checks a file.", "Correct the file and save it.") + " Other types of query are not affected."
	default:
		if route.Query.Type == model.TypeHelp {
			return in.Choose("Use --server", "Add @NAME") + `, or ask for "help example.com". For the TLD .help, ask for "domain/help".`
		}
		return "Name the server to search: add @NAME" + in.Choose(", or use --server.", ".")
	}
}

func beyondRFC(route *model.Route) string {
	const prefix = "Beyond RFC 9224: "
	switch query := &route.Query; {
	case route.Origin.Registry == model.NoRegistry:
	case query.Type == model.TypeDomain && query.Key.Prefix.IsValid():
		return prefix + "a reverse zone is routed by the prefix that it represents, " + query.Key.Prefix.String() + "."
	case route.Entry == nil:
	case query.Type == model.TypeNameserver:
		return prefix + "a name server is routed by its suffix, like a domain."
	case query.Type == model.TypeSearch && query.Key.Name == "":
		return prefix + "a search is routed by the address block or AS number that it names."
	case query.Type == model.TypeSearch:
		return prefix + "a search is routed by its fixed suffix, " + query.Key.Name + "."
	case query.Type == model.TypeHelp:
		return prefix + "a help query goes to the server for the rest of the input."
	case route.Suggestion != nil && route.Suggestion.Kind == model.SuggestTLDRecord:
		return prefix + "this server is for names under ." + query.Text + ". The TLD's own record is at IANA."
	}
	return ""
}

func delegationNote(route *model.Route) string {
	check := route.Delegation
	if check == nil {
		return ""
	}
	prefix := "The DNS says that ." + check.TLD + " exists"
	switch {
	case check.Err != nil:
		return "The DNS could not be reached or gave no clear answer for ." + check.TLD + " (" + check.Err.Error() + ")."
	case !check.Delegated:
		return "The DNS has no TLD ." + check.TLD + ", so it is probably mistyped."
	case route.Entry != nil:
		return prefix + ", and the revalidated bootstrap file now lists it."
	case check.RefreshErr != nil:
		return prefix + ", but the bootstrap file could not be revalidated: " + check.RefreshErr.Error() + "."
	case check.Revalidated:
		return prefix + ". The bootstrap file was revalidated, and still has no entry."
	}
	return prefix + ". The bootstrap file was already requested in the last hour."
}

func skippedOverrideNote(registry model.Registry, findings []model.Finding) string {
	at := slices.IndexFunc(findings, func(f model.Finding) bool { return f.Remedy == model.Skipped })
	if at < 0 {
		return ""
	}
	return "Your override has a value that may have been meant for this. " + correctionNote(registry, findings[at])
}

func correctionNote(registry model.Registry, finding model.Finding) string {
	verb := "Corrected"
	if finding.Remedy == model.Skipped {
		verb = "Skipped"
	}
	return verb + " " + Quote(finding.Value) + " at " + filePosition(registry, finding.Line) + ": " + finding.Message + "."
}

// SuggestionPurpose describes what a suggested query looks up.
func SuggestionPurpose(suggestion *model.Suggestion) string {
	switch suggestion.Kind {
	case model.SuggestTLDRecord:
		return "IANA's record of the TLD"
	case model.SuggestIPv4:
		return "the IPv4 address inside"
	case model.SuggestInside:
		return "the first entry inside"
	case model.SuggestEntitySearch:
		return "search by name"
	case model.SuggestBootstrap:
		return "routed by the bootstrap files"
	default:
		return "suggested correction"
	}
}
