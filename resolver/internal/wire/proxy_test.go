package wire

import (
	"net/url"
	"strings"
	"testing"

	"whither/testdata/fixture"
)

func setProxies(t *testing.T, settings ...string) {
	t.Helper()
	for _, name := range []string{"HTTPS_PROXY", "HTTP_PROXY", "ALL_PROXY", "NO_PROXY", "REQUEST_METHOD"} {
		t.Setenv(name, "")
		t.Setenv(strings.ToLower(name), "")
	}
	for _, setting := range settings {
		name, value, _ := strings.Cut(setting, "=")
		t.Setenv(name, value)
	}
}

func TestProxySelection(t *testing.T) {
	for _, c := range []struct{ settings, target, want string }{
		{"", "https://a.example/", ""},
		{"HTTPS_PROXY=p:3128", "https://a.example/", "http://p:3128"},
		{"HTTPS_PROXY=p:3128", "http://a.example/", ""},
		{"http_proxy=HTTP://u:a%2Fb@[::1]:8/", "http://a.example/", "http://u:a%2Fb@[::1]:8/"},
		{"ALL_PROXY=socks5h://s", "https://a.example/", "socks5h://s"},
		{"all_proxy=socks://s:1080/", "http://a.example/", "socks5://s:1080/"},
		{"ALL_PROXY=socks5://s https_proxy=https://p", "https://a.example/", "https://p"},
		{"ALL_PROXY=socks4://unused HTTPS_PROXY=p HTTP_PROXY=q", "http://a.example/", "http://q"},
		{"ALL_PROXY=s NO_PROXY=b.example,a.example", "https://rdap.a.example/", ""},
		{"ALL_PROXY=s no_proxy=192.0.2.0/24", "https://192.0.2.1/", ""},
		{"ALL_PROXY=s NO_PROXY=b.example", "https://a.example/", "http://s"},
		{"ALL_PROXY=s", "http://127.0.0.1:8/", ""},
	} {
		setProxies(t, strings.Fields(c.settings)...)
		got := ""
		if proxy := fixture.Must(fixture.Must(Proxies())(fixture.Must(url.Parse(c.target)))); proxy != nil {
			got = proxy.String()
		}
		if got != c.want {
			t.Errorf("%s for %s: got %q, want %q", c.settings, c.target, got, c.want)
		}
	}
}

func TestInvalidProxyErrorOmitsPassword(t *testing.T) {
	for _, name := range []string{"HTTPS_PROXY", "http_proxy", "ALL_PROXY"} {
		for _, value := range []string{
			"http://u:secret%zz@p", "http://u:secret#1@p", "http://u:12/secret@p", "u:secret@p:port", "secret:x://p", "http://u:secret@",
			"http://u:secret@p:70000", "p:0", "ftp://u:secret@p", "socks4://p", "http:/p", "http//p:80", "http://[::1", "a b", " ", ":8080",
		} {
			setProxies(t, name+"="+value)
			_, err := Proxies()
			if err == nil || !strings.HasPrefix(err.Error(), name) || strings.Contains(err.Error(), "secret") {
				t.Errorf("%s=%s: got %v", name, value, err)
			}
		}
	}
}

// Under CGI, a visitor can set HTTP_PROXY with a "Proxy" header (httpoxy).
func TestHTTPProxyIsRejectedUnderCGI(t *testing.T) {
	setProxies(t, "HTTP_PROXY=p", "REQUEST_METHOD=GET")
	if proxy, err := fixture.Must(Proxies())(&url.URL{Scheme: "http", Host: "a.example"}); err == nil {
		t.Errorf("got the proxy %v, want an error", proxy)
	}
}
