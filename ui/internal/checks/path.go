package checks

import (
	"strings"
	"unicode"

	"whither/ui/internal/jqpath"
)

// path returns the path of n, in the JSON viewer's syntax.
func (n node) path() string {
	if !n.exists() {
		return ""
	}
	var path string
	for ; !n.isTop(); n = n.parent() {
		switch {
		case n.parent().isArray():
			path = jqpath.Item(n.index()) + path
		case isPlain(n.quotedKey()), len(n.key()) <= maxValueBytes && jqpath.IsIdentifier(n.key()):
			path = jqpath.Member(n.key(), n.quotedKey()) + path
		default:
			path = "" // the name is not safe to show, so use the parent's path
		}
	}
	return jqpath.FromTop(path)
}

// memberName returns the name of n's member. For an array item, that is the array's name.
func (n node) memberName() string {
	for !n.isTop() && n.parent().isArray() {
		n = n.parent()
	}
	return n.key()
}

func (n node) index() int {
	index := 0
	for at := n.parent().at + 1; at != n.at; at = n.tree.spans[at].after {
		index++
	}
	return index
}

// isPlain reports whether the viewer shows a quoted name unchanged.
func isPlain(quoted string) bool {
	return len(quoted) <= maxValueBytes && !strings.ContainsFunc(quoted, func(r rune) bool { return r == '\\' || !unicode.IsPrint(r) })
}
