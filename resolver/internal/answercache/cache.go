// Package answercache caches servers' replies on disk, in one file for each URL.
//
// Format 1 is one line of JSON, followed by the body as it was served.
package answercache

import (
	"bufio"
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"sync/atomic"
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

// metadata is the first line of a cache file.
type metadata struct {
	Format int `json:"format"`
	Reply
	// Expires is based on the writer's maximum age, so that a process with a shorter one does not prune
	// the entry.
	Expires  time.Time `json:"expires"`
	Checksum string    `json:"sha256"`
}

// Cache is a directory of replies. Several processes can share it. A read error is treated as a cache
// miss, and [Cache.Err] reports a write error.
type Cache struct {
	dir      string
	maxAge   time.Duration
	pruning  sync.WaitGroup
	writeErr atomic.Pointer[error]
}

// Open returns the cache in dir, and starts pruning it.
func Open(dir string, maxAge time.Duration) *Cache {
	c := &Cache{dir: dir, maxAge: maxAge}
	c.pruning.Go(c.prune)
	return c
}

// Close waits for pruning to finish.
func (c *Cache) Close() { c.pruning.Wait() }

func digest(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:])
}

func (c *Cache) path(url string) string { return filepath.Join(c.dir, digest([]byte(url))[:32]+suffix) }

// Read returns the reply for a URL, if it is intact and has not expired. An entry dated in the future
// is not used, because its age is unknown.
func (c *Cache) Read(url string) (Reply, bool) {
	data, err := os.ReadFile(c.path(url))
	if err != nil {
		return Reply{}, false
	}
	line, body, _ := bytes.Cut(data, []byte("\n"))
	var meta metadata
	if json.Unmarshal(line, &meta) != nil || meta.Format != format || meta.URL != url || meta.Checksum != digest(body) {
		return Reply{}, false
	}
	meta.Body = body
	age := time.Since(meta.Time)
	return meta.Reply, age >= 0 && age < c.maxAge
}

// Write stores a reply atomically, in a file that only its owner can read.
func (c *Cache) Write(reply Reply) {
	if err := c.write(reply); err != nil {
		// The system call and the temporary file's name would not help the user.
		err = fmt.Errorf("%s: %w", c.dir, cmp.Or(errors.Unwrap(err), err))
		c.writeErr.CompareAndSwap(nil, &err)
	}
}

// Err returns the first error of Write, or nil.
func (c *Cache) Err() error {
	if err := c.writeErr.Load(); err != nil {
		return *err
	}
	return nil
}

func (c *Cache) write(reply Reply) error {
	line, err := json.Marshal(metadata{Format: format, Reply: reply, Expires: reply.Time.Add(c.maxAge), Checksum: digest(reply.Body)})
	if err != nil {
		return err
	}
	if err := os.MkdirAll(c.dir, 0o700); err != nil {
		return err
	}
	temp, err := os.CreateTemp(c.dir, "*"+tempSuffix)
	if err != nil {
		return err
	}
	_, err = temp.Write(slices.Concat(line, []byte("\n"), reply.Body))
	if err = cmp.Or(err, temp.Close()); err == nil {
		err = os.Rename(temp.Name(), c.path(reply.URL))
	}
	if err != nil {
		_ = os.Remove(temp.Name())
	}
	return err
}

// prune removes entries that have expired for both their writer and this process, and temporary files
// left by killed processes.
func (c *Cache) prune() {
	entries, _ := os.ReadDir(c.dir)
	for _, entry := range entries {
		info, err := entry.Info()
		if err != nil {
			continue
		}
		path, age := filepath.Join(c.dir, entry.Name()), time.Since(info.ModTime())
		isStaleTemp := filepath.Ext(path) == tempSuffix && age > time.Hour
		if isStaleTemp || filepath.Ext(path) == suffix && age > c.maxAge && hasExpired(path) {
			_ = os.Remove(path)
		}
	}
}

// hasExpired is also true for a corrupt file, but not for a file in a newer format.
func hasExpired(path string) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	line, _ := bufio.NewReader(file).ReadBytes('\n')
	var meta metadata
	_ = json.Unmarshal(line, &meta)
	return meta.Format <= format && meta.Expires.Before(time.Now())
}
