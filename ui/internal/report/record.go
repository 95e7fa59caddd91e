package report

import (
	"strconv"
	"strings"
	"time"

	"github.com/tidwall/pretty"

	"whither/model"
	"whither/ui/internal/text"
)

// The records of --json and --csv. Their field names are a contract. They are
// written by hand because reflection would take most of the time of a long list.

// AppendRouteJSON appends a route as one JSON object. Every field is always there.
func AppendRouteJSON(dst []byte, route *model.Route) []byte {
	field := func(name, value string) { dst = text.AppendJSONString(append(dst, name...), value) }
	item := func(i int, value string) {
		if i > 0 {
			dst = append(dst, ',')
		}
		dst = text.AppendJSONString(dst, value)
	}
	field(`{"input":`, route.Query.Input)
	field(`,"query":`, route.Query.Text)
	field(`,"type":`, string(route.Query.Type))
	field(`,"status":`, string(route.Status))
	field(`,"rule":`, string(route.Rule))
	field(`,"entry":`, entryText(route))
	dst = append(dst, `,"also_matched":[`...)
	for i, entry := range route.Beaten {
		item(i, entry.Text)
	}
	dst = append(dst, `],"base_urls":[`...)
	for i, base := range route.BaseURLs {
		item(i, base)
	}
	field(`],"url":`, route.URL())
	field(`,"source":`, string(route.Origin.Source))
	dst = append(appendTime(append(dst, `,"publication":"`...), route.Origin.Publication), '"')
	field(`,"reason":`, Sentence(route))
	dst = append(dst, `,"steps":[`...)
	for i, step := range route.Query.Steps {
		item(i, stepText(step))
	}
	dst = append(dst, `],"notes":[`...)
	for i, note := range Notes(route) {
		item(i, note.Text)
	}
	field(`],"suggestion":`, suggestionText(route))
	return append(dst, '}')
}

func entryText(route *model.Route) string {
	if route.Entry == nil {
		return ""
	}
	return route.Entry.Text
}

func suggestionText(route *model.Route) string {
	if route.Suggestion == nil {
		return ""
	}
	return route.Suggestion.Text
}

func stepText(step model.Step) string { return stepWords[step.Kind] + ": " + step.Result }

func appendTime(dst []byte, t time.Time) []byte {
	if t.IsZero() {
		return dst
	}
	return t.UTC().AppendFormat(dst, time.RFC3339)
}

// Timestamp returns a time in RFC 3339 form, or "" for the zero time.
func Timestamp(t time.Time) string { return string(appendTime(nil, t)) }

// CSVHeader names the columns of [RouteCSV].
func CSVHeader() []string {
	return strings.Fields("input query type status rule entry also_matched base_urls url source publication reason steps notes suggestion")
}

// RouteCSV returns the cells of a route. None of them starts a formula.
func RouteCSV(route *model.Route) []string {
	var beaten, steps, notes []string
	for _, entry := range route.Beaten {
		beaten = append(beaten, entry.Text)
	}
	for _, step := range route.Query.Steps {
		steps = append(steps, stepText(step))
	}
	for _, note := range Notes(route) {
		notes = append(notes, note.Text)
	}
	cells := []string{
		route.Query.Input, route.Query.Text, string(route.Query.Type), string(route.Status), string(route.Rule),
		entryText(route), strings.Join(beaten, " "), strings.Join(route.BaseURLs, " "), route.URL(),
		string(route.Origin.Source), Timestamp(route.Origin.Publication), Sentence(route),
		strings.Join(steps, "; "), strings.Join(notes, " "), suggestionText(route),
	}
	for i, cell := range cells {
		if cells[i] = text.Escape(cell); strings.IndexAny(strings.TrimSpace(cells[i]), "=+-@＝＋－＠") == 0 {
			cells[i] = "'" + cells[i]
		}
	}
	return cells
}

// maxReceived is how much of a body that is not JSON goes into a record.
const maxReceived = 64 << 10

// AppendResultJSON appends a fetch as one JSON object. Bodies keep their key
// order, numbers and duplicate keys.
func AppendResultJSON(dst []byte, route *model.Route, result *model.Result) []byte {
	dst = AppendRouteJSON(append(dst, `{"route":`...), route)
	dst = text.AppendJSONString(append(dst, `,"status":`...), string(result.Status))
	dst = appendList(append(dst, `,"trace":`...), result.Trace, appendExchange)
	answers, received := result.Answers, []byte(nil)
	if len(answers) > 0 && answers[0].JSON == nil {
		answers, received = nil, answers[0].Body
	}
	dst = appendList(append(dst, `,"answers":`...), answers, func(dst []byte, answer *model.Answer) []byte {
		dst = text.AppendJSONString(append(dst, `{"url":`...), answer.URL)
		return append(text.AppendJSON(append(dst, `,"body":`...), pretty.Ugly(answer.JSON)), '}')
	})
	dst = appendList(append(dst, `,"messages":`...), Outcome(route, result), func(dst []byte, note *Note) []byte {
		return text.AppendJSONString(dst, note.Text)
	})
	dst = text.AppendJSONString(append(dst, `,"received":`...), string(received[:min(len(received), maxReceived)]))
	dst = strconv.AppendBool(append(dst, `,"insecure":`...), result.Insecure)
	return append(dst, '}')
}

func appendExchange(dst []byte, exchange *model.Exchange) []byte {
	dst = text.AppendJSONString(append(dst, `{"cause":`...), string(exchange.Cause))
	dst = text.AppendJSONString(append(dst, `,"url":`...), exchange.URL)
	dst = strconv.AppendInt(append(dst, `,"status":`...), int64(exchange.Status), 10)
	var cause string
	if exchange.Failure != nil {
		cause, _ = Failure(exchange.Failure)
	}
	dst = text.AppendJSONString(append(dst, `,"error":`...), cause)
	dst = text.AppendJSONString(append(dst, `,"remote":`...), exchange.Remote)
	dst = strconv.AppendInt(append(dst, `,"bytes":`...), int64(exchange.Size), 10)
	t := exchange.Timing
	for i, length := range []time.Duration{t.DNS, t.Connect, t.TLS, t.FirstByte, t.Total} {
		dst = append(dst, [...]string{`,"timing_ms":{"dns":`, `,"connect":`, `,"tls":`, `,"first_byte":`, `,"total":`}[i]...)
		dst = strconv.AppendFloat(dst, float64(length.Microseconds())/1000, 'f', -1, 64)
	}
	dst = append(dst, `},"headers":{`...)
	for i, header := range exchange.Headers {
		if i > 0 {
			dst = append(dst, ',')
		}
		dst = text.AppendJSONString(append(text.AppendJSONString(dst, header.Name), ':'), header.Value)
	}
	dst = strconv.AppendBool(append(dst, `},"cached":`...), !exchange.Cached.IsZero())
	return append(dst, '}')
}

func appendList[T any](dst []byte, items []T, appendItem func([]byte, *T) []byte) []byte {
	dst = append(dst, '[')
	for i := range items {
		if i > 0 {
			dst = append(dst, ',')
		}
		dst = appendItem(dst, &items[i])
	}
	return append(dst, ']')
}
