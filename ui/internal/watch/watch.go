// Package watch waits for a change to a few files. The operating system reports the change, so nothing
// runs in the meantime.
package watch

import (
	"context"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/fsnotify/fsnotify"
)

const (
	// One save causes several events. It counts as finished after quietTime without one, or after maxDelay.
	quietTime = 75 * time.Millisecond
	maxDelay  = time.Second

	maxLinks = 40 // as in Linux; it ends a loop of symbolic links
)

// Watcher waits for one change. A change can replace folders and links, so the next needs a new Watcher.
// To miss no change, create the Watcher before reading the files.
type Watcher struct {
	events *fsnotify.Watcher
	names  map[string]bool // the paths whose events matter
}

// New starts to watch the files. They and their folders need not exist.
func New(files []string) (*Watcher, error) {
	for {
		names := namesToWatch(files)
		w, err := start(names)
		if maps.Equal(names, namesToWatch(files)) {
			return w, err
		}
		if err == nil {
			w.Close() // a folder or link changed before its watch began
		}
	}
}

// start watches the folder of each name, because an editor saves by renaming a new file over the old one.
func start(names map[string]bool) (*Watcher, error) {
	events, err := fsnotify.NewWatcher()
	if err != nil {
		return nil, err
	}
	w := &Watcher{events: events, names: maps.Clone(names)}
	for name, isRequired := range names {
		folder := filepath.Dir(name)
		w.names[folder] = true // for its own removal
		if err := events.Add(folder); err != nil && isRequired && !errors.Is(err, fs.ErrNotExist) {
			w.Close()
			return nil, &fs.PathError{Op: "watch", Path: folder, Err: err}
		}
	}
	return w, nil
}

// namesToWatch returns each path whose change can change what one of the files contains. The value is
// false if the files can be watched well enough without it.
func namesToWatch(files []string) map[string]bool {
	names, hasFile := map[string]bool{}, map[string]bool{}
	for _, file := range files {
		target, exists := resolve(file, func(link string) { names[link] = false })
		names[target] = true
		if folder := filepath.Dir(target); exists || filepath.Base(target) == filepath.Base(file) {
			hasFile[folder] = hasFile[folder] || exists
		}
	}
	// Linux reports the removal of a folder to its own watcher only when no process uses it any more, and
	// a shell often does. Only an empty folder can be removed, so only then is its parent watched.
	for folder, isInUse := range hasFile {
		if !isInUse && !names[folder] {
			names[folder] = false
		}
	}
	return names
}

// resolve follows path one element at a time, and calls onLink for each symbolic link. It returns the
// real path of the file, or else of the first element that is missing.
func resolve(path string, onLink func(string)) (target string, exists bool) {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	done, rest := splitRoot(path)
	for links := 0; rest != "" && links < maxLinks; {
		var element string
		element, rest, _ = strings.Cut(rest, string(filepath.Separator))
		next := filepath.Join(done, element)
		if _, err := os.Lstat(next); err != nil {
			return next, false
		}
		link, err := os.Readlink(next)
		if err != nil {
			done = next
			continue
		}
		onLink(next)
		links++
		if filepath.IsAbs(link) {
			done, link = splitRoot(link)
		}
		rest = link + string(filepath.Separator) + rest
	}
	return done, rest == ""
}

func splitRoot(path string) (root, rest string) {
	volume := filepath.VolumeName(path)
	return volume + string(filepath.Separator), path[len(volume):]
}

// Wait returns once a file may have changed and the writing has paused, or when ctx ends.
func (w *Watcher) Wait(ctx context.Context) {
	var quiet, overdue <-chan time.Time
	for {
		select {
		case event := <-w.events.Events:
			if _, matters := w.names[filepath.Clean(event.Name)]; !matters {
				continue
			}
		case <-w.events.Errors: //nolint:errcheck // any error means that events may have been lost
		case <-quiet:
			return
		case <-overdue:
			return
		case <-ctx.Done():
			return
		}
		if quiet = time.After(quietTime); overdue == nil {
			overdue = time.After(maxDelay)
		}
	}
}

// Close stops watching.
func (w *Watcher) Close() { _ = w.events.Close() }
