package registries

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"whither/internal/redact"
	"whither/model"
)

// IANA is the URL at which the bootstrap files are published.
const IANA = "https://data.iana.org/rdap/"

// Options says where a [Store] finds its bootstrap files. The zero value uses IANA's, starts from the
// built-in copies, and stores nothing on disk.
type Options struct {
	// Location is a folder or URL to use in place of IANA and of all built-in data.
	Location string
	// Demo contains made-up bootstrap files to use in place of Location.
	Demo fs.FS
	// Overrides is a folder of files that are consulted first. It need not exist.
	Overrides string
	// CacheDir is where downloads are stored.
	CacheDir string
	// Offline forbids downloads.
	Offline bool
	// Timeout is how long one download may take. Zero means 15 seconds.
	Timeout time.Duration

	Transport http.RoundTripper // nil means http.DefaultTransport
	UserAgent string
	Now       func() time.Time // nil means time.Now

	// Builtin selects the built-in copies and the supplement in place of Location. Nothing is downloaded.
	Builtin bool
}

// Layer is one of the files that a query is matched against.
type Layer struct {
	Origin model.Origin
	File   *File // nil if Err is set
	Err    error
	// ReloadErr is why a local file could not be read again. File is then its last good version.
	ReloadErr error
}

// Store provides the five bootstrap files. It loads each on first use, and uses the network only in
// [Store.Refresh]. It is safe for concurrent use.
type Store struct {
	options Options
	source  model.Source // the source of the main layer, unless that is the built-in copy
	base    string       // the URL to download from; empty for a folder
	cache   cache
	slots   [model.ObjectTags + 1]slot
}

type slot struct {
	state    atomic.Pointer[state]
	loadOnce sync.Once
	refresh  sync.Mutex // held during a download
	update   sync.Mutex // held while the next state is built, so that a reload need not wait for a download
}

// state is replaced as a whole, so readers need no lock.
type state struct {
	layers  []Layer
	main    Layer
	copy    *cacheEntry // nil until there is a download
	failure *failure    // of the last download, if it failed
}

// Open validates the options and returns a store. It does not read any bootstrap file yet.
func Open(options Options) (*Store, error) {
	if options.Now == nil {
		options.Now = time.Now
	}
	s := &Store{options: options, source: model.SourceCustom}
	switch location := options.Location; {
	case options.Demo != nil:
		s.source = model.SourceDemo
	case options.Builtin:
		s.source = model.SourceBuiltin
	case location == "":
		s.source, s.base = model.SourceIANA, IANA
	case strings.Contains(location, "://"):
		u, err := url.Parse(location)
		if err == nil && u.User != nil {
			return nil, fmt.Errorf("%q has a user name or password, which bootstrap downloads do not support", redact.URL(location))
		}
		if err != nil || !isUsableBase(u) || strings.ContainsAny(location, "?#") {
			return nil, fmt.Errorf("%q is not the http(s) URL of a folder", redact.URL(location))
		}
		if err := requireHTTPS(u); err != nil {
			return nil, err
		}
		s.base = strings.TrimSuffix(location, "/") + "/"
	default:
		if info, err := os.Stat(location); err != nil {
			return nil, fmt.Errorf("%s: %w", redact.URL(location), withoutPath(err))
		} else if !info.IsDir() {
			return nil, fmt.Errorf("%s is a file; give the folder that contains dns.json and the others", location)
		}
	}
	s.cache = newCache(options.CacheDir, s.base)
	return s, nil
}

// Layers returns the files to try, in order: the override if there is one, the main file, and the
// supplement unless Location is set. The supplement contains only the entries that the main file does
// not cover.
func (s *Store) Layers(registry model.Registry) []Layer { return s.current(registry).layers }

func (s *Store) current(registry model.Registry) *state {
	slot := &s.slots[registry]
	if current := slot.state.Load(); current != nil {
		return current
	}
	slot.loadOnce.Do(func() { slot.state.Store(s.withLayers(s.load(registry), nil)) })
	return slot.state.Load()
}

// load reads the main file.
func (s *Store) load(registry model.Registry) state {
	var loaded state
	switch {
	case s.options.Demo != nil:
		loaded.main = readLayer(registry, s.source, s.options.Demo, registry.File())
	case s.source == model.SourceBuiltin:
		loaded.main = builtinLayer(registry)
	case s.base == "":
		loaded.main = folderLayer(registry, s.source, s.options.Location)
	default:
		loaded.copy, loaded.failure = s.cache.read(registry), s.cache.readFailure(registry)
		loaded.main = s.downloadedLayer(registry, loaded.copy, loaded.failure)
	}
	return loaded
}

func builtinLayer(registry model.Registry) Layer {
	return readLayer(registry, model.SourceBuiltin, bundled, "builtin/"+registry.File())
}

func (s *Store) downloadedLayer(registry model.Registry, copied *cacheEntry, failed *failure) Layer {
	origin := model.Origin{Registry: registry, Source: s.source, Location: s.base + registry.File()}
	switch {
	case copied != nil:
		origin.Publication = copied.file.Publication
		return Layer{Origin: origin, File: copied.file}
	case s.source == model.SourceIANA:
		return builtinLayer(registry)
	case s.options.Offline:
		return Layer{Origin: origin, Err: errors.New("it is not cached, and downloads are off")}
	case failed != nil:
		return Layer{Origin: origin, Err: errors.New(failed.Reason)}
	}
	return Layer{Origin: origin, Err: errors.New("it has not been downloaded yet")}
}

// withLayers sets the layers of next: the override, the main file and the supplement. previous has the
// layers that were in use until now.
func (s *Store) withLayers(next state, previous []Layer) *state {
	registry := next.main.Origin.Registry
	next.layers = nil
	if override, ok := s.overrideLayer(registry, previous); ok {
		next.layers = append(next.layers, override)
	}
	next.main = nextLayer(previous, next.main)
	next.layers = append(next.layers, next.main)
	if s.source != model.SourceIANA && s.source != model.SourceBuiltin {
		return &next
	}
	if last := len(previous) - 1; last > 0 && previous[last].Origin.Source == model.SourceSupplement && previous[last-1].File == next.main.File {
		next.layers = append(next.layers, previous[last])
	} else if supplement := readLayer(registry, model.SourceSupplement, bundled, "supplement/"+registry.File()); supplement.Err == nil {
		supplement.File.dropCovered(next.main.File)
		next.layers = append(next.layers, supplement)
	}
	return &next
}

// overrideLayer reads the override, and reports whether there is one. Deleting the file ends an
// override. Deleting its folder does not, because a tool may be about to create the folder again.
func (s *Store) overrideLayer(registry model.Registry, previous []Layer) (Layer, bool) {
	if s.options.Overrides == "" {
		return Layer{}, false
	}
	read := folderLayer(registry, model.SourceOverride, s.options.Overrides)
	layer := nextLayer(previous, refuseIfAllSkipped(read))
	if !isAbsent(read) {
		return layer, true
	}
	if layer.File == nil {
		return Layer{}, false
	}
	_, err := os.Stat(s.options.Overrides)
	return layer, err != nil || !errors.Is(read.Err, fs.ErrNotExist)
}

// refuseIfAllSkipped makes it an error if every entry of an override was skipped. Otherwise the
// override would look empty, and its queries would go to public servers.
func refuseIfAllSkipped(layer Layer) Layer {
	if layer.File == nil || layer.File.Len() > 0 {
		return layer
	}
	for _, finding := range layer.File.Findings {
		if finding.Remedy == model.Skipped && finding.Code != ruleDate.code {
			return Layer{Origin: layer.Origin, Err: allSkippedError{finding}}
		}
	}
	return layer
}

// allSkippedError has the first finding of a file whose entries were all skipped.
type allSkippedError struct{ first model.Finding }

func (e allSkippedError) Error() string {
	return fmt.Sprintf("no entry can be read; on line %d, %s", e.first.Line, e.first.Message)
}

// isAbsent reports whether the layer's file does not exist. It is also true if the folder is not
// accessible, as in another user's home.
func isAbsent(layer Layer) bool {
	if layer.Err == nil {
		return false
	}
	_, err := os.Lstat(layer.Origin.Location)
	return err != nil
}

func folderLayer(registry model.Registry, source model.Source, folder string) Layer {
	layer := readLayer(registry, source, os.DirFS(cmp.Or(folder, ".")), registry.File())
	layer.Origin.Location = filepath.Join(folder, registry.File())
	return layer
}

func readLayer(registry model.Registry, source model.Source, files fs.FS, name string) Layer {
	layer := Layer{Origin: model.Origin{Registry: registry, Source: source}}
	data, err := readFile(files.Open(name))
	if err == nil {
		layer.File, err = Parse(registry, data)
	}
	if layer.Err = withoutPath(err); err == nil {
		layer.Origin.Publication = layer.File.Publication
	}
	return layer
}

// withoutPath drops the path from an error; the layer's origin has it.
func withoutPath(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}
