package jsonview

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"whither/testdata/fixture"
	"whither/ui/internal/text"
)

func TestFoldLongGivesEachMemberOneLine(t *testing.T) {
	m := open(`{"none":[],"status":["active"],"bare":[{"a":"`+longText+`"}],"levels":["`+longText+`","b"],`+people[1:], 44, 20)
	m.FoldLong()
	expectScreen(t, m, `
▌▾ {
     "none": [],
   ▸ "status": ["active"],
   ▸ "bare": [ 1 item ],
   ▸ "levels": [ 2: xxxxxxxxxxxxxxxxxxxx… ],
   ▸ "list": [ holder, abuse ],
     "last": "Needle"
   }`)
}

func TestFoldLongKeepsTheMainListOpen(t *testing.T) {
	item := `{"role":"first","pad":"` + longText + longText + `"}`
	for document, opened := range map[string]bool{
		`{"lang":"en","xSearchResults":[` + item + `]}`: true,
		`{"levels":["a"],"notices":[` + item + `]}`:     true,
		`{"handle":"a","entities":[` + item + `]}`:      false,
	} {
		m := open(document, 76, 20)
		m.FoldLong()
		if strings.Contains(screen(m), "▸ { first · role, pad }") != opened {
			t.Errorf("got:\n%s", screen(m))
		}
	}
}

func TestStringsAreShownDecodedButControlsAreNot(t *testing.T) {
	m := open(`{"\u6771\/":"\ud83d\ude00 \\u6771 \\\/ \u0022\u005C","c":"\u001B\u009b\u202e\n\ud83d`+"\u0085"+`",
		"l":[{"role":"\u4eac\"\u202e","pad":"`+longText+longText+`"}]}`, 76, 20)
	m.FoldLong()
	expectScreen(t, m, `
▌▾ {
     "東/": "😀 \\u6771 \\/ \"\\",
     "c": "\u001b\u009b\u202e\n\ud83d\u0085",
   ▸ "l": [ 京\"\u202e ]
   }`)
	press(m, "j")
	if got := m.Cursor().Text(); got != `😀 \u6771 \/ "\` {
		t.Errorf("copied %q", got)
	}
}

func TestMatchesAreHighlightedAtTheirDisplayOffset(t *testing.T) {
	theme := text.Dark()
	m := open(`{"a":"\u6771\/\u4eac\/x","b":[[1],"y\u4eac/z"],"京/":["`+longText+longText+`"]}`, 76, 20)
	m.FoldLong()
	m.Search("京/")
	lines := m.View(theme, false)
	fixture.Contains(t, lines[1], theme.Render(text.New(text.JSONString, `"東/`).Add(text.Selected, "京/")))
	fixture.Contains(t, lines[2], theme.Render(text.New(text.Plain, `[[1], "y`).Add(text.SearchMatch, "京/")))
	fixture.Contains(t, lines[3], theme.Render(text.New(text.SearchMatch, "京/")))
}

func TestRowsAreEquivalentJSONAndFitTheWidth(t *testing.T) {
	pieces := rapid.SliceOf(rapid.SampledFrom([]string{
		"a", "word", " ", ",", ")", ".", "-", "?", `\/`, `\"`, `\\`, `\u005c`, "u6771", `\u6771`, `\ud83d`, `\ude00`, `\u001b`, "\u202e", "e\u0301", "❤️",
	}))
	fixture.Check(t, 2000, func(t *rapid.T) {
		sent := `"` + strings.Join(pieces.Draw(t, "pieces"), "") + `"`
		width := rapid.IntRange(16, 76).Draw(t, "width")
		m := open(`{"k":`+sent+`,"z":1}`, width, 1000)
		shown := string(Node{m.doc, 1}.raw())
		var before, after string
		if json.Unmarshal([]byte(sent), &before) != nil || json.Unmarshal([]byte(shown), &after) != nil || before != after {
			t.Fatalf("%s became %s", sent, shown)
		}
		lines := m.View(&text.Theme{}, false)
		for _, line := range lines {
			fixture.NoControls(t, line)
			if text.Width(line) > width || strings.TrimSpace(line) == "," {
				t.Fatalf("the line %q in:\n%s", line, screen(m))
			}
		}
		if strings.ReplaceAll(strings.Join(lines, ""), " ", "") != strings.ReplaceAll(`▾{"k":`+shown+`,"z":1}`, " ", "") {
			t.Fatalf("%s is drawn as:\n%s", shown, screen(m))
		}
	})
}

func TestCancelSearchRestoresTheView(t *testing.T) {
	m := open(string(fixture.LargeAnswer(20<<10)), 76, 6)
	m.FoldLong()
	press(m, "jjjjjjjjk")
	before := screen(m)
	m.BeginSearch()
	m.Search("holder")
	press(m, "nnN")
	m.Search("")
	m.Search("vcard")
	press(m, "NN")
	if screen(m) == before {
		t.Fatal("the search did not move")
	}
	m.CancelSearch()
	expectScreen(t, m, before)
	if status := m.SearchStatus(); status != "" {
		t.Errorf("the search is still active: %s", status)
	}
	press(m, "G")
	before = screen(m)
	m.CancelSearch()
	expectScreen(t, m, before)
}

func TestSearchClosesFoldsOpenedByAShorterQuery(t *testing.T) {
	m := open(people, 76, 20)
	m.FoldLong()
	m.Search("l")
	m.Search("last")
	fixture.Contains(t, screen(m), `▸ "list"`)
}

func TestGoToFindsEveryPath(t *testing.T) {
	for _, document := range []string{people, `[[1,{"a\"].\u6771":{"":2,"0":3}}]]`} {
		m := open(document, 76, 3)
		for r := range m.doc.last() {
			want := Node{m.doc, m.doc.opener(r)}
			m.FoldLong()
			if !m.GoTo(want.Path()) || m.Cursor() != want {
				t.Errorf("%s led to %s", want.Path(), m.Cursor().Path())
			}
		}
	}
}

func TestGoToStopsAtTheNearestAncestor(t *testing.T) {
	for path, want := range map[string]string{
		".list[2].pad": ".list", ".list[1].absent": ".list[1]", ".last[0]": ".last", "[0]": ".", `.list[""]`: ".list", ".list[": ".list",
	} {
		m := open(people, 76, 3)
		press(m, "G")
		if got := fmt.Sprint(m.GoTo(path), " ", m.Cursor().Path()); got != "false "+want {
			t.Errorf("%s: got %s, want %s", path, got, want)
		}
	}
}
