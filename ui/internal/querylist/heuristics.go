package querylist

import (
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"whither/internal/lazyregexp"
)

// headings are common names for a column of queries.
var headings = []string{
	"query", "queries", "input", "value", "indicator", "indicators", "ioc", "iocs", "domain", "domains", "domain name", "name",
	"host", "hosts", "hostname", "host name", "fqdn", "url", "urls", "ip", "ips", "ip address", "address", "prefix", "cidr",
	"asn", "as number", "handle", "target", "domain names", "ip addresses", "website", "websites",
}

var (
	// queryPattern matches a name, address, URL, search, AS number or tagged handle.
	queryPattern = lazyregexp.New(`^\S*[^\s.:][.:*=@]+[^\s.:]\S*$|^\S*::\S*$|^(?i:(asn? ?#?)?\d+|help( \S+)?)$|^[A-Z\d]+(-[A-Z\d]+)+$`)
	// queryInside finds a name, address, search or AS number in a text. It does not match a date.
	queryInside = lazyregexp.New(`\S\.\pL{2}|\d+(\.\d+){3}|::|[*=@]|\[\.\]|(?i:\basn?\W*\d|\bdot\b)`)
	rule        = lazyregexp.New(`^\s*(={3,}|-{3,}|_{3,}|\*{3,})[\s,;]*$`)
	fence       = lazyregexp.New("^\\s*(```+|~~~+)[ \\w-]*[,;\t]*$")
)

// normaliseHeading normalises a heading, so that case, spacing and a leading # do not matter.
func normaliseHeading(heading string) string {
	words := strings.Fields(strings.ReplaceAll(norm.NFC.String(heading), "_", " "))
	normalised := strings.ToLower(strings.Join(words, " "))
	if bare := strings.Trim(normalised, "#: "); bare != "" {
		return bare
	}
	return normalised
}

func isHeading(cell string) bool { return slices.Contains(headings, normaliseHeading(cell)) }

func looksLikeQuery(cell string) bool { return queryPattern().MatchString(cell) && !isHeading(cell) }

func isFence(line string) bool {
	return (strings.Contains(line, "```") || strings.Contains(line, "~~~")) && fence().MatchString(line)
}

// isRule reports whether a line is a horizontal rule, or underlines a title.
func isRule(line string) bool {
	return strings.IndexAny(line, "=-_* ") == 0 && rule().MatchString(line)
}

// declaredDelimiter parses Excel's "sep=" line.
func declaredDelimiter(line string) (string, bool) {
	rest, found := strings.CutPrefix(strings.ToLower(strings.Trim(line, `"`)), "sep=")
	if !found || rest == "" {
		return "", false
	}
	return string([]rune(rest)[:1]), true
}
