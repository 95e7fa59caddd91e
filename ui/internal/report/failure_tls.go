package report

import (
	"strings"

	"whither/model"
	"whither/ui/internal/text"
)

// passCertificate advises trusting a CA. whose is the word before "certificate".
func passCertificate(whose string, in Audience) string {
	return in.Choose("pass "+whose+" certificate with --cacert.", restartWith+whose+" certificate.")
}

// tlsMessage is the text for one TLS fault. The cause is printed after the host name.
type tlsMessage struct{ brief, cause, advice string }

func describeTLS(f *model.Failure, in Audience) tlsMessage {
	insecureHint := in.Choose(" --insecure skips the check, at your own risk.", "")
	legacy := in.Choose("--legacy-tls", "Starting whither with legacy TLS")
	detail := text.Shorten(f.Detail, 200)
	switch f.TLS {
	case model.TLSNotSpoken:
		return tlsMessage{"not TLS", "its response is not TLS", "If the server supports only HTTP, its URL must start with http://."}
	case model.TLSOldProtocol:
		return tlsMessage{"old TLS", "it offers only versions older than TLS 1.2", legacy + " allows TLS 1.0 and 1.1, which are weaker."}
	case model.TLSOldCiphers:
		return tlsMessage{
			"old ciphers", "it refused the handshake, probably because it has only old ciphers",
			legacy + " allows old ciphers, such as RSA key exchange, which are weaker.",
		}
	case model.TLSNothingShared:
		return tlsMessage{"TLS refused", "it refused every version and cipher, even the legacy ones", "The server has a fault."}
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
			"If you trust that authority, " + passCertificate("its", in) + insecureHint,
		}
	case model.TLSClientRequired:
		return tlsMessage{
			"needs client cert", "it requires a client certificate",
			in.Choose("Pass one with --cert.", "Start whither with one.") + " It is not sent to the target of a redirect or link.",
		}
	case model.TLSClientAsked:
		return tlsMessage{
			"may need client cert", "it asked for a client certificate, got none, and closed the connection",
			"If it requires one, " + in.Choose("pass that with --cert.", restartWith+"that."),
		}
	case model.TLSClientRefused:
		return tlsMessage{
			"client cert refused", "it did not accept your client certificate",
			"Check that " + in.Choose("--cert", "it") + " is the one for this server, and has not expired.",
		}
	case model.TLSProxy:
		return tlsMessage{
			"proxy failed", "the handshake with the proxy failed (" + detail + ")",
			"Check the scheme in HTTPS_PROXY or ALL_PROXY. If the proxy uses a private CA, " + passCertificate("the CA's", in),
		}
	default:
		return tlsMessage{"TLS failed", detail, "The server has a fault, or a firewall or proxy blocks the handshake. An old server may need " + in.Choose("--legacy-tls.", "legacy TLS.")}
	}
}

func isTLS(f *model.Failure) bool {
	return f.TLS != 0 || f.Kind == model.FailNetwork && f.Phase == model.PhaseTLS
}

func tlsFailure(f *model.Failure, in Audience) (cause, advice string) {
	words := describeTLS(f, in)
	if f.TLS == model.TLSProxy {
		return f.Host + " was not reached: " + words.cause + ".", words.advice
	}
	return f.Host + " failed while " + phaseText(model.PhaseTLS) + ": " + words.cause + ".", words.advice
}
