package findings

import (
	"strings"

	"whither/ui/internal/checks"
	"whither/ui/internal/report"
)

// GapMessage says what a check left out, and why.
func GapMessage(r *checks.Report, gap checks.Gap) string {
	switch gap.Code {
	case checks.GapWhois:
		return "WHOIS is never probed: it has no standard to check an answer against."
	case checks.GapHTTP:
		return gap.URL + " was left out, since it is not encrypted; --allow-http asks it too."
	case checks.GapProxy:
		return "The proxy picks the address, so there is one probe for each URL."
	case checks.GapNoIPv4:
		return "This machine has no IPv4, so those addresses were not checked."
	case checks.GapNoIPv6:
		return "This machine has no IPv6, so those addresses were not checked."
	case checks.GapInsecure:
		return "Certificates were not verified, because --insecure is set."
	case checks.GapRegistered:
		return "The server lacks " + r.Route.Query.Text + ", so its registered domain was checked."
	default:
		cause, advice := report.Failure(gap.Failure)
		return strings.TrimSpace(cause + " " + advice)
	}
}
