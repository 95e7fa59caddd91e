package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"whither/model"
	"whither/ui/internal/text"
)

// checkOverrides keeps overrides from being dropped in silence, which would send
// a private name to a public server. A folder that is there and cannot be used
// is an error. Where there only may be one, it warns.
func (s *settings) checkOverrides() error {
	if s.overrides != "" {
		return s.checkFolder(s.overrides)
	}
	if s.demo {
		return nil
	}
	dir := overridesDir()
	if dir == "" {
		s.warn("no overrides are read, since there is no home folder; name theirs with --overrides.")
		return nil
	}
	if value := os.Getenv(configPlace.variable); value != "" && !filepath.IsAbs(value) {
		s.warn(fmt.Sprintf("%s=%s is ignored, since it is not an absolute path; overrides are read from %s.", configPlace.variable, value, dir))
	}
	info, err := os.Stat(dir)
	switch {
	case err == nil && info.IsDir():
		return s.checkFolder(dir)
	case err == nil:
		s.warn("no overrides are read, since " + dir + " is not a folder.")
	case errors.Is(err, fs.ErrPermission): // as in another user's home
		s.warn("no overrides are read: " + fileError(dir, err).Error() + ".")
	default:
		if link := brokenLink(dir); link != "" {
			s.warn("no overrides are read, since the link " + link + " leads nowhere.")
		}
	}
	return nil
}

func (s *settings) checkFolder(dir string) error {
	_, err := os.Lstat(filepath.Join(dir, model.DNS.File()))
	if errors.Is(err, fs.ErrPermission) {
		return fmt.Errorf("the overrides cannot be read: %w", fileError(dir, err))
	}
	files, _ := os.ReadDir(dir) // one that cannot be listed is still read by name
	for _, file := range files {
		if meant := meantFile(file.Name()); meant != "" && !exists(filepath.Join(dir, meant)) {
			s.warn(filepath.Join(dir, file.Name()) + " is not read as an override, unless it is named " + meant + ".")
		}
	}
	return nil
}

// meantFile returns the registry's file that a name such as DNS.json or dns.json.txt stands for, or "".
func meantFile(name string) string {
	name = strings.TrimSuffix(strings.ToLower(name), ".txt")
	for _, registry := range model.Registries() {
		if name == registry.File() || name == registry.File()+".json" || name+".json" == registry.File() {
			return registry.File()
		}
	}
	return ""
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// brokenLink returns the link that is to blame for a missing path, if one is.
func brokenLink(path string) string {
	for ; path != filepath.Dir(path); path = filepath.Dir(path) {
		if _, err := os.Stat(path); err == nil {
			break
		}
		if exists(path) {
			return path
		}
	}
	return ""
}

// warn writes at once, so that the warning comes before any query is sent.
func (s *settings) warn(message string) {
	p := newProgram()
	p.log.setColor(s.color)
	p.complain(text.Warn, message)
	_ = p.log.flush() // a closed stderr is no reason to stop
}
