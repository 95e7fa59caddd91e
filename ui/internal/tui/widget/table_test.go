package widget

import "testing"

func TestBarIsEmptyOnlyAtZeroAndFullOnlyAtTheTotal(t *testing.T) {
	for done, want := range map[int]string{0: "▱▱▱▱", 1: "▰▱▱▱", 500: "▰▰▱▱", 999: "▰▰▰▱", 1000: "▰▰▰▰"} {
		if got := Bar(done, 1000, 4).String(); got != want {
			t.Errorf("%d of 1000: got %s, want %s", done, got, want)
		}
	}
}
