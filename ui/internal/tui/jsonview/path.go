package jsonview

import (
	"strconv"

	"github.com/tidwall/gjson"

	"whither/internal/lazyregexp"
	"whither/ui/internal/jqpath"
)

// Path returns the node's path in jq syntax, such as .events[0].eventDate.
func (n Node) Path() string {
	var path string
	for ; n.Parent().Exists(); n = n.Parent() {
		switch key := n.Key(); {
		case n.doc.isArray(n.Parent().row):
			path = jqpath.Item(int(n.doc.rows[n.row].index)) + path
		case jqpath.IsIdentifier(key):
			path = "." + key + path
		default:
			path = "[" + string(n.doc.line(n.row)[:n.doc.valueStart(n.row)-len(": ")]) + "]" + path
		}
	}
	return jqpath.FromTop(path)
}

// pathStep matches .name, [0] or ["any key"].
var pathStep = lazyregexp.New(`^(?:\.(\w+)|\.?\[(\d+)\]|\.?\[("(?:[^"\\]|\\.)*")\])`)

// GoTo unfolds and moves to the value at a path in the syntax of [Node.Path], or else to its nearest
// existing ancestor. It reports whether the value exists.
func (m *Model) GoTo(path string) bool {
	node, exact := newFinder().descend(m.doc.Root(), path)
	m.reveal(node.row)
	m.jumpTo(position{row: node.row})
	return exact
}

// finder follows paths. It indexes each container that it enters, so that many paths through a large
// one take little longer than one.
type finder struct {
	items   map[Node][]int32
	members map[Node]map[string]int32
}

func newFinder() finder { return finder{map[Node][]int32{}, map[Node]map[string]int32{}} }

func (f finder) descend(n Node, path string) (nearest Node, exact bool) {
	for path != "" && path != "." {
		step := pathStep().FindStringSubmatch(path)
		if step == nil {
			return n, false
		}
		var child Node
		switch name, index, quoted := step[1], step[2], step[3]; {
		case index != "":
			child = f.item(n, index)
		case quoted != "":
			child = f.member(n, gjson.Parse(quoted).Str)
		default:
			child = f.member(n, name)
		}
		if !child.Exists() {
			return n, false
		}
		n, path = child, path[len(step[0]):]
	}
	return n, true
}

func (f finder) item(array Node, digits string) Node {
	index, err := strconv.Atoi(digits)
	if err != nil || !array.IsArray() || index >= array.Len() {
		return Node{}
	}
	if f.items[array] == nil {
		rows := make([]int32, 0, array.Len())
		for child := range array.Children(unlimited) {
			rows = append(rows, child.row)
		}
		f.items[array] = rows
	}
	return Node{array.doc, f.items[array][index]}
}

// member returns the first member with a key. Unlike [Node.Member], it looks at all of them.
func (f finder) member(object Node, key string) Node {
	if !object.IsObject() {
		return Node{}
	}
	rows := f.members[object]
	if rows == nil {
		rows = make(map[string]int32, object.Len())
		for child := range object.Children(unlimited) {
			if name := child.Key(); rows[name] == 0 { // row 0 is the root, and never a member
				rows[name] = child.row
			}
		}
		f.members[object] = rows
	}
	if rows[key] == 0 {
		return Node{}
	}
	return Node{object.doc, rows[key]}
}
