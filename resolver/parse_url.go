package resolver

import (
	"errors"
	"fmt"
	"net/netip"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"whither/model"
)

var lookupTypes = []model.QueryType{model.TypeDomain, model.TypeIP, model.TypeAutnum, model.TypeEntity, model.TypeNameserver}

// unescape percent-decodes text. It returns invalid text unchanged.
func unescape(text string) string {
	if decoded, err := url.PathUnescape(text); err == nil {
		return decoded
	}
	return text
}

// readRDAPPath reads the forms of RFC 9082, such as "nameserver/ns1.example.com"
// and "entities?fn=Example*".
func (r *parser) readRDAPPath() (bool, *model.Problem) {
	if handled, problem := r.readSearchPath(); handled {
		return true, problem
	}
	name, rest, isPath := strings.Cut(r.Text, "/")
	kind := model.QueryType(strings.ToLower(name))
	if !isPath || !slices.Contains(lookupTypes, kind) {
		return false, nil
	}
	if !r.accepts(kind) {
		return false, nil
	}
	r.as = kind
	r.step(model.StepRDAPPath, unescape(rest))
	if problem := r.normalize(); problem != nil {
		return true, problem
	}
	if handled, problem := r.readRDAPPath(); handled {
		return true, problem
	}
	return true, r.readObject()
}

func (r *parser) readPastedURL() *model.Problem {
	if before, _, ok := strings.Cut(r.Text, "#"); ok {
		r.step(model.StepFragment, before)
		if problem := r.normalize(); problem != nil {
			return problem
		}
	}
	return r.readRDAPURL()
}

func (r *parser) readRDAPURL() *model.Problem {
	r.Type = model.TypeURL
	u, err := parseHTTPURL(r.Text)
	if err != nil {
		return &model.Problem{Kind: model.ProblemURL, Value: r.Text}
	}
	u.Fragment = ""
	if r.User, u.User = u.User, nil; r.User != nil {
		r.Steps = nil // the earlier steps contain the password
		r.step(model.StepCredentials, u.String())
	}
	r.Text = u.String()
	return nil
}

func routeURL(route *model.Route) {
	u, _ := url.Parse(route.Query.Text) // it is the String of a URL that parsed
	base, path, ok := model.SplitURL(u)
	if !ok {
		base = u.Scheme + "://" + u.Host + "/"
	} else if inner, _ := parse(path, Options{}); inner.Key.Registry != model.NoRegistry && inner.Key.Registry != model.ObjectTags {
		if inner.Type == model.TypeNameserver {
			inner.Text = "nameserver/" + inner.Text
		}
		route.Suggestion = &model.Suggestion{Kind: model.SuggestBootstrap, Text: inner.Text}
	}
	routeTo(route, model.RuleURL, base)
}

var errNotHTTP = errors.New("not an http or https URL")

// parseHTTPURL parses an http or https URL and converts its host to lower-case A-labels.
func parseHTTPURL(text string) (*url.URL, error) {
	u, err := url.Parse(text)
	if err != nil || u.Scheme != "http" && u.Scheme != "https" || u.Hostname() == "" {
		return nil, errNotHTTP
	}
	if _, err := strconv.ParseUint(u.Port(), 10, 16); err != nil && u.Port() != "" {
		return nil, errNotHTTP
	}
	u.RawQuery = strings.ReplaceAll(u.RawQuery, " ", "%20")
	if _, err := netip.ParseAddr(u.Hostname()); err == nil {
		return u, nil
	}
	host := parser{Query: model.Query{Text: strings.TrimSuffix(u.Hostname(), ".")}}
	if strings.HasPrefix(u.Host, "[") || host.toALabels() != nil {
		return nil, errNotHTTP
	}
	if port := u.Port(); port != "" {
		host.Text += ":" + port
	}
	u.Host = host.Text
	return u, nil
}

// BaseURL converts a server address from the user into a base URL with a trailing slash. The default
// scheme is HTTPS. Credentials are removed and returned separately. whois://HOST[:PORT] names a WHOIS
// server; see [model.IsWhois].
func BaseURL(text string) (string, *url.Userinfo, error) {
	text = strings.TrimSpace(text)
	if server, ok := cutPrefixFold(text, "whois://"); ok {
		base, err := whoisBase(server)
		return base, nil, err
	}
	if !strings.Contains(text, "://") {
		text = "https://" + text
	}
	u, err := parseHTTPURL(text)
	if err != nil {
		return "", nil, err
	}
	if strings.ContainsAny(text, "?#") {
		return "", nil, fmt.Errorf("a base URL has no query or fragment, but %s does", u.Redacted())
	}
	user := u.User
	u.User = nil
	return strings.TrimSuffix(u.String(), "/") + "/", user, nil
}
