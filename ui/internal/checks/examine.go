package checks

import (
	"errors"
	"net/http"
	"slices"

	"whither/internal/pathquery"
	"whither/model"
)

// validator is the state of one call of [Examine].
type validator struct {
	collector
	Subject
	// classes is classSchemas. The schemas refer to each other, so a direct reference would be an
	// initialisation cycle.
	classes map[model.Class]schema
	// declared contains the identifiers in rdapConformance, and prefixes their first words in lower case.
	// Both are nil if rdapConformance is missing or malformed.
	declared, prefixes map[string]bool
	// bareItem was already reported for not being an array, so its type is not reported again.
	bareItem node
	// paths evaluates redaction paths, and is nil until one is found. emptied has the rule that each path
	// of an emptied field breaks, or nil.
	paths   *pathquery.Document
	emptied map[string]*Rule
}

// Examine returns the findings for one reply: errors first, then in document order.
func Examine(subject Subject) []Finding {
	if subject.Answer == nil || subject.Answer.Text != nil {
		return nil
	}
	v := &validator{collector: collector{byKey: map[faultKey]*occurrence{}}, Subject: subject, classes: classSchemas, emptied: map[string]*Rule{}}
	v.reply()
	return v.findings(subject.Answer.URL)
}

func (v *validator) reply() {
	if v.status()/100 == 3 || v.isIncomplete() {
		return
	}
	text, encoding, err := v.decode()
	var top node
	if err == nil {
		top = parseTree(string(text))
	}
	switch {
	case v.isFailure() && !v.isRDAPError(top):
		// RFC 7480 allows any body here. Only a 404 is certain to come from the RDAP server itself.
		if v.status() == http.StatusNotFound {
			v.cors()
		}
	case errors.Is(err, model.ErrTooDeep):
		v.flagName(ruleBodyTooDeep, node{}, "")
	case err != nil:
		v.flagName(ruleBodyNotJSON, node{}, err.Error())
	case !top.isObject():
		v.flag(ruleBodyNotObject, top)
	case !v.isFailure() && !isRDAP(top):
		v.flag(ruleBodyNotRDAP, top)
	default:
		if encoding != "" && encoding != model.UTF8 {
			v.flagName(ruleBodyNotUTF8, node{}, string(encoding))
		}
		v.mediaType()
		v.cors()
		v.topmost(top)
	}
}

func (v *validator) decode() ([]byte, model.Encoding, error) {
	if v.Answer.JSON != nil {
		return v.Answer.JSON, v.Answer.Encoding, nil
	}
	return model.DecodeJSON(v.Answer.Body)
}

// status is the HTTP status, or 0 if it is not known.
func (v *validator) status() int {
	if v.Exchange != nil && v.Exchange.Status != 0 {
		return v.Exchange.Status
	}
	return v.Answer.Status
}

func (v *validator) isFailure() bool { return v.status() >= http.StatusBadRequest }

// isIncomplete reports whether the body was not fully received, so that it cannot be validated.
func (v *validator) isIncomplete() bool {
	return v.Exchange != nil && v.Exchange.Failure != nil && slices.Contains([]model.FailureKind{
		model.FailNetwork, model.FailTimeout, model.FailCancelled, model.FailCutOff, model.FailTooLarge,
	}, v.Exchange.Failure.Kind)
}

func (v *validator) isRDAPError(top node) bool {
	mediaType, _ := v.header("Content-Type")
	return hasResponseMembers(top) || isRDAPMediaType(mediaType) && (top.has("title") || top.has("description"))
}

func hasResponseMembers(top node) bool { return top.has("errorCode") || top.has("rdapConformance") }

func isRDAP(top node) bool {
	return hasResponseMembers(top) || top.has("notices") || containsObject(top) || resultsOf(top).exists()
}
