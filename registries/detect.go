package registries

import (
	"bytes"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/tidwall/gjson"

	"whither/model"
)

// ParseFile parses the bootstrap file at path. It takes the kind of file from the name. If that is not
// one of the five standard names, it infers the kind from the entries.
func ParseFile(path string) (*File, error) {
	data, err := readFile(os.Open(path))
	if err != nil {
		return nil, err
	}
	return parseNamed(path, data)
}

func parseNamed(path string, data []byte) (*File, error) {
	for _, registry := range model.Registries() {
		if strings.EqualFold(filepath.Base(path), registry.File()) {
			return Parse(registry, data)
		}
	}
	return Parse(detect(data), data)
}

// detect infers the kind of bootstrap file from the majority of its first entries.
func detect(data []byte) model.Registry {
	text, _, _ := decode(data) // Parse reports the error
	root := gjson.Parse(text)
	if inner := draftWrapper(root); inner.Exists() {
		root = inner
	}
	var votes [model.ObjectTags + 1]int
	root.ForEach(func(name, services gjson.Result) bool {
		if strings.EqualFold(strings.TrimSpace(name.Str), "services") {
			services.ForEach(func(index, service gjson.Result) bool {
				vote(&votes, service)
				return index.Num < 100
			})
		}
		return true
	})
	best := model.DNS
	for _, registry := range model.Registries() {
		if votes[registry] > votes[best] {
			best = registry
		}
	}
	return best
}

func vote(votes *[model.ObjectTags + 1]int, service gjson.Result) {
	if strings.Contains(service.Get("2.0").Str, "://") && !strings.Contains(service.Get("1.0").Str, "://") {
		votes[model.ObjectTags]++
		return
	}
	service.Get("0").ForEach(func(index, value gjson.Result) bool {
		switch text := strings.TrimSpace(value.String()); {
		case strings.Contains(text, ":"):
			votes[model.IPv6]++
		case strings.Contains(text, "/"):
			votes[model.IPv4]++
		case strings.ContainsAny(text, "0123456789") && strings.Trim(text, "0123456789-AS ") == "":
			votes[model.ASN]++
		default:
			votes[model.DNS]++
		}
		return index.Num < 100
	})
}

// parseDownload accepts data only if it is the expected kind of bootstrap file and has entries.
func parseDownload(registry model.Registry, data []byte) (*File, error) {
	file, err := Parse(registry, data)
	switch {
	case err != nil:
		return nil, fmt.Errorf("the download is not a bootstrap file: %w", err)
	case file.Len() == 0 || detect(data) != registry:
		return nil, fmt.Errorf("the download has no %s entries", registry)
	}
	return file, nil
}

// readFile reads and closes a file that was just opened, up to the size limit.
func readFile(file fs.File, err error) ([]byte, error) {
	if err != nil {
		return nil, err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	return readLimited(file, info.Size(), MaxFileBytes)
}

func readLimited(r io.Reader, size, limit int64) ([]byte, error) {
	if size > limit {
		return nil, errTooLarge
	}
	buffer := bytes.NewBuffer(make([]byte, 0, max(size, 0)+bytes.MinRead))
	if _, err := buffer.ReadFrom(io.LimitReader(r, limit+1)); err != nil {
		return nil, err
	}
	if int64(buffer.Len()) > limit {
		return nil, errTooLarge
	}
	return buffer.Bytes(), nil
}
