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
)

// transportError is a failed round trip, with what is needed to read its cause:
// one alert may mean "no cipher in common" or "no client certificate".
type transportError struct {
	error
	asked     bool // the server asked for a client certificate
	certified bool // we have one for it
	legacy    bool // the legacy protocols and ciphers were on offer
}

func (e *transportError) Unwrap() error { return e.error }

type askedKey struct{}

// watchForCertificateRequest returns a flag that [offer] sets during a handshake under the new context.
func watchForCertificateRequest(ctx context.Context) (context.Context, *atomic.Bool) {
	asked := new(atomic.Bool)
	return context.WithValue(ctx, askedKey{}, asked), asked
}

// offer answers a server's request for a client certificate, which may be nil.
func offer(certificate *tls.Certificate) func(*tls.CertificateRequestInfo) (*tls.Certificate, error) {
	return func(request *tls.CertificateRequestInfo) (*tls.Certificate, error) {
		if asked, ok := request.Context().Value(askedKey{}).(*atomic.Bool); ok {
			asked.Store(true)
		}
		if certificate == nil || request.SupportsCertificate(certificate) != nil {
			return &tls.Certificate{}, nil
		}
		return certificate, nil
	}
}

// The alerts that tell us something (RFC 8446 section 6).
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

// alerted reports whether the server sent one of the alerts. It goes by the
// text, since crypto/tls does not export the type of an alert that it receives.
func alerted(err error, alerts ...tls.AlertError) bool {
	return slices.ContainsFunc(alerts, func(alert tls.AlertError) bool {
		return strings.HasSuffix(err.Error(), "remote error: "+alert.Error())
	})
}

// tlsFailure returns nil unless the cause of err is known to lie in TLS.
func tlsFailure(err error) *model.Failure {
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
	if op, ok := errors.AsType[*net.OpError](err); ok && op.Op == "proxyconnect" {
		failure.TLS, failure.Detail = model.TLSProxy, op.Err.Error()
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
	oldProtocol := alerted(e, alertProtocolVersion) || strings.Contains(e.Error(), "server selected unsupported protocol version")
	oldCiphers := alerted(e, alertHandshakeFailure, alertInsufficientSecurity) || strings.Contains(e.Error(), "server chose an unconfigured cipher suite")
	switch {
	case notTLS && strings.Contains(e.Error(), "first record"):
		return model.TLSNotSpoken
	case alerted(e, alertUnrecognizedName):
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
	refused := alerted(e, alertCertificateRequired) || e.asked && alerted(e,
		alertHandshakeFailure, alertBadCertificate, alertUnsupportedCert, alertCertificateRevoked, alertCertificateExpired,
		alertCertificateUnknown, alertUnknownAuthority, alertAccessDenied, alertDecryptError)
	switch {
	case e.certified && (refused || e.asked && hungUp(e)):
		return model.TLSClientRefused
	case refused:
		return model.TLSClientRequired
	case e.asked && hungUp(e):
		return model.TLSClientAsked
	}
	return 0
}

// hungUp reports whether the server ended the connection. In TLS 1.3 it judges
// the client after our side of the handshake is done, so its alert may be lost
// behind a failed write.
func hungUp(err error) bool {
	op, ok := errors.AsType[*net.OpError](err)
	broken := ok && (op.Op == "read" || op.Op == "write" || op.Op == "readfrom") && !op.Timeout()
	return broken || errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) ||
		strings.Contains(err.Error(), "client conn could not be established")
}
