package resolver

import (
	"net/netip"
	"slices"
	"strings"

	"whither/internal/hostname"
	"whither/model"
)

// A pasted URL is either one to fetch or a web URL whose host is the query.
// Its path does not settle that: /domain/example.com is common on the web too,
// and fetching a suspect's URL would tell them that they are being looked into.

// isRDAPURL holds where the path is an RDAP query and the rest of the URL
// agrees: it has "rdap" in it, is on this machine, or is a known server.
func (r *reader) isRDAPURL() bool {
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

// isPlausible passes over /help, /entity/Q42 and /domain/pricing.
func isPlausible(query *model.Query) bool {
	switch query.Type {
	case model.TypeEntity:
		return query.Key.Name != "" && strings.HasSuffix(query.Text, query.Key.Name) && !allDigits(query.Key.Name)
	case model.TypeDomain, model.TypeNameserver:
		tld := hostname.LastLabel(query.Text)
		return tld != query.Text && (isRealTLD(tld) || specialUse(&query.Key) != nil)
	default:
		return query.Type != model.TypeHelp
	}
}

// knowsServer reports whether the user named a base URL, or an entry of the registry has it.
func (o *Options) knowsServer(base string, registry model.Registry) bool {
	if base == o.Server || base == o.Redirector {
		return true
	}
	if o.listed == nil || registry == model.NoRegistry {
		return false
	}
	for _, layer := range o.listed.source.Layers(registry) {
		if layer.File != nil && slices.ContainsFunc(layer.File.Entries(), func(e *model.Entry) bool { return slices.Contains(e.URLs, base) }) {
			return true
		}
	}
	return false
}
