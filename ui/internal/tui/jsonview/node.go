package jsonview

import (
	"bytes"
	"iter"
	"strings"

	"github.com/tidwall/gjson"
	"github.com/tidwall/pretty"
)

// Node is one value of a document. The zero Node does not exist, and its
// methods return zero values.
type Node struct {
	doc *Document
	row int32
}

// maxMembers limits the search for a member, so that it is fast in a large object.
const maxMembers = 64

// Exists reports whether the node is a value.
func (n Node) Exists() bool { return n.doc != nil }

// IsContainer reports whether the node is a non-empty array or object.
func (n Node) IsContainer() bool { return n.Exists() && n.doc.opens(n.row) }

// IsArray reports whether the node is an array, which may be empty.
func (n Node) IsArray() bool { return n.startsWith('[') }

// IsObject reports whether the node is an object, which may be empty.
func (n Node) IsObject() bool { return n.startsWith('{') }

func (n Node) startsWith(bracket byte) bool {
	if n.IsContainer() {
		return n.doc.text[n.doc.end(n.row)-1] == bracket
	}
	return n.Exists() && n.raw()[0] == bracket
}

// Parent returns the enclosing array or object.
func (n Node) Parent() Node {
	if !n.Exists() || n.doc.rows[n.row].parent == none {
		return Node{}
	}
	return Node{n.doc, n.doc.rows[n.row].parent}
}

// Key returns the node's name in its object, or "".
func (n Node) Key() string {
	if !n.Exists() {
		return ""
	}
	return gjson.ParseBytes(n.doc.line(n.row)[:n.doc.valueStart(n.row)]).Str
}

// HasKey reports whether the node has that name in its object. The name must not need JSON's escapes.
func (n Node) HasKey(key string) bool {
	if !n.Parent().IsObject() {
		return false
	}
	line := n.doc.line(n.row)[1:]
	return len(line) > len(key) && line[len(key)] == '"' && string(line[:len(key)]) == key
}

// Index returns the node's position in its parent, counted from 0.
func (n Node) Index() int {
	if !n.Exists() {
		return 0
	}
	return int(n.doc.rows[n.row].index)
}

// Len returns the number of values in an array or object, and 0 for anything else.
func (n Node) Len() int {
	if !n.IsContainer() {
		return 0
	}
	return int(n.doc.rows[n.doc.rows[n.row].partner].index)
}

// Item returns an item of an array. It takes time in proportion to index.
func (n Node) Item(index int) Node {
	if !n.IsArray() || index >= n.Len() {
		return Node{}
	}
	r := n.row + 1
	for range index {
		r = n.doc.rows[r].partner + 1
	}
	return Node{n.doc, r}
}

// Member returns the member of an object with that key; see [Node.HasKey].
func (n Node) Member(key string) Node {
	for child := range n.Children(maxMembers) {
		if child.HasKey(key) {
			return child
		}
	}
	return Node{}
}

// Children yields up to limit values of an array or object.
func (n Node) Children(limit int) iter.Seq[Node] {
	return func(yield func(Node) bool) {
		if !n.IsContainer() {
			return
		}
		for r := n.row + 1; r < n.doc.rows[n.row].partner && limit > 0 && yield(Node{n.doc, r}); limit-- {
			r = n.doc.rows[r].partner + 1
		}
	}
}

func (n Node) raw() []byte {
	d := n.doc
	value := d.text[int(d.rows[n.row].start)+d.valueStart(n.row) : d.end(d.rows[n.row].partner)]
	return bytes.TrimSuffix(value, []byte(","))
}

// Scalar returns the value of a string or number of at most 4 KiB, and "" for anything else.
func (n Node) Scalar() string {
	if !n.Exists() || n.IsContainer() || len(n.raw()) > 4096 {
		return ""
	}
	if value := gjson.ParseBytes(n.raw()); value.Type == gjson.String {
		return value.Str
	} else if value.Type == gjson.Number {
		return value.Raw
	}
	return ""
}

// Literal is like [Node.Scalar], but also returns true, false and null.
func (n Node) Literal() string {
	if n.startsWith('t') || n.startsWith('f') || n.startsWith('n') {
		return string(n.raw())
	}
	return n.Scalar()
}

// Text returns the whole value: a string without its quotes, anything else as indented JSON.
func (n Node) Text() string {
	if !n.Exists() {
		return ""
	}
	if raw := n.raw(); raw[0] == '"' {
		return gjson.ParseBytes(raw).Str
	}
	return strings.TrimSuffix(string(pretty.Pretty(n.raw())), "\n")
}

// IsBlank reports whether the node is null or an empty string.
func (n Node) IsBlank() bool {
	return n.Exists() && (string(n.raw()) == "null" || string(n.raw()) == `""`)
}
