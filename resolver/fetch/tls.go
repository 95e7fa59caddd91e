package fetch

import (
	"cmp"
	"context"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"io"
	"net"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"whither/model"
	"whither/resolver/internal/wire"
)

// transportError is a failed round trip, with the state needed to find its cause: the same TLS alert
// can mean "no shared cipher" or "no client certificate".
type transportError struct {
	error
	certRequested bool // the server asked for a client certificate
	useClientCert bool // we have a client certificate for this server
	legacy        bool // legacy protocol versions and ciphers were enabled
}

func (e *transportError) Unwrap() error { return e.error }

type certRequestedKey struct{}

// watchForCertificateRequest returns a context and a flag. [clientCertificateFunc] sets the flag if
// the server requests a certificate in a handshake that uses the context.
func watchForCertificateRequest(ctx context.Context) (context.Context, *atomic.Bool) {
	certRequested := new(atomic.Bool)
	return context.WithValue(ctx, certRequestedKey{}, certRequested), certRequested
}

// clientCertificateFunc returns the GetClientCertificate callback. certificate may be nil.
func clientCertificateFunc(certificate *tls.Certificate) func(*tls.CertificateRequestInfo) (*tls.Certificate, error) {
	return func(request *tls.CertificateRequestInfo) (*tls.Certificate, error) {
		if certRequested, ok := request.Context().Value(certRequestedKey{}).(*atomic.Bool); ok {
			certRequested.Store(true)
		}
		if certificate == nil || request.SupportsCertificate(certificate) != nil {
			return &tls.Certificate{}, nil
		}
		return certificate, nil
	}
}

// The TLS alerts that identify a cause (RFC 8446 section 6).
const (
	alertHandshakeFailure     tls.AlertError = 40
	alertBadCertificate       tls.AlertError = 42
	alertUnsupportedCert      tls.AlertError = 43
	alertCertificateRevoked   tls.AlertError = 44
	alertCertificateExpired   tls.AlertError = 45
	alertCertificateUnknown   tls.AlertError = 46
	alertUnknownAuthority     tls.AlertError = 48
	alertAccessDenied         tls.AlertError = 49
	alertDecryptError         tls.AlertError = 51
	alertProtocolVersion      tls.AlertError = 70
	alertInsufficientSecurity tls.AlertError = 71
	alertUnrecognizedName     tls.AlertError = 112
	alertCertificateRequired  tls.AlertError = 116
)

// hasAlert reports whether the server sent one of the alerts. It compares error text, because
// crypto/tls does not export the type of a received alert.
func hasAlert(err error, alerts ...tls.AlertError) bool {
	return slices.ContainsFunc(alerts, func(alert tls.AlertError) bool {
		return strings.HasSuffix(err.Error(), "remote error: "+alert.Error())
	})
}

// tlsFailure returns nil unless err is known to be a TLS failure.
func tlsFailure(err error) *model.Failure {
	if atProxy, ok := errors.AsType[*wire.ProxyTLSError](err); ok {
		failure := &model.Failure{Kind: model.FailNetwork, Phase: model.PhaseProxy, TLS: model.TLSProxy, Detail: rootCause(atProxy.Err)}
		if _, unverified := errors.AsType[*tls.CertificateVerificationError](err); unverified {
			failure.Kind = model.FailCertificate
		}
		return failure
	}
	failure := &model.Failure{Kind: model.FailNetwork, Phase: model.PhaseTLS, Detail: rootCause(err)}
	if unverified, ok := errors.AsType[*tls.CertificateVerificationError](err); ok {
		failure.Kind = model.FailCertificate
		failure.TLS, failure.Detail = certificateFault(unverified.Err)
	} else if failed, ok := errors.AsType[*transportError](err); ok {
		failure.TLS = failed.fault()
	}
	if failure.Kind == model.FailNetwork && failure.TLS == 0 {
		return nil
	}
	return failure
}

func certificateFault(err error) (fault model.TLSFault, detail string) {
	if invalid, ok := errors.AsType[x509.CertificateInvalidError](err); ok && invalid.Reason == x509.Expired && invalid.Cert != nil {
		switch now := time.Now(); {
		case now.Before(invalid.Cert.NotBefore):
			return model.TLSNotYetValid, invalid.Cert.NotBefore.UTC().Format(time.RFC3339)
		case now.After(invalid.Cert.NotAfter):
			return model.TLSExpired, invalid.Cert.NotAfter.UTC().Format(time.RFC3339)
		}
	}
	if mismatch, ok := errors.AsType[x509.HostnameError](err); ok {
		return model.TLSWrongName, mismatch.Error()
	}
	if unknown, ok := errors.AsType[x509.UnknownAuthorityError](err); ok && unknown.Cert != nil {
		return model.TLSUnknownAuthority, cmp.Or(unknown.Cert.Issuer.CommonName, unknown.Cert.Issuer.String())
	}
	return 0, err.Error()
}

func (e *transportError) fault() model.TLSFault {
	if fault := e.clientFault(); fault != 0 {
		return fault
	}
	_, notTLS := errors.AsType[tls.RecordHeaderError](e)
	oldProtocol := hasAlert(e, alertProtocolVersion) || strings.Contains(e.Error(), "server selected unsupported protocol version")
	oldCiphers := hasAlert(e, alertHandshakeFailure, alertInsufficientSecurity) || strings.Contains(e.Error(), "server chose an unconfigured cipher suite")
	switch {
	case notTLS && strings.Contains(e.Error(), "first record"):
		return model.TLSNotSpoken
	case hasAlert(e, alertUnrecognizedName):
		return model.TLSUnknownName
	case e.legacy && (oldProtocol || oldCiphers):
		return model.TLSNothingShared
	case oldProtocol:
		return model.TLSOldProtocol
	case oldCiphers:
		return model.TLSOldCiphers
	}
	return 0
}

func (e *transportError) clientFault() model.TLSFault {
	refused := hasAlert(e, alertCertificateRequired) || e.certRequested && hasAlert(e,
		alertHandshakeFailure, alertBadCertificate, alertUnsupportedCert, alertCertificateRevoked, alertCertificateExpired,
		alertCertificateUnknown, alertUnknownAuthority, alertAccessDenied, alertDecryptError)
	switch {
	case e.useClientCert && (refused || e.certRequested && isClosedByPeer(e)):
		return model.TLSClientRefused
	case refused:
		return model.TLSClientRequired
	case e.certRequested && isClosedByPeer(e):
		return model.TLSClientAsked
	}
	return 0
}

// isClosedByPeer reports whether the server closed the connection. In TLS 1.3 the server verifies the
// client after the client has finished its handshake, so we may see a failed write instead of the
// alert.
func isClosedByPeer(err error) bool {
	op, ok := errors.AsType[*net.OpError](err)
	broken := ok && (op.Op == "read" || op.Op == "write" || op.Op == "readfrom") && !op.Timeout()
	return broken || errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) ||
		strings.Contains(err.Error(), "client conn could not be established")
}
