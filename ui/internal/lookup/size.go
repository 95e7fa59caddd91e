package lookup

import "whither/model"

// resultOverhead is an allowance for a result's route, trace and map keys.
const resultOverhead = 2 << 10

// ResultSize estimates the bytes of memory that a result uses.
func ResultSize(result *model.Result) int {
	size := resultOverhead
	for _, answer := range result.Answers {
		// JSON shares the memory of Body, unless it was converted from another encoding.
		size += max(cap(answer.Body), len(answer.JSON))
		if answer.Text != nil {
			size += 2 * len(answer.Text.Content) // the decoded text, and the object parsed from it
		}
	}
	return size
}
