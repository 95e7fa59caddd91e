package text

import "strings"

// Mark highlights each occurrence of needle with role, ignoring case.
func (l Line) Mark(needle string, role Role) Line {
	whole := l.String()
	lower := strings.ToLower(whole)
	needle = strings.ToLower(needle)
	if needle == "" || len(lower) != len(whole) { // a few letters change length in lower case, which would shift the offsets
		return l
	}
	var marked Line
	for {
		at := strings.Index(lower, needle)
		if at < 0 {
			return marked.Join(l)
		}
		before, rest := l.cut(at)
		hit, after := rest.cut(len(needle))
		marked = marked.Join(before, hit.As(role))
		l, lower = after, lower[at+len(needle):]
	}
}
