package ascii

import "testing"

func TestIs(t *testing.T) {
	for text, want := range map[string]bool{"": true, "a.example\x00\x7f": true, "\x80": false, "café": false, "é.example": false} {
		if Is(text) != want || Is([]byte(text)) != want {
			t.Errorf("Is(%q) is not %t", text, want)
		}
	}
}
