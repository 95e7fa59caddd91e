package cli

import (
	"testing"

	"whither/model"
)

func TestAppendTextKeepsLayoutAndEscapesControls(t *testing.T) {
	answer := &model.Answer{Text: &model.Text{Content: "Name:\ta\x1b[2J\r\n\r\nb\rc\u202e\t"}}
	const want = "Name:\ta\\u001b[2J\n\nb\\u000dc\\u202e\t\n"
	if got := string(appendText(nil, answer)); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
