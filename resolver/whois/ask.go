package whois

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"net"
	"net/url"
	"slices"
	"strings"
	"unicode"
)

const maxAnswerBytes = 1 << 20

// ErrTooLarge is what [Ask] returns with the first MiB of a longer answer.
var ErrTooLarge = errors.New("the answer is larger than 1 MiB")

var errNotOneLine = errors.New("the query holds a control character, so it was not sent")

// Ask sends one query over a connection that dial makes, and reads until the
// server closes it or ctx ends. address is whois://HOST[:PORT]/NAME.
//
// It returns the line that was sent, in the server's own form, and whatever
// arrived, with an error too. An answer that broke off gives [io.ErrUnexpectedEOF].
func Ask(ctx context.Context, dial func(ctx context.Context, network, address string) (net.Conn, error), address string) (sent string, body []byte, err error) {
	target, err := url.Parse(address)
	if err != nil {
		return "", nil, err
	}
	line := queryLine(target.Hostname(), strings.TrimPrefix(target.Path, "/"))
	if strings.ContainsFunc(line, unicode.IsControl) {
		return "", nil, errNotOneLine
	}
	conn, err := dial(ctx, "tcp", net.JoinHostPort(target.Hostname(), cmp.Or(target.Port(), "43")))
	if err != nil {
		return "", nil, err
	}
	defer func() { _ = conn.Close() }()
	stop := context.AfterFunc(ctx, func() { _ = conn.Close() })
	defer stop()

	// A server may refuse and hang up before it reads, so its words are read either way.
	_, sendErr := io.WriteString(conn, line+"\r\n")
	if sendErr == nil {
		sent = line
	}
	body, err = io.ReadAll(io.LimitReader(conn, maxAnswerBytes+1))
	err = cmp.Or(err, sendErr)
	switch {
	case len(body) > maxAnswerBytes:
		return sent, body[:maxAnswerBytes], ErrTooLarge
	case err == nil:
		return sent, body, nil
	case ctx.Err() != nil:
		return sent, body, ctx.Err()
	case len(body) == 0:
		return sent, nil, err
	case hasClosingLine(body):
		return sent, body, nil
	}
	return sent, body, io.ErrUnexpectedEOF
}

// closingLines start the lines that servers put after the last field of an answer.
var closingLines = []string{">>> last update of", "% this query was served by", "whois lookup made at"}

// hasClosingLine tells a server that ends a whole answer with a reset from one
// that broke off. The protocol itself has no other end than an orderly close.
func hasClosingLine(body []byte) bool {
	for line := range bytes.Lines(body) {
		words := strings.ToLower(strings.TrimSpace(string(line)))
		isClosing := slices.ContainsFunc(closingLines, func(start string) bool { return strings.HasPrefix(words, start) })
		if isClosing && bytes.HasSuffix(line, []byte("\n")) {
			return true
		}
	}
	return false
}
