package resolver

import (
	"net/netip"
	"slices"
	"strings"

	"whither/internal/hostname"
	"whither/internal/tlds"
	"whither/model"
)

// A pasted URL is either an RDAP URL to fetch or a web URL whose host is the query. The path alone
// cannot decide this, because /domain/example.com is common on the web too. Fetching a suspect's URL
// by mistake would alert them to the investigation.

// isRDAPURL reports whether the text is an RDAP URL. The path must be an RDAP query, and the base URL
// must contain "rdap", be on loopback, or be a known server.
func (r *parser) isRDAPURL() bool {
	if !strings.Contains(r.Text, "://") {
		return false
	}
	u, err := parseHTTPURL(r.Text)
	if err != nil {
		return false
	}
	base, path, ok := model.SplitURL(u)
	if !ok {
		return false
	}
	addr, _ := netip.ParseAddr(u.Hostname())
	if strings.Contains(strings.ToLower(base), "rdap") || addr.IsLoopback() || u.Hostname() == "localhost" {
		return true
	}
	inner, problem := parse(path, Options{})
	if problem != nil {
		return false
	}
	if r.options.knowsServer(base, inner.Key.Registry) {
		return true
	}
	r.RDAPLike = isPlausible(&inner)
	return false
}

// isPlausible rejects paths that are probably web pages, such as /help, /entity/Q42 and
// /domain/pricing.
func isPlausible(query *model.Query) bool {
	switch query.Type {
	case model.TypeEntity:
		return query.Key.Name != "" && strings.HasSuffix(query.Text, query.Key.Name) && !allDigits(query.Key.Name)
	case model.TypeDomain, model.TypeNameserver:
		tld := hostname.LastLabel(query.Text)
		return tld != query.Text && (tlds.Exists(tld) || specialUse(&query.Key) != nil)
	default:
		return query.Type != model.TypeHelp
	}
}

// knowsServer reports whether base was given by the user or is listed in the bootstrap file.
func (o *Options) knowsServer(base string, registry model.Registry) bool {
	if base == o.Server || base == o.Redirector {
		return true
	}
	if o.resolver == nil || registry == model.NoRegistry {
		return false
	}
	for _, layer := range o.resolver.source.Layers(registry) {
		if layer.File != nil && slices.ContainsFunc(layer.File.Entries(), func(e *model.Entry) bool { return slices.Contains(e.URLs, base) }) {
			return true
		}
	}
	return false
}
