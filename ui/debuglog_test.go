package ui

import (
	"log/slog"
	"strings"
	"testing"

	"whither/testdata/fixture"
	"whither/ui/internal/tui/screen/screentest"
)

func TestTheDebugLogNamesMessagesButNoTypedText(t *testing.T) {
	var log strings.Builder
	config := screentest.DemoConfig(t)
	config.Log = slog.New(slog.NewTextHandler(&log, &slog.HandlerOptions{Level: slog.LevelDebug}))
	d := start(t, config, 80, 24)
	d.typeIn("https://user:§")
	d.paste("hunter2@rdap.example/help")
	d.keys("ctrl+u")
	fixture.Contains(t, log.String(), "width=80 height=24", "type=tea.PasteMsg bytes=25", "key=ctrl+u", "type=refresh.refreshedMsg")
	if strings.Contains(log.String(), "§") || strings.Contains(log.String(), "hunter2") {
		t.Errorf("the log has part of a password:\n%s", &log)
	}
}
