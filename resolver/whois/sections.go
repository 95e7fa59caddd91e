package whois

import (
	"slices"
	"strings"

	"whither/model"
)

// section is the reply of one server, in a text that may contain several. A whois command that follows
// referrals prints them one after another: IANA's (on macOS and BSD), the registry's, the registrar's.
type section struct {
	server string // "" if the text does not say
	lines  []textLine
}

// Part is the share of one server in the output of a whois command.
type Part struct {
	// Server is HOST[:PORT], or "" if the output does not name it.
	Server string
	// Content is the text. The first part includes any reply of IANA before it, which [Read] skips.
	Content string
}

// Split divides the output of a whois command by server. There is at least one part, and together the
// parts are the whole content.
func Split(content string) []Part {
	sections := sectionsOf(splitLines(content))
	parts := make([]Part, len(sections))
	for i, each := range slices.Backward(sections) {
		start := 0
		if i > 0 {
			start = each.lines[0].offset
		}
		parts[i], content = Part{Server: each.server, Content: content[start:]}, content[:start]
	}
	return parts
}

// sectionsOf returns at least one section. It leaves out a reply of IANA that only led to the others.
func sectionsOf(lines []textLine) []section {
	iana, rest := cutIANAReply(lines)
	if iana != nil && !isOnlyReferral(iana, rest) {
		return []section{{lines: iana}}
	}
	var sections []section
	referred := map[string]bool{}
	server, start := "", 0
	for i, line := range rest {
		if referralKeys.has(line.key) {
			referred[serverIn(strings.TrimPrefix(line.value, rwhoisScheme))] = true
		}
		named := serverHeading(line)
		if named == "" || iana == nil && !referred[named] {
			continue
		}
		if hasText(rest[start:i]) {
			sections, start = append(sections, section{server, rest[start:i]}), i
		}
		server = named
	}
	if at := repeatedRecordAt(rest); len(sections) == 0 && at > 0 {
		return []section{{server, rest[:at]}, {lines: rest[at:]}}
	}
	return append(sections, section{server, rest[start:]})
}

const referralKeys phrases = "|refer|whois server|registrar whois server|referralserver|"

func hasText(lines []textLine) bool {
	return slices.ContainsFunc(lines, func(line textLine) bool { return line.text != "" })
}

// serverHeading returns the server in "# HOST" (macOS and BSD) or "Found a referral to HOST." (Debian).
func serverHeading(line textLine) string {
	name, isDebian := strings.CutPrefix(line.text, "Found a referral to ")
	if !isDebian && line.marker != '#' || strings.ContainsAny(name, " /") {
		return ""
	}
	return serverIn(strings.TrimSuffix(name, "."))
}

// cutIANAReply splits the lines after "source: IANA" or, in a shortened copy, before the heading of the
// server that IANA refers to. iana is nil if the lines do not start with such a reply.
func cutIANAReply(lines []textLine) (iana, rest []textLine) {
	referred := ""
	for i, line := range lines {
		switch {
		case line.isComment && referred != "" && serverHeading(line) == referred:
			return lines[:i], lines[i:]
		case line.isComment:
		case line.key == "refer":
			referred = serverIn(line.value)
		case line.key == "source" && line.value == "IANA":
			return lines[:i+1], lines[i+1:]
		case line.key == "source":
			return nil, lines
		}
	}
	return nil, lines
}

// isOnlyReferral reports whether IANA's reply was only a step to the server that sent rest. IANA omits
// "refer:" if the query was the TLD itself, and the command then asks the TLD's server in vain.
func isOnlyReferral(iana, rest []textLine) bool {
	if !hasText(rest) {
		return false
	}
	if paragraph(iana).value("|refer|") != "" {
		return true
	}
	record, _, _ := recordIn(rest, subject{})
	return record.Class != model.ClassUnknown && (record.Class != model.ClassDomain || strings.Contains(record.Name, "."))
}

// repeatedRecordAt returns where a second record of the same domain starts, or 0. Some registries repeat
// the name within one record, so a date or the name servers must be repeated too.
func repeatedRecordAt(lines []textLine) int {
	var seen [fieldCount]bool
	first, at := "", 0
	for i, line := range lines {
		if line.isComment || line.key == "" {
			continue
		}
		switch field, _ := fieldOf(line.key); {
		case namesDomain(line) && first == "":
			first = domainIn(line.value)
		case namesDomain(line) && domainIn(line.value) != first && at > 0:
			return 0
		case namesDomain(line) && domainIn(line.value) == first && slices.Contains(seen[:], true):
			at = i
		case field != createdField && field != expiresField && field != serverField || first == "":
		case at == 0:
			seen[field] = true
		case seen[field]:
			return at
		}
	}
	return 0
}
