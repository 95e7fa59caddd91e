// Package whois is a WHOIS client (RFC 3912), and a parser that converts WHOIS text to RDAP objects.
package whois
