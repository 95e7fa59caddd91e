package report

import (
	"strings"
	"testing"
)

func TestPreviewLengthLimitsLinesAndBytes(t *testing.T) {
	for content, want := range map[string]int{"a\nb": 3, strings.Repeat("a\n", 1000): 160, strings.Repeat("a", 5000): 4096} {
		if got := previewLength(content); got != want {
			t.Errorf("%d of %d bytes are shown, not %d", got, len(content), want)
		}
	}
}
