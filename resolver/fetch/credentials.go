package fetch

import (
	"cmp"
	"net/http"
	"net/url"
)

// pastedCredentials is the user name and password of a pasted URL. They belong to one fetch, so that
// another query to the same server never gets them.
type pastedCredentials struct {
	servers []string // URLs, of which only the origin counts
	user    *url.Userinfo
}

// pastedCredentials returns those of the user's own URL or, for a link, those that its answer was
// fetched with. A password that a server put in a link is never used.
func (r *Request) pastedCredentials() pastedCredentials {
	switch {
	case r.From != nil && r.From.User != nil:
		return pastedCredentials{[]string{r.From.URL}, r.From.User}
	case r.From == nil && r.Route.Query.User != nil:
		return pastedCredentials{r.Route.BaseURLs, r.Route.Query.User}
	}
	return pastedCredentials{}
}

// userFor returns nil unless the credentials are for the server of a URL.
func (p pastedCredentials) userFor(address string) *url.Userinfo {
	for _, server := range p.servers {
		if origin(server) == origin(address) {
			return p.user
		}
	}
	return nil
}

// allowClientCert lets the servers of the user's own query receive the client certificate.
func (c *Client) allowClientCert(bases []string) {
	if c.options.Certificate == nil || c.options.CertificateFor != "" {
		return
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, base := range bases {
		c.useClientCert[origin(base)] = true
	}
}

// authorize adds the credentials for the request's server, and returns the transport to use. Each
// probe gets a new transport.
func (j *job) authorize(request *http.Request, next hop, proxy *url.URL) http.RoundTripper {
	server := origin(next.url)
	if user := cmp.Or(next.user, j.credentials[server]); user != nil {
		password, _ := user.Password()
		request.SetBasicAuth(user.Username(), password)
	}
	kind := newTransportKey(next.publicOnly, proxy)
	j.mu.Lock()
	kind.useClientCert = j.options.Certificate != nil && j.useClientCert[server]
	j.mu.Unlock()
	if j.probe != nil {
		return j.probe.pin(j.newTransport(kind))
	}
	return j.sharedTransport(kind)
}
