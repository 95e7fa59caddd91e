package servername

import (
	"cmp"
	"net/netip"
	"net/url"
	"slices"
	"strings"

	"whither/internal/hostname"
	"whither/model"
	"whither/registries"
	"whither/resolver"
)

// Server is a server that a query can name.
type Server struct {
	Name  string   // with its "@", and never with a password
	URLs  []string // base URLs, in the order they are tried
	User  *url.Userinfo
	IsTLD bool
}

// Directory has the servers of a set of bootstrap files. It is immutable.
type Directory struct {
	files   []*registries.File
	servers []Server // operators, tags, TLDs, and then the base URLs that have no name
	byName  map[string]Server
}

// Update returns the directory of the files that source has now. That is d itself if they have not
// changed. d may be nil.
func (d *Directory) Update(source resolver.Source) *Directory {
	var layers []registries.Layer
	var files []*registries.File
	for _, registry := range model.Registries() {
		for _, layer := range source.Layers(registry) {
			if layer.File != nil {
				layers, files = append(layers, layer), append(files, layer.File)
			}
		}
	}
	if d != nil && slices.Equal(d.files, files) {
		return d
	}
	d = &Directory{files: files, byName: map[string]Server{}}
	tlds := d.assignNames(layers, tldName)
	for i := range tlds {
		tlds[i].IsTLD = true
		d.byName[tlds[i].Name[1:]] = tlds[i]
	}
	// An override must not take the name of a public server: "@ripe" is not a test server under ripe.net.
	slices.SortStableFunc(layers, func(a, b registries.Layer) int { return cmp.Compare(rank(a), rank(b)) })
	operators := d.assignNames(layers, operatorName)
	if !slices.ContainsFunc(layers, func(l registries.Layer) bool { return l.Origin.Source == model.SourceDemo }) {
		operators = d.add(operators, "iana", []string{hostname.IANARDAP})
	}
	tags := d.assignNames(layers, func(registry model.Registry, entry *model.Entry) string {
		isListed := func(s Server) bool { return slices.Contains(entry.URLs, s.URLs[0]) }
		if registry != model.ObjectTags || isAddress(entry.Name) || slices.ContainsFunc(operators, isListed) {
			return ""
		}
		return strings.ToLower(entry.Name)
	})
	d.servers = slices.Concat(operators, tags, tlds)
	d.servers = append(d.servers, d.unnamed(layers)...)
	return d
}

func rank(layer registries.Layer) int {
	if layer.Origin.Source == model.SourceOverride {
		return 1
	}
	return 0
}

// assignNames names the entries' servers, and returns them sorted. The first entry to get a name keeps it.
func (d *Directory) assignNames(layers []registries.Layer, nameOf func(model.Registry, *model.Entry) string) []Server {
	var servers []Server
	for _, layer := range layers {
		for _, entry := range layer.File.Entries() {
			servers = d.add(servers, nameOf(layer.File.Registry, entry), entry.URLs)
		}
	}
	slices.SortFunc(servers, func(a, b Server) int { return cmp.Compare(a.Name, b.Name) })
	return servers
}

func (d *Directory) add(servers []Server, name string, urls []string) []Server {
	if _, isTaken := d.byName[name]; isTaken || name == "" {
		return servers
	}
	// An entry with no URL still takes its name, because it hides the entries of later files.
	d.byName[name] = Server{Name: "@" + name, URLs: urls}
	if len(urls) == 0 {
		return servers
	}
	return append(servers, d.byName[name])
}

func tldName(registry model.Registry, entry *model.Entry) string {
	if registry != model.DNS || isAddress(entry.Name) {
		return ""
	}
	return entry.Name
}

// operatorName names a server for numbers by its domain: rdap.db.ripe.net is "ripe".
func operatorName(registry model.Registry, entry *model.Entry) string {
	if registry == model.DNS || registry == model.ObjectTags || len(entry.URLs) == 0 {
		return ""
	}
	u, err := url.Parse(entry.URLs[0])
	if err != nil {
		return ""
	}
	if _, err := netip.ParseAddr(u.Hostname()); err == nil {
		return ""
	}
	name, _, _ := strings.Cut(resolver.RegisteredDomain(u.Hostname()), ".")
	return name
}

// unnamed returns the servers that no name leads to first, such as mirrors. They are named by their
// address.
func (d *Directory) unnamed(layers []registries.Layer) []Server {
	seen := map[string]bool{}
	for _, server := range d.servers {
		seen[withoutScheme(server.URLs[0])] = true
	}
	var servers []Server
	for _, layer := range layers {
		for _, entry := range layer.File.Entries() {
			for _, base := range entry.URLs {
				if address := withoutScheme(base); !seen[address] {
					seen[address] = true
					servers = append(servers, serverAt(base))
				}
			}
		}
	}
	slices.SortFunc(servers, func(a, b Server) int { return cmp.Compare(a.Name, b.Name) })
	return servers
}

func withoutScheme(address string) string {
	if _, rest, ok := strings.Cut(address, "://"); ok {
		return rest
	}
	return address
}

// serverAt names a base URL in the shortest form that leads back to it.
func serverAt(base string) Server {
	name := strings.TrimSuffix(base, "/")
	if short := strings.TrimPrefix(name, "https://"); strings.Contains(short, ".") {
		name = short
	}
	return Server{Name: "@" + name, URLs: []string{base}}
}
