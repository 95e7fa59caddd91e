package checks

import (
	"errors"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"whither/model"
)

const rdapMediaType = "application/rdap+json"

// exam is the state of one call of [Examine].
type exam struct {
	tally
	Subject
	// classes is reached through the exam, since the schemas of the classes contain each other.
	classes map[model.Class]schema
	// declared holds the identifiers in rdapConformance, and prefixes their first words in lower case.
	// Both are nil if it cannot be read.
	declared, prefixes map[string]bool
	// loneItem was reported for standing in place of an array, so its type is not reported again.
	loneItem node
}

// Examine returns all that one reply shows to be wrong: errors first, then in the order of the document.
func Examine(subject Subject) []Finding {
	if subject.Answer == nil || subject.Answer.Text != nil {
		return nil
	}
	e := &exam{tally: tally{byLikeness: map[likeness]*occurrence{}}, Subject: subject, classes: classSchemas}
	e.reply()
	return e.findings(subject.Answer.URL)
}

func (e *exam) reply() {
	if e.status()/100 == 3 || e.isIncomplete() {
		return
	}
	text, encoding, err := e.decode()
	var top node
	if err == nil {
		top = parseTree(string(text))
	}
	switch {
	case e.isFailure() && !e.isRDAPError(top):
		// RFC 7480 allows any body here. Only a 404 is surely the RDAP server's own reply.
		if e.status() == http.StatusNotFound {
			e.cors()
		}
	case errors.Is(err, model.ErrTooDeep):
		e.flagName(ruleBodyTooDeep, node{}, "")
	case err != nil:
		e.flagName(ruleBodyNotJSON, node{}, err.Error())
	case !top.isObject():
		e.flag(ruleBodyNotObject, top)
	case !e.isFailure() && !isRDAP(top):
		e.flag(ruleBodyNotRDAP, top)
	default:
		if encoding != "" && encoding != model.UTF8 {
			e.flagName(ruleBodyNotUTF8, node{}, string(encoding))
		}
		e.mediaType()
		e.cors()
		e.topmost(top)
	}
}

func (e *exam) decode() ([]byte, model.Encoding, error) {
	if e.Answer.JSON != nil {
		return e.Answer.JSON, e.Answer.Encoding, nil
	}
	return model.DecodeJSON(e.Answer.Body)
}

// status is the HTTP status, or 0 if it is not known.
func (e *exam) status() int {
	if e.Exchange != nil && e.Exchange.Status != 0 {
		return e.Exchange.Status
	}
	return e.Answer.Status
}

func (e *exam) isFailure() bool { return e.status() >= http.StatusBadRequest }

// isIncomplete reports whether the body did not arrive whole, so that it cannot be judged.
func (e *exam) isIncomplete() bool {
	return e.Exchange != nil && e.Exchange.Failure != nil && slices.Contains([]model.FailureKind{
		model.FailNetwork, model.FailTimeout, model.FailCancelled, model.FailCutOff, model.FailTooLarge,
	}, e.Exchange.Failure.Kind)
}

func (e *exam) isRDAPError(top node) bool {
	mediaType, _ := e.header("Content-Type")
	return hasFrame(top) || isRDAPMediaType(mediaType) && (top.has("title") || top.has("description"))
}

func hasFrame(top node) bool { return top.has("errorCode") || top.has("rdapConformance") }

func isRDAP(top node) bool {
	return hasFrame(top) || top.has("notices") || holdsObject(top) || resultsOf(top).exists()
}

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
	switch {
	case !ok || e.Exchange == nil || e.status() == 0 || code == float64(e.status()):
	case !e.isFailure() && code >= http.StatusBadRequest:
		e.count(likeness{rule: ruleErrorAsSuccess}, n, strings.Trim(n.raw(), `"`)+", sent as "+strconv.Itoa(e.status()))
	default:
		e.count(likeness{rule: ruleErrorCodeDiffers}, n, strings.Trim(n.raw(), `"`)+", sent as "+strconv.Itoa(e.status()))
	}
}
