package checks

import (
	"net/http"
	"strconv"
	"strings"
)

const rdapMediaType = "application/rdap+json"

// header returns a header's value. It reports false if the headers are not known.
func (e *exam) header(name string) (string, bool) {
	if e.Exchange == nil || !e.Exchange.Cached.IsZero() && len(e.Exchange.Headers) == 0 {
		return "", false
	}
	for _, header := range e.Exchange.Headers {
		if strings.EqualFold(header.Name, name) {
			return header.Value, true
		}
	}
	return "", true
}

func (e *exam) mediaType() {
	if value, known := e.header("Content-Type"); known && !isRDAPMediaType(value) {
		e.flagName(ruleMediaType, node{}, value)
	}
}

func (e *exam) cors() {
	const name = "Access-Control-Allow-Origin"
	if value, known := e.header(name); known && value == "" {
		e.flagName(ruleCORS, node{}, name)
	}
}

func isRDAPMediaType(value string) bool {
	essence, _, _ := strings.Cut(value, ";")
	return strings.EqualFold(strings.TrimSpace(essence), rdapMediaType)
}

// errorCode compares the code in the body with the status of the reply.
func errorCode(e *exam, n node) {
	anyInteger(e, n)
	code, ok := n.whole()
	if !ok || e.Exchange == nil || e.status() == 0 || code == float64(e.status()) {
		return
	}
	rule := ruleErrorCodeDiffers
	if !e.isFailure() && code >= http.StatusBadRequest {
		rule = ruleErrorAsSuccess
	}
	e.count(likeness{rule: rule}, n, strings.Trim(n.raw(), `"`)+", sent as "+strconv.Itoa(e.status()))
}
