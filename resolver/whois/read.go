package whois

import (
	"slices"
	"strings"

	"whither/internal/hostname"
	"whither/model"
)

// Read reads a server's reply. address is whois://HOST[:PORT]/WHAT-WAS-ASKED,
// or "" for a saved text. It takes linear time, and never fails.
func Read(body []byte, address string) Reply {
	asked := subjectOf(address)
	reply := readAs(body, asked, hostname.LastLabel(asked.name()))
	if tld := hostname.LastLabel(reply.Text.Object.Name); reply.Encoding == model.Windows1252 && customsOf(tld).isTurkish {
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
	case strings.TrimSpace(content) == "" || isJunk(content, reply.Encoding) || isUnmarkedWide(body):
		reply.Verdict = NotText
	default:
		reply.judge(splitLines(content), asked)
	}
	return reply
}

func (r *Reply) judge(lines []textLine, asked subject) {
	r.Evidence = firstSaying(lines)
	object, own, hasFacts := recordIn(lines, asked)
	if object.Class == model.ClassDomain && asked.name() != "" && object.Name != asked.name() && weightiestStatement(lines).meaning == saysFree {
		return // a record of another name may be a suggestion or an example
	}
	if isOnlyAForm(&object) && weightiestStatement(lines).meaning != saysNothing {
		object = model.Object{}
	}
	if object.Class != model.ClassUnknown {
		r.Verdict, r.Text.Object = Found, object
		r.Referral = referralIn(own, asked)
		return
	}
	said := weightiestStatement(lines)
	if said.meaning == saysNothing || said.meaning == saysFree && hasFacts {
		return
	}
	r.Verdict, r.Evidence = said.verdict(), said.text
}

// isOnlyAForm holds for a record with nothing but contacts and a date of change.
// A registrar may fill in its own name and today's date whatever was asked.
func isOnlyAForm(record *model.Object) bool {
	hasTerm := slices.ContainsFunc(record.Events, func(event model.Event) bool { return event.Action != eventActions[changedField] })
	isInUse := len(record.Nameservers) > 0 || slices.ContainsFunc(record.Status, showsRegistration)
	return record.Class == model.ClassDomain && !hasTerm && !isInUse
}

// firstSaying prefers a line that is no comment, since comments are mostly terms of use.
func firstSaying(lines []textLine) string {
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
