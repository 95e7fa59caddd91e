package checks

import (
	"errors"
	"net/http"
	"slices"

	"whither/model"
)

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
