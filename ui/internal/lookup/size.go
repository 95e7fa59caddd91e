package lookup

import (
	"unsafe"

	"whither/model"
)

// resultOverhead is an allowance for a result's route, task and map keys.
const resultOverhead = 2 << 10

// ResultSize estimates the bytes of memory that a result uses. It counts everything whose size a server
// controls.
func ResultSize(result *model.Result) int {
	size := resultOverhead + failureSize(result.Failure) + failureSize(result.Referral)
	for _, answers := range [][]model.Answer{result.Answers, result.Contacts} {
		for i := range answers {
			size += answerSize(&answers[i])
		}
	}
	if result.Hosting != nil {
		size += hostingSize(result.Hosting)
	}
	size += cap(result.Trace) * int(unsafe.Sizeof(model.Exchange{}))
	for i := range result.Trace {
		exchange := &result.Trace[i]
		size += len(exchange.URL) + len(exchange.Remote) + failureSize(exchange.Failure)
		size += cap(exchange.Headers) * int(unsafe.Sizeof(model.Header{}))
		for _, header := range exchange.Headers {
			size += len(header.Value)
		}
	}
	return size
}

func answerSize(answer *model.Answer) int {
	size := int(unsafe.Sizeof(*answer)) + cap(answer.Body)
	// JSON is the end of Body, unless it was converted from another encoding.
	if json, body := answer.JSON, answer.Body; len(json) > 0 && (len(body) == 0 || &json[len(json)-1] != &body[len(body)-1]) {
		size += cap(json)
	}
	if answer.Text != nil {
		size += 2 * len(answer.Text.Content) // the decoded text, and the object parsed from it
	}
	return size
}

func failureSize(failure *model.Failure) int {
	if failure == nil {
		return 0
	}
	return int(unsafe.Sizeof(*failure)) + len(failure.Host) + len(failure.Detail)
}
