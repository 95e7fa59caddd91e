package whois

import (
	"slices"
	"strings"

	"whither/internal/hostname"
	"whither/model"
)

// recordIn returns the record in a reply and its lines. Its class is unknown if there is none.
// hasFacts can be set even so, and then the name cannot be called free.
func recordIn(lines []textLine, asked subject) (record model.Object, own []textLine, hasFacts bool) {
	if object, ok := numberRecordIn(lines, asked); ok {
		return object, nil, true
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
		reader.name = asked.name() // the registry leaves out its TLD
	}
	return reader.object(), own, true
}

// linesOfDomain picks one record where a reply has several: that of the name, or else the first.
func linesOfDomain(lines []textLine, wanted string) []textLine {
	var first []textLine
	start, current := 0, ""
	for i, line := range lines {
		if line.isComment || line.key != "domain name" && line.key != "domain" {
			continue
		}
		name := domainIn(line.value)
		switch {
		case name == "" || name == current:
			continue
		case current == "":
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

// domainIn reads "example.test", "EXAMPLE.TEST is Active" and "bücher.test (xn--bcher-kva.test)".
func domainIn(value string) string {
	word := firstWord(value)
	if word != value && !strings.Contains(word, ".") {
		return ""
	}
	return asciiHost(word)
}

// domainReader goes through a record once, and knows whose lines it is in.
type domainReader struct {
	domainFacts
	contacts contactBook
	block    block
	// open is the key that a line without one adds to.
	open openKey
	// paragraph counts the blank lines so far.
	paragraph int
	isAtStart bool
}

// block is a run of lines that are not the domain's own. The zero value is none.
type block struct {
	contact *contactCard // nil if it is about something else, such as a set of name servers
	isOpen  bool
	indent  int
	// isLoose is set for "Registrant: X", which the domain's own lines may well follow.
	isLoose bool
	// isObject is set for a paragraph that stands alone, with a registrar and contacts of its own.
	isObject                           bool
	hasLines, isIndented, startedApart bool
}

// leavesToDomain holds for a field that the block's subject cannot have. A contact has no expiry or name servers.
func (b block) leavesToDomain(field domainField) bool {
	switch field {
	case nameField, serverField:
		return true
	case expiresField:
		isOfRegistrar := b.isIndented && b.contact != nil && b.contact.role == roleRegistrar
		return !b.isObject && !isOfRegistrar
	case keyField:
		return b.contact == nil
	case dnssecField: // a registrar's says what it offers
		return b.contact != nil && slices.Contains([]string{roleRegistrant, roleAdmin, roleTech, roleBilling}, b.contact.role)
	default:
		return false
	}
}

// openKey is a key whose value may go on in the lines below it.
type openKey struct {
	key      string
	field    domainField
	contact  *contactCard
	detail   detail
	indent   int
	isHead   bool // it had no value on its own line
	hasValue bool
}

func (r *domainReader) read(line textLine) {
	if line.text == "" {
		if !line.isRule || r.open.hasValue || r.isAtStart {
			r.endParagraph()
		}
		return
	}
	if line.isComment && !isRoleHeading(line) {
		return // some servers put their headings in comments, and nothing else counts there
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
	if r.block.isLoose || r.block.hasLines && !r.block.isIndented {
		r.block = block{}
	}
	mayLeaveGap := r.open.field == serverField || r.open.field == nameField || r.open.detail == labelDetail
	if r.open.hasValue || !mayLeaveGap {
		r.open = openKey{}
	}
}

// leaveBlock ends a block where its indent does, or where its heading turns out to be an empty field.
func (r *domainReader) leaveBlock(line textLine) {
	if !r.block.isOpen || line.indent > r.block.indent {
		return
	}
	field, _ := fieldOf(line.key)
	wasEmptyField := !r.block.hasLines && field != noField && (r.isAtStart || !r.block.startedApart)
	if r.block.isIndented && !r.block.isLoose && !r.block.isObject || wasEmptyField {
		r.block, r.open = block{}, openKey{}
	}
}

// impliedKey reads a heading or a date that has no colon.
func (r *domainReader) impliedKey(line textLine) (key, value string) {
	const longestImplied = 100
	if len(line.text) > longestImplied {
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
	isValue := r.open.isHead && !r.isAtStart && (!r.open.hasValue || line.indent > r.open.indent)
	if isValue || strings.ContainsAny(line.text, ".@") {
		return "", ""
	}
	field, _ := fieldOf(words)
	if _, found := roleOf(words); found == labelDetail || field == serverField || foreignKeys.has(words) || words == "domain details" {
		return words, ""
	}
	return "", ""
}

func (r *domainReader) continueValue(line textLine) {
	open := &r.open
	switch {
	case !open.isHead && line.indent <= open.indent:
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
	r.open = openKey{key: line.key, indent: line.indent, isHead: line.value == "", hasValue: line.value != ""}
	field, isExplicit := fieldOf(line.key)
	role, roleDetail := roleOf(line.key)
	const hostKeys phrases = "|name|hostname|host name|host|nom|"
	switch {
	case above.field == serverField && above.isHead && field == noField && role == "" && (!r.isAtStart || !above.hasValue):
		r.open = above
		r.open.hasValue = true
		if hostKeys.has(line.key) || strings.HasSuffix(line.key, " hostname") {
			r.addServer(line.value)
		}
	case above.field == keyField && above.isHead && line.indent > above.indent:
		r.open = above
		r.add(keyField, line, line.value, r.paragraph)
	case above.field == nameField && !above.hasValue && line.key == "name":
		r.add(nameField, line, line.value, r.paragraph)
	case foreignKeys.has(line.key) && (r.isAtStart || line.value == ""), line.key == "whois server" && r.isAtStart && line.value == "":
		r.block = block{isOpen: true, isObject: line.value != "", indent: line.indent, startedApart: true, hasLines: line.value != ""}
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

// readField leaves a contact's own dates and status alone.
func (r *domainReader) readField(field domainField, isExplicit bool, line textLine) {
	if r.block.isOpen && !r.block.isLoose && !isExplicit && !r.block.leavesToDomain(field) {
		return
	}
	if field == nameField || field == serverField && !r.block.isObject || r.block.isLoose && line.key != "state" {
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
