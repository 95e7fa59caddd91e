// Package answercache keeps servers' replies on disk, a file for each URL.
//
// Format 1 is one line of JSON, followed by the body as it was served.
package answercache

import (
	"bufio"
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"time"
)

const (
	format     = 1
	suffix     = ".answer"
	tempSuffix = ".tmp"
)

// Reply is what a server sent for one URL.
type Reply struct {
	URL     string    `json:"url"`
	Time    time.Time `json:"time"`
	Status  int       `json:"status"`
	Public  bool      `json:"public"`
	Headers []Header  `json:"headers"`
	Body    []byte    `json:"-"`
}

// Header is one response header.
type Header struct {
	Name  string `json:"name"`
	Value string `json:"value"`
}

// firstLine is what a file says of its body.
type firstLine struct {
	Format int `json:"format"`
	Reply
	// Expires is the end of the time that the writer wanted, so that a run with
	// a shorter one does not prune another's answers.
	Expires  time.Time `json:"expires"`
	Checksum string    `json:"sha256"`
}

// Cache is a folder of replies. Several processes can share it. What cannot be
// read or written is simply not cached.
type Cache struct {
	dir     string
	maxAge  time.Duration
	pruning sync.WaitGroup
}

// Open returns the cache in dir, and starts pruning it.
func Open(dir string, maxAge time.Duration) *Cache {
	c := &Cache{dir: dir, maxAge: maxAge}
	c.pruning.Go(c.prune)
	return c
}

// Close waits for the pruning.
func (c *Cache) Close() { c.pruning.Wait() }

func digest(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:])
}

func (c *Cache) path(url string) string { return filepath.Join(c.dir, digest([]byte(url))[:32]+suffix) }

// Read returns the reply for a URL, if it is whole and young enough.
func (c *Cache) Read(url string) (Reply, bool) {
	data, err := os.ReadFile(c.path(url))
	if err != nil {
		return Reply{}, false
	}
	line, body, _ := bytes.Cut(data, []byte("\n"))
	var first firstLine
	if json.Unmarshal(line, &first) != nil || first.Format != format || first.URL != url || first.Checksum != digest(body) {
		return Reply{}, false
	}
	first.Body = body
	age := time.Since(first.Time)
	return first.Reply, age >= 0 && age < c.maxAge
}

// Write stores a reply for its owner only. A reader sees all of it or nothing.
func (c *Cache) Write(reply Reply) {
	line, err := json.Marshal(firstLine{Format: format, Reply: reply, Expires: reply.Time.Add(c.maxAge), Checksum: digest(reply.Body)})
	if err != nil || os.MkdirAll(c.dir, 0o700) != nil {
		return
	}
	temp, err := os.CreateTemp(c.dir, "*"+tempSuffix)
	if err != nil {
		return
	}
	_, err = temp.Write(slices.Concat(line, []byte("\n"), reply.Body))
	if errors.Join(err, temp.Close()) != nil || os.Rename(temp.Name(), c.path(reply.URL)) != nil {
		_ = os.Remove(temp.Name())
	}
}

// prune removes what neither its writer nor this run would use, and what killed processes left.
func (c *Cache) prune() {
	entries, _ := os.ReadDir(c.dir)
	for _, entry := range entries {
		info, err := entry.Info()
		if err != nil {
			continue
		}
		path, age := filepath.Join(c.dir, entry.Name()), time.Since(info.ModTime())
		isLeftOver := filepath.Ext(path) == tempSuffix && age > time.Hour
		if isLeftOver || filepath.Ext(path) == suffix && age > c.maxAge && hasExpired(path) {
			_ = os.Remove(path)
		}
	}
}

// hasExpired holds for a damaged file too, but not for one of a later format.
func hasExpired(path string) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	line, _ := bufio.NewReader(file).ReadBytes('\n')
	var first firstLine
	_ = json.Unmarshal(line, &first)
	return first.Format <= format && first.Expires.Before(time.Now())
}
