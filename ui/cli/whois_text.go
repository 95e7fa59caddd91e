package cli

import (
	"bytes"
	"strings"

	"whither/model"
	"whither/ui/internal/text"
)

// appendText appends WHOIS text. It keeps line breaks and tabs, and escapes other control characters.
func appendText(dst []byte, answer *model.Answer) []byte {
	content := answer.Text.Content
	if content == "" {
		content = string(answer.Body) // the reply is binary
	}
	for line := range strings.Lines(content) {
		for cell := range strings.SplitSeq(strings.TrimRight(line, "\r\n"), "\t") {
			dst = append(append(dst, text.Escape(cell)...), '\t')
		}
		dst = append(bytes.TrimSuffix(dst, []byte("\t")), '\n')
	}
	return dst
}
