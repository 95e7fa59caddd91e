package fetch

import (
	"context"
	"crypto/x509"
	"net/http"
	"net/http/httptrace"
	"time"
)

// DownloadTransport returns a transport for downloading bootstrap files. It connects in the same way
// as a [Client], and applies the SSRF guard to the redirects that an [http.Client] follows. It always
// verifies certificates, against roots or, if that is nil, the system's.
func DownloadTransport(roots *x509.CertPool, timeout time.Duration) http.RoundTripper {
	return downloadTransport{New(Options{RootCAs: roots, Timeout: timeout})}
}

type downloadTransport struct{ *Client }

// publicOnlyKey is set in the context of a response's request, if a redirect in that response must
// lead to a public address.
type publicOnlyKey struct{}

func (t downloadTransport) RoundTrip(request *http.Request) (*http.Response, error) {
	redirect, host := request.Response, request.URL.Hostname()
	publicOnly := redirect != nil && redirect.Request != nil && redirect.Request.Context().Value(publicOnlyKey{}) != nil
	if publicOnly && isPrivateHost(host) {
		return nil, privateAddressError(host)
	}
	proxy, err := t.proxy(request)
	if err != nil {
		return nil, err
	}
	timer := newPhaseTimer()
	traced := request.WithContext(httptrace.WithClientTrace(request.Context(), timer.hooks()))
	response, err := t.sharedTransport(newTransportKey(publicOnly, proxy)).RoundTrip(traced)
	if err != nil {
		return nil, err
	}
	if _, peer, _ := timer.stop(); publicOnly || t.isPublicServer(host, peer, proxy != nil) {
		response.Request = request.WithContext(context.WithValue(request.Context(), publicOnlyKey{}, true))
	}
	return response, nil
}
