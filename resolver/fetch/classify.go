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

// judge decides whether a response is an answer. It looks at the status before
// the body: errors arrive in any form.
func judge(got *reply) {
	if isRedirect(got.code) && !hasRateHeader(got.header) {
		return
	}
	var bodyErr error
	if got.failure == nil {
		got.answer.JSON, got.answer.Encoding, bodyErr = model.DecodeJSON(got.answer.Body)
	}
	body := skim(got.answer.JSON)
	if got.code/100 == 2 && body.errorCode >= 400 && body.errorCode < 600 {
		got.code = body.errorCode
	}
	fail := func(kind model.FailureKind, detail string) {
		got.failure = &model.Failure{Kind: kind, Phase: model.PhaseBody, Status: got.code, Detail: detail}
	}
	switch {
	case isThrottling(got, &body):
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
	case !body.answers(got.answer.URL):
		fail(model.FailNotRDAP, body.says())
	}
}

// skimmed is the top level of a body.
type skimmed struct {
	hasObject bool // a member that only an object or a search result has
	hasFrame  bool // a member that any RDAP reply has
	// isEcho is set if the object has only its class and name, which a server can take from the query.
	isEcho    bool
	errorCode int
	messages  []string // what an error says of itself
	notices   []model.Notice
}

// objectMembers leaves out name, type and status, which the errors of any API have too.
var objectMembers = []string{
	"handle", "startaddress", "startautnum", "vcardarray", "ipaddresses", "entities", "events", "nameservers", "securedns", "roles",
}

var objectClasses = []model.Class{model.ClassDomain, model.ClassNetwork, model.ClassAutnum, model.ClassEntity, model.ClassNameserver}

func skim(json []byte) skimmed {
	var s skimmed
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
			s.hasFrame = true
		case "notices", "remarks":
			s.hasFrame, notices = true, value
		case "title", "description", "message", "error", "detail":
			for _, line := range value.Array() {
				s.messages = append(s.messages, line.String())
			}
		default:
			isSearch := strings.HasSuffix(name, "searchresults")
			s.hasFrame = s.hasFrame || isSearch
			s.hasObject = s.hasObject || isFilled && (isSearch || slices.Contains(objectMembers, name))
			hasContent = hasContent || isFilled
		}
		return true
	})
	// A class above nothing but a notice is the frame of an answer, without one in it.
	s.hasObject = s.hasObject || hasClass && (hasContent || !notices.Exists())
	s.isEcho = s.hasObject && !hasContent
	if (!s.hasObject || s.isEcho) && notices.Exists() {
		s.notices = model.ReadObject([]byte(`{"notices":` + notices.Raw + `}`)).Notices
	}
	return s
}

func isEmptyContainer(value gjson.Result) bool {
	return value.Type == gjson.JSON && len(value.Raw) > 1 && strings.TrimSpace(value.Raw[1:len(value.Raw)-1]) == ""
}

// answers reports whether the body can be the answer to a URL. Help, and a
// search that finds nothing, need no object.
func (s *skimmed) answers(address string) bool {
	return s.hasObject || s.hasFrame && !isLookup(address)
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

// says returns the server's own first words.
func (s *skimmed) says() string {
	if len(s.messages) > 0 {
		return s.messages[0]
	}
	if len(s.notices) > 0 {
		return s.notices[0].Title
	}
	return ""
}
