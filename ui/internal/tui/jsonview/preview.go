package jsonview

import (
	"fmt"
	"strings"

	"whither/ui/internal/text"
)

const (
	inlineBytes  = 120 // a folded container up to this size is shown in full
	previewItems = 6
	previewRunes = 32
	maxPreviews  = 1024 // in the cache
)

// styledPreview returns the style's preview of a folded container, which may be empty.
func (m *Model) styledPreview(r int32) text.Line {
	line, isCached := m.previews[r]
	if !isCached && m.style.Preview != nil {
		if len(m.previews) >= maxPreviews {
			clear(m.previews)
		}
		line = m.style.Preview(Node{m.doc, r})
		m.previews[r] = line
	}
	return line
}

// preview summarizes a folded container, within maxWidth cells if possible: "[ registrant, abuse ]",
// or "[ 9: registrant, … ]" when some items are omitted.
func (m *Model) preview(opener int32, maxWidth int) string {
	node, isArray := Node{m.doc, opener}, m.doc.isArray(opener)
	count := int(m.doc.rows[m.doc.rows[opener].partner].index)
	var names []string
	for child := range node.Children(previewItems) {
		name := child.Key()
		if isArray {
			name = m.label(child)
		}
		if name != "" {
			names = append(names, previewName(name))
		}
	}
	if isArray && len(names) == 0 {
		if count == 1 {
			return "[ 1 item ]"
		}
		return fmt.Sprintf("[ %d items ]", count)
	}
	before, after, minNames := "[ ", " ]", 1
	if !isArray {
		before, after = "{ ", " }"
		if label := m.label(node); label != "" {
			before, minNames = "{ "+previewName(label)+" · ", 0
		}
	}
	maxWidth -= text.Width(before + after)
	for len(names) > minNames && text.Width(listNames(names, count)) > maxWidth {
		names = names[:len(names)-1]
	}
	list := text.New(text.Plain, listNames(names, count)).Truncate(max(maxWidth, 1))
	return before + list.String() + after
}

// previewName shortens a name and escapes it as a JSON string, without the quotes.
func previewName(name string) string {
	quoted := text.AppendJSONString(nil, text.Shorten(name, previewRunes))
	return string(quoted[1 : len(quoted)-1])
}

func listNames(names []string, count int) string {
	switch len(names) {
	case count:
		return strings.Join(names, ", ")
	case 0:
		return "…"
	}
	return fmt.Sprintf("%d: %s, …", count, strings.Join(names, ", "))
}

// label returns a short name for a value: a scalar itself, the first item of an array, or the member
// of an object that comes first in the style's LabelKeys.
func (m *Model) label(node Node) string {
	if !node.IsContainer() {
		return node.Scalar()
	}
	if m.doc.isArray(node.row) {
		return Node{m.doc, node.row + 1}.Scalar()
	}
	best, rank := "", len(m.style.LabelKeys)
	for child := range node.Children(maxMembers) {
		for i, key := range m.style.LabelKeys[:rank] {
			if child.HasKey(key) {
				best, rank = m.label(child), i
				break
			}
		}
	}
	return best
}
