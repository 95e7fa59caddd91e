package ui

import (
	"strings"
	"testing"

	"whither/ui/internal/tui/screen/screentest"
)

func TestTheHeaderSaysWhenCertificatesAreNotVerified(t *testing.T) {
	config := screentest.DemoConfig(t)
	for _, insecure := range []bool{false, true} {
		config.Insecure = insecure
		for _, width := range []int{20, 40, 60, 80, 160} {
			d := start(t, config, width, 24)
			header, _, _ := strings.Cut(d.text(), "\n")
			if strings.Contains(header, "INSECURE") != insecure || width >= 80 && !strings.Contains(header, "DEMO") {
				t.Errorf("insecure %t, %d columns: %q", insecure, width, header)
			}
		}
	}
}
