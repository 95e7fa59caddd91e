// Package wire makes TCP connections for HTTP and WHOIS. It selects the proxy, tunnels through it, and
// dials a host's addresses in parallel.
package wire

import (
	"cmp"
	"errors"
	"fmt"
	"net/url"
	"os"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/net/http/httpproxy"
)

// ProxyFunc returns the proxy for an http or https URL, or nil to connect
// directly. A proxy's scheme is http, https, socks5 or socks5h.
type ProxyFunc func(target *url.URL) (*url.URL, error)

// Proxies reads HTTPS_PROXY, HTTP_PROXY, ALL_PROXY and NO_PROXY, in upper or lower case. ALL_PROXY is
// the default for the first two. Loopback is never proxied. The error names the variable but not its
// value, which may contain a password.
func Proxies() (ProxyFunc, error) {
	secure, secureErr := proxyFrom("HTTPS_PROXY", "https_proxy", "ALL_PROXY", "all_proxy")
	plain, plainErr := proxyFrom("HTTP_PROXY", "http_proxy", "ALL_PROXY", "all_proxy")
	if err := cmp.Or(secureErr, plainErr); err != nil {
		return nil, err
	}
	config := httpproxy.Config{
		HTTPSProxy: secure, HTTPProxy: plain,
		NoProxy: cmp.Or(os.Getenv("NO_PROXY"), os.Getenv("no_proxy")),
		// Under CGI, a visitor's "Proxy" header arrives as HTTP_PROXY.
		CGI: os.Getenv("REQUEST_METHOD") != "",
	}
	return config.ProxyFunc(), nil
}

// proxyFrom returns the URL in the first of the variables that is set.
func proxyFrom(variables ...string) (string, error) {
	for _, name := range variables {
		value := os.Getenv(name)
		if value == "" {
			continue
		}
		proxy, err := parseProxy(value)
		if err != nil {
			return "", fmt.Errorf("%s is not a usable proxy: %w", name, err)
		}
		return proxy.String(), nil
	}
	return "", nil
}

var errProxySyntax = errors.New("write it as [SCHEME://][USER:PASSWORD@]HOST[:PORT], and percent-encode special characters in the password")

func parseProxy(value string) (*url.URL, error) {
	value = strings.TrimSpace(value)
	hasScheme := strings.Contains(value, "://")
	if !hasScheme {
		value = "http://" + value
	}
	proxy, err := url.Parse(value)
	if err != nil {
		return nil, errProxySyntax // the parser's own error quotes the value
	}
	if proxy.Scheme == "socks" { // as GNOME writes it
		proxy.Scheme = "socks5"
	}
	// Text after the host is ignored, unless it shows that the host was parsed wrongly, as in
	// "http//proxy" or a password that contains a slash.
	rest := strings.TrimPrefix(proxy.Path, "/") + proxy.RawQuery + proxy.Fragment
	isMisparsed := strings.Contains(rest, "@") || rest != "" && !hasScheme
	port, portErr := strconv.ParseUint(cmp.Or(proxy.Port(), "80"), 10, 16)
	switch {
	case !slices.Contains([]string{"http", "https", "socks5", "socks5h"}, proxy.Scheme):
		return nil, errors.New("its scheme must be http, https, socks5 or socks5h")
	case isMisparsed, proxy.Hostname() == "", strings.HasSuffix(proxy.Host, ":"):
		return nil, errProxySyntax
	case portErr != nil, port == 0:
		return nil, errors.New("its port must be from 1 to 65535")
	}
	return proxy, nil
}
