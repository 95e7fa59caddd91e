package cli

import (
	"bytes"
	"slices"
	"strings"

	"whither/model"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

// startOf returns how many bytes are shown of the text that a lone query failed with.
func startOf(content string) int {
	const mostBytes, mostLines = 4 << 10, 80
	lines := strings.SplitAfterN(content, "\n", mostLines+1)
	return min(len(strings.Join(lines[:min(len(lines), mostLines)], "")), mostBytes)
}

// wentByWhois reports whether a WHOIS server's word, or its silence, decided a result.
func wentByWhois(result *model.Result) bool {
	if result.Failure != nil {
		return result.Failure.Whois
	}
	isWhois := func(exchange model.Exchange) bool { return model.IsWhois(exchange.URL) }
	return result.Status != model.ResultNoRoute && slices.ContainsFunc(result.Trace, isWhois)
}

// warnOfWhois says of each server that was sent a query, once, that anyone could read it.
func (g *getPrinter) warnOfWhois(place string, result *model.Result) {
	for _, exchange := range result.Trace {
		if !model.IsWhois(exchange.URL) || exchange.Remote == "" {
			continue
		}
		host := report.Host(exchange.URL)
		if base := model.WhoisBase(host); !g.unencrypted[base] {
			g.unencrypted[base] = true
			g.complain(text.Warn, place+"Asked "+host+" by WHOIS, which is not encrypted.")
		}
	}
}

// showFailedText shows what a failure's one telling line leaves out.
func (g *getPrinter) showFailedText(place string, result *model.Result) {
	answer := &result.Answers[0]
	content := strings.TrimSpace(answer.Text.Content)
	kind := result.Failure.Kind
	// The rest of a refusal is terms of use, which would bury the line that matters.
	isRefusal := kind == model.FailRefused || kind == model.FailThrottled
	switch {
	case g.options.raw, g.options.json, content == result.Failure.Detail && content != "", kind == model.FailEmpty:
	case g.input.isMany(), kind == model.FailNotText, isRefusal:
		g.complain(text.Muted, place+report.Size(len(answer.Body))+" arrived, which --raw prints.")
	default:
		g.complain(text.Muted, report.Size(len(answer.Body))+" arrived:")
		g.log.print(report.Lines(report.Received([]byte(content), startOf(content)), g.log.width())...)
	}
}

// appendText appends WHOIS text with its lines and tabs, and any other control escaped.
func appendText(dst []byte, answer *model.Answer) []byte {
	content := answer.Text.Content
	if content == "" {
		content = string(answer.Body) // it is not text
	}
	for line := range strings.Lines(content) {
		for cell := range strings.SplitSeq(strings.TrimRight(line, "\r\n"), "\t") {
			dst = append(append(dst, text.Escape(cell)...), '\t')
		}
		dst = append(bytes.TrimSuffix(dst, []byte("\t")), '\n')
	}
	return dst
}
