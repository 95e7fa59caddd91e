package registries

import (
	"net/url"
	"strconv"
	"strings"

	"whither/internal/ascii"
)

// readURL returns a base URL that a query path can be appended to.
func (p *parser) readURL(text string, line int) (string, bool) {
	if isPlainBase(text) {
		return text, true
	}
	u, err := url.Parse(text)
	if err != nil || !isUsableBase(u) || strings.ContainsAny(text, "?# ") {
		p.report(&ruleURL, line, text, "write https://host/path/ with no query, fragment or user")
		return "", false
	}
	host, ok := toALabels(u.Hostname())
	if !ok {
		p.report(&ruleURL, line, text, "correct the host name")
		return "", false
	}
	base := u.Scheme + "://" + host + strings.TrimPrefix(u.Host, u.Hostname())
	if strings.HasPrefix(u.Host, "[") {
		base = u.Scheme + "://" + strings.ToLower(u.Host)
	}
	origin := base
	base += strings.TrimSuffix(u.EscapedPath(), "/") + "/"
	if !ascii.Is(u.Host) {
		p.report(&ruleURLLabel, line, text, fixText(base))
	} else if !strings.HasPrefix(text, origin) {
		p.report(&ruleURLCase, line, text, fixText(base))
	}
	if !strings.HasSuffix(text, "/") {
		p.report(&ruleURLSlash, line, text, fixText(base))
	}
	return base, true
}

func isUsableBase(u *url.URL) bool {
	if _, err := strconv.ParseUint(u.Port(), 10, 16); err != nil && u.Port() != "" {
		return false
	}
	return (u.Scheme == "http" || u.Scheme == "https") && u.Hostname() != "" && u.User == nil && len(u.Path) < 2048
}

// isPlainBase is a fast path that avoids url.Parse for nearly all of IANA's URLs.
func isPlainBase(text string) bool {
	rest, ok := strings.CutPrefix(text, "https://")
	if !ok || len(rest) < 2 || len(rest) > 2048 || rest[0] == '/' || rest[len(rest)-1] != '/' {
		return false
	}
	for i := range len(rest) {
		if c := rest[i]; (c < 'a' || c > 'z') && (c < '-' || c > '9') { // "-./" and the digits
			return false
		}
	}
	return true
}
