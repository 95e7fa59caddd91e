package placeholder

import "testing"

func TestIsEmpty(t *testing.T) {
	for _, value := range []string{"", " - ", "N/A", "n.a.", "(null)", "Not Defined", "not provided", "XXX", "xxxx-xxxx"} {
		if !IsEmpty(value) {
			t.Errorf("%q is taken for a real value", value)
		}
	}
	for _, value := range []string{"X", "XX", "Xerox", "Unknown Worlds", "Nana", "0", "日本"} {
		if IsEmpty(value) {
			t.Errorf("%q is taken for a placeholder", value)
		}
	}
}
