package fetch

import (
	"crypto/tls"
	"net/http"
	"time"
)

func (c *Client) newTransport(kind transportKind) *http.Transport {
	config := &tls.Config{RootCAs: c.options.RootCAs, MinVersion: tls.VersionTLS12}
	if kind.certified {
		config.Certificates = []tls.Certificate{*c.options.Certificate}
	}
	return &http.Transport{
		Proxy:                  c.proxy,
		DialContext:            c.dialer(kind.publicOnly),
		TLSClientConfig:        config,
		TLSHandshakeTimeout:    c.options.Timeout + time.Second,
		ForceAttemptHTTP2:      true,
		MaxIdleConnsPerHost:    requestsPerHost,
		IdleConnTimeout:        time.Minute,
		MaxResponseHeaderBytes: 1 << 20,
	}
}
