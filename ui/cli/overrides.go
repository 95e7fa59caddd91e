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

// checkOverrides makes sure that overrides are never ignored silently, which could send a private name
// to a public server. A folder that exists but cannot be used is an error. If it is not certain that
// there are overrides, it only warns.
func (s *settings) checkOverrides() error {
	if s.overrides != "" {
		return s.checkFolder(s.overrides)
	}
	if s.demo {
		return nil
	}
	dir := overridesDir()
	if dir == "" {
		s.warn("no overrides are read, since there is no home folder; name their folder with --overrides.")
		return nil
	}
	if value := os.Getenv(xdgConfig.variable); value != "" && !filepath.IsAbs(value) {
		s.warn(fmt.Sprintf("%s=%s is ignored, since it is not an absolute path; overrides are read from %s.", xdgConfig.variable, value, dir))
	}
	info, err := os.Stat(dir)
	switch {
	case err == nil && info.IsDir():
		return s.checkFolder(dir)
	case err == nil:
		s.warn("no overrides are read, since " + dir + " is not a folder.")
	case errors.Is(err, fs.ErrPermission): // for example, in another user's home folder
		s.warn("no overrides are read: " + fileError(dir, err).Error() + ".")
	default:
		if link := brokenLink(dir); link != "" {
			s.warn("no overrides are read, since the link " + link + " is broken.")
		}
	}
	return nil
}

func (s *settings) checkFolder(dir string) error {
	_, err := os.Lstat(filepath.Join(dir, model.DNS.File()))
	if errors.Is(err, fs.ErrPermission) {
		return fmt.Errorf("the overrides cannot be read: %w", fileError(dir, err))
	}
	files, _ := os.ReadDir(dir) // if the folder cannot be listed, its files are still opened by name
	for _, file := range files {
		if intended := intendedFile(file.Name()); intended != "" && !exists(filepath.Join(dir, intended)) {
			s.warn(filepath.Join(dir, file.Name()) + " is not read as an override, unless it is named " + intended + ".")
		}
	}
	return nil
}

// intendedFile returns the bootstrap file name that a near miss such as DNS.json or dns.json.txt was
// meant to be, or "".
func intendedFile(name string) string {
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

// brokenLink returns the dangling symbolic link in path, or "" if there is none.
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

// warn prints immediately, so that the warning appears before any query is sent.
func (s *settings) warn(message string) {
	p := newProgram()
	p.stderr.setColor(s.color)
	p.printMessage(text.Warn, message)
	_ = p.stderr.flush() // a closed stderr is no reason to stop
}
