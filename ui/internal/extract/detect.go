package extract

import (
	"bytes"
	"slices"
	"strings"
)

// Format is a kind of text that is not a list of queries. The zero value is any other text.
type Format uint8

// The formats that a [Detector] recognises.
const (
	Log Format = iota + 1
	Mail
	JSON
)

const (
	// maxLinesAboveMail allows for a title, or a line such as "Forwarded message".
	maxLinesAboveMail = 10
	// maxLinesAboveSource allows for a report above a mail that has a Received field.
	maxLinesAboveSource = 200
	// sampleLines is how many lines decide the format.
	sampleLines = 2000
)

// Detector recognises a format from the first lines of a text. The zero value is ready to use.
type Detector struct {
	lines, filled, log, json int
	// words counts the lines that are one word with a dot, and labels those such as "Owner: Bob".
	words, labels int
	header        headerBlock
	isMail        bool
}

// IsDone reports whether more lines would be ignored.
func (d *Detector) IsDone() bool { return d.lines >= sampleLines }

// Add takes the next line, without its line ending or a comment.
func (d *Detector) Add(text string) {
	if d.IsDone() {
		return
	}
	l := line(text[:min(len(text), 2<<10)])
	d.header.add(l, position{line: d.lines})
	d.isMail = d.isMail || d.header.isMail() && d.header.start.line < maxLinesAboveMail
	d.lines++
	if l = bytes.TrimSpace(l); len(l) == 0 || l[0] == '#' {
		return
	}
	d.filled++
	switch {
	case l.hasAt(0, `{"`) || l.hasAt(0, `[{"`) || l.hasAt(0, `{ "`) || l[0] == '"' && bytes.Contains(l, []byte(`": `)):
		d.json++
	case !bytes.ContainsAny(l, " \t"):
		if bytes.Contains(l, []byte(".")) {
			d.words++
		}
	case l.isLogLine():
		d.log++
	case l.isEventField():
		d.labels++
	}
}

// Format returns the format of the lines so far. A list with a few lines of another kind is still a list.
func (d *Detector) Format() Format {
	log := d.log
	if d.words*4 < d.filled { // otherwise the labels are remarks in a list
		log += d.labels
	}
	odd := log + d.json
	switch {
	case d.isMail:
		return Mail
	case odd*2 <= d.filled && (odd < 3 || odd*2 < d.filled) && (odd < 10 || odd*5 < d.filled):
		return 0
	case d.json > log:
		return JSON
	}
	return Log
}

// isLogLine reports whether a line has a time and other words, or has the form of a well-known log.
func (l line) isLogLine() bool {
	words := strings.Fields(string(l))
	hasAddress, numbers := false, 0
	for _, word := range words {
		_, _, isAddress := cutIPv4([]byte(word))
		if hasAddress = hasAddress || isAddress; strings.Trim(word, "0123456789") == "" {
			numbers++
		}
	}
	seconds := l.skip(0, classDigit)
	switch {
	case len(words) >= 3 && (l.hasTime() || seconds == 10 && l.at(seconds) == '.'):
		return true
	case len(words) >= 4 && l.isFromNetstat() && len(words[0]) <= len("tcp46"), len(words) >= 3 && bytes.Count(l, []byte("=")) >= 3 && !bytes.Contains(l, []byte("?")):
		return true
	case words[0] == "at" && bytes.HasSuffix(l, []byte(")")), bytes.Contains(l, []byte(" HTTP/")):
		return true
	case hasAddress && (numbers >= 4 || slices.Contains(words, "port")): // a flow log has little but numbers
		return true
	}
	return false
}

// isEventField matches a field of a Windows event, such as "Logon Type: 3". In a list, its value would be
// read as an AS number or a TLD.
func (l line) isEventField() bool {
	key, value, isField := bytes.Cut(l, []byte(":"))
	return isField && len(value) > 0 && is(value[0], classBreak) && value[0] != ':' && !bytes.ContainsAny(key, ".") && !bytes.ContainsAny(value, ".:") &&
		!bytes.Contains(l, []byte("AS")) && !bytes.HasPrefix(bytes.ToLower(key), []byte("as")) && !bytes.Contains(bytes.ToLower(key), []byte("handle"))
}

// hasTime finds hh:mm:ss outside an IPv6 address.
func (l line) hasTime() bool {
	for at := 2; at+6 <= len(l); at++ {
		if l[at] == ':' && l[at+3] == ':' && l.skip(at-2, classDigit) == at && l.skip(at+1, classDigit) == at+3 && l.skip(at+4, classDigit) == at+6 &&
			!l.hasAt(at-4, "::") && !l.hasAt(at+6, "::") && (l.at(at+6) != ':' || l.at(at-3) == ':' || l.at(at+7) == ' ') {
			return true
		}
	}
	return false
}

// position is the start of a line in a text.
type position struct{ line, offset int }

// headerBlock follows a run of lines that may be the header of a mail.
type headerBlock struct {
	start  position
	isOpen bool
	names  []string // the distinct fields that only mail has
}

var mailFields = wordSet(`from to cc subject date sent received return-path delivered-to reply-to message-id mime-version
	content-type content-transfer-encoding dkim-signature authentication-results received-spf`)

func (b *headerBlock) add(l []byte, at position) {
	name := fieldName(l)
	if len(bytes.TrimSpace(l)) == 0 || name == "" && !isFolded(l) && !slices.Contains(b.names, "received") {
		b.isOpen, b.names = false, nil
		return
	}
	if !b.isOpen && name != "" {
		b.start, b.isOpen = at, true
	}
	if name != "" && mailFields()[name] && (name == "received" && len(b.names) < 2 || !slices.Contains(b.names, name)) {
		b.names = append(b.names, name)
	}
}

func (b *headerBlock) has(names ...string) bool {
	return slices.ContainsFunc(names, func(name string) bool { return slices.Contains(b.names, name) })
}

// isMail requires a field that the header of an HTTP message does not have.
func (b *headerBlock) isMail() bool {
	return len(b.names) >= 2 && b.has("from", "received", "return-path", "subject", "mime-version", "content-transfer-encoding")
}

// findMail returns where the first mail in text starts, or a line of -1. If fields are given, its
// header must have one of them.
func findMail(text []byte, fields ...string) position {
	var block headerBlock
	var at position
	for l := range bytes.Lines(text) {
		if block.add(l, at); block.isMail() && (len(fields) == 0 || block.has(fields...)) {
			return block.start
		}
		at = position{at.line + 1, at.offset + len(l)}
	}
	return position{line: -1}
}

var weekdays = wordSet("Mon Tue Wed Thu Fri Sat Sun")

// isMboxSeparator matches "From sender Tue Dec 22 03:14:07 2026" (RFC 4155).
func isMboxSeparator(l line) bool {
	if !l.hasAt(0, "From ") || len(l) > 1024 {
		return false
	}
	words := strings.Fields(string(l))
	return len(words) >= 6 && weekdays()[strings.TrimSuffix(words[2], ",")] && bytes.Contains(l, []byte(":"))
}
