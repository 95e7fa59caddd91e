package checks

import (
	"strings"
	"unicode"

	"whither/ui/internal/jqpath"
)

// path says where n is, as the JSON viewer does.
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
			path = "" // the object stands for a member whose name is unfit to show
		}
	}
	return jqpath.FromTop(path)
}

// memberName is the name of the member that n is, or is an item of.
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

// isPlain reports whether the viewer shows a quoted name just as it was sent.
func isPlain(quoted string) bool {
	return len(quoted) <= maxValueBytes && !strings.ContainsFunc(quoted, func(r rune) bool { return r == '\\' || !unicode.IsPrint(r) })
}
