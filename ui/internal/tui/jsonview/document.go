// Package jsonview is a JSON viewer that scrolls, folds and searches. It does not depend on RDAP.
//
// A document is a flat array of rows that point into one text. Only the visible rows are drawn and no
// key press scans the array, so a large document is as fast as a small one.
package jsonview

import (
	"bytes"
	"sort"
	"sync"

	"github.com/tidwall/pretty"
)

// Document is JSON formatted with one value on each line. It is immutable once parsed.
type Document struct {
	text []byte // without indentation, which would grow with the square of the depth
	rows []row

	lowerOnce sync.Once
	lower     []byte // text in lower case, built on the first search
}

// row is one line. The closing bracket of a container has a row of its own.
type row struct {
	start   uint32
	parent  int32 // the opening row of the enclosing container, or none
	partner int32 // the row of the matching bracket; for other values, this row
	index   int32 // the index in the parent; for a closing row, the number of children
}

const none = -1

// Parse formats JSON, which must be valid. It preserves key order, number literals and duplicate keys.
// Escapes in strings are decoded unless the character is unsafe.
func Parse(json []byte) *Document {
	text := normalizeStrings(pretty.PrettyOptions(json, &pretty.Options{}))
	d := &Document{text: text, rows: make([]row, 0, bytes.Count(text, []byte("\n")))}
	open, children := int32(none), int32(0)
	for start := 0; start < len(text); {
		end := start + bytes.IndexByte(text[start:], '\n')
		self := int32(len(d.rows))
		next := row{start: uint32(start), parent: open, partner: self, index: children}
		children++
		if first, last := text[start], text[end-1]; first == '}' || first == ']' {
			opener := &d.rows[open]
			opener.partner, next.partner, next.parent = self, open, opener.parent
			open, children = opener.parent, opener.index+1
		} else if last == '{' || last == '[' {
			open, children = self, 0
		}
		d.rows, start = append(d.rows, next), end+1
	}
	return d
}

// Root returns the topmost value.
func (d *Document) Root() Node { return Node{d, 0} }

func (d *Document) last() int32 { return int32(len(d.rows) - 1) }

func (d *Document) opens(r int32) bool { return d.rows[r].partner > r }

func (d *Document) closes(r int32) bool { return d.rows[r].partner < r }

// opener returns the first row of the value that r belongs to.
func (d *Document) opener(r int32) int32 { return min(r, d.rows[r].partner) }

func (d *Document) end(r int32) int {
	if r == d.last() {
		return len(d.text) - 1
	}
	return int(d.rows[r+1].start) - 1
}

func (d *Document) line(r int32) []byte { return d.text[d.rows[r].start:d.end(r)] }

func (d *Document) depth(r int32) int {
	depth := 0
	for r = d.rows[r].parent; r != none; r = d.rows[r].parent {
		depth++
	}
	return depth
}

func (d *Document) isArray(opener int32) bool { return d.text[d.end(opener)-1] == '[' }

// size returns the bytes from a container's opening bracket to its end.
func (d *Document) size(opener int32) int { return d.end(d.rows[opener].partner) - d.end(opener) }

// valueStart returns the offset of a row's value in its line, after any key.
func (d *Document) valueStart(r int32) int {
	if parent := d.rows[r].parent; parent == none || d.closes(r) || d.isArray(parent) {
		return 0
	}
	line := d.line(r)
	end := 1
	for ; line[end] != '"'; end++ {
		if line[end] == '\\' {
			end++
		}
	}
	return end + len(`": `)
}

func (d *Document) rowAt(offset uint32) int32 {
	return int32(sort.Search(len(d.rows), func(i int) bool { return d.rows[i].start > offset }) - 1)
}
