package extract

import (
	"bytes"
	"mime"
	"strings"

	"github.com/emersion/go-message"
)

// fieldName returns the name of the header field that a line starts, in lower case, or "".
func fieldName(l []byte) string {
	end := line(l).skip(0, classLetter|classDigit|classDash)
	if end == 0 || !is(l[0], classLetter) || line(l).at(end) != ':' || line(l).hasAt(end, "://") {
		return ""
	}
	return strings.ToLower(string(l[:end]))
}

func isFolded(l []byte) bool { return len(l) > 0 && (l[0] == ' ' || l[0] == '\t') }

// splitHeader cuts a mail at its first empty line. A header that was copied from a screen may have lost
// the indentation of its folded lines, so it restores that. It returns other lines as stray.
func splitHeader(mail []byte) (fields, body, stray []byte) {
	body = bytes.TrimLeft(mail, "\n")
	var name string
	for len(body) > 0 {
		var l []byte
		if l, body, _ = bytes.Cut(body, []byte("\n")); len(bytes.TrimSpace(l)) == 0 {
			break
		}
		switch next := fieldName(l); {
		case next != "":
			name = next
		case isFolded(l) && name != "":
		case name == "received", strings.HasPrefix(name, "content-") && bytes.HasSuffix(fields, []byte(";\n")), strings.HasSuffix(name, "-signature"):
			fields = append(fields, ' ')
		default:
			stray = append(append(stray, l...), '\n')
			continue
		}
		fields = append(append(fields, l...), '\n')
	}
	return append(fields, '\n'), body, stray
}

// readHeader reads the fields that name senders and relays. The others name the recipient, or have IDs
// and signatures that only look like names.
func (e *Extractor) readHeader(header message.Header) {
	// A report that a person wrote may start like a mail, and go on with fields such as "Domain:".
	isHandwritten := !header.Has("Received") && !header.Has("Message-ID") && !header.Has("MIME-Version") && !header.Has("Content-Type")
	for fields := header.Fields(); fields.Next(); {
		switch value := fields.Value(); strings.ToLower(fields.Key()) {
		case "from", "sender", "resent-from", "resent-sender":
			e.readAddressList(value, InFrom)
		case "reply-to":
			e.readAddressList(value, InReplyTo)
		case "return-path", "x-envelope-from":
			e.readAddressList(value, InReturnPath)
		case "received":
			e.scanText([]byte(relayWords(value)), InReceived)
		case "x-originating-ip", "x-sender-ip", "x-source-ip", "x-client-ip", "x-real-ip":
			e.scanText([]byte(value), InOrigin)
		case "dkim-signature":
			e.readTag(value, "d=", InSignature)
		case "authentication-results", "received-spf":
			e.readTag(value, "smtp.mailfrom=", InReturnPath)
			e.readTag(value, "envelope-from=", InReturnPath)
			e.readTag(value, "header.d=", InSignature)
			e.readTag(value, "client-ip=", InReceived)
		case "list-unsubscribe":
			e.scanText([]byte(value), InBody)
		case "subject":
			e.scanText([]byte(decodeWords(value)), InSubject)
		case "to", "cc", "bcc", "delivered-to", "references", "in-reply-to":
		default:
			if isHandwritten {
				e.scanText([]byte(fields.Key()+": "+value), InBody)
			}
		}
	}
}

// decodeWords decodes the encoded words of RFC 2047. It returns invalid text unchanged.
func decodeWords(value string) string {
	decoder := mime.WordDecoder{CharsetReader: inCharset}
	if decoded, err := decoder.DecodeHeader(value); err == nil {
		return decoded
	}
	return value
}

// readAddressList adds the domains of a list of addresses. A display name is skipped, since the sender can
// put any address there. Unlike net/mail, this accepts the invalid forms that are usual in spam.
func (e *Extractor) readAddressList(value string, place Places) {
	if !strings.Contains(value, "@") {
		value = decodeWords(value)
	}
	var unquoted []byte
	hasLoneQuote := strings.Count(value, `"`) == 1
	for at, part := range strings.Split(strings.ReplaceAll(value, `\"`, ""), `"`) {
		if at%2 == 0 || hasLoneQuote {
			unquoted = append(append(unquoted, part...), 'q') // the letter stands for the quoted text
		}
	}
	e.place = place
	for mailbox := range strings.SplitSeq(strings.TrimSuffix(string(unquoted), "q"), ",") {
		mailbox = mailbox[strings.LastIndexByte(mailbox, '<')+1:]
		if _, domain, ok := strings.Cut(mailbox, "@"); ok {
			domain = string(e.cleaner.clean([]byte(domain[:strings.IndexAny(domain+" ", "> ;")])))
			e.addHost(strings.Trim(domain[strings.LastIndexByte(domain, '@')+1:], "[]"))
		}
	}
}

// readTag adds the host in each "tag=value" of a field.
func (e *Extractor) readTag(value, tag string, place Places) {
	e.place = place
	for _, word := range strings.FieldsFunc(value, func(c rune) bool { return c == ';' || c == ' ' || c == '\t' }) {
		if host, ok := strings.CutPrefix(word, tag); ok {
			e.addHost(strings.Trim(host[strings.LastIndexByte(host, '@')+1:], `"<>`))
		}
	}
}

// relayWords removes the recipient, the queue ID and the version of the software from a Received field.
func relayWords(value string) string {
	var kept []string
	previous, afterReceiver := "", false
	for word := range strings.FieldsSeq(value) {
		if previous != "for" && previous != "id" && (!afterReceiver || previous == "by" || !isSoftwareVersion(word)) {
			kept = append(kept, word)
		}
		afterReceiver = (afterReceiver || previous == "by") && !strings.EqualFold(strings.TrimPrefix(word, "("), "from")
		previous = strings.ToLower(word)
	}
	return strings.Join(kept, " ")
}

// isSoftwareVersion judges a word after the receiving host. An address there is in brackets, or alone in
// parentheses.
func isSoftwareVersion(word string) bool {
	_, rest, ok := cutIPv4([]byte(strings.TrimPrefix(word, "(")))
	return ok && (word[0] != '(' || !bytes.HasPrefix(rest, []byte(")")))
}
