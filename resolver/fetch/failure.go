package fetch

import (
	"context"
	"errors"
	"io"
	"net"
	"os"
	"strings"
	"time"

	"whither/model"
	"whither/resolver/whois"
)

// classifyError converts a transport error to a failure. timeoutCtx is ctx with the request's timeout.
func classifyError(ctx, timeoutCtx context.Context, err error, timeout time.Duration) *model.Failure {
	if private, ok := errors.AsType[privateAddressError](err); ok {
		return &model.Failure{Kind: model.FailPrivateAddress, Detail: string(private)}
	}
	inTLS := tlsFailure(err)
	switch {
	case ctx.Err() != nil:
		return &model.Failure{Kind: model.FailCancelled}
	case timeoutCtx.Err() != nil:
		return &model.Failure{Kind: model.FailTimeout, Wait: timeout}
	case inTLS != nil:
		return inTLS
	case errors.Is(err, errTooLarge), errors.Is(err, whois.ErrTooLarge):
		return &model.Failure{Kind: model.FailTooLarge}
	case errors.Is(err, io.ErrUnexpectedEOF):
		return &model.Failure{Kind: model.FailCutOff}
	}
	return &model.Failure{Kind: model.FailNetwork, Detail: rootCause(err)}
}

// rootCause strips the addresses and operations that Go wraps an error in.
func rootCause(err error) string {
	if dns, ok := errors.AsType[*net.DNSError](err); ok {
		return dns.Err
	}
	if call, ok := errors.AsType[*os.SyscallError](err); ok {
		return call.Err.Error()
	}
	if errors.Is(err, io.EOF) {
		return "the server closed the connection"
	}
	if strings.HasSuffix(err.Error(), "http2: client connection lost") { // an HTTP/2 ping got no reply
		return "the connection stopped responding"
	}
	if op, ok := errors.AsType[*net.OpError](err); ok && op.Op == "socks connect" {
		return strings.TrimPrefix(op.Err.Error(), "unknown error ")
	}
	return err.Error()
}

func failedPhase(reached model.Phase, proxied, responded bool) model.Phase {
	switch {
	case responded:
		return model.PhaseBody
	case proxied && (reached == model.PhaseDNS || reached == model.PhaseConnect):
		return model.PhaseProxy
	}
	return reached
}
