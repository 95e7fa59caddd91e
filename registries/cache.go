package registries

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"hash/fnv"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/tidwall/gjson"

	"whither/model"
)

// cacheFormat is the version of the files that the cache writes.
const cacheFormat = 1

const maxHeaderBytes = 64 << 10

// cache stores the downloads of one source URL in their own folder. It is only an optimisation, so it
// returns no errors.
type cache struct {
	dir  string // empty if there is nowhere to write
	base string
}

// cacheEntry is stored as one line of JSON followed by the body as it was served. They share one file
// so that they are replaced atomically.
type cacheEntry struct {
	Format       int       `json:"format"`
	URL          string    `json:"url"`
	ETag         string    `json:"etag"`
	LastModified string    `json:"last_modified"`
	Checked      time.Time `json:"checked"`
	Expires      time.Time `json:"expires"`
	Checksum     string    `json:"fnv64a"`

	body []byte
	file *File
}

// failure records a failed download. It has its own file, so writing it cannot damage a good copy.
type failure struct {
	Format int       `json:"format"`
	At     time.Time `json:"at"`
	Reason string    `json:"reason"`
	// Waited is the time limit of the download, if it timed out.
	Waited time.Duration `json:"waited_ns,omitempty"`
}

// likelyToRepeat reports whether a download with this time limit would probably fail too. The 10%
// margin allows for small differences between the limits that two runs compute.
func (f *failure) likelyToRepeat(timeLimit time.Duration) bool {
	return f.Waited == 0 || timeLimit-f.Waited <= f.Waited/10
}

func newCache(root, base string) cache {
	if root == "" || base == "" {
		return cache{}
	}
	return cache{dir: filepath.Join(root, "registries", checksum([]byte(base))), base: base}
}

func checksum(data []byte) string {
	hash := fnv.New64a()
	hash.Write(data)
	return fmt.Sprintf("%016x", hash.Sum64())
}

func (c cache) path(registry model.Registry, suffix string) string {
	return filepath.Join(c.dir, registry.String()+suffix)
}

func (c cache) load(registry model.Registry, suffix string) []byte {
	if c.dir == "" {
		return nil
	}
	file, err := os.Open(c.path(registry, suffix))
	if err != nil {
		return nil
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return nil
	}
	data, _ := readLimited(file, info.Size(), MaxFileBytes+maxHeaderBytes)
	return data
}

// read returns the stored copy, or nil if there is none or it is damaged.
func (c cache) read(registry model.Registry) *cacheEntry {
	return decodeEntry(registry, c.base+registry.File(), c.load(registry, ".cache"))
}

// decodeEntry avoids encoding/json, whose first use measurably slows start-up.
func decodeEntry(registry model.Registry, url string, data []byte) *cacheEntry {
	line, body, _ := bytes.Cut(data, []byte("\n"))
	if len(data) == 0 || model.CheckJSON(line) != nil {
		return nil
	}
	header := gjson.ParseBytes(line)
	if header.Get("format").Int() != cacheFormat || header.Get("url").Str != url || header.Get("fnv64a").Str != checksum(body) {
		return nil
	}
	file, err := Parse(registry, body)
	if err != nil || file.Len() == 0 {
		return nil
	}
	copied := &cacheEntry{
		ETag: headerValue(header.Get("etag").Str), LastModified: headerValue(header.Get("last_modified").Str),
		Checked: header.Get("checked").Time(), Expires: header.Get("expires").Time(),
		body: body, file: file,
	}
	if copied.Expires.Sub(copied.Checked) > maxFreshness {
		copied.Expires = copied.Checked
	}
	return copied
}

// headerValue drops a validator with control characters, which would make every request fail.
func headerValue(text string) string {
	if strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || r == 0x7f }) {
		return ""
	}
	return text
}

func (c cache) readFailure(registry model.Registry) *failure {
	var failed failure
	if data := c.load(registry, ".failed"); data == nil || json.Unmarshal(data, &failed) != nil || failed.Format != cacheFormat {
		return nil
	}
	return &failed
}

func (c cache) write(registry model.Registry, copied *cacheEntry) {
	header := *copied
	header.Format, header.URL, header.Checksum = cacheFormat, c.base+registry.File(), checksum(copied.body)
	if line, err := json.Marshal(header); err == nil && c.replace(registry, ".cache", slices.Concat(line, []byte("\n"), copied.body)) {
		_ = os.Remove(c.path(registry, ".failed"))
	}
}

func (c cache) writeFailure(registry model.Registry, failed *failure) {
	if line, err := json.Marshal(failure{cacheFormat, failed.At, failed.Reason, failed.Waited}); err == nil {
		c.replace(registry, ".failed", line)
	}
}

// replace writes a temporary file and renames it, so a reader never sees a partial file.
func (c cache) replace(registry model.Registry, suffix string, data []byte) bool {
	if c.dir == "" || os.MkdirAll(c.dir, 0o700) != nil {
		return false
	}
	c.removeTempFiles()
	temp, err := os.CreateTemp(c.dir, "*.tmp")
	if err != nil {
		return false
	}
	_, err = temp.Write(data)
	if errors.Join(err, temp.Sync(), temp.Close()) != nil || os.Rename(temp.Name(), c.path(registry, suffix)) != nil {
		_ = os.Remove(temp.Name())
		return false
	}
	return true
}

// removeTempFiles removes old temporary files left by killed processes.
func (c cache) removeTempFiles() {
	entries, _ := os.ReadDir(c.dir)
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil && filepath.Ext(entry.Name()) == ".tmp" && time.Since(info.ModTime()) > time.Hour {
			_ = os.Remove(filepath.Join(c.dir, entry.Name()))
		}
	}
}
