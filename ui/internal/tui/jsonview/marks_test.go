package jsonview

import (
	"testing"

	"whither/ui/internal/text"
)

func TestAMarkIsOnItsRowOrOnTheFoldThatHidesIt(t *testing.T) {
	m := open(`{"a":{"b":1,"c":2},"d":3}`, 40, 10)
	mark := func(path, symbol string) Mark { return Mark{path, text.New(text.Plain, symbol), path} }
	m.SetMarks(m.doc.Place([]Mark{mark(".a.c", "x"), mark(".a.b", "!"), mark(".missing", "?")}))
	expectScreen(t, m, `
▌? {
   ▾ "a": {
 !     "b": 1,
 x     "c": 2
     },
     "d": 3
   }`)
	press(m, "j")
	if _, count, _ := m.CursorMark(); count != 0 {
		t.Errorf("an open container has %d marks", count)
	}
	press(m, "z")
	expectScreen(t, m, `
 ? {
▌x ▸ "a": {"b": 1, "c": 2},
     "d": 3
   }`)
	if shown, count, isInside := m.CursorMark(); shown.Note != ".a.c" || count != 2 || !isInside {
		t.Errorf("%q, one of %d, inside: %t", shown.Note, count, isInside)
	}
}
