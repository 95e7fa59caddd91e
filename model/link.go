package model

import (
	"net/url"
	"slices"
	"strings"
)

// Link is a link in an answer.
type Link struct {
	Rels []string // lower case; a link can have several
	Href string
	Type string // the media type, in lower case
}

// HasRel reports whether the link has the relation, given in lower case.
func (l Link) HasRel(rel string) bool { return slices.Contains(l.Rels, rel) }

// IsRDAP reports whether the link leads to an RDAP answer rather than a web
// page. Without a media type, the shape of the URL decides.
func (l Link) IsRDAP() bool {
	u, err := url.Parse(l.Href)
	if err != nil || (u.Scheme != "http" && u.Scheme != "https" && u.Scheme != "") || l.Href == "" {
		return false
	}
	if strings.Contains(l.Type, "rdap+json") {
		return true
	}
	if l.Type != "" && !strings.Contains(l.Type, "json") {
		return false
	}
	_, _, ok := SplitURL(u)
	return ok
}

// SplitURL splits an RDAP URL into its base URL and its query path, such as "domain/example.com". It
// reports false if the path is not a query of RFC 9082 or RFC 9910.
func SplitURL(u *url.URL) (base, query string, ok bool) {
	segments := strings.Split(strings.TrimSuffix(u.EscapedPath(), "/"), "/")
	for _, length := range []int{2, 3, 1, 4, 5} {
		at := len(segments) - length
		if at < 0 || !startsQuery(segments[at:], u.RawQuery != "") {
			continue
		}
		query = strings.Join(segments[at:], "/")
		isSearch := length != 2 && segments[at] != "ip"
		if isSearch && u.RawQuery != "" {
			query += "?" + u.RawQuery
		}
		return u.Scheme + "://" + u.Host + strings.Join(segments[:at], "/") + "/", query, true
	}
	return "", "", false
}

func startsQuery(segments []string, hasParameters bool) bool {
	switch segments[0] {
	case "domain", "autnum", "entity", "nameserver":
		return len(segments) == 2
	case "ip":
		return len(segments) == 2 || len(segments) == 3
	case "help":
		return len(segments) == 1
	case "domains", "nameservers", "entities", "ips", "autnums":
		if len(segments) == 1 {
			return hasParameters
		}
		return len(segments) > 3 && segments[1] == "rirSearch1" || len(segments) == 3 && segments[1] == "reverse_search" && hasParameters
	}
	return false
}
