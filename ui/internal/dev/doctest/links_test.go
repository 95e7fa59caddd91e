package doctest

import (
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"whither/testdata/fixture"
)

var (
	fencedBlock = regexp.MustCompile("(?ms)^```([^\n]*)\n(.*?)^```$")
	link        = regexp.MustCompile(`\]\(([^)\s]+)\)`)
	heading     = regexp.MustCompile(`(?m)^#+ (.+)$`)
	notInAnchor = regexp.MustCompile(`[^\pL\pN _-]`)
	// sourcePath matches a path from the project's root at the start of a code span.
	sourcePath = regexp.MustCompile("`((?:model|registries|resolver|ui|testdata|screenshots|docs|\\.ci)/[\\w./*-]*)[` ]")
)

// readPages returns the project's files, and the text of each page of the manual without its code blocks.
func readPages(t *testing.T) (fs.FS, map[string]string) {
	project := os.DirFS(fixture.Root(t))
	pages := map[string]string{}
	for _, pattern := range []string{"README.md", "docs/*.md", "docs/*/*.md"} {
		names := fixture.Must(fs.Glob(project, pattern))
		if len(names) == 0 {
			t.Fatalf("no page matches %s", pattern)
		}
		for _, name := range names {
			pages[name] = fencedBlock.ReplaceAllString(string(fixture.Must(fs.ReadFile(project, name))), "")
		}
	}
	return project, pages
}

// anchors returns the anchors that GitHub makes from the headings of a page.
func anchors(page string) []string {
	var all []string
	for _, match := range heading.FindAllStringSubmatch(page, -1) {
		all = append(all, strings.ReplaceAll(notInAnchor.ReplaceAllString(strings.ToLower(match[1]), ""), " ", "-"))
	}
	return all
}

func TestRelativeLinksResolve(t *testing.T) {
	project, pages := readPages(t)
	for name, page := range pages {
		for _, match := range link.FindAllStringSubmatch(page, -1) {
			if strings.Contains(match[1], "://") {
				continue
			}
			file, anchor, _ := strings.Cut(match[1], "#")
			target := name
			if file != "" {
				target = path.Join(path.Dir(name), file)
			}
			if _, err := fs.Stat(project, target); err != nil {
				t.Errorf("%s links to %s: %v", name, match[1], err)
			} else if anchor != "" && !slices.Contains(anchors(pages[target]), anchor) {
				t.Errorf("%s links to %s, but that page has no such heading", name, match[1])
			}
		}
	}
}

func TestTheREADMELinksToEveryPage(t *testing.T) {
	_, pages := readPages(t)
	for name := range pages {
		if name != "README.md" && !strings.Contains(pages["README.md"], "]("+name+")") {
			t.Errorf("README.md has no link to %s", name)
		}
	}
}

func TestSourcePathsExist(t *testing.T) {
	project, pages := readPages(t)
	for name, page := range pages {
		for _, match := range sourcePath.FindAllStringSubmatch(page, -1) {
			if len(fixture.Must(fs.Glob(project, path.Clean(match[1])))) == 0 {
				t.Errorf("%s names %s, which does not exist", name, match[1])
			}
		}
	}
}
