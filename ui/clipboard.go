package ui

import (
	"cmp"
	"fmt"
	"strings"

	tea "charm.land/bubbletea/v2"

	"whither/ui/internal/report"
	"whither/ui/internal/text"
	"whither/ui/internal/tui/action"
	"whither/ui/internal/tui/ask"
)

// maxClipboardBytes is about what terminals accept in one OSC 52 sequence.
const maxClipboardBytes = 74_000

// maxCopyNameWidth keeps the message about a copy within 80 columns.
const maxCopyNameWidth = 37

// clipboard copies with the OSC 52 escape sequence. A terminal may silently ignore that, so copied
// text can also be printed on exit.
type clipboard struct {
	copied      string // what the last key or click copied, if anything
	printOnExit []string
}

func (c *clipboard) copy(what ask.Copy) ask.Ask {
	c.copied = what.Value
	printKey := action.Key(action.PrintOnExit)
	switch {
	case what.Value == "":
		return ask.Plain("There is nothing to copy here.")
	case len(what.Value) > maxClipboardBytes:
		return ask.Plain(fmt.Sprintf("That is too large for the clipboard (%s); %s prints it on exit.", report.Size(len(what.Value)), printKey))
	}
	name := text.Shorten(what.What, maxCopyNameWidth)
	said := ask.Plain(fmt.Sprintf("Copied %s. Not there? %s prints it on exit.", name, printKey))
	if what.Whose != "" {
		said = ask.Warn(fmt.Sprintf("Copied from the answer to %s: %s", text.Shorten(what.Whose, maxCopyNameWidth), name))
	}
	return ask.All{said, ask.Run(tea.SetClipboard(strings.Join(escapeLines(what.Value), "\n")))}
}

// isPrintKey reports whether a key accepts the offer to print what was just copied.
func (c *clipboard) isPrintKey(key string) bool {
	return c.copied != "" && key == action.Key(action.PrintOnExit)
}

// printLater adds the text that was just copied, or else value, to the lines to print on exit.
func (c *clipboard) printLater(value string) ask.Ask {
	c.printOnExit = append(c.printOnExit, escapeLines(cmp.Or(c.copied, value))...)
	c.copied = ""
	return ask.Plain("It will be printed when you quit.")
}

// escapeLines escapes control characters, because copied text is often pasted into a terminal.
func escapeLines(value string) []string {
	lines := strings.Split(strings.ReplaceAll(value, "\r\n", "\n"), "\n")
	for i, line := range lines {
		lines[i] = text.Escape(line)
	}
	return lines
}
