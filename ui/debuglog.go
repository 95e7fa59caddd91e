package ui

import (
	"fmt"
	"log/slog"

	tea "charm.land/bubbletea/v2"
)

// logMsg writes a message to the debug log. Typed and pasted text can be a
// password, and so can part of a result, so their content is left out.
func logMsg(log *slog.Logger, msg tea.Msg) {
	if log == nil {
		return
	}
	attrs := []any{"type", fmt.Sprintf("%T", msg)}
	switch msg := msg.(type) {
	case tea.KeyPressMsg:
		if msg.Text == "" {
			attrs = append(attrs, "key", msg.String())
		}
	case tea.PasteMsg:
		attrs = append(attrs, "bytes", len(msg.Content))
	case tea.WindowSizeMsg:
		attrs = append(attrs, "width", msg.Width, "height", msg.Height)
	case tea.MouseMsg:
		attrs = append(attrs, "x", msg.Mouse().X, "y", msg.Mouse().Y)
	}
	log.Debug("ui message", attrs...)
}
