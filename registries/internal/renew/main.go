// Command renew replaces the built-in bootstrap files with IANA's current ones, and removes from the
// supplement the entries that IANA now lists. `go generate ./registries` runs it. It changes nothing
// unless all five downloads are valid.
package main

import (
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"whither/model"
	"whither/registries"
)

func main() {
	from := flag.String("from", registries.IANA, "the URL to download from")
	dir := flag.String("dir", ".", "the folder that contains builtin/ and supplement/")
	flag.Parse()
	if err := renew(*from, *dir, os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, "renew:", err)
		os.Exit(1)
	}
}

// document is a bootstrap file in IANA's format.
type document struct {
	Description string       `json:"description"`
	Publication string       `json:"publication"`
	Version     string       `json:"version"`
	Services    [][][]string `json:"services"`
}

func renew(from, dir string, log io.Writer) error {
	outputs := map[string][]byte{}
	for _, registry := range model.Registries() {
		url := strings.TrimSuffix(from, "/") + "/" + registry.File()
		doc, file, err := download(url, registry)
		if err != nil {
			return fmt.Errorf("%s: %w", url, err)
		}
		outputs[filepath.Join(dir, "builtin", registry.File())] = format(doc)
		fmt.Fprintf(log, "%s: %d entries, published %s\n", registry.File(), file.Len(), doc.Publication)

		path := filepath.Join(dir, "supplement", registry.File())
		if data, err := os.ReadFile(path); err == nil {
			if outputs[path], err = prune(data, file); err != nil {
				return fmt.Errorf("%s: %w", path, err)
			}
		}
	}
	for path, data := range outputs {
		if err := os.WriteFile(path, data, 0o644); err != nil {
			return err
		}
	}
	return nil
}

func download(url string, registry model.Registry) (doc document, file *registries.File, err error) {
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, url, nil)
	if err != nil {
		return doc, nil, err
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return doc, nil, err
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		return doc, nil, fmt.Errorf("the server answered %s", response.Status)
	}
	data, err := io.ReadAll(io.LimitReader(response.Body, registries.MaxFileBytes+1))
	if err != nil {
		return doc, nil, err
	}
	if file, err = registries.Parse(registry, data); err != nil {
		return doc, nil, err
	}
	if file.Len() == 0 {
		return doc, nil, fmt.Errorf("it has no %s entries", registry)
	}
	if err := json.Unmarshal(data, &doc); err != nil {
		return doc, nil, err
	}
	for _, service := range doc.Services {
		if registry == model.ObjectTags && len(service) == 3 {
			service[0] = []string{} // personal e-mail addresses, which routing does not need
		}
	}
	return doc, file, nil
}

// prune returns a supplement without the entries that IANA's file has.
func prune(supplement []byte, iana *registries.File) ([]byte, error) {
	var doc document
	if err := json.Unmarshal(supplement, &doc); err != nil {
		return nil, err
	}
	doc.Services = slices.DeleteFunc(doc.Services, func(service [][]string) bool {
		entries := &service[len(service)-2]
		*entries = slices.DeleteFunc(*entries, func(name string) bool {
			// Keep a second-level entry even if IANA lists its TLD.
			listed := iana.Lookup(&model.Key{Registry: iana.Registry, Name: name})
			return listed != nil && listed.Name == name
		})
		return len(*entries) == 0
	})
	return format(doc), nil
}

// format writes one service per line, to keep diffs readable.
func format(doc document) []byte {
	lines := make([]string, len(doc.Services))
	for i, service := range doc.Services {
		lines[i] = encode(service)
	}
	return fmt.Appendf(nil, "{\n\"description\":%s,\n\"publication\":%s,\n\"version\":%s,\n\"services\":[\n%s\n]\n}\n",
		encode(doc.Description), encode(doc.Publication), encode(doc.Version), strings.Join(lines, ",\n"))
}

func encode[T string | [][]string](value T) string {
	data, _ := json.Marshal(value) // strings always encode
	return string(data)
}
