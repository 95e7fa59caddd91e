package checks

import (
	"net/http"
	"strconv"
	"strings"
)

const rdapMediaType = "application/rdap+json"

// header returns a header's value. It reports false if the headers are not known.
func (v *validator) header(name string) (string, bool) {
	if v.Exchange == nil || !v.Exchange.Cached.IsZero() && len(v.Exchange.Headers) == 0 {
		return "", false
	}
	for _, header := range v.Exchange.Headers {
		if strings.EqualFold(header.Name, name) {
			return header.Value, true
		}
	}
	return "", true
}

func (v *validator) mediaType() {
	if value, known := v.header("Content-Type"); known && !isRDAPMediaType(value) {
		v.flagName(ruleMediaType, node{}, value)
	}
}

func (v *validator) cors() {
	const name = "Access-Control-Allow-Origin"
	if value, known := v.header(name); known && value == "" {
		v.flagName(ruleCORS, node{}, name)
	}
}

func isRDAPMediaType(value string) bool {
	essence, _, _ := strings.Cut(value, ";")
	return strings.EqualFold(strings.TrimSpace(essence), rdapMediaType)
}

// errorCode compares the code in the body with the status of the reply.
func errorCode(v *validator, n node) {
	anyInteger(v, n)
	code, ok := n.integer()
	if !ok || v.Exchange == nil || v.status() == 0 || code == float64(v.status()) {
		return
	}
	rule := ruleErrorCodeDiffers
	if !v.isFailure() && code >= http.StatusBadRequest {
		rule = ruleErrorAsSuccess
	}
	v.count(faultKey{rule: rule}, n, strings.Trim(n.raw(), `"`)+", sent as "+strconv.Itoa(v.status()))
}
