package text

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"
	"unicode"

	"pgregory.net/rapid"

	"whither/testdata/fixture"
)

func TestEscape(t *testing.T) {
	if got, want := Escape("é\x1b[0m\x7f\u009b\u202e\u2066\xff\t漢"), `é\u001b[0m\u007f\u009b\u202e\u2066\xff\u0009漢`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestJSONStringsRoundTripWithoutControlCharacters(t *testing.T) {
	fixture.Check(t, 2000, func(t *rapid.T) {
		want := rapid.String().Draw(t, "text")
		encoded := AppendJSONString(nil, want)
		fixture.NoControls(t, string(encoded))
		var got string
		if err := json.Unmarshal(encoded, &got); err != nil || got != want {
			t.Fatalf("got %q, %v", got, err)
		}
	})
}

func TestHangBreaksAtSpacesAndIndents(t *testing.T) {
	lines := New(Plain, "one two ").Add(Good, "three  https://long.example").Hang(New(Muted, "- "), 12)
	if got, want := fmt.Sprintf("%q", lines), `["- one two" "  three " "  https://" "  long." "  example"]`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestLinesFitTheirWidthAndWrappingLosesNothing(t *testing.T) {
	pieces := rapid.SliceOf(rapid.SampledFrom([]string{"a", "word", " ", "/", ",", `"`, "x.y", "漢字", "e\u0301", "👩‍🔬", "\x1b", "\u202e"}))
	fixture.Check(t, 2000, func(t *rapid.T) {
		var line Line
		for i, piece := range pieces.Draw(t, "pieces") {
			line = line.Add(Role(i%2), piece)
		}
		width := rapid.IntRange(2, 20).Draw(t, "width")
		wrapped, whole := line.Wrap(width), ""
		for _, part := range wrapped {
			whole += part.String()
		}
		if strings.ReplaceAll(whole, " ", "") != strings.ReplaceAll(line.String(), " ", "") {
			t.Fatalf("%q became %q", line, whole)
		}
		for _, part := range append(wrapped, line.Truncate(width), line.Tail(width)) {
			fixture.NoControls(t, part.String())
			if part.Width() > width {
				t.Fatalf("%q is wider than %d", part, width)
			}
		}
	})
}

func TestTheColourlessThemeStillMarksTheSelection(t *testing.T) {
	if got := Colourless().Render(New(Selected, "x").Add(Warn, "y")); got != "\x1b[1;7mx\x1b[my" {
		t.Errorf("got %q", got)
	}
}

func TestEscapeCoversEveryControlInUnicode(t *testing.T) {
	for r := range unicode.MaxRune {
		if !unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp) {
			continue
		}
		if got, want := Escape(string(r)), fmt.Sprintf(`\u%04x`, r); got != want {
			t.Errorf("got %q, want %s", got, want)
		}
	}
}
