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

// Member returns the member of an object with that key.
func (n Node) Member(key string) Node {
	for child := range n.Children(maxMembers) {
		if child.Key() == key {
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
