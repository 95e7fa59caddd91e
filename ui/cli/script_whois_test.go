package cli

import (
	"net"
	"strings"

	"whither/testdata/fixture"
)

// whoisServers answers for every host. The queried name selects the behaviour.
func whoisServers() *fixture.Whois {
	return &fixture.Whois{Answer: func(conn net.Conn, host, line string) string {
		line = strings.TrimPrefix(line, "domain ") // Verisign's syntax
		name, _, _ := strings.Cut(line, ".")
		switch {
		case host == "whois.iana.org":
			return "domain: " + line + "\nwhois:\n\nstatus: ACTIVE\ncreated: 1990-01-01\nsource: IANA\n"
		case name == "free":
			return "No match for \"" + line + "\".\r\n"
		case name == "denied":
			return "% Terms of use apply.\r\nAccess\tdenied.\r\n"
		case name == "chatty":
			return "Good morning.\r\nNice\tweather\x1b[2J.\r\n"
		case name == "busy":
			return "Query rate limit exceeded.\r\n"
		case name == "junk":
			return strings.Repeat("\x00\x01\x02\xff\x03", 50)
		case name == "dated":
			return fixture.WhoisRecord(line, "Registry Domain ID: W1", "Registry Expiry Date: 2060-01-02T03:04:05Z", "Registrant Organization: WHOIS Holder")
		case name == "empty":
			return ""
		case name == "reset":
			return fixture.Reset(conn, fixture.WhoisRecord(line))
		case name == "stall":
			return fixture.Stall(conn, fixture.WhoisRecord(line))
		case name == "thin" && host != "whois.shop.example":
			return fixture.WhoisRecord(line, "Registrar WHOIS Server: whois.shop.example")
		}
		return fixture.WhoisRecord(line, "Registrant Organization: Caf\xe9 Example")
	}}
}
