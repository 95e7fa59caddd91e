package cli

import (
	"bytes"
	"strings"

	"whither/model"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

// previewLength returns how many bytes of a WHOIS reply to show when a single query fails.
func previewLength(content string) int {
	const maxBytes, maxLines = 4 << 10, 80
	lines := strings.SplitAfterN(content, "\n", maxLines+1)
	return min(len(strings.Join(lines[:min(len(lines), maxLines)], "")), maxBytes)
}

// warnOfWhois warns, once for each WHOIS server, that the query was sent unencrypted.
func (g *getPrinter) warnOfWhois(prefix string, result *model.Result) {
	for _, exchange := range result.Trace {
		if !model.IsWhois(exchange.URL) || exchange.Remote == "" {
			continue
		}
		host := report.Host(exchange.URL)
		if base := model.WhoisBase(host); !g.unencrypted[base] {
			g.unencrypted[base] = true
			g.printMessage(text.Warn, prefix+"Asked "+host+" by WHOIS, which is not encrypted.")
		}
	}
}

// showFailedText shows the rest of a failed WHOIS reply, of which the error message quotes only one
// line.
func (g *getPrinter) showFailedText(prefix string, result *model.Result) {
	answer := &result.Answers[0]
	content := strings.TrimSpace(answer.Text.Content)
	kind := result.Failure.Kind
	// The rest of a refusal is terms of use, which would hide the important line.
	isRefusal := kind == model.FailRefused || kind == model.FailThrottled
	switch {
	case g.options.raw, g.options.json, content == result.Failure.Detail && content != "", kind == model.FailEmpty:
	case g.input.isMany(), kind == model.FailNotText, isRefusal:
		g.printMessage(text.Muted, prefix+report.Size(len(answer.Body))+" received; --raw prints the reply.")
	default:
		g.printMessage(text.Muted, report.Size(len(answer.Body))+" received:")
		g.stderr.print(report.Lines(report.Received([]byte(content), previewLength(content)), g.stderr.width())...)
	}
}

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
