package resolver

import (
	"errors"
	"fmt"
	"net/netip"
	"net/url"
	"strconv"
	"strings"

	"whither/model"
)

// whoisBase returns the base URL for what follows "whois://".
func whoisBase(server string) (string, error) {
	const form = "a WHOIS server is whois://HOST[:PORT]"
	server = strings.TrimSuffix(server, "/")
	switch {
	case strings.Contains(server, "@"):
		return "", errors.New(form + ", with no user name or password")
	case strings.ContainsAny(server, "/?#"):
		return "", errors.New(form + ", with no path or query")
	}
	if addr, err := netip.ParseAddr(server); err == nil && addr.Is6() {
		return "", errors.New(form + ", with an IPv6 address in brackets")
	}
	u, err := parseHTTPURL("http://" + server) // for its rules on hosts and ports
	if err != nil || strings.Contains(server, "%") || !hasUsablePort(server, u.Port()) {
		return "", fmt.Errorf("%s, and %q is not a valid host or host:port", form, server)
	}
	return model.WhoisBase(strings.ToLower(u.Host)), nil
}

func hasUsablePort(server, port string) bool {
	if port == "" {
		return !strings.HasSuffix(server, ":")
	}
	number, _ := strconv.Atoi(port)
	return number > 0
}

// routeToWhois routes a query to the WHOIS server that options name.
func routeToWhois(route *model.Route, options *Options) {
	rule, base := model.RuleServer, options.Server
	if options.SameServer != "" {
		rule, base = model.RuleSameServer, options.SameServer
	}
	query := &route.Query
	if query.Type == model.TypeSearch || query.Type == model.TypeHelp || query.Type == model.TypeURL {
		route.Status, route.Problem = model.RouteInvalid, &model.Problem{Kind: model.ProblemNotForWhois}
		route.Query = model.Query{Input: query.Input, Type: query.Type, Steps: query.Steps}
		return
	}
	isOwnServer := base == options.Server && isPrivateServer(base)
	if special := specialUse(&query.Key); special != nil && query.Key.Registry == model.DNS && !isOwnServer {
		route.Status, route.Special, route.Miss = model.RouteMissed, special, &model.Miss{Kind: model.MissKeptFromWhois}
		return
	}
	routeTo(route, rule, base)
}

// isPrivateServer reports whether base is on loopback, a private network or the local link. It uses
// only the text of the host, because this package does no DNS lookups.
func isPrivateServer(base string) bool {
	u, err := url.Parse(base)
	if err != nil {
		return false
	}
	key := model.Key{Registry: model.DNS, Name: u.Hostname()}
	if addr, err := netip.ParseAddr(u.Hostname()); err == nil {
		addr = addr.Unmap()
		key = model.Key{Registry: registryOf(addr), Prefix: netip.PrefixFrom(addr, addr.BitLen())}
	}
	special := specialUse(&key)
	return special != nil && (special.Use == model.UseLoopback || special.Use == model.UsePrivate || special.Use == model.UseLinkLocal)
}
