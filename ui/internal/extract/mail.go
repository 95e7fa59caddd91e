package extract

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"io"
	"path"
	"strings"

	"github.com/emersion/go-message"
	"github.com/emersion/go-message/textproto"
	"golang.org/x/text/encoding/htmlindex"
)

// readMbox reads one mail, or each of an mbox file in turn. The first starts after some lines of text.
func (e *Extractor) readMbox(lines *lineReader, linesAbove int) error {
	var mail []byte
	lines.cutsAnywhere, e.line = true, 0
	for startsLine := true; lines.next(); startsLine = !lines.isPiece {
		text := bytes.TrimPrefix(lines.text, []byte("\ufeff"))
		switch {
		case startsLine && isMboxSeparator(text):
			e.readMessage(mail, 0)
			mail = mail[:0]
		case lines.number <= linesAbove:
			e.scanText(text, InBody)
		case len(mail)+len(text) > maxMessageBytes:
			return errLargeMessage
		case lines.isPiece:
			mail = append(mail, text...)
		default:
			mail = append(append(mail, text...), '\n')
		}
	}
	e.readMessage(mail, 0)
	return lines.err
}

// readMessage reads a mail whose lines end in LF.
func (e *Extractor) readMessage(mail []byte, depth int) {
	fields, body, stray := splitHeader(mail)
	header, err := textproto.ReadHeader(bufio.NewReader(bytes.NewReader(fields)))
	if err != nil {
		e.readBroken(mail)
		return
	}
	e.readHeader(message.Header{Header: header})
	if len(stray) > 0 {
		e.readBroken(stray)
	}
	e.readPart(message.Header{Header: header}, body, depth)
}

// readBroken searches text that could not be decoded. It still joins the lines of quoted-printable, since
// half of a name can be another name.
func (e *Extractor) readBroken(raw []byte) {
	e.result.Problems |= BrokenMIME
	e.scanText(decodeQuotedPrintable(raw), InBody)
}

// decodeQuotedPrintable undoes as much of quoted-printable as a link needs, and accepts any text.
func decodeQuotedPrintable(raw []byte) []byte {
	return []byte(strings.NewReplacer("=\n", "", "=3D", "=", "=2E", ".", "=20", " ").Replace(string(raw)))
}

func (e *Extractor) readPart(header message.Header, raw []byte, depth int) {
	if depth > MaxNesting {
		e.result.Problems |= TooDeep
		return
	}
	mediaType, params, err := header.ContentType()
	if err != nil {
		mediaType, _, _ = strings.Cut(strings.ToLower(mediaType), ";")
		e.result.Problems |= BrokenMIME
	}
	if strings.HasPrefix(mediaType, "multipart/") {
		e.readMultipart(params["boundary"], raw, depth)
		return
	}
	_, disposition, _ := header.ContentDisposition() // without one, the part has no name
	name := cmp.Or(disposition["filename"], params["name"])
	kind := kindOfPart(mediaType, name)
	if kind == binaryPart {
		if !strings.HasPrefix(mediaType, "image/") {
			e.result.Attachments.add(cmp.Or(name, mediaType))
		}
		return
	}
	switch body := e.decode(header, params["charset"], raw); {
	case kind == mailPart:
		e.readMessage(withLF(body), depth+1)
	case kind == htmlPart, isHTML(body):
		e.readHTML(body)
	default:
		e.readPlain(withLF(body), params, depth)
	}
}

type partKind uint8

const (
	binaryPart partKind = iota
	plainPart
	htmlPart
	mailPart
)

// kindOfPart also goes by the file name, since phishing mail sends pages as application/octet-stream.
func kindOfPart(mediaType, name string) partKind {
	switch extension := strings.ToLower(path.Ext(name)); {
	case mediaType == "message/rfc822", mediaType == "message/global", mediaType == "text/rfc822-headers", extension == ".eml":
		return mailPart
	case strings.Contains(mediaType, "html"), mediaType == "image/svg+xml", strings.Contains(extension, "htm"), extension == ".svg":
		return htmlPart
	case strings.HasPrefix(mediaType, "text/"), strings.HasPrefix(mediaType, "message/"), !strings.Contains(mediaType, "/"), extension == ".txt":
		return plainPart
	}
	return binaryPart
}

func (e *Extractor) readMultipart(boundary string, raw []byte, depth int) {
	parts := textproto.NewMultipartReader(bytes.NewReader(raw), boundary)
	for count := 0; ; count++ {
		part, err := parts.NextPart()
		if err != nil {
			if err != io.EOF || count == 0 { //nolint:errorlint // a wrapped EOF means that the last boundary is missing
				e.readBroken(afterParts(raw, boundary, count))
			}
			return
		}
		body, err := io.ReadAll(part)
		e.readPart(message.Header{Header: part.Header}, body, depth+1)
		if err != nil {
			e.result.Problems |= BrokenMIME
			return
		}
	}
}

// afterParts returns what follows the first count parts of a multipart body.
func afterParts(raw []byte, boundary string, count int) []byte {
	if count == 0 {
		return raw
	}
	pieces := bytes.SplitN(raw, []byte("--"+boundary), count+2)
	if len(pieces) < count+2 {
		return nil
	}
	return pieces[count+1]
}

// decode undoes a part's transfer encoding and character set. If that fails, it searches the part as it
// is, and returns what it could decode.
func (e *Extractor) decode(header message.Header, charset string, raw []byte) []byte {
	entity, err := message.New(header, bytes.NewReader(raw))
	if message.IsUnknownEncoding(err) {
		e.readBroken(raw)
		return nil
	}
	body, readErr := io.ReadAll(entity.Body)
	if readErr != nil {
		e.readBroken(raw)
		if !strings.EqualFold(header.Get("Content-Transfer-Encoding"), "base64") {
			return nil
		}
		body = body[:bytes.LastIndexAny(body, wordBreaks+"/")+1] // the last name may be incomplete
	}
	// The package go-message/charset is not used, because its init would slow every start of the program.
	if message.IsUnknownCharset(err) {
		converted, err := inCharset(charset, bytes.NewReader(body))
		if err != nil {
			e.result.Problems |= UnknownCharset
			return body
		}
		body, _ = io.ReadAll(converted) // a decoder replaces invalid bytes
	}
	return body
}

var errNoDecoder = errors.New("the character set has no decoder")

func inCharset(charset string, input io.Reader) (io.Reader, error) {
	encoding, err := htmlindex.Get(charset)
	if err != nil {
		return nil, err
	}
	if name, _ := htmlindex.Name(encoding); name == "replacement" { // it would drop the whole text
		return nil, errNoDecoder
	}
	return encoding.NewDecoder().Reader(input), nil
}

// readPlain reads a text part, and the source of another mail if one was pasted into it.
func (e *Extractor) readPlain(body []byte, params map[string]string, depth int) {
	if strings.EqualFold(params["format"], "flowed") && strings.EqualFold(params["delsp"], "yes") {
		body = bytes.ReplaceAll(body, []byte(" \n"), nil) // RFC 3676
	}
	// The few fields that a mail program quotes above a forwarded text do not count.
	start := findMail(body, "received", "content-type")
	if start.line < 0 {
		e.scanText(body, InBody)
		return
	}
	e.scanText(body[:start.offset], InBody)
	e.readMessage(body[start.offset:], depth+1)
}
