package pane

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	"whither/model"
	"whither/ui/internal/report"
	"whither/ui/internal/tui/ask"
)

// Curl copies a command line that repeats the request for an answer.
func (c *Content) Curl(answer int) ask.Ask {
	address := c.Address
	if answer < len(c.answers) {
		address = c.answers[answer].URL
	}
	if u, err := url.Parse(address); err == nil && model.IsWhois(address) {
		return ask.Copy{What: "a whois line", Value: whoisLine(u)}
	}
	return ask.Copy{What: "a curl line", Value: curlLine(address)}
}

func whoisLine(u *url.URL) string {
	quoted := func(word string) string { return "'" + strings.NewReplacer("'", "", `\`, "").Replace(word) + "'" }
	return "whois -h " + quoted(u.Hostname()) + " -p " + cmp.Or(u.Port(), "43") + " -- " + quoted(strings.TrimPrefix(u.Path, "/"))
}

// curlLine is safe to paste into a shell, whatever a server put in the URL.
func curlLine(address string) string {
	if address == "" {
		return ""
	}
	return "curl -sSLg -H 'Accept: application/rdap+json' '" + strings.NewReplacer("'", "%27", `\`, "%5C").Replace(address) + "'"
}

// Save asks for a path, and saves an answer there unchanged.
func (c *Content) Save(index int) ask.Ask {
	if index >= len(c.answers) {
		return ask.Plain("Nothing arrived that could be saved.")
	}
	answer := c.answers[index]
	name := cmp.Or(c.Result.Registered, c.Name)
	if index > 0 {
		name += "-" + answer.name
	}
	return ask.Prompt{Label: "Save as: ", Value: fileNameFor(name, answer.Answer), Accepted: func(path string) (ask.Ask, error) {
		return WriteNew(path, func(file io.Writer) error {
			_, err := file.Write(answer.Body)
			return err
		})
	}}
}

// WriteNew creates a file that does not exist yet, fills it with write, and returns the message for the
// footer.
func WriteNew(path string, write func(io.Writer) error) (ask.Ask, error) {
	size, err := saveNew(path, write)
	return ask.Plain(fmt.Sprintf("Saved %s to %s.", report.Size(int(size)), path)), err
}

func fileNameFor(name string, answer *model.Answer) string {
	stem := strings.Map(func(r rune) rune {
		if r >= 'a' && r <= 'z' || r >= 'A' && r <= 'Z' || r >= '0' && r <= '9' || r == '.' || r == '-' {
			return r
		}
		return '_'
	}, strings.TrimSuffix(strings.TrimSuffix(name[max(len(name)-80, 0):], ".json"), ".txt"))
	stem = strings.TrimLeft(stem, ".-_")
	if answer.JSON == nil {
		return stem + ".txt"
	}
	return stem + ".json"
}

// saveNew never replaces a file.
func saveNew(path string, write func(io.Writer) error) (size int64, err error) {
	if rest, ok := strings.CutPrefix(path, "~/"); ok {
		if home, err := os.UserHomeDir(); err == nil {
			path = filepath.Join(home, rest)
		}
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o644)
	if errors.Is(err, fs.ErrExist) {
		return 0, errors.New("that file exists")
	} else if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return 0, pathErr.Err
	}
	err = write(file)
	size, _ = file.Seek(0, io.SeekCurrent) // only for the message
	err = errors.Join(err, file.Close())
	if err != nil {
		_ = os.Remove(path)
	}
	return size, err
}
