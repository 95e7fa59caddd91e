package cli

import (
	"strings"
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

func TestPreviewLengthLimitsLinesAndBytes(t *testing.T) {
	for content, want := range map[string]int{"a\nb": 3, strings.Repeat("a\n", 1000): 160, strings.Repeat("a", 5000): 4096} {
		if got := previewLength(content); got != want {
			t.Errorf("%d of %d bytes are shown, not %d", got, len(content), want)
		}
	}
}
