package record

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"path"
	"strings"

	"github.com/tidwall/gjson"

	"whither/model"
	"whither/resolver"
)

// Limits on the answers read from a saved record. They bound the work on a crafted file.
const (
	maxSavedAnswers  = 5 // three by RDAP, and two by a WHOIS fallback
	maxSavedContacts = 16
)

// ErrNoAnswer is the error for a record that has nothing to show.
var ErrNoAnswer = errors.New("it is a record of get --json that contains no answer")

var errTooLarge = errors.New("it is larger than the limit of 64 MiB")

// Saved is an RDAP or WHOIS answer, or a record of get --json, that was read from a file.
type Saved struct {
	Query  *model.Query // nil for a bare answer
	Result model.Result // without a trace
	// Line is where a record starts in its file. Only [ReadAllSaved] sets it.
	Line int

	record []byte // nil for a bare answer
	// route and facts are those members of the record.
	route, facts gjson.Result
}

// Input returns the query of a record as it was typed, or "" for a bare answer.
func (s *Saved) Input() string { return s.route.Get("input").Str }

// IsEmpty reports whether a record has neither an answer nor hosting to show.
func (s *Saved) IsEmpty() bool { return len(s.Result.Answers) == 0 && s.Result.Hosting == nil }

// ReadSaved reads an RDAP or WHOIS answer, or one record of get --json, in any encoding.
func ReadSaved(input io.Reader) (*Saved, error) {
	body, err := io.ReadAll(io.LimitReader(input, model.MaxAnswerBytes+1))
	if err != nil {
		return nil, err
	}
	if len(body) > model.MaxAnswerBytes {
		return nil, errTooLarge
	}
	text, encoding, err := model.DecodeJSON(body)
	switch {
	case errors.Is(err, model.ErrTooDeep):
		return nil, err
	case err != nil && hasSeveralRecords(body):
		return nil, errors.New("it contains several records, one per line, and only one can be used here; select one, for example with sed -n 2p")
	case err != nil:
		if saved := readText(body); saved != nil {
			return saved, nil
		}
		return nil, fmt.Errorf("not JSON: %w", err)
	}
	if isRecord(text) {
		saved := readRecord(text, encoding)
		if saved.IsEmpty() {
			return nil, ErrNoAnswer
		}
		return saved, nil
	}
	// The file's origin is unknown, so its links are treated like those from a public server.
	answer := model.Answer{URL: selfLink(text), Body: body, JSON: text, Encoding: encoding, Public: true}
	return &Saved{Result: model.Result{Status: bareStatus(text), Answers: []model.Answer{answer}, Saved: true}}, nil
}

func bareStatus(text []byte) model.ResultStatus {
	answer := gjson.ParseBytes(text)
	switch code := answer.Get("errorCode").Int(); {
	case code == http.StatusNotFound:
		return model.ResultNotFound
	case code >= http.StatusBadRequest, !answer.IsObject():
		return model.ResultFailed
	}
	return model.ResultFound
}

func isRecord(text []byte) bool { return gjson.GetBytes(text, "route.status").Exists() }

// readRecord reads a record of get --json, which may have no answers.
func readRecord(text []byte, encoding model.Encoding) *Saved {
	record := gjson.ParseBytes(text).Map() // in one pass, because the answers are long
	saved := &Saved{record: text, route: record["route"], facts: record["facts"], Result: model.Result{
		Status:   model.ResultStatus(record["status"].Str),
		Answers:  savedAnswers(record["answers"], maxSavedAnswers, encoding),
		Contacts: savedAnswers(record["contacts"], maxSavedContacts, encoding),
		Insecure: record["insecure"].Bool(),
		Hosting:  savedHosting(record),
		Saved:    true, SavedState: model.State(record["facts"].Get("state").Str),
	}}
	saved.Query = savedQuery(saved.route)
	if len(saved.Result.Answers) > 0 {
		first := &saved.Result.Answers[0]
		if saved.Result.Status != model.ResultFound {
			first.Status = int(record["trace"].Get("@reverse.0.status").Int()) // an error's body may lack errorCode
			if first.Text != nil {
				first.Text.Object = model.Object{} // the text may be truncated
			}
		}
		if asked := path.Base(first.URL); saved.Query != nil && strings.HasSuffix(saved.Query.Text, "."+asked) {
			saved.Result.Registered = asked // the fetch fell back to the registered domain
		}
	}
	if record["trace"].Get(`#(cause=="` + string(model.CauseWhoisFallback) + `")`).Exists() {
		saved.Result.WhoisFallback = &model.WhoisFallback{Asked: true}
	}
	// These warnings cannot be derived from the answers, so they are copied from the record.
	for _, code := range saved.facts.Get("warnings.#.code").Array() {
		switch model.WarningCode(code.Str) {
		case model.WarnParentRecord:
			saved.Result.ParentRecord, saved.Result.Registered = true, saved.facts.Get("name").Str
		case model.WarnRegistrarMissing:
			saved.Result.Referral = &model.Failure{}
		default:
		}
	}
	return saved
}

// savedQuery parses the query of a saved route, or returns nil if it is invalid.
func savedQuery(route gjson.Result) *model.Query {
	// With an explicit server, the query is parsed but not matched. Nothing is sent.
	options := resolver.Options{Type: model.QueryType(route.Get("type").Str), Server: "https://rdap.invalid/"}
	read := resolver.New(nil).Resolve(route.Get("query").Str, options)
	if read.Status == model.RouteInvalid {
		return nil
	}
	return &read.Query
}

func savedAnswers(list gjson.Result, most int, encoding model.Encoding) []model.Answer {
	var answers []model.Answer
	list.ForEach(func(_, item gjson.Result) bool {
		answer := item.Map()
		if content := answer["text"].Str; content != "" {
			read, _ := textAnswer([]byte(content), answer["url"].Str)
			answers = append(answers, read)
		} else if raw := []byte(answer["body"].Raw); len(raw) > 0 {
			answers = append(answers, model.Answer{URL: answer["url"].Str, Body: raw, JSON: raw, Encoding: encoding, Public: true})
		}
		return len(answers) < most
	})
	return answers
}

// Record returns what get --json would print, with the facts extracted again.
func (s *Saved) Record() Record {
	r := resultRecord{Route: json.RawMessage(noRoute), Status: s.Result.Status}
	if s.record != nil {
		_ = json.Unmarshal(s.record, &r) // a member of the wrong type is skipped, and the rest is decoded
	}
	r.Trace, r.Messages = orEmpty(r.Trace), orEmpty(r.Messages)
	r.Answers, r.Contacts = newAnswers(s.Result.Answers), newAnswers(s.Result.Contacts)
	r.Facts = readFacts(s.Query, &s.Result)
	return r
}

// noRoute is the empty route that is printed for a bare answer.
const noRoute = `{"input":"","query":"","type":"","status":"","rule":"","entry":"","also_matched":[],"base_urls":[],` +
	`"url":"","source":"","publication":"","reason":"","steps":[],"notes":[],"suggestion":"","whois":""}`

func hasSeveralRecords(body []byte) bool {
	text, _ := model.DecodeText(body)
	first, rest, _ := bytes.Cut(text, []byte("\n"))
	return model.CheckJSON(first) == nil && bytes.HasPrefix(rest, []byte("{"))
}

// selfLink returns the self link of a saved answer. It identifies the server, so that handles can be
// looked up.
func selfLink(answer []byte) string {
	for _, link := range model.ReadObject([]byte(gjson.GetBytes(answer, "{links}").Raw)).Links {
		if link.HasRel("self") && link.IsRDAP() {
			return link.Href
		}
	}
	return ""
}
