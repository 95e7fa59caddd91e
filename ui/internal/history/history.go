// Package history stores the explorer's queries across runs. The file has one JSON object per line,
// each with the format version. It is append-only, with one write per entry, so several explorers can
// share it without a lock and without losing entries.
package history

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"time"

	"whither/model"
)

const (
	// An entry with a server has its own format. Older releases skip it, where they would otherwise send
	// the query to another server.
	plainFormat, serverFormat = 1, 2
	// maxReadBytes is how much of the end of the file is read: about 200,000 entries.
	maxReadBytes = 16 << 20
)

// Entry is one query that was fetched.
type Entry struct {
	Time  time.Time       `json:"time"`
	Query string          `json:"query"`
	Type  model.QueryType `json:"type,omitempty"` // set only if it differs from the detected type
	// Server is a word such as "@ripe", without a password.
	Server string `json:"server,omitempty"`
}

func (e *Entry) format() int {
	if e.Server != "" {
		return serverFormat
	}
	return plainFormat
}

type record struct {
	Format int `json:"format"`
	Entry
}

// File is the path of a history file. The empty File stores nothing.
type File string

// Add appends an entry, creating the file readable by its owner only.
func (f File) Add(entry Entry) error {
	if f == "" {
		return nil
	}
	entry.Time = entry.Time.UTC().Truncate(time.Second)
	line, err := json.Marshal(record{entry.format(), entry})
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(string(f)), 0o700); err != nil {
		return err
	}
	file, err := os.OpenFile(string(f), os.O_RDWR|os.O_APPEND|os.O_CREATE, 0o600)
	if err != nil {
		return err
	}
	if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
		if info.Mode().Perm()&0o077 != 0 {
			_ = file.Chmod(0o600) // a copy or restore may have widened the mode; some file systems cannot change it
		}
		// If a crash left an incomplete line, start a new one so that this entry stays readable.
		var last [1]byte
		if n, _ := file.ReadAt(last[:], info.Size()-1); n == 1 && last[0] != '\n' {
			line = append([]byte("\n"), line...)
		}
	}
	_, err = file.Write(append(line, '\n'))
	return errors.Join(err, file.Close())
}

// Load returns the entries, newest first, each query once.
func (f File) Load() ([]Entry, error) {
	if f == "" {
		return nil, nil
	}
	file, err := os.Open(string(f))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	defer file.Close()
	_, _ = file.Seek(-maxReadBytes, io.SeekEnd) // fails for a shorter file, which is then read from the start
	data, err := io.ReadAll(io.LimitReader(file, maxReadBytes))
	return parse(data), err
}

// parse skips lines that are damaged or have another format version.
func parse(data []byte) []Entry {
	var entries []Entry
	for line := range bytes.Lines(data) {
		var r record
		if line, _ = model.DecodeText(line); json.Unmarshal(line, &r) != nil || r.Format != r.format() {
			continue
		}
		if r.Query != "" && (r.Server == "" || r.Server[0] == '@') && (r.Type == "" || slices.Contains(model.QueryTypes(), r.Type)) {
			entries = append(entries, r.Entry)
		}
	}
	slices.Reverse(entries)
	return Distinct(entries)
}

// Distinct keeps the first entry of each query, in place.
func Distinct(entries []Entry) []Entry {
	seen := map[Entry]bool{}
	return slices.DeleteFunc(entries, func(entry Entry) bool {
		entry.Time = time.Time{}
		repeated := seen[entry]
		seen[entry] = true
		return repeated
	})
}
