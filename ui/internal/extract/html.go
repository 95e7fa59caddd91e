package extract

import (
	"bytes"
	"cmp"
	"io"
	"strings"

	"golang.org/x/net/html"

	"whither/resolver"
)

// isHTML reports whether text starts like a page, or like a part of one that has links.
func isHTML(text []byte) bool {
	head := bytes.TrimLeft(bytes.ToLower(text[:min(len(text), 4<<10)]), "\ufeff \t\r\n")
	return len(head) > 1 && head[0] == '<' && (is(head[1], classLetter) || head[1] == '!') &&
		(bytes.Contains(head, []byte("<html")) || bytes.Contains(head, []byte("<a ")) && bytes.Contains(head, []byte("href")))
}

func (e *Extractor) readPage(input io.Reader) error {
	page, err := io.ReadAll(io.LimitReader(input, maxMessageBytes+1))
	if len(page) > maxMessageBytes {
		return errLargeMessage
	}
	e.readHTML(page)
	return err
}

var inlineTags = wordSet("b i u s em strong span font small big sub sup wbr mark code tt")

// htmlReader collects the text between tags, so that a name stays whole if tags split it.
type htmlReader struct {
	*Extractor
	text   []byte
	target *Indicator // of the link that the text is in
	inCode bool       // in a script or a style sheet
}

// readHTML finds the targets of links, forms and images, and the indicators in the text.
func (e *Extractor) readHTML(page []byte) {
	if bytes.Contains(page, []byte("href=3D")) { // quoted-printable that was copied without its header
		page = decodeQuotedPrintable(withLF(page))
	}
	r := htmlReader{Extractor: e}
	tokens := html.NewTokenizer(bytes.NewReader(page))
	for {
		switch kind := tokens.Next(); kind {
		case html.ErrorToken: // the end, since reading from memory cannot fail
			r.flush()
			return
		case html.TextToken:
			r.text = append(r.text, tokens.Text()...)
		case html.CommentToken: // Outlook shows what is in a conditional comment
			if comment := tokens.Text(); bytes.HasPrefix(comment, []byte("[if")) {
				e.place = InLink
				e.scanURLs(comment)
			}
		case html.StartTagToken, html.SelfClosingTagToken, html.EndTagToken:
			r.readTag(tokens.Token(), kind == html.EndTagToken)
			if !r.inCode {
				tokens.NextIsNotRawText() // there are tags in noscript and iframe too
			}
		case html.DoctypeToken:
		}
	}
}

func (r *htmlReader) readTag(tag html.Token, isEnd bool) {
	if !inlineTags()[tag.Data] {
		r.flush()
	}
	r.inCode = !isEnd && (tag.Data == "script" || tag.Data == "style")
	if tag.Data == "a" {
		r.target = nil
	}
	for _, attribute := range tag.Attr {
		switch attribute.Key {
		case "href", "xlink:href":
			if tag.Data == "link" {
				r.addTarget(attribute.Val, InImage)
			} else if found := r.addTarget(attribute.Val, InLink); tag.Data == "a" {
				r.target = cmp.Or(r.target, found)
			}
		case "action", "formaction":
			r.addTarget(attribute.Val, InForm)
		case "src", "background", "poster", "data":
			r.addTarget(attribute.Val, InImage)
		case "style", "srcset":
			r.place = InImage
			r.scanURLs(line(attribute.Val))
		case "content", "onclick", "onload":
			r.place = InLink
			r.scanURLs(line(attribute.Val))
		}
	}
}

// urlCleaner drops tabs and line breaks, and reads a backslash as a slash, as a browser does.
var urlCleaner = strings.NewReplacer("\t", "", "\n", "", "\r", "", `\`, "/")

// addTarget adds the host of an attribute's URL, which it reads as a browser does. A relative URL has none.
func (r *htmlReader) addTarget(address string, place Places) *Indicator {
	r.place = place
	address = strings.TrimSpace(urlCleaner.Replace(address))
	address = string(r.cleaner.clean([]byte(address)))
	scheme, rest, _ := strings.Cut(address, ":")
	switch strings.ToLower(scheme) {
	case "http", "https", "ftp", "hxxp", "hxxps":
		return r.addLink(strings.TrimLeft(rest, "/"))
	case "mailto":
		if mailbox, _, _ := strings.Cut(rest, "?"); strings.Contains(mailbox, "@") {
			return r.addLink(mailbox)
		}
	case "javascript":
		r.scanURLs(line(rest))
	}
	if strings.HasPrefix(address, "//") || strings.HasPrefix(address, "www.") {
		return r.addLink(strings.TrimLeft(address, "/"))
	}
	return nil
}

// flush searches the text so far. The text of a link is not where the link leads, so its names are not indicators.
func (r *htmlReader) flush() {
	text := r.text
	r.text = r.text[:0]
	switch {
	case r.inCode:
		r.place = InImage
		r.scanURLs(r.cleaner.clean(text))
	case r.target == nil:
		r.scanText(text, InBody)
	case bytes.IndexByte(text, '.') >= 0:
		shown := New(r.options)
		shown.scanText(text, InBody)
		for _, found := range shown.all {
			if registered(found.Text) != registered(r.target.Text) {
				r.target.Decoy = cmp.Or(r.target.Decoy, found.Text)
			}
		}
	}
}

func registered(host string) string { return cmp.Or(resolver.RegisteredDomain(host), host) }
