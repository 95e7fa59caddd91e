package jsonview

import (
	"bytes"
	"fmt"
	"strings"

	"whither/ui/internal/text"
)

const (
	inlineBytes  = 120 // a folded container up to this size is shown whole
	previewItems = 4
	previewRunes = 32
)

// inline returns a small container on one line.
func (d *Document) inline(opener int32) []byte {
	line := bytes.ReplaceAll(Node{d, opener}.raw(), []byte(",\n"), []byte(", "))
	return bytes.ReplaceAll(line, []byte("\n"), nil)
}

// preview says what a larger folded container holds: "[ 2: registrant, abuse ]".
func (m *Model) preview(opener int32) string {
	node, isArray := Node{m.doc, opener}, m.doc.isArray(opener)
	count := int(m.doc.rows[m.doc.rows[opener].partner].index)
	var names []string
	for child := range node.Children(previewItems) {
		name := child.Key()
		if isArray {
			name = m.label(child)
		}
		if name != "" {
			names = append(names, text.Shorten(name, previewRunes))
		}
	}
	if len(names) > 0 && count > len(names) {
		names = append(names, "…")
	}
	list := strings.TrimSuffix(fmt.Sprintf("%d: %s", count, strings.Join(names, ", ")), ": ")
	if isArray {
		return "[ " + list + " ]"
	}
	if label := m.label(node); label != "" {
		return "{ " + text.Shorten(label, previewRunes) + " · " + list + " }"
	}
	return "{ " + list + " }"
}

// label names a value: itself, its first item, or the first of its members that LabelKeys lists.
func (m *Model) label(node Node) string {
	if !node.IsContainer() {
		return node.Word()
	}
	if m.doc.isArray(node.row) {
		return Node{m.doc, node.row + 1}.Word()
	}
	best, rank := "", len(m.labelKeys)
	for child := range node.Children(maxMembers) {
		for i, key := range m.labelKeys[:rank] {
			if rest, ok := bytes.CutPrefix(m.doc.line(child.row)[1:], []byte(key)); ok && rest[0] == '"' {
				best, rank = m.label(child), i
				break
			}
		}
	}
	return best
}
