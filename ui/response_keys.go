package ui

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"charm.land/bubbles/v2/key"
	tea "charm.land/bubbletea/v2"

	"whither/model"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

// maxClipboardBytes is about what terminals accept in one OSC 52 sequence.
const maxClipboardBytes = 74_000

func (a *app) pressInResponse(press keyPress) tea.Cmd {
	k, p := &a.keys, &a.response
	switch {
	case p.visit == nil || p.request != nil:
	case key.Matches(press, k.follow):
		return a.follow()
	case key.Matches(press, k.otherAnswer) && len(p.visit.viewers) > 1:
		p.nextAnswer()
	case key.Matches(press, k.search) && len(p.visit.viewers) > 0:
		a.openSearch()
	case key.Matches(press, k.copyValue):
		return a.copy("the value", p.value())
	case key.Matches(press, k.copyPath) && p.viewer() != nil:
		return a.copy("the path", p.viewer().Cursor().Path())
	case key.Matches(press, k.copyPath):
		a.say("Only the JSON tab has paths.")
	case key.Matches(press, k.copyCurl):
		return a.copy("a curl line", curlLine(p.address()))
	case key.Matches(press, k.printLater):
		a.printLater()
	case key.Matches(press, k.save):
		a.openSave()
	case p.viewer() != nil:
		p.viewer().Press(press, &k.viewer)
	case p.rows() != nil:
		p.rows().press(press, k)
	}
	return nil
}

func (p *responsePane) value() string {
	if viewer := p.viewer(); viewer != nil {
		return viewer.Cursor().Text()
	}
	if rows := p.rows(); rows != nil {
		return rows.current().Value.Lead()
	}
	return ""
}

func (p *responsePane) answer() *model.Answer {
	if len(p.visit.result.Answers) == 0 {
		return nil
	}
	return &p.visit.result.Answers[p.visit.answer]
}

func (p *responsePane) address() string {
	if answer := p.answer(); answer != nil {
		return answer.URL
	}
	if route := &p.visit.route; len(route.BaseURLs) > p.visit.selected {
		return route.Query.URL(route.BaseURLs[p.visit.selected])
	}
	return ""
}

// curlLine is safe to paste into a shell, whatever a server put in the URL.
func curlLine(address string) string {
	if address == "" {
		return ""
	}
	return "curl -sSLg -H 'Accept: application/rdap+json' '" + strings.NewReplacer("'", "%27", `\`, "%5C").Replace(address) + "'"
}

// escapeLines keeps line breaks. What is copied is soon pasted into a terminal.
func escapeLines(value string) []string {
	lines := strings.Split(strings.ReplaceAll(value, "\r\n", "\n"), "\n")
	for i, line := range lines {
		lines[i] = text.Escape(line)
	}
	return lines
}

func (a *app) copy(what, value string) tea.Cmd {
	a.copied = value
	printKey := a.keys.printLater.Help().Key
	switch {
	case value == "":
		a.say("There is nothing to copy here.")
		return nil
	case len(value) > maxClipboardBytes:
		a.say(fmt.Sprintf("That is too large for the clipboard (%s); %s prints it on exit.", report.Size(len(value)), printKey))
		return nil
	}
	// A terminal may ignore the request without a word.
	a.say(fmt.Sprintf("Sent %s to the clipboard. If it is not there, %s prints it on exit.", what, printKey))
	return tea.SetClipboard(strings.Join(escapeLines(value), "\n"))
}

// printLater takes what the last key copied, or else the value under the cursor.
func (a *app) printLater() {
	if a.copied == "" {
		a.copied = a.response.value()
	}
	a.printOnExit = append(a.printOnExit, escapeLines(a.copied)...)
	a.copied = ""
	a.say("It will be printed when you quit.")
}

func (a *app) openSearch() {
	a.response.tab = jsonTab
	viewer := a.response.viewer()
	viewer.Search("")
	a.prompt = &prompt{label: "/", field: newField(), changed: viewer.Search, cancelled: func() { viewer.Search("") }}
}

func (a *app) openSave() {
	answer := a.response.answer()
	if answer == nil {
		a.say("Nothing arrived that could be saved.")
		return
	}
	a.prompt = &prompt{label: "Save as: ", field: newField(), accepted: func(path string) error {
		if err := saveNew(path, answer.Body); err != nil {
			return err
		}
		a.say(fmt.Sprintf("Saved %s to %s.", report.Size(len(answer.Body)), path))
		return nil
	}}
	name := cmp.Or(a.response.visit.result.Registered, a.response.visit.name)
	if a.response.visit.answer > 0 {
		name += "-registrar"
	}
	a.prompt.field.set(fileNameFor(name, answer))
}

func fileNameFor(name string, answer *model.Answer) string {
	stem := strings.Map(func(r rune) rune {
		if r >= 'a' && r <= 'z' || r >= 'A' && r <= 'Z' || r >= '0' && r <= '9' || r == '.' || r == '-' {
			return r
		}
		return '_'
	}, strings.TrimSuffix(name[max(len(name)-80, 0):], ".json"))
	if stem = strings.TrimLeft(stem, ".-_"); answer.JSON == nil {
		return stem + ".txt"
	}
	return stem + ".json"
}

// saveNew never replaces a file.
func saveNew(path string, data []byte) error {
	if rest, ok := strings.CutPrefix(path, "~/"); ok {
		if home, err := os.UserHomeDir(); err == nil {
			path = filepath.Join(home, rest)
		}
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o644)
	if errors.Is(err, fs.ErrExist) {
		return errors.New("that file exists")
	} else if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	_, err = file.Write(data)
	if err = errors.Join(err, file.Close()); err != nil {
		_ = os.Remove(path)
	}
	return err
}
