package widget

import "testing"

func TestBreadcrumbClicksMatchWhatIsDrawn(t *testing.T) {
	path := Breadcrumb{{"first", 1}, {"second", 2}, {"here", 3}}
	for _, c := range []struct {
		width     int
		line, ids string // ids has the ID that a click on each cell selects, or 0
	}{
		{21, "first › second › here", "111110002222220000000"},
		{20, "… › second › here", "10002222220000000"},
		{16, "… › here", "20000000"},
	} {
		ids := ""
		for x := range path.Line(c.width).Width() {
			crumb, _ := path.At(x, c.width)
			ids += string(rune('0' + crumb.ID))
		}
		if line := path.Line(c.width).String(); line != c.line || ids != c.ids {
			t.Errorf("width %d: got %q, %s", c.width, line, ids)
		}
	}
}
