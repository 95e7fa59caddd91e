package whois

import (
	"slices"
	"strings"

	"whither/internal/hostname"
	"whither/model"
)

// recordIn returns the record in a reply, and its lines. The class is unknown if there is no record.
// hasFacts can be true even then, and the name must not be reported as not found.
func recordIn(lines []textLine, asked subject) (record model.Object, own []textLine, hasFacts bool) {
	if object, own, ok := numberRecordIn(lines, asked); ok {
		return object, own, true
	}
	own = linesOfDomain(lines, asked.name())
	reader := domainReader{isAtStart: true}
	for _, line := range own {
		reader.read(line)
	}
	if reader.name == "" && !reader.hasFacts() {
		object, ok := contactRecordIn(lines, asked)
		return object, nil, ok
	}
	setFirst(&reader.name, reader.echo)
	if !reader.isRecord() {
		return model.Object{}, nil, reader.mayBeRegistered()
	}
	if suffix := hostname.LastLabel(asked.name()); reader.name != suffix && reader.name+"."+suffix == asked.name() {
		reader.name = asked.name() // the registry omits its TLD
	}
	return reader.object(), own, true
}

// linesOfDomain selects one record if a reply has several: the one for the wanted name, or else the
// first.
func linesOfDomain(lines []textLine, wanted string) []textLine {
	var first []textLine
	start, current := 0, ""
	for i, line := range lines {
		if !namesDomain(line) {
			continue
		}
		name := domainIn(line.value)
		switch {
		case name == "" || name == current:
			continue
		case current == "":
		case namesDomain(lines[i-1]) && strings.Contains(name, "xn--"): // a variant, as in traditional Chinese
			if name != wanted {
				continue
			}
			start = i
		case current == wanted:
			return lines[start:i]
		case first == nil:
			first, start = lines[:i], i
		default:
			start = i
		}
		current = name
	}
	if first == nil || current == wanted {
		return lines[start:]
	}
	return first
}

func namesDomain(line textLine) bool {
	return !line.isComment && (line.key == "domain name" || line.key == "domain")
}

// domainIn parses "example.test", "EXAMPLE.TEST is Active" and "bücher.test (xn--bcher-kva.test)".
func domainIn(value string) string {
	word := firstWord(value)
	if word != value && !strings.Contains(word, ".") {
		return ""
	}
	return asciiHost(word)
}

// domainReader parses a record in one pass. It tracks whether the current line belongs to the domain
// or to a contact.
type domainReader struct {
	domainFacts
	contacts contactList
	block    block
	// open is the key that a line without a key continues.
	open openKey
	// paragraph counts the blank lines so far.
	paragraph int
	isAtStart bool
}

// block is a run of lines that belong to something other than the domain. The zero value means no
// block.
type block struct {
	contact *contactFields // nil if it is about something else, such as a set of name servers
	isOpen  bool
	indent  int
	// isInline is set for "Registrant: X", after which the domain's own lines may follow directly.
	isInline bool
	// isObject is set for a separate object in its own paragraph, which can have its own registrar and
	// contacts.
	isObject                              bool
	hasLines, isIndented, startsParagraph bool
}

// belongsToDomain reports whether a field inside the block belongs to the domain, because the block's
// object cannot have it. For example, a contact has no expiry date or name servers.
func (b block) belongsToDomain(field domainField) bool {
	switch field {
	case nameField, serverField:
		return true
	case expiresField:
		isOfRegistrar := b.isIndented && b.contact != nil && b.contact.role == roleRegistrar
		return !b.isObject && !isOfRegistrar
	case keyField:
		return b.contact == nil
	case dnssecField: // in a registrar's block it says whether the registrar offers DNSSEC
		return b.contact != nil && slices.Contains([]string{roleRegistrant, roleAdmin, roleTech, roleBilling}, b.contact.role)
	default:
		return false
	}
}

// openKey is a key whose value may continue on the following lines.
type openKey struct {
	key       string
	field     domainField
	contact   *contactFields
	detail    detail
	indent    int
	isHeading bool // it had no value on its own line
	hasValue  bool
}

func (r *domainReader) read(line textLine) {
	if line.text == "" {
		if !line.isRule || r.open.hasValue || r.isAtStart {
			r.endParagraph()
		}
		return
	}
	if line.isComment && !isRoleHeading(line) {
		return // comments are ignored, except for the headings that some servers put there
	}
	r.leaveBlock(line)
	if line.key == "" {
		line.key, line.value = r.impliedKey(line)
	}
	wasInBlock := r.block.isOpen
	if wasInBlock && !r.block.hasLines {
		r.block.hasLines, r.block.isIndented = true, line.indent > r.block.indent
	}
	if line.key == "" {
		r.continueValue(line)
	} else {
		r.readKeyed(line)
	}
	r.isAtStart = false
}

func (r *domainReader) endParagraph() {
	r.paragraph++
	r.isAtStart = true
	if r.block.isInline || r.block.hasLines && !r.block.isIndented {
		r.block = block{}
	}
	mayLeaveGap := r.open.field == serverField || r.open.field == nameField || r.open.detail == labelDetail
	if r.open.hasValue || !mayLeaveGap {
		r.open = openKey{}
	}
}

// leaveBlock ends a block when its indentation ends, or when its heading turns out to be an empty
// field.
func (r *domainReader) leaveBlock(line textLine) {
	if !r.block.isOpen || line.indent > r.block.indent {
		return
	}
	field, _ := fieldOf(line.key)
	wasEmptyField := !r.block.hasLines && field != noField && (r.isAtStart || !r.block.startsParagraph)
	if r.block.isIndented && !r.block.isInline && !r.block.isObject || wasEmptyField {
		r.block, r.open = block{}, openKey{}
	}
}

// impliedKey recognises a heading or a date that has no colon.
func (r *domainReader) impliedKey(line textLine) (key, value string) {
	const maxImpliedBytes = 100
	if len(line.text) > maxImpliedBytes {
		return "", ""
	}
	words := plainWords(line.text)
	if rest, ok := colonlessKeys.cutFrom(words); ok && rest != "" {
		return strings.TrimSuffix(words, " "+rest), line.text
	}
	if rest, ok := strings.CutPrefix(line.text, "Informations about '"); ok {
		return "domain", strings.TrimRight(rest, "' :")
	}
	if rest, ok := strings.CutPrefix(line.text, "Domain "); ok && r.name == "" && dottedHost(firstWord(rest)) != "" {
		return "domain", rest
	}
	isValue := r.open.isHeading && !r.isAtStart && (!r.open.hasValue || line.indent > r.open.indent)
	if isValue || strings.ContainsAny(line.text, ".@") {
		return "", ""
	}
	field, _ := fieldOf(words)
	if _, found := roleOf(words); found == labelDetail || field == serverField || otherObjectKeys.has(words) || words == "domain details" {
		return words, ""
	}
	return "", ""
}

func (r *domainReader) continueValue(line textLine) {
	open := &r.open
	switch {
	case !open.isHeading && line.indent <= open.indent:
		*open = openKey{}
	case open.contact != nil && open.hasValue:
		open.contact.addLine(line.text)
	case open.contact != nil:
		open.contact.add(open.detail, line.text)
	case !open.hasValue || open.field == serverField || open.field == statusField:
		r.add(open.field, line, line.text, r.paragraph)
	}
	open.hasValue = true
}

func (r *domainReader) readKeyed(line textLine) {
	above := r.open
	r.open = openKey{key: line.key, indent: line.indent, isHeading: line.value == "", hasValue: line.value != ""}
	field, isExplicit := fieldOf(line.key)
	role, roleDetail := roleOf(line.key)
	const hostKeys phrases = "|name|hostname|host name|host|nom|"
	switch {
	case above.field == serverField && above.isHeading && field == noField && role == "" && (!r.isAtStart || !above.hasValue):
		r.open = above
		r.open.hasValue = true
		if hostKeys.has(line.key) || strings.HasSuffix(line.key, " hostname") {
			r.addServer(line.value)
		}
	case above.field == keyField && above.isHeading && line.indent > above.indent:
		r.open = above
		r.add(keyField, line, line.value, r.paragraph)
	case above.field == nameField && !above.hasValue && line.key == "name":
		r.add(nameField, line, line.value, r.paragraph)
	case otherObjectKeys.has(line.key) && (r.isAtStart || line.value == ""), line.key == "whois server" && r.isAtStart && line.value == "":
		r.block = block{isOpen: true, isObject: line.value != "", indent: line.indent, startsParagraph: true, hasLines: line.value != ""}
	case line.key == "contact type" && r.openContactOfType(line):
	case line.key == "domain details":
		r.block = block{}
	case role == roleRegistrant && roleDetail == labelDetail && line.key == above.key && above.contact != nil && above.contact.label != "":
		r.open = above // the key is repeated on each line of the holder's address
		above.contact.addLine(line.value)
	case field != noField:
		r.readField(field, isExplicit, line)
	case role != "":
		r.readRole(role, roleDetail, line)
	default:
		r.readDetail(line)
	}
}

// readField adds a field of the domain. It skips the dates and status of a contact.
func (r *domainReader) readField(field domainField, isExplicit bool, line textLine) {
	if r.block.isOpen && !r.block.isInline && !isExplicit && !r.block.belongsToDomain(field) {
		return
	}
	if field == nameField || field == serverField && !r.block.isObject || r.block.isInline && line.key != "state" {
		r.block = block{}
	}
	if line.key == "state" && r.block.isOpen {
		return // part of an address
	}
	r.open.field = field
	if line.value != "" {
		r.add(field, line, line.value, r.paragraph)
	}
}
