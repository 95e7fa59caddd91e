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

// ErrTooLarge is returned by [Ask], together with the first MiB, if an answer is longer than that.
var ErrTooLarge = errors.New("the answer is larger than 1 MiB")

var errControlCharacter = errors.New("the query contains a control character, so it was not sent")

// Ask sends one query over a connection made by dial, and reads until the server closes it or ctx
// ends. address is whois://HOST[:PORT]/NAME. It returns the line that was sent, in the server's query
// syntax, and the bytes received, even if there is an error. A truncated answer gives
// [io.ErrUnexpectedEOF].
func Ask(ctx context.Context, dial func(ctx context.Context, network, address string) (net.Conn, error), address string) (sent string, body []byte, err error) {
	target, err := url.Parse(address)
	if err != nil {
		return "", nil, err
	}
	line := queryLine(target.Hostname(), strings.TrimPrefix(target.Path, "/"))
	if strings.ContainsFunc(line, unicode.IsControl) {
		return "", nil, errControlCharacter
	}
	conn, err := dial(ctx, "tcp", net.JoinHostPort(target.Hostname(), cmp.Or(target.Port(), "43")))
	if err != nil {
		return "", nil, err
	}
	defer func() { _ = conn.Close() }()
	stop := context.AfterFunc(ctx, func() { _ = conn.Close() })
	defer stop()

	// A server may send a refusal and close before it reads the query, so read even if the write fails.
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

// closingLines are prefixes of the lines that servers send after the last field of an answer.
var closingLines = []string{">>> last update of", "% this query was served by", "whois lookup made at"}

// hasClosingLine reports whether an answer is complete although the connection was reset. Some servers
// end every answer with a reset, and the protocol's only end marker is a normal close.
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
