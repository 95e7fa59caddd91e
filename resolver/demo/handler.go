package demo

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"net/http"
	"net/netip"
	"net/url"
	"os"
	"path"
	"slices"
	"strconv"
	"strings"
	"time"

	"whither/model"
)

var (
	domains = []string{"example.com", "example.net", "example.org", "lab.example.com", "eu.lab.example.com", "www.eu.lab.example.com"}
	// networks lists each block before those inside it.
	networks = []string{
		"192.0.0.0/8", "192.0.2.0/24", "192.0.2.0/25", "192.0.2.128/25",
		"192.0.2.128/27", "192.0.2.160/28", "192.0.2.224/28", "198.51.100.0/24", "203.0.113.0/24", "203.0.113.0/28",
		"2001:db8::/32", "2001:db8:1000::/38", "2001:db8:1000::/48", "2001:db8:4000::/36",
	}
)

// networkNames has the names of the networks that are not called EXAMPLE-NET.
var networkNames = fields{
	"192.0.2.128/25": "EXAMPLE-CUSTOMERS", "192.0.2.128/27": "EXAMPLE-SHOP", "192.0.2.160/28": "EXAMPLE-MAIL", "192.0.2.224/28": "EXAMPLE-LAB",
}

// transferred is listed under one RIR but managed by the other, to show a redirect.
const transferred = "198.51.100.0/24"

// northBlock is all that the northern RIR knows of 192.0.2.0/24, which the southern RIR manages. So the
// two answer differently for the same address.
const northBlock = "192.0.0.0/8"

// entities maps handles to names.
var entities = fields{
	"HOSTING-SOUTH": "Example Hosting", "ABUSE-SOUTH": "Abuse desk", "NOC-NORTH": "Network operations", "RIR-NORTH": "North RIR",
	"9999": "Example Registrar",
}

// lapsed was auto-renewed by its registry, but its holder did not renew it.
const lapsed = "example.net"

// faultyDomain is on servers with many kinds of error, for the checks to find.
const faultyDomain = "faulty.example.com"

type handler struct{ now time.Time }

// fields fills the $names of an answer template.
type fields map[string]string

// endpoint returns an answer, or "" if there is no such object.
type endpoint func(*http.Request) string

func newHandler(now time.Time) http.Handler {
	h := handler{now}
	mux := http.NewServeMux()
	for pattern, answer := range map[string]endpoint{
		"/domain/{name}":                        h.domain,
		"/nameserver/{name}":                    h.nameserver,
		"/ip/{prefix...}":                       h.network,
		"/ips/rirSearch1/rdap-up/{prefix...}":   h.networkAbove,
		"/ips/rirSearch1/rdap-down/{prefix...}": h.networksBelow,
		"/ips/rirSearch1/rdap-top/{prefix...}":  h.topNetwork,
		"/autnum/{number}":                      h.autnum,
		"/entity/{handle}":                      h.entity,
		"/domains":                              h.search,
		"/entities":                             h.searchEntities,
		"/help":                                 func(r *http.Request) string { return h.fill(r, "help", nil) },
		"/":                                     func(*http.Request) string { return "" },
	} {
		mux.Handle(pattern, answer)
	}
	return mux
}

func (answer endpoint) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if r.Host == downHost {
		http.Error(w, "<h1>Down for maintenance</h1>", http.StatusServiceUnavailable)
		return
	}
	if r.Host == northHost && strings.HasPrefix(r.URL.Path, "/ip/") && smallestCovering(r.PathValue("prefix")) == transferred {
		http.Redirect(w, r, "https://"+southHost+r.URL.Path, http.StatusMovedPermanently)
		return
	}
	w.Header().Set("Content-Type", "application/rdap+json")
	w.Header().Set("Access-Control-Allow-Origin", "*")
	if r.Host == staleHost {
		w.Header().Set("Content-Type", "text/plain")
	}
	body := answer(r)
	if body == "" {
		w.WriteHeader(http.StatusNotFound)
		body = `{"rdapConformance":["rdap_level_0"],"errorCode":404,"title":"Not found","description":["The demo has no such object."]}`
	}
	_, _ = io.WriteString(w, body)
}

func (h handler) day(offset int) string {
	return h.now.UTC().AddDate(0, 0, offset).Format(time.DateOnly) + "T04:00:00Z"
}

func (h handler) fill(r *http.Request, template string, values fields) string {
	text, _ := files.ReadFile("answers/" + template + ".tmpl") // the tests fetch every one
	common := fields{"base": "https://" + r.Host, "changed": h.day(-40), "expires": h.day(95)}
	common["root"] = "$" // of a JSONPath
	return os.Expand(string(text), func(name string) string { return values[name] + common[name] })
}

func (h handler) domain(r *http.Request) string {
	name := strings.ToLower(r.PathValue("name"))
	switch {
	case name == faultyDomain && r.Host == faultyHost:
		return h.fill(r, "faulty", fields{"name": name, "lapses": h.day(95)})
	case name == faultyDomain && r.Host == staleHost:
		return h.fill(r, "faulty", fields{"name": name, "lapses": h.day(95 - 365)})
	case !slices.Contains(domains, name):
		return ""
	case r.Host == registrarHost && name == lapsed:
		return h.fill(r, "registrar-domain", fields{"name": name, "lapses": h.day(95 - 365)})
	case r.Host == registrarHost:
		return h.fill(r, "registrar-domain", fields{"name": name, "lapses": h.day(94)})
	}
	return h.fill(r, "domain", fields{"name": name})
}

func (h handler) nameserver(r *http.Request) string {
	if name := r.PathValue("name"); name == "ns1.example.net" || name == "ns2.example.net" {
		return h.fill(r, "nameserver", fields{"name": name})
	}
	return ""
}

// smallestCovering returns the smallest network that covers an address or prefix, or "".
func smallestCovering(query string) string {
	prefix, err := netip.ParsePrefix(query)
	if addr, addrErr := netip.ParseAddr(query); err != nil && addrErr == nil {
		prefix = netip.PrefixFrom(addr, addr.BitLen())
	}
	for _, text := range slices.Backward(networks) {
		if block := netip.MustParsePrefix(text); block.Bits() <= prefix.Bits() && block.Contains(prefix.Addr()) {
			return text
		}
	}
	return ""
}

func parent(network string) string {
	prefix, _ := netip.ParsePrefix(network)
	return smallestCovering(netip.PrefixFrom(prefix.Addr(), prefix.Bits()-1).String())
}

func (h handler) describe(r *http.Request, network string) string {
	prefix, err := netip.ParsePrefix(network)
	if err != nil {
		return ""
	}
	version := "v6"
	if prefix.Addr().Is4() {
		version = "v4"
	}
	values := fields{
		"prefix": network, "parent": parent(network), "version": version,
		"first": prefix.Addr().String(), "last": model.LastAddr(prefix).String(),
		"netname": cmp.Or(networkNames[network], "EXAMPLE-NET"), "type": "ASSIGNED", "holder": "HOSTING-SOUTH", "abuse": "ABUSE-SOUTH", "email": "abuse@hosting.example",
	}
	if r.Host == northHost && network == northBlock {
		maps.Copy(values, fields{"netname": "NORTH-BLOCK", "type": "ALLOCATED", "holder": "RIR-NORTH", "abuse": "NOC-NORTH", "email": "noc@hosting.example"})
	}
	values["title"], values["desk"] = entities[values["holder"]], entities[values["abuse"]]
	return h.fill(r, "network", values)
}

func (h handler) network(r *http.Request) string {
	network := smallestCovering(r.PathValue("prefix"))
	if r.Host == northHost && strings.HasPrefix(network, "192.0.2.") {
		network = northBlock
	}
	return h.describe(r, network)
}

func (h handler) networkAbove(r *http.Request) string {
	return h.describe(r, parent(r.PathValue("prefix")))
}

func (h handler) topNetwork(r *http.Request) string {
	top := ""
	for above := parent(r.PathValue("prefix")); above != ""; above = parent(above) {
		top = above
	}
	return h.describe(r, top)
}

func (h handler) networksBelow(r *http.Request) string {
	var children []string
	for _, network := range networks {
		if parent(network) == r.PathValue("prefix") {
			children = append(children, nested(h.describe(r, network)))
		}
	}
	return `{"ipSearchResults":[` + strings.Join(children, ",") +
		`],"rdapConformance":["rdap_level_0","rirSearch1","ips","ipSearchResults","arin_originas0"]}`
}

func (h handler) autnum(r *http.Request) string {
	n, err := strconv.Atoi(r.PathValue("number"))
	if err != nil || n < 64496 || n > 65551 {
		return ""
	}
	return h.fill(r, "autnum", fields{"number": strconv.Itoa(n)})
}

func (h handler) entity(r *http.Request) string {
	return h.describeEntity(r, strings.ToUpper(r.PathValue("handle")))
}

func (h handler) searchEntities(r *http.Request) string {
	var found []string
	for _, handle := range slices.Sorted(maps.Keys(entities)) {
		byName, _ := path.Match(strings.ToLower(r.FormValue("fn")), strings.ToLower(entities[handle]))
		if byHandle, _ := path.Match(strings.ToUpper(r.FormValue("handle")), handle); byName || byHandle {
			found = append(found, nested(h.describeEntity(r, handle)))
		}
	}
	return `{"entitySearchResults":[` + strings.Join(found, ",") + `],"rdapConformance":["rdap_level_0"]}`
}

// nested removes the members that belong only in the top-level object.
func nested(answer string) string {
	members, _, _ := strings.Cut(answer, ",\n  \"notices\"")
	return members + "}"
}

func (h handler) describeEntity(r *http.Request, handle string) string {
	title, ok := entities[handle]
	if !ok {
		return ""
	}
	mailbox, _, _ := strings.Cut(strings.ToLower(handle), "-")
	return h.fill(r, "entity", fields{"handle": handle, "title": title, "mailbox": mailbox})
}

// search returns two results per page, so that there is a next page to follow (RFC 8977).
func (h handler) search(r *http.Request) string {
	pattern := r.FormValue("name")
	var found []string
	for _, name := range domains {
		if matches, _ := path.Match(pattern, name); matches {
			found = append(found, fmt.Sprintf(`{"objectClassName":"domain","ldhName":%q}`, name))
		}
	}
	from, _ := strconv.Atoi(r.FormValue("cursor"))
	from = min(max(from, 0), len(found))
	to, next := min(from+2, len(found)), ""
	if to < len(found) {
		href := fmt.Sprintf("https://%s/domains?name=%s&cursor=%d", r.Host, url.QueryEscape(pattern), to)
		next = fmt.Sprintf(`{"rel":"next","href":%q,"type":"application/rdap+json","value":%q}`, href, "https://"+r.Host+r.URL.RequestURI())
	}
	return fmt.Sprintf(`{"domainSearchResults":[%s],"paging_metadata":{"totalCount":%d,"links":[%s]},"rdapConformance":["rdap_level_0","paging"]}`,
		strings.Join(found[from:to], ","), len(found), next)
}
