package record

import (
	"encoding/json"
	"time"

	"whither/model"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

// maxReceived is how much of a body that is not JSON goes into a record.
const maxReceived = 64 << 10

type resultRecord struct {
	Route    json.RawMessage    `json:"route"`
	Status   model.ResultStatus `json:"status"`
	Trace    []exchangeRecord   `json:"trace"`
	Answers  []answerRecord     `json:"answers"`
	Messages []string           `json:"messages"`
	Received string             `json:"received"`
	Insecure bool               `json:"insecure"`
	Facts    factsRecord        `json:"facts"`
	Contacts []answerRecord     `json:"contacts"`
	hostingFields
}

func (resultRecord) isRecord() {}

type answerRecord struct {
	URL  string          `json:"url"`
	Body json.RawMessage `json:"body"` // raw, to keep key order, big numbers and duplicate keys
	Text string          `json:"text"` // of WHOIS, whose body is null
}

type exchangeRecord struct {
	Cause   model.Cause     `json:"cause"`
	URL     string          `json:"url"`
	Status  int             `json:"status"`
	Error   string          `json:"error"`
	Remote  string          `json:"remote"`
	Bytes   int             `json:"bytes"`
	Timing  timingRecord    `json:"timing_ms"`
	Headers json.RawMessage `json:"headers"`
	Cached  bool            `json:"cached"`
}

type timingRecord struct {
	DNS       float64 `json:"dns"`
	Connect   float64 `json:"connect"`
	TLS       float64 `json:"tls"`
	FirstByte float64 `json:"first_byte"`
	Total     float64 `json:"total"`
}

// Result returns the record of a fetch.
func Result(route *model.Route, result *model.Result) Record { return newResult(route, result) }

func newResult(route *model.Route, result *model.Result) resultRecord {
	r := resultRecord{
		Route:    AppendRoute(nil, route),
		Status:   result.Status,
		Trace:    each(result.Trace, newExchange),
		Answers:  newAnswers(result.Answers),
		Messages: each(report.Outcome(route, result), noteText),
		Insecure: result.Insecure,
		Facts:    readFacts(&route.Query, result),
		Contacts: newAnswers(result.Contacts),
	}
	if len(result.Answers) > 0 && !isReadable(&result.Answers[0]) {
		body := result.Answers[0].Body
		r.Received = string(body[:min(len(body), maxReceived)])
	}
	return r
}

func noteText(note report.Note) string { return note.Text }

func newAnswers(answers []model.Answer) []answerRecord {
	records := []answerRecord{}
	for _, answer := range answers {
		if !isReadable(&answer) {
			continue
		}
		record := answerRecord{URL: answer.URL, Body: answer.JSON}
		if answer.Text != nil {
			record.Text = answer.Text.Content
		}
		records = append(records, record)
	}
	return records
}

func isReadable(answer *model.Answer) bool {
	return answer.JSON != nil || answer.Text != nil && answer.Text.Content != ""
}

func newExchange(exchange model.Exchange) exchangeRecord {
	ms := func(d time.Duration) float64 { return float64(d.Microseconds()) / 1000 }
	t := exchange.Timing
	r := exchangeRecord{
		Cause: exchange.Cause, URL: exchange.URL, Status: exchange.Status, Remote: exchange.Remote, Bytes: exchange.Size,
		Timing:  timingRecord{ms(t.DNS), ms(t.Connect), ms(t.TLS), ms(t.FirstByte), ms(t.Total)},
		Headers: inOrder(exchange.Headers),
		Cached:  !exchange.Cached.IsZero(),
	}
	if exchange.Failure != nil {
		r.Error, _ = report.Failure(exchange.Failure)
	}
	return r
}

// inOrder encodes headers as a JSON object in their original order. A map would sort them.
func inOrder(headers []model.Header) json.RawMessage {
	object := []byte{'{'}
	for i, header := range headers {
		if i > 0 {
			object = append(object, ',')
		}
		object = append(text.AppendJSONString(object, header.Name), ':')
		object = text.AppendJSONString(object, header.Value)
	}
	return append(object, '}')
}
