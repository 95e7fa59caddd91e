package registries

import (
	"fmt"
	"net/netip"
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	"whither/model"
)

const (
	maxURLs         = 64
	maxEntryRepairs = 4
)

// numberKey is the map key that detects duplicate prefixes and AS ranges.
type numberKey struct {
	prefix      netip.Prefix
	first, last uint32
}

func (p *parser) readService(service gjson.Result) {
	line := p.lineOf(service)
	entries, urlList, ok := p.splitService(service, line)
	if !ok {
		p.report(&ruleServiceShape, line, compact(service), `write [["entry", …], ["https://…/", …]]`)
		p.file.general = append(p.file.general, p.takeRepairs()...)
		return
	}
	urls := p.readURLs(urlList)
	urlRepairs := p.takeRepairs()
	count := p.eachString(entries, func(text string, line int) {
		if entry, ok := p.readEntry(text, line); ok {
			entry.Text, entry.Line, entry.URLs = text, line, urls
			stored := p.addEntry(&entry)
			p.attach(stored, urlRepairs)
			p.attach(stored, p.takeRepairs())
		}
		p.file.general = append(p.file.general, p.takeRepairs()...)
	})
	if count == 0 {
		p.report(&ruleServiceEmpty, line, compact(service), "add entries, or remove the service")
	}
	p.file.general = append(p.file.general, p.takeRepairs()...)
}

// splitService returns a service's entries and URLs. In object-tags.json, a list of contacts comes
// before them.
func (p *parser) splitService(service gjson.Result, line int) (entries, urls gjson.Result, ok bool) {
	if !service.IsArray() {
		return entries, urls, false
	}
	var parts [4]gjson.Result
	count := 0
	service.ForEach(func(_, part gjson.Result) bool {
		parts[count] = part
		count++
		return count < len(parts)
	})
	first := 0
	if p.file.Registry == model.ObjectTags && count == 2 {
		p.report(&ruleNoContacts, line, compact(service), "put an array of e-mail addresses first")
	} else if p.file.Registry == model.ObjectTags {
		first = 1
		p.checkContacts(parts[0], line)
	}
	if count > first+2 {
		p.report(&ruleServiceExtra, line, compact(parts[first+2]), "remove it")
	}
	return parts[first], parts[first+1], count >= first+2
}

func (p *parser) checkContacts(contacts gjson.Result, line int) {
	if !contacts.IsArray() {
		p.report(&ruleNoContacts, line, compact(contacts), "make it an array of e-mail addresses")
		return
	}
	contacts.ForEach(func(_, contact gjson.Result) bool {
		if user, host, _ := strings.Cut(contact.Str, "@"); user == "" || host == "" {
			p.report(&ruleContact, p.lineOf(contact), contact.String(), "write an e-mail address")
		}
		return true
	})
}

// eachString visits the strings of a list, trimmed, and returns its length.
func (p *parser) eachString(list gjson.Result, visit func(text string, line int)) (count int) {
	one := func(_, value gjson.Result) bool {
		count++
		line := p.lineOf(value)
		switch text := strings.TrimFunc(value.Str, isSpace); {
		case value.Type == gjson.Number && p.file.Registry == model.ASN:
			p.report(&ruleRangeForm, line, value.Raw, fixText(value.Raw+"-"+value.Raw))
			visit(value.Raw, line)
		case value.Type != gjson.String:
			p.report(&ruleNotString, line, compact(value), "make it a string, or remove it")
		case text == "" && value.Str != "":
			// Trimming this would create a root entry, which matches every name.
			p.report(&ruleName, line, value.Str, "remove it")
		default:
			if text != value.Str {
				p.report(&ruleSpace, line, value.Str, fixText(text))
			}
			visit(text, line)
		}
		return true
	}
	if list.IsArray() {
		list.ForEach(one)
		return count
	}
	if list.Type == gjson.String {
		p.report(&ruleListShape, p.lineOf(list), list.Str, "put it in [ ]")
	}
	one(list, list)
	return count
}

func isSpace(r rune) bool {
	return r == ' ' || r == '\t' || r == '\r' || r == '\n' || r == '\u00a0' || r == '\u200b' || r == '\ufeff'
}

func (p *parser) readURLs(list gjson.Result) []string {
	var urls []string
	count := p.eachString(list, func(text string, line int) {
		if base, ok := p.readURL(text, line); ok {
			urls = p.addURL(urls, base, line)
		}
	})
	if count == 0 {
		p.report(&ruleNoURL, p.lineOf(list), "[]", "add a base URL, unless that is what you mean")
	} else if len(urls) > 0 && !isHTTPS(urls[0]) {
		p.report(&ruleHTTPOnly, p.lineOf(list), urls[0], "add an https:// URL")
	}
	return slices.Clip(urls)
}

// addURL inserts base so that HTTPS URLs come first (RFC 9224 section 3), otherwise in file order.
func (p *parser) addURL(urls []string, base string, line int) []string {
	if slices.Contains(urls, base) {
		return urls
	}
	if len(urls) == maxURLs {
		p.report(&ruleURLCount, line, base, "list fewer")
		return urls
	}
	at := len(urls)
	for isHTTPS(base) && at > 0 && !isHTTPS(urls[at-1]) {
		at--
	}
	return slices.Insert(slices.Clip(urls), at, base)
}

func isHTTPS(url string) bool { return strings.HasPrefix(url, "https:") }

// addEntry stores entry, or merges it into an equal one (RFC 9224 section 4).
func (p *parser) addEntry(entry *model.Entry) *model.Entry {
	key := numberKey{entry.Prefix, entry.First, entry.Last}
	equal := p.numbered[key]
	if p.numbered == nil {
		equal = p.file.names.byName[entry.Name]
	}
	if equal != nil {
		p.merge(equal, entry)
		return equal
	}
	if len(p.spare) == 0 {
		p.spare = make([]model.Entry, min(len(p.file.entries)+8, 256))
	}
	stored := &p.spare[0]
	*stored, p.spare = *entry, p.spare[1:]
	p.file.entries = append(p.file.entries, stored)
	if p.numbered == nil {
		p.file.names.add(stored)
	} else {
		p.numbered[key] = stored
	}
	return stored
}

func (p *parser) merge(into, entry *model.Entry) {
	if p.file.listings == nil {
		p.file.listings = map[*model.Entry][]model.Listing{}
	}
	listings := p.file.listings[into]
	if listings == nil {
		listings = []model.Listing{{Line: into.Line, URLs: into.URLs}}
	}
	p.file.listings[into] = append(listings, model.Listing{Line: entry.Line, URLs: entry.URLs})
	switch {
	case len(p.file.Findings) >= maxFindings:
	case p.file.Registry == model.ASN:
		p.reportOverlap(entry.Text, entry.Line, into)
	default:
		p.report(&ruleDuplicate, entry.Line, entry.Text, fmt.Sprintf("list it once; it is also on line %d", into.Line))
	}
	if slices.Equal(into.URLs, entry.URLs) {
		return
	}
	for _, base := range entry.URLs {
		if into.URLs = p.addURL(into.URLs, base, entry.Line); len(into.URLs) == maxURLs {
			return
		}
	}
}

func (p *parser) attach(entry *model.Entry, repairs []model.Finding) {
	if len(repairs) == 0 {
		return
	}
	if p.file.byEntry == nil {
		p.file.byEntry = map[*model.Entry][]model.Finding{}
	}
	if known := p.file.byEntry[entry]; known == nil {
		p.file.byEntry[entry] = slices.Clip(repairs)
	} else if len(known) < maxEntryRepairs {
		p.file.byEntry[entry] = slices.Concat(known, repairs[:1])
	}
}

// compact returns the start of a value on one line.
func compact(value gjson.Result) string {
	return strings.Join(strings.Fields(value.Raw[:min(len(value.Raw), 400)]), " ")
}
