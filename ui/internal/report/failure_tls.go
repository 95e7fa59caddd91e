package report

import (
	"strings"

	"whither/model"
	"whither/ui/internal/text"
)

const insecureHint = " --insecure skips the check, at your own risk."

// tlsMessage is the text for one TLS fault. The cause is printed after the host name.
type tlsMessage struct{ brief, cause, advice string }

func describeTLS(f *model.Failure) tlsMessage {
	detail := text.Shorten(f.Detail, 200)
	switch f.TLS {
	case model.TLSNotSpoken:
		return tlsMessage{"not TLS", "its response is not TLS", "If the server supports only HTTP, its URL must start with http://."}
	case model.TLSOldProtocol:
		return tlsMessage{"old TLS", "it offers only versions older than TLS 1.2", "--legacy-tls allows TLS 1.0 and 1.1, which are weaker."}
	case model.TLSOldCiphers:
		return tlsMessage{
			"old ciphers", "it refused the handshake, probably because it has only old ciphers",
			"--legacy-tls allows old ciphers, such as RSA key exchange, which are weaker.",
		}
	case model.TLSNothingShared:
		return tlsMessage{"TLS refused", "it refused every version and cipher, even those of --legacy-tls", "The server has a fault."}
	case model.TLSUnknownName:
		return tlsMessage{"wrong name", "it does not serve this name", "Check the URL. If it came from a bootstrap file, the entry may be out of date."}
	case model.TLSExpired:
		return tlsMessage{"expired certificate", "its certificate expired at " + detail, "If your clock is correct, the operator must renew it." + insecureHint}
	case model.TLSNotYetValid:
		return tlsMessage{"bad certificate", "its certificate is not valid until " + detail, "Check your clock." + insecureHint}
	case model.TLSWrongName:
		cause := "its certificate is for another name (" + strings.TrimPrefix(detail, "x509: ") + ")"
		return tlsMessage{"wrong certificate", cause, "Check the URL: this may be another server, or a login page." + insecureHint}
	case model.TLSUnknownAuthority:
		return tlsMessage{
			"unknown authority", "its certificate is not trusted: it is from an unknown authority, " + Quote(detail),
			"If you trust that authority, pass its certificate with --cacert." + insecureHint,
		}
	case model.TLSClientRequired:
		return tlsMessage{"needs --cert", "it requires a client certificate", "Pass one with --cert. It is not sent to the target of a redirect or link."}
	case model.TLSClientAsked:
		return tlsMessage{"may need --cert", "it asked for a client certificate, got none, and closed the connection", "If it requires one, pass that with --cert."}
	case model.TLSClientRefused:
		return tlsMessage{"--cert refused", "it did not accept your client certificate", "Check that --cert is the one for this server, and has not expired."}
	case model.TLSProxy:
		return tlsMessage{
			"proxy failed", "the handshake with the proxy failed (" + detail + ")",
			"Check the scheme in HTTPS_PROXY or ALL_PROXY. If the proxy uses a private CA, pass the CA's certificate with --cacert.",
		}
	default:
		return tlsMessage{"TLS failed", detail, "The server has a fault, or a firewall or proxy blocks the handshake. An old server may need --legacy-tls."}
	}
}

func isTLS(f *model.Failure) bool {
	return f.TLS != 0 || f.Kind == model.FailNetwork && f.Phase == model.PhaseTLS
}

func tlsFailure(f *model.Failure) (cause, advice string) {
	words := describeTLS(f)
	if f.TLS == model.TLSProxy {
		return f.Host + " was not reached: " + words.cause + ".", words.advice
	}
	return f.Host + " failed while " + phaseText(model.PhaseTLS) + ": " + words.cause + ".", words.advice
}
