package whois

import (
	"cmp"
	"net/netip"
	"slices"
	"strconv"
	"strings"

	"whither/model"
)

// paragraph is one object from a regional registry (RIR): the key-value lines between two blank lines.
type paragraph []textLine

func paragraphsOf(lines []textLine) []paragraph {
	var all []paragraph
	var current paragraph
	for i, line := range lines {
		if line.key != "" && !line.isComment {
			current = append(current, line)
		}
		if len(current) > 0 && (line.text == "" || i == len(lines)-1) {
			all, current = append(all, current), nil
		}
	}
	return all
}

func (p paragraph) values(keys phrases) []string {
	var values []string
	for _, line := range p {
		if keys.has(line.key) {
			values = appendNew(values, line.value)
		}
	}
	return values
}

func (p paragraph) value(keys phrases) string {
	for _, line := range p {
		if line.value != "" && keys.has(line.key) {
			return line.value
		}
	}
	return ""
}

// numberRecordIn parses the most specific network or AS number, in RPSL or in ARIN's format. It also
// returns the lines of that record and of its contacts.
func numberRecordIn(lines []textLine, asked subject) (_ model.Object, own []textLine, _ bool) {
	firstKeys := phrases("|inetnum|inet6num|netrange|aut num|asnumber|")
	iana, _ := cutIANAReply(lines)
	if iana != nil {
		firstKeys += "as block|" // an RIR sends such a block before the record, but IANA has nothing else
	}
	if !slices.ContainsFunc(lines, func(line textLine) bool { return firstKeys.has(line.key) && !line.isComment }) {
		return model.Object{}, nil, false
	}
	all := paragraphsOf(lines)
	var best model.Object
	at, end := -1, len(all)
	for i, each := range all {
		resource := resourceIn(each.value(firstKeys))
		switch {
		case resource.Class == model.ClassUnknown:
		case at < 0 || isWithin(&resource, &best) && !excludesQuery(&resource, asked):
			best, at, end = resource, i, len(all)
		case end == len(all):
			end = i
		}
	}
	if at < 0 {
		return model.Object{}, nil, false
	}
	describeResource(&best, all[at])
	best.Entities = resourceContacts(all[at], all[at+1:end], all)
	if email := abuseCommentOn(lines, &best); email != "" && !hasAbuseEmail(best.Entities) {
		abuse := model.Object{Class: model.ClassEntity, Roles: []string{roleAbuse}, Contact: model.Contact{Emails: []string{email}}}
		best.Entities = append([]model.Object{abuse}, best.Entities...)
	}
	if iana != nil {
		return best, iana, true
	}
	return best, slices.Concat(all[at:end]...), true
}

// resourceIn parses an address range, a prefix, or a range of AS numbers.
func resourceIn(value string) model.Object {
	first, last, isRange := strings.Cut(strings.ReplaceAll(strings.ToUpper(value), " ", ""), "-")
	if !isRange {
		last = first
	}
	low, lowErr := strconv.ParseUint(strings.TrimPrefix(first, "AS"), 10, 32)
	high, highErr := strconv.ParseUint(strings.TrimPrefix(last, "AS"), 10, 32)
	if lowErr == nil && highErr == nil && low <= high {
		return model.Object{Class: model.ClassAutnum, Handle: "AS" + strings.TrimPrefix(first, "AS"), ASRange: &model.ASRange{First: uint32(low), Last: uint32(high)}}
	}
	start, _ := netip.ParseAddr(first)
	end, _ := netip.ParseAddr(last)
	if prefix, ok := shortPrefix(first); ok {
		start, end = prefix.Addr(), model.LastAddr(prefix)
	}
	if !start.IsValid() || start.BitLen() != end.BitLen() || end.Less(start) || start.Zone()+end.Zone() != "" {
		return model.Object{}
	}
	return model.Object{Class: model.ClassNetwork, Handle: value, Start: start, End: end}
}

// shortPrefix parses a prefix, including LACNIC's short form 192.0.2/24.
func shortPrefix(text string) (netip.Prefix, bool) {
	const dots = 3
	address, bits, _ := strings.Cut(text, "/")
	if missing := dots - strings.Count(address, "."); missing > 0 && !strings.Contains(address, ":") {
		address += strings.Repeat(".0", missing)
	}
	prefix, err := netip.ParsePrefix(address + "/" + bits)
	return prefix.Masked(), err == nil
}

func isWithin(inner, outer *model.Object) bool {
	switch {
	case inner.Class != outer.Class:
		return false
	case inner.Class == model.ClassAutnum:
		return inner.ASRange.First >= outer.ASRange.First && inner.ASRange.Last <= outer.ASRange.Last
	}
	return !inner.Start.Less(outer.Start) && !outer.End.Less(inner.End)
}

func excludesQuery(network *model.Object, asked subject) bool {
	query := asked.query[strings.LastIndexByte(asked.query, ' ')+1:]
	wanted := resourceIn(query)
	return wanted.Start.IsValid() && network.Start.IsValid() && (wanted.Start.Less(network.Start) || network.End.Less(wanted.End))
}

func describeResource(resource *model.Object, own paragraph) {
	resource.Handle = cmp.Or(own.value("|nethandle|ashandle|"), resource.Handle)
	resource.Name = own.value("|netname|as name|asname|")
	resource.Type = own.value("|status|nettype|")
	resource.Country = own.value("|country|")
	resource.Events = eventsOf(own)
	if lines := own.values("|descr|"); len(lines) > 0 {
		resource.Remarks = append(resource.Remarks, model.Notice{Title: "description", Lines: lines})
	}
	if lines := own.values("|remarks|comment|"); len(lines) > 0 {
		resource.Remarks = append(resource.Remarks, model.Notice{Title: "remarks", Lines: lines})
	}
	for origin := range strings.SplitSeq(own.value("|originas|"), ",") { //nolint:misspell // ARIN's OriginAS
		if block := resourceIn(origin).ASRange; block != nil {
			resource.OriginASNs = append(resource.OriginASNs, block.First)
		}
	}
}

func eventsOf(own paragraph) []model.Event {
	events := appendEvent(nil, eventActions[createdField], parseDate(own.value("|created|regdate|")), orderUnknown, "")
	changed := own.value("|last modified|updated|")
	if changes := own.values("|changed|"); changed == "" && len(changes) > 0 {
		changed = changes[len(changes)-1]
	}
	return appendEvent(events, eventActions[changedField], parseDate(changed), orderUnknown, "")
}

// abuseCommentOn returns the address in "% Abuse contact for 'RANGE' is 'ADDRESS'", if RANGE is the
// resource.
func abuseCommentOn(lines []textLine, resource *model.Object) string {
	for _, line := range lines {
		rest, ok := strings.CutPrefix(line.text, "Abuse contact for '")
		about, email, isWhole := strings.Cut(rest, "' is '")
		if other := resourceIn(about); ok && isWhole && isWithin(&other, resource) && isWithin(resource, &other) {
			return strings.TrimSuffix(email, "'")
		}
	}
	return ""
}

func hasAbuseEmail(entities []model.Object) bool {
	return slices.ContainsFunc(entities, func(entity model.Object) bool { return entity.HasRole(roleAbuse) && len(entity.Contact.Emails) > 0 })
}
