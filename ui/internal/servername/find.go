package servername

import (
	"net/url"
	"slices"
	"strings"

	"golang.org/x/net/idna"

	"whither/internal/hostname"
	"whither/model"
	"whither/resolver"
)

const maxNearest = 5

// Find returns the server that a word such as "@ripe" names. It never guesses: for a part of a name or
// of a known host, it returns a problem.
func (d *Directory) Find(word string) (Server, *model.Problem) {
	typed := strings.TrimPrefix(word, "@")
	switch {
	case strings.Contains(typed, " @"):
		return Server{}, &model.Problem{Kind: model.ProblemSeveralServers}
	case isAddress(typed):
		return d.findAddress(typed)
	}
	if server := d.byName[fold(typed)]; len(server.URLs) > 0 {
		return server, nil
	}
	return Server{}, &model.Problem{Kind: model.ProblemUnknownServer, Value: word, Unfinished: len(d.Completions(word)) > 0}
}

func (d *Directory) findAddress(typed string) (Server, *model.Problem) {
	base, user, err := resolver.BaseURL(typed)
	if err != nil || !hasWholeHost(typed, base) {
		// The text is not quoted, because half a URL can be a password.
		return Server{}, &model.Problem{Kind: model.ProblemServerAddress, Unfinished: true}
	}
	server := serverAt(base)
	server.User = user
	if d.isPartOfHost(server.Name[1:]) {
		if !strings.HasSuffix(typed, "/") {
			return Server{}, &model.Problem{Kind: model.ProblemUnknownServer, Value: server.Name, Unfinished: true}
		}
		server.Name += "/"
	}
	return server, nil
}

// hasWholeHost rejects text such as "https:" or "user:1234", which parses as a host of one label.
func hasWholeHost(typed, base string) bool {
	u, err := url.Parse(base)
	return err == nil && (strings.Contains(typed, "://") || strings.ContainsAny(u.Hostname(), ".:") || u.Hostname() == "localhost")
}

// isPartOfHost reports whether host is the start of a known host, and is not one itself.
func (d *Directory) isPartOfHost(host string) bool {
	isPart := false
	for _, server := range d.servers {
		if rest, ok := strings.CutPrefix(withoutScheme(server.URLs[0]), host); ok {
			if rest == "" || rest[0] == '/' || rest[0] == ':' || strings.Contains(host, "/") {
				return false
			}
			isPart = true
		}
	}
	return isPart
}

// fold returns a name in the form of the directory's keys.
func fold(name string) string {
	name = strings.ToLower(strings.TrimPrefix(name, "."))
	if encoded, err := idna.Punycode.ToASCII(name); err == nil {
		return encoded
	}
	return name
}

// Completions returns the servers whose name starts with word. An exact match is first.
func (d *Directory) Completions(word string) []Server {
	prefix := "@" + fold(strings.TrimPrefix(word, "@"))
	servers := d.filter(func(s Server) bool { return s.Name == prefix })
	return append(servers, d.filter(func(s Server) bool { return s.Name != prefix && strings.HasPrefix(s.Name, prefix) })...)
}

// Matches returns the servers that word may mean, best first: its completions, and then those whose URL
// contains it. If there are none, it returns the names that are one typing error away.
func (d *Directory) Matches(word string) []Server {
	typed := fold(strings.TrimPrefix(word, "@"))
	servers := append(d.Completions(word), d.filter(func(s Server) bool {
		address := s.URLs[0]
		if !strings.Contains(typed, ":") {
			address = withoutScheme(address)
		}
		return !strings.HasPrefix(s.Name[1:], typed) && strings.Contains(address, typed)
	})...)
	if len(servers) == 0 {
		return d.filter(func(s Server) bool { return hostname.OneEditApart(typed, s.Name[1:]) })
	}
	return servers
}

// Nearest returns a few names to suggest for word.
func (d *Directory) Nearest(word string) []string { return names(d.Matches(word)) }

// Examples returns the first few names, which are those of the operators.
func (d *Directory) Examples() []string { return names(d.servers) }

func names(servers []Server) []string {
	var list []string
	for _, server := range servers[:min(len(servers), maxNearest)] {
		list = append(list, server.Name)
	}
	return list
}

func (d *Directory) filter(keep func(Server) bool) []Server {
	return slices.DeleteFunc(slices.Clone(d.servers), func(s Server) bool { return !keep(s) })
}
