package jsonview

import (
	"fmt"
	"strings"
	"testing"

	"github.com/tidwall/pretty"

	"whither/model"
	"whither/testdata/fixture"
	"whither/ui/internal/text"
	"whither/ui/internal/tui/action"
)

const allKeys = "kjbfgGhlzLEenN"

var testKeys = map[rune]action.ID{
	'k': action.Up, 'j': action.Down, 'b': action.PageUp, 'f': action.PageDown, 'g': action.Top, 'G': action.Bottom,
	'h': action.Fold, 'l': action.Unfold, 'z': action.Toggle, 'L': action.ToggleLevel, 'E': action.FoldAll, 'e': action.UnfoldAll,
	'n': action.NextMatch, 'N': action.PreviousMatch,
}

func open(json string, width, height int) *Model {
	m := New(Parse([]byte(json)), Style{LabelKeys: []string{"role"}})
	m.SetSize(width, height)
	return m
}

func press(m *Model, keys string) {
	for _, k := range keys {
		m.Do(testKeys[k])
	}
}

func screen(m *Model) string { return strings.Join(m.View(&text.Theme{}, true), "\n") }

func expectScreen(t *testing.T, m *Model, want string) {
	t.Helper()
	if got := screen(m); got != strings.Trim(want, "\n") {
		t.Errorf("got:\n%s\nwant:\n%s", got, want)
	}
}

func TestKeyOrderNumbersAndDuplicateKeysArePreserved(t *testing.T) {
	expectScreen(t, open(`{"z":12345678901234567890123,"a":1.50e+3,"z":{},"card":[["fn",{},"text","A"]]}`, 50, 20), `
▌▾ {
     "z": 12345678901234567890123,
     "a": 1.50e+3,
     "z": {},
   ▾ "card": [
     ▸ ["fn", {}, "text", "A"]
     ]
   }`)
}

var longText = strings.Repeat("x", 70)

var people = fmt.Sprintf(`{"list":[{"pad":%[1]q,"role":["holder"]},{"pad":%[1]q,"role":"abuse","a b":{"Été":"needle"}}],"last":"Needle"}`, longText)

func TestFoldedContainersShowAPreview(t *testing.T) {
	m := open(people, 100, 20)
	press(m, "E")
	expectScreen(t, m, `
▌▾ {
   ▸ "list": [ holder, abuse ],
     "last": "Needle"
   }`)
	press(m, "jL")
	expectScreen(t, m, `
 ▾ {
▌  ▾ "list": [
     ▸ {"pad": "`+longText+`", "role": 
         ["holder"]},
     ▸ { abuse · pad, role, a b }
     ],
     "last": "Needle"
   }`)
	press(m, "eGkkkkhh")
	if got := m.Cursor().Path(); got != ".list[1]" {
		t.Errorf("the cursor is at %s", got)
	}
}

func TestSearchCountsWrapsAndOpensFolds(t *testing.T) {
	m := open(people, 100, 4)
	press(m, "E")
	state := func() string { return m.SearchStatus() + " " + m.Cursor().Path() }
	m.Search("NEEDLE")
	for _, step := range [][2]string{{"", `1/2 .list[1]["a b"]["Été"]`}, {"n", "2/2 .last"}, {"n", `1/2 .list[1]["a b"]["Été"]`}, {"N", "2/2 .last"}} {
		press(m, step[0])
		if state() != step[1] {
			t.Errorf("got %s, want %s", state(), step[1])
		}
		fixture.Contains(t, screen(m), `eedle"`)
	}
	m.Search("absent")
	if m.SearchStatus() != "no match" {
		t.Errorf("got %s", m.SearchStatus())
	}
}

func TestSearchFindsTextThatTheServerEscaped(t *testing.T) {
	m := open(`["caf\u00E9", "CAFÉ", "a\/b"]`, 40, 5)
	for query, want := range map[string]string{"café": "/2", "a/b": "1/1"} {
		m.Search(query)
		fixture.Contains(t, m.SearchStatus(), want)
	}
}

func TestBackgroundSearchDropsStaleResults(t *testing.T) {
	m := open(string(fixture.LargeAnswer(2*backgroundBytes)), 80, 10)
	stale, fresh := m.Search("Holder 7"), m.Search(`Holder 700"`)
	if m.SearchStatus() != "searching…" {
		t.Fatalf("got %s", m.SearchStatus())
	}
	fresh().(SearchResultMsg).Apply()
	stale().(SearchResultMsg).Apply()
	if got := m.SearchStatus() + " " + m.Cursor().Path(); got != "1/1 .domainSearchResults[700].entities[0].vcardArray[1][1][3]" {
		t.Errorf("got %s", got)
	}
}

func TestLongStringWrapsAndScrollsToItsEnd(t *testing.T) {
	m := open(`{"k":"`+strings.Repeat("漢 word ", 2000)+`END"}`, 30, 3)
	press(m, "G")
	fixture.Contains(t, screen(m), `END"`)
	press(m, "k")
	if !strings.HasSuffix(m.Cursor().Text(), "word END") {
		t.Errorf("the value ends in %q", m.Cursor().Text())
	}
}

func TestColoursComeFromTheTheme(t *testing.T) {
	theme := text.Dark()
	got := strings.Join(open(`{"k":"v","n":1}`, 40, 5).View(theme, false), "\n")
	fixture.Contains(t, got, theme.Render(text.New(text.JSONKey, `"k"`)), theme.Render(text.New(text.JSONString, `"v"`)), theme.Render(text.New(text.JSONNumber, "1")))
}

func FuzzRows(f *testing.F) {
	f.Add(people, "jlEGkLzhn", "needle", uint8(30))
	f.Add(`{"`+fixture.Hostile+`":["`+fixture.Hostile+`",[[]],{"":{"\"":"]"}}]}`, "jjzeGE", "x", uint8(5))
	f.Add(`"["`, "zLhl", `"`, uint8(0))
	f.Fuzz(func(t *testing.T, json, keys, query string, width uint8) {
		decoded, _ := model.DecodeText([]byte(json))
		if model.CheckJSON(decoded) != nil || len(keys) > 100 {
			return
		}
		m := open(string(decoded), int(width), 4)
		if root := m.Cursor(); string(pretty.Ugly(root.raw())) != string(normalizeStrings(pretty.Ugly(decoded))) {
			t.Fatalf("the document changed: %s", root.raw())
		}
		m.Search(query)
		for _, k := range []byte(keys + "j") {
			if !strings.Contains(allKeys, string(rune(k))) {
				k = allKeys[int(k)%len(allKeys)]
			}
			press(m, string(rune(k)))
			m.Cursor().Path()
			m.Cursor().Text()
			fixture.NoControls(t, screen(m))
			if !strings.Contains("\n"+screen(m), "\n▌") {
				t.Fatalf("the cursor is out of view:\n%s", screen(m))
			}
		}
	})
}
