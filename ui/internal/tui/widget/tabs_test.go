package widget

import "testing"

func TestANarrowTabBarKeepsTheActiveTab(t *testing.T) {
	names := []string{"one", "two", "six", "ten"}
	for _, c := range []struct {
		active, width int
		want          string
		clicks        map[int]int
	}{
		{3, 20, " one  two  six [ten]", map[int]int{0: 0, 19: 3, 20: -1}},
		{0, 19, "[one] two  six ›", map[int]int{0: 0, 14: 2, 15: 3}},
		{3, 19, "‹ two  six [ten]", map[int]int{0: 0, 1: 1, 15: 3}},
		{2, 3, "‹[six]›", map[int]int{0: 1, 1: 2, 6: 3}},
	} {
		tabs := Tabs{names, c.active, c.width}
		if got := tabs.Line().String(); got != c.want {
			t.Errorf("%+v is %q, want %q", tabs, got, c.want)
		}
		for x, want := range c.clicks {
			if got := tabs.At(x); got != want {
				t.Errorf("column %d of %q is tab %d, want %d", x, c.want, got, want)
			}
		}
	}
}
