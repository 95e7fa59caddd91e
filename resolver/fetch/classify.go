package fetch

import (
	"bytes"
	"errors"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/tidwall/gjson"

	"whither/model"
)

// classifyResponse sets got.failure unless the response is an answer or a redirect. It checks the
// status before the body, because an error body can have any format.
func classifyResponse(got *reply) {
	if isRedirect(got.code) && !hasRateHeader(got.header) {
		return
	}
	var bodyErr error
	if got.failure == nil {
		got.answer.JSON, got.answer.Encoding, bodyErr = model.DecodeJSON(got.answer.Body)
	}
	body := summarizeBody(got.answer.JSON)
	if got.code/100 == 2 && body.errorCode >= 400 && body.errorCode < 600 {
		got.code = body.errorCode
	}
	fail := func(kind model.FailureKind, detail string) {
		got.failure = &model.Failure{Kind: kind, Phase: model.PhaseBody, Status: got.code, Detail: detail}
	}
	switch {
	case isRateLimited(got, &body):
		got.failure = &model.Failure{Kind: model.FailThrottled, Phase: model.PhaseResponse, Status: got.code, Wait: retryAfter(got.header, time.Now())}
	case got.code/100 != 2:
		got.failure = &model.Failure{Kind: model.FailStatus, Phase: model.PhaseResponse, Status: got.code}
	case got.failure != nil:
	case len(bytes.TrimSpace(got.answer.Body)) == 0:
		fail(model.FailEmpty, "")
	case errors.Is(bodyErr, model.ErrTooDeep):
		fail(model.FailTooDeep, "")
	case bodyErr != nil:
		fail(model.FailNotJSON, bodyErr.Error())
		if syntax, ok := errors.AsType[*model.SyntaxError](bodyErr); ok {
			got.failure.Markup = syntax.Markup
		}
	case bytes.TrimSpace(got.answer.JSON)[0] != '{':
		fail(model.FailNotObject, "")
	case !body.isAnswerTo(got.answer.URL):
		fail(model.FailNotRDAP, body.firstMessage())
	}
}

// bodySummary describes the top-level members of a JSON body.
type bodySummary struct {
	hasObject   bool // it has a member that only an object or a search result has
	hasEnvelope bool // it has a member that any RDAP response can have
	// echoesQuery is set if the object has only a class and a name, which a server can copy from the
	// query.
	echoesQuery bool
	errorCode   int
	messages    []string // the error's title and description
	notices     []model.Notice
}

// objectMembers omits name, type and status, because the errors of other APIs also have them.
var objectMembers = []string{
	"handle", "startaddress", "startautnum", "vcardarray", "ipaddresses", "entities", "events", "nameservers", "securedns", "roles",
}

var objectClasses = []model.Class{model.ClassDomain, model.ClassNetwork, model.ClassAutnum, model.ClassEntity, model.ClassNameserver}

func summarizeBody(json []byte) bodySummary {
	var s bodySummary
	var notices gjson.Result
	var hasClass, hasContent bool
	gjson.ParseBytes(json).ForEach(func(key, value gjson.Result) bool {
		isFilled := value.String() != "" && !isEmptyContainer(value)
		switch name := strings.ToLower(key.Str); name {
		case "objectclassname":
			hasClass = slices.Contains(objectClasses, model.Class(strings.ToLower(value.Str)))
		case "ldhname", "unicodename":
			s.hasObject = s.hasObject || isFilled
		case "errorcode":
			s.errorCode = int(value.Int())
		case "rdapconformance":
			s.hasEnvelope = true
		case "notices", "remarks":
			s.hasEnvelope, notices = true, value
		case "title", "description", "message", "error", "detail":
			for _, line := range value.Array() {
				s.messages = append(s.messages, line.String())
			}
		default:
			isSearch := strings.HasSuffix(name, "searchresults")
			s.hasEnvelope = s.hasEnvelope || isSearch
			s.hasObject = s.hasObject || isFilled && (isSearch || slices.Contains(objectMembers, name))
			hasContent = hasContent || isFilled
		}
		return true
	})
	// A class with nothing but notices is an empty envelope, not an object.
	s.hasObject = s.hasObject || hasClass && (hasContent || !notices.Exists())
	s.echoesQuery = s.hasObject && !hasContent
	if (!s.hasObject || s.echoesQuery) && notices.Exists() {
		s.notices = model.ReadObject([]byte(`{"notices":` + notices.Raw + `}`)).Notices
	}
	return s
}

func isEmptyContainer(value gjson.Result) bool {
	return value.Type == gjson.JSON && len(value.Raw) > 1 && strings.TrimSpace(value.Raw[1:len(value.Raw)-1]) == ""
}

// isAnswerTo reports whether the body can be the answer for a URL. Help and an empty search result
// need no object.
func (s *bodySummary) isAnswerTo(address string) bool {
	return s.hasObject || s.hasEnvelope && !isLookup(address)
}

func isLookup(address string) bool {
	u, err := url.Parse(address)
	if err != nil {
		return false
	}
	_, query, _ := model.SplitURL(u)
	kind, _, _ := strings.Cut(query, "/")
	return slices.Contains([]string{"domain", "ip", "autnum", "entity", "nameserver"}, kind)
}

// firstMessage returns the server's first error message or notice title.
func (s *bodySummary) firstMessage() string {
	if len(s.messages) > 0 {
		return s.messages[0]
	}
	if len(s.notices) > 0 {
		return s.notices[0].Title
	}
	return ""
}
