package record

import (
	"strconv"
	"strings"

	"whither/ui/internal/against"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

// AppendAgainst adds the member "against" to the route that dst ends with.
func AppendAgainst(dst []byte, c *against.Comparison) []byte {
	dst = dst[:len(dst)-len("}")]
	field := func(name, value string) { dst = text.AppendJSONString(append(dst, name...), value) }
	field(`,"against":{"status":`, string(c.Second.Status))
	field(`,"entry":`, entryText(&c.Second))
	dst = append(dst, `,"base_urls":[`...)
	for i, base := range c.Second.BaseURLs {
		if i > 0 {
			dst = append(dst, ',')
		}
		dst = text.AppendJSONString(dst, base)
	}
	field(`],"publication":`, report.Timestamp(c.Second.Origin.Publication))
	dst = strconv.AppendBool(append(dst, `,"differs":`...), c.Verdict == against.Differs)
	return append(dst, "}}"...)
}

// AgainstHeader names the columns of [AgainstCells].
func AgainstHeader() []string {
	return strings.Fields("against_status against_entry against_base_urls against_publication against_differs")
}

// AgainstCells returns the cells that follow those of a route.
func AgainstCells(c *against.Comparison) []string {
	return []string{
		string(c.Second.Status), entryText(&c.Second), spaced(c.Second.BaseURLs),
		report.Timestamp(c.Second.Origin.Publication), strconv.FormatBool(c.Verdict == against.Differs),
	}
}
