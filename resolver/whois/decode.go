package whois

import (
	"bytes"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"

	"whither/internal/ascii"
	"whither/model"
)

// decodeBody returns a reply as UTF-8. 8-bit encodings cannot be detected from the bytes, so the TLD
// selects one.
func decodeBody(body []byte, tld string) (string, model.Encoding) {
	if model.WideEncoding(body) == nil {
		body = bytes.TrimRight(body, "\x00")
	}
	if hasJISEscape(body) && ascii.Is(body) {
		return decodeAs(japanese.ISO2022JP, body), model.ISO2022JP
	}
	text, found := model.DecodeText(body)
	if found == model.Windows1252 && quirksOf(tld).isTurkish {
		return decodeAs(charmap.ISO8859_9, body), model.Latin5
	}
	return string(text), found
}

func decodeAs(charset encoding.Encoding, body []byte) string {
	text, err := charset.NewDecoder().Bytes(body)
	if err != nil {
		text, _ = model.DecodeText(body)
	}
	return string(text)
}

func hasJISEscape(body []byte) bool {
	return bytes.Contains(body, []byte("\x1b$B")) || bytes.Contains(body, []byte("\x1b$@"))
}

// isUTF16WithoutBOM reports whether body looks like UTF-16 but has no byte order mark. That is binary
// data: no server sends UTF-16, and editors add the mark.
func isUTF16WithoutBOM(body []byte) bool {
	return model.WideEncoding(body) != nil && !bytes.HasPrefix(body, []byte("\xff\xfe")) && !bytes.HasPrefix(body, []byte("\xfe\xff"))
}

// isBinary distinguishes binary data from text with a few control codes. Escape and bell are not
// counted, because terminal escape sequences use them.
func isBinary(text string, found model.Encoding) bool {
	all, controls, high := 0, 0, 0
	for _, r := range text {
		all++
		switch {
		case r == '\x1b' || r == '\a' || unicode.IsSpace(r):
		case unicode.IsControl(r) || r == utf8.RuneError:
			controls++
		case r >= utf8.RuneSelf:
			high++
		}
	}
	const tolerated = 2
	if found == model.Windows1252 && controls > 0 && high*4 > all {
		return true
	}
	return controls*2 > all || controls > tolerated && controls*16 > all
}
