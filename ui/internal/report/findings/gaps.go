package findings

import (
	"strings"

	"whither/ui/internal/checks"
	"whither/ui/internal/report"
)

// GapMessage says what a check skipped, and why.
func GapMessage(r *checks.Report, gap checks.Gap, in report.Audience) string {
	switch gap.Code {
	case checks.GapWhois:
		return "WHOIS is not checked: its answers have no standard format."
	case checks.GapHTTP:
		return gap.URL + " was skipped because it is not encrypted. " +
			in.Choose("Use --allow-http to check it.", "To check its answer, select it under Base URLs and press enter.")
	case checks.GapProxy:
		return "The proxy chooses the address, so there is one probe for each URL."
	case checks.GapNoIPv4:
		return "This machine has no IPv4, so those addresses were not checked."
	case checks.GapNoIPv6:
		return "This machine has no IPv6, so those addresses were not checked."
	case checks.GapInsecure:
		return "Certificates were not verified" + in.Choose(", because --insecure is set.", ".")
	case checks.GapRegistered:
		return "The server has no record of " + r.Route.Query.Text + ", so its registered domain was checked."
	default:
		cause, advice := report.FailureIn(in, gap.Failure)
		return strings.TrimSpace(cause + " " + advice)
	}
}
