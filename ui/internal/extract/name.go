package extract

import (
	"bytes"
	"strings"

	"golang.org/x/net/publicsuffix"

	"whither/internal/ascii"
	"whither/internal/hostname"
	"whither/internal/tlds"
	"whither/internal/weblink"
	"whither/model"
	"whither/resolver"
)

// syntax parses a query without bootstrap files.
var syntax = resolver.New(nil)

const maxNameBytes = 253

// validName returns a name in lower-case A-labels. It returns "" unless the name is valid, and is under a
// real or private TLD or one that an override lists.
func (e *Extractor) validName(text string) string {
	if !strings.Contains(text, ".") && ascii.Is(text) {
		return ""
	}
	hasTLD := func(name string) bool {
		if tlds.Exists(hostname.LastLabel(name)) || isPrivateName(name) {
			return true
		}
		entry := e.override(name)
		return entry != nil && entry.Name != ""
	}
	if ascii.Is(text) && !hasTLD(strings.ToLower(text)) {
		return "" // most words end here, which is much faster than parsing them
	}
	query := syntax.Resolve(text, resolver.Options{Type: model.TypeDomain}).Query
	name := query.Text
	suffix, isICANN := publicsuffix.PublicSuffix(name)
	if query.Type != model.TypeDomain || !strings.Contains(name, ".") || !hasTLD(name) || isICANN && suffix == name {
		return ""
	}
	if strings.Contains(hostname.LastLabel(strings.TrimSuffix(name, "."+hostname.LastLabel(name))), "_") {
		return "" // no registry allows it
	}
	return strings.Clone(name)
}

// scanName reads a word with a dot, outside a URL.
func (e *Extractor) scanName(l line, start, end int) {
	dot := bytes.LastIndexByte(l[start:end], '.')
	if dot < 0 {
		e.scanASN(l, start, end) // at the end of a sentence
		return
	}
	if end-start > 4*maxNameBytes || !is(l[start+dot+1], classLetter|classHigh) || l.isNotHost(start, end) || start == 0 && e.afterSoftBreak {
		return
	}
	if e.isLinkText(l, end) {
		return
	}
	word := string(l[start:end])
	isMail := l.at(start-1) == '@' && is(l.at(start-2), classWord)
	if isMail && (word == "openssh.com" || word == "libssh.org") {
		return // SSH names its algorithms like mail addresses
	}
	name := e.validName(word)
	switch {
	case name == "":
	case !isMail && !e.isMarkedAsHost(l, start, end) && isAmbiguous(word, name):
		if !isPrivateName(name) {
			e.result.Ambiguous = withExample(e.result.Ambiguous, word)
		}
	case l.at(end) == '/' && !isMail:
		e.addSchemelessLink(l, name, end)
	default:
		e.addText(name, isPrivateName(name))
	}
}

// addSchemelessLink adds a name that is followed by a path. Only a wrapper needs all of the path.
func (e *Extractor) addSchemelessLink(l line, name string, slash int) {
	link := func(maxLength int) string {
		head := l[:min(len(l), slash+maxLength)]
		return name + string(head[slash:head.urlEnd(slash)])
	}
	if _, isWrapper := weblink.Parse(link(16)).Unwrap(); isWrapper {
		e.addLink(link(model.MaxQueryBytes))
	} else {
		e.addLink(link(16))
	}
}

// isNotHost reports whether the text around a word shows that it is something else: a key, a call, a
// variable, a part of a Windows path, or the local part of a mail address.
func (l line) isNotHost(start, end int) bool {
	switch before, after := l.at(start-1), l.at(end); {
	case before == '%', before == '$', before == '\\' && (l.at(start-2) != '\\' || !is(l.at(start-3), classBreak)):
		return true
	case after == '=', after == '$', l.hasAt(end, `":`), l.hasAt(end, " = "), after == '(' && !is(l.at(end+1), classDigit):
		return true
	case before == '.' && (l.at(start-2) == ')' || l.at(start-2) == ']'):
		return true
	}
	if l.isUserName(start, end) || l.isMailID(start) {
		return true
	}
	const maxLocalPart = 64
	at := end
	for at-end < maxLocalPart && (is(l.at(at), classWord) || l.at(at) == '+' || l.at(at) == '=') {
		at++
	}
	return l.at(at) == '@'
}

// isMailID matches what follows the @ in the ID of a mail or of a picture in it, such as
// "cid:image001.png@01DA.BE".
func (l line) isMailID(start int) bool {
	if l.at(start-1) != '@' {
		return false
	}
	const maxID = 128
	from := start - 1
	for start-from < maxID && (is(l.at(from-1), classWord) || l.at(from-1) == '+' || l.at(from-1) == '$') {
		from--
	}
	switch strings.ToLower(string(l.wordBefore(from))) {
	case "cid", "id", "msgid", "message-id", "message_id", "messageid":
		return true
	}
	return false
}

// isUserName matches the places where logs have an account, such as john.do.
func (l line) isUserName(start, end int) bool {
	key := bytes.ToLower(l.wordBefore(start))
	return bytes.HasSuffix(key, []byte("user")) || bytes.HasSuffix(key, []byte("username")) ||
		string(key) == "for" && l.hasAt(end, " from ") && bytes.Contains(l[:min(start, 256)], []byte("sshd")) ||
		string(key) == "-" && l.hasAt(end, " [") && l.at(end+len(" [22")) == '/'
}

// isMarkedAsHost reports whether the text around a word shows that it is a host name.
func (e *Extractor) isMarkedAsHost(l line, start, end int) bool {
	if e.cleaner.wasRefanged(start, end) || e.place&(InReceived|InOrigin) != 0 {
		return true
	}
	if l.at(end) == '[' { // as in Postfix's host[192.0.2.1]
		if _, _, ok := cutIPv4(l[end+1:]); ok {
			return true
		}
	}
	if l.at(end) == '/' {
		if link := weblink.Parse(string(l[start:min(end+2, len(l))])); link.HidesTarget() {
			return true
		}
	}
	key := strings.ToLower(string(l.wordBefore(start)))
	switch key[strings.LastIndexAny(key, "._-")+1:] {
	case "host", "hostname", "domain", "fqdn", "sni", "qname", "queryname", "rrname", "helo", "ehlo", "rhost", "destinationhostname", "dhost", "shost":
		return true
	}
	return key == "server_name"
}
