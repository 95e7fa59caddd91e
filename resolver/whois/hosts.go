package whois

import (
	"net"
	"net/netip"
	"net/url"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/net/idna"

	"whither/internal/hostname"
	"whither/model"
)

// ServerOfTLD returns the host on the "whois:" line of IANA's record of a TLD, or "". Pass it only
// answers from IANA.
func ServerOfTLD(body []byte) string {
	content, _ := decodeBody(body, "")
	for _, line := range splitLines(content) {
		if line.key == "whois" && !line.isComment {
			return serverIn(line.value)
		}
	}
	return ""
}

// subject is the server and the query that a reply belongs to. Both are "" if they are not known.
type subject struct{ server, query string }

func subjectOf(address string) subject {
	u, err := url.Parse(address)
	if err != nil {
		return subject{}
	}
	return subject{server: serverIn(u.Host), query: strings.TrimPrefix(u.Path, "/")}
}

// name returns the queried domain name, without any query flags.
func (s subject) name() string {
	query := strings.TrimSuffix(s.query, "/e")
	return asciiHost(query[strings.LastIndexAny(query, " =")+1:])
}

// serverIn returns the HOST[:PORT] that a value names, or "". Port 43 is left out.
func serverIn(value string) string {
	value = strings.ToLower(value)
	if scheme, rest, ok := strings.Cut(value, "://"); ok {
		if !phrases("|whois|http|https|").has(scheme) {
			return ""
		}
		value = rest
	}
	value = strings.TrimSuffix(value, "/")
	host, port, err := net.SplitHostPort(value)
	if err != nil {
		host, port = value, "43"
	}
	if _, err := netip.ParseAddr(host); err != nil {
		host = dottedHost(host)
	}
	number, err := strconv.ParseUint(port, 10, 16)
	switch {
	case host == "" || err != nil || number == 0 || strings.Contains(host, "%"):
		return ""
	case number == 43 && !strings.Contains(host, ":"):
		return host
	}
	return net.JoinHostPort(host, port)
}

// asciiHost returns a host name in lower-case ASCII without the final dot, or "" if it is not a valid
// host name.
func asciiHost(name string) string {
	const maxNameBytes = 253
	if len(name) > maxNameBytes*4 {
		return ""
	}
	name = strings.ToLower(strings.TrimSuffix(name, "."))
	isInvalid := func(r rune) bool { return !isWordRune(r) && !unicode.IsMark(r) && !strings.ContainsRune(".-_", r) }
	if strings.ContainsFunc(name, isInvalid) || strings.Contains("."+name+".", "..") || isDigits(hostname.LastLabel(name)) {
		return ""
	}
	name, err := idna.Punycode.ToASCII(name)
	if err != nil || len(name) > maxNameBytes {
		return ""
	}
	return name
}

// dottedHost is asciiHost for a name that must have two labels or more.
func dottedHost(name string) string {
	if host := asciiHost(name); strings.Contains(host, ".") && len(hostname.LastLabel(host)) > 1 {
		return host
	}
	return ""
}

// referralIn returns the registrar's WHOIS server, or the one that IANA refers to. It returns "" if that server sent this reply.
func referralIn(lines []textLine, asked subject) string {
	isOfHost := false // a name server's record can come first, and has its own registrar
	for _, line := range lines {
		isOfHost = line.key == "server name" || isOfHost && line.text != ""
		if isOfHost || line.isComment || !referralKeys.has(line.key) {
			continue
		}
		server := serverIn(line.value)
		if server == asked.server || strings.HasPrefix(server, "www.") {
			return ""
		}
		return server
	}
	return ""
}

const (
	rwhoisScheme = "rwhois://"
	// rirServers are the WHOIS servers of the regional registries.
	rirServers phrases = "|whois.afrinic.net|whois.apnic.net|whois.arin.net|whois.lacnic.net|whois.ripe.net|"
)

// readNumberReferral reads ARIN's "ReferralServer:" or IANA's "refer:" from the lines of a network or AS
// number. RWhois (RFC 2167) is another protocol, so such a server is only named.
func (r *Reply) readNumberReferral(own paragraph, asked subject) {
	value := strings.ToLower(own.value("|referralserver|refer|"))
	address, isRWhois := strings.CutPrefix(value, rwhoisScheme)
	server := serverIn(address)
	switch {
	case server == "" || strings.HasPrefix(value, "http") || !isRWhois && server == asked.server:
		return
	case isRWhois:
		r.Text.RWhois = rwhoisScheme + server
	default:
		r.Referral = server
	}
	record := &r.Text.Object
	if rirServers.has(r.Referral) {
		record.Entities = nil // they are that RIR's own, and not the holder's
	}
	record.Remarks = append([]model.Notice{{Title: "referral", Lines: []string{value}}}, record.Remarks...)
}
