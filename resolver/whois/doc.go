// Package whois speaks WHOIS (RFC 3912), and reads its text into the objects that RDAP has.
package whois
