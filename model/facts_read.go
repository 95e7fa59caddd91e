package model

import (
	"cmp"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"time"

	"golang.org/x/net/idna"
)

// Read extracts the facts from a fetch. query is nil if it is unknown, as for a saved answer. Unless
// the status is [ResultFound], only Records, Server, Protocol and an error's Class are set.
func Read(query *Query, result *Result) *Reading { return ReadAt(query, result, time.Now()) }

// ReadAt is like [Read], but takes the current time, on which a domain's state depends.
func ReadAt(query *Query, result *Result, now time.Time) *Reading {
	result, fallback := splitFallback(result)
	r := &Reading{Records: readRecords(result), Hosting: result.Hosting}
	if len(r.Records) == 0 {
		return r
	}
	first := &r.Records[0]
	r.Protocol = ProtocolRDAP
	if first.Answer.Text != nil {
		r.Protocol = ProtocolWHOIS
	}
	if u, err := url.Parse(first.Answer.URL); err == nil {
		r.Server = u.Host
	}
	if result.Status != ResultFound {
		if first.Object.Class == ClassError {
			r.Class = ClassError
		}
		return r
	}
	if first.Object.Class == ClassHelp && isSearch(query, first.Answer) {
		first.Object.Class = ClassSearch // some servers omit the list of results if it is empty
	}
	r.readIdentity(&first.Object)
	if query != nil && first.Object.IsOtherThan(query, result.Registered) {
		r.warn(WarnOtherObject, cmp.Or(result.Registered, query.Text))
	}
	r.readDates()
	r.readDelegation()
	r.readRegistrar()
	if isPlaceholderRecord(&first.Object) {
		// Its contacts and country are those of a registry that is unrelated to the address.
		r.warn(WarnPlaceholder, cmp.Or(first.Object.Name, first.Object.Type))
	} else {
		r.Country = countryCode(first.Object.Country)
		r.readHolder()
		r.readAbuse()
	}
	r.readFallback(result, fallback, now)
	r.readState(result, now)
	r.readWithheldDates()
	r.readWarnings(query, result)
	return r
}

// isSearch reports whether an answer is to a search. Without a query, its URL decides.
func isSearch(query *Query, answer *Answer) bool {
	if query != nil && query.Type == TypeSearch {
		return true
	}
	u, err := url.Parse(answer.URL)
	if err != nil {
		return false
	}
	_, path, _ := SplitURL(u)
	return strings.Contains(path, "?") && !strings.HasPrefix(path, "help") || strings.Contains(path, "/rirSearch1/")
}

func readRecords(result *Result) []Record {
	var records []Record
	for i := range result.Answers {
		answer := &result.Answers[i]
		if answer.JSON == nil && answer.Text == nil {
			break
		}
		object := answer.object()
		if object.Class == ClassHelp && answer.Status >= http.StatusBadRequest {
			object.Class, object.ErrorCode = ClassError, answer.Status
		}
		if record := (Record{answer, object}); i == 0 || isSameDomain(&records[0].Object, &object) {
			records = append(records, record)
		} else if record.supersedes(&records[0]) {
			records[0] = record
		}
	}
	for _, contact := range result.Contacts {
		if len(records) > 0 && contact.JSON != nil {
			records[0].Object.fillIn(ReadObject(contact.JSON))
		}
	}
	return records
}

func (a *Answer) object() Object {
	if a.Text != nil {
		return a.Text.Object
	}
	return ReadObject(a.JSON)
}

func isSameDomain(registry, registrar *Object) bool {
	if registrar.Class != ClassDomain && registrar.Class != ClassUnknown {
		return false
	}
	ours, theirs := asciiName(registry), asciiName(registrar)
	return ours == theirs || ours == "" || theirs == ""
}

func asciiName(o *Object) string {
	name := cmp.Or(o.Name, o.UnicodeName)
	if ascii, err := idna.Punycode.ToASCII(name); err == nil {
		return ascii
	}
	return name
}

// fillIn replaces each nested entity that has the handle of full with that full record.
func (o *Object) fillIn(full Object) {
	for i := range o.Entities {
		entity := &o.Entities[i]
		if full.Handle == "" || !strings.EqualFold(entity.Handle, full.Handle) {
			entity.fillIn(full)
			continue
		}
		roles, nested := entity.Roles, entity.Entities
		*entity = full
		entity.Roles, entity.Entities = roles, slices.Concat(nested, full.Entities)
	}
}

func (r *Reading) readIdentity(o *Object) {
	r.Class, r.Name = o.Class, o.Name
	switch o.Class {
	case ClassDomain, ClassNameserver:
		r.Name = asciiName(o)
	case ClassEntity:
		r.Name = cmp.Or(o.OwnName(), o.Name)
	default:
	}
	if IsWithheld(o.Handle) || o.Handle == "" && o.withholds(inHandle) {
		r.Redacted = append(r.Redacted, FieldHandle)
	} else {
		r.Handle = o.Handle
	}
	r.CIDRs = RangePrefixes(o.Start, o.End)
	if len(r.CIDRs) == 0 {
		r.CIDRs = o.listedCIDRs
	}
	r.OriginASNs = o.OriginASNs
}

// readDelegation takes each fact from the first record that has it.
func (r *Reading) readDelegation() {
	for i := range r.Records {
		o := &r.Records[i].Object
		if len(r.Statuses) == 0 {
			r.Statuses = o.statuses()
		}
		if len(r.Nameservers) == 0 {
			r.Nameservers = o.nameserverNames()
		}
		r.DNSSEC = cmp.Or(r.DNSSEC, o.signing())
	}
}

func (o *Object) nameserverNames() []string {
	var names []string
	for i := range o.Nameservers {
		names = append(names, asciiName(&o.Nameservers[i]))
	}
	return distinct(names)
}

func (o *Object) signing() Signing {
	switch {
	case o.DNSSEC == nil:
		return ""
	case o.DNSSEC.Signed:
		return Signed
	}
	return Unsigned
}

// distinct drops empty and repeated items, and keeps the order.
func distinct(items []string) []string {
	seen := map[string]bool{"": true}
	return slices.DeleteFunc(items, func(item string) bool {
		isRepeat := seen[item]
		seen[item] = true
		return isRepeat
	})
}

// countryCode drops a comment after the code, which the RIPE database allows.
func countryCode(country string) string {
	code, _, _ := strings.Cut(strings.ToUpper(country), "#")
	code = strings.TrimSpace(code)
	if len(code) != 2 || strings.Trim(code, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") != "" {
		return ""
	}
	return code
}

// source returns the source of the record at an index of [Reading.Records].
func source(index int) FactSource {
	if index == 0 {
		return FromRegistry
	}
	return FromRegistrar
}
