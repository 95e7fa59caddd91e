package checks

import (
	"strconv"
	"strings"
	"unicode"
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
			path = "[" + strconv.Itoa(n.index()) + "]" + path
		case isIdentifier(n.key()):
			path = "." + n.key() + path
		case isPlain(n.quotedKey()):
			path = "[" + n.quotedKey() + "]" + path
		default:
			path = "" // the object stands for a member whose name is unfit to show
		}
	}
	return "." + strings.TrimPrefix(path, ".")
}

func (n node) index() int {
	index := 0
	for at := n.parent().at + 1; at != n.at; at = n.tree.spans[at].after {
		index++
	}
	return index
}

func isIdentifier(key string) bool {
	return len(key) <= maxValueBytes && consistsOf(key, letters+digits+"_") && !consistsOf(key[:1], digits)
}

// isPlain reports whether the viewer shows a quoted name just as it was sent.
func isPlain(quoted string) bool {
	return len(quoted) <= maxValueBytes && !strings.ContainsFunc(quoted, func(r rune) bool { return r == '\\' || !unicode.IsPrint(r) })
}
