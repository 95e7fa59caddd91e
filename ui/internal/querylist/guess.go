package querylist

import (
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// headings are what people call a column of queries.
var headings = []string{
	"query", "queries", "input", "value", "indicator", "indicators", "ioc", "iocs", "domain", "domains", "domain name", "name",
	"host", "hosts", "hostname", "host name", "fqdn", "url", "urls", "ip", "ips", "ip address", "address", "prefix", "cidr",
	"asn", "as number", "handle", "target", "domain names", "ip addresses", "website", "websites",
}

var (
	// queryShape fits a name, address, URL, search, AS number or tagged handle.
	queryShape = regexp.MustCompile(`^\S*[^\s.:][.:*=@]+[^\s.:]\S*$|^\S*::\S*$|^(?i:(asn? ?#?)?\d+|help( \S+)?)$|^[A-Z\d]+(-[A-Z\d]+)+$`)
	// queryInside finds a name, address, search or AS number among words. A date is none.
	queryInside = regexp.MustCompile(`\S\.\pL{2}|\d+(\.\d+){3}|::|[*=@]|\[\.\]|(?i:\basn?\W*\d|\bdot\b)`)
	rule        = regexp.MustCompile(`^\s*(={3,}|-{3,}|_{3,}|\*{3,})[\s,;]*$`)
	fence       = regexp.MustCompile("^\\s*(```+|~~~+)[ \\w-]*[,;\t]*$")
)

// fold makes headings equal that differ only in case, spacing or a leading #.
func fold(heading string) string {
	words := strings.Fields(strings.ReplaceAll(norm.NFC.String(heading), "_", " "))
	folded := strings.ToLower(strings.Join(words, " "))
	if bare := strings.Trim(folded, "#: "); bare != "" {
		return bare
	}
	return folded
}

func isHeading(cell string) bool { return slices.Contains(headings, fold(cell)) }

func looksLikeQuery(cell string) bool { return queryShape.MatchString(cell) && !isHeading(cell) }

func isFence(line string) bool {
	return (strings.Contains(line, "```") || strings.Contains(line, "~~~")) && fence.MatchString(line)
}

// isRule is true of a line drawn across the page, or under a title.
func isRule(line string) bool { return strings.IndexAny(line, "=-_* ") == 0 && rule.MatchString(line) }

// declaredDelimiter reads the line with which Excel is told the delimiter.
func declaredDelimiter(line string) (string, bool) {
	rest, found := strings.CutPrefix(strings.ToLower(strings.Trim(line, `"`)), "sep=")
	if !found || rest == "" {
		return "", false
	}
	return string([]rune(rest)[:1]), true
}
