package listrow

import (
	"strings"
	"testing"

	"whither/ui/internal/report"
)

func TestAUnicodeNameNeverPassesForASCII(t *testing.T) {
	for ascii, want := range map[string][2]string{
		"xn--bcher-kva.com":      {"bücher.com (xn--bcher-kva.com)", "bücher.com (xn--)"},
		"xn--pple-43d.com":       {"xn--pple-43d.com (\u0430pple.com)", "xn--pple-43d.com"},
		"xn--e1afmkfd.xn--p1ai":  {"пример.рф (xn--e1afmkfd.xn--p1ai)", "пример.рф (xn--)"},
		"login.xn--pple-43d.com": {"login.xn--pple-43d.com (login.\u0430pple.com)", "login.xn--pple-43…"},
	} {
		name := report.Unicode(ascii)
		if got := [2]string{UnicodeCell(ascii, name, 60).String(), UnicodeCell(ascii, name, 18).String()}; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
		for width := 1; width < 60; width++ {
			cell := UnicodeCell(ascii, name, width)
			if shown := cell.String(); cell.Width() > width || !strings.Contains(shown, "xn--") && !strings.HasPrefix(ascii, strings.TrimSuffix(shown, "…")) {
				t.Errorf("%s in %d cells is %q", ascii, width, shown)
			}
		}
	}
}
