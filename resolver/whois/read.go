package whois

import (
	"slices"
	"strings"

	"whither/internal/hostname"
	"whither/model"
)

// Read parses a server's reply. address is whois://HOST[:PORT]/QUERY, or "" for a saved text. It takes
// linear time, and never fails. Of a text with several replies, it reads the first part of [Split].
func Read(body []byte, address string) Reply {
	asked := subjectOf(address)
	reply := readAs(body, asked, hostname.LastLabel(asked.name()))
	if tld := hostname.LastLabel(reply.Text.Object.Name); reply.Encoding == model.Windows1252 && quirksOf(tld).isTurkish {
		return readAs(body, asked, tld)
	}
	return reply
}

func readAs(body []byte, asked subject, tld string) Reply {
	var reply Reply
	reply.Text.Content, reply.Encoding = decodeBody(body, tld)
	switch content := reply.Text.Content; {
	case strings.TrimSpace(content) == "" && len(body) <= len(content)+len("\ufeff\x00"):
		reply.Verdict = Empty
	case strings.TrimSpace(content) == "" || isBinary(content, reply.Encoding) || isUTF16WithoutBOM(body):
		reply.Verdict = NotText
	default:
		reply.classify(sectionsOf(splitLines(content))[0].lines, asked)
	}
	return reply
}

func (r *Reply) classify(lines []textLine, asked subject) {
	r.Evidence = firstTextLine(lines)
	object, own, hasFacts := recordIn(lines, asked)
	if object.Class == model.ClassDomain && asked.name() != "" && object.Name != asked.name() && strongestStatement(lines).meaning == saysNotFound {
		return // a record of another name may be a suggestion or an example
	}
	if isTemplateRecord(&object) && strongestStatement(lines).meaning != saysNothing {
		object = model.Object{}
	}
	if object.Class != model.ClassUnknown {
		r.Verdict, r.Text.Object = Found, object
		if object.Class == model.ClassDomain {
			r.Referral = referralIn(own, asked)
		} else {
			r.readNumberReferral(own, asked)
		}
		return
	}
	said := strongestStatement(lines)
	if said.meaning == saysNothing || said.meaning == saysNotFound && hasFacts {
		return
	}
	r.Verdict, r.Evidence = said.verdict(), said.text
}

// isTemplateRecord reports whether a domain record has only contacts and a last-changed date. Some
// registrars send their own name and today's date for any query.
func isTemplateRecord(record *model.Object) bool {
	hasLifecycleDate := slices.ContainsFunc(record.Events, func(event model.Event) bool { return event.Action != eventActions[changedField] })
	isInUse := len(record.Nameservers) > 0 || slices.ContainsFunc(record.Status, showsRegistration)
	return record.Class == model.ClassDomain && !hasLifecycleDate && !isInUse
}

// firstTextLine returns the first line with text. It prefers one that is not a comment, because comments
// are mostly terms of use.
func firstTextLine(lines []textLine) string {
	comment := ""
	for _, line := range lines {
		switch {
		case line.text != "" && !line.isComment:
			return line.text
		case comment == "":
			comment = line.text
		}
	}
	return comment
}
