package jsonview

import (
	"regexp"
	"strconv"

	"github.com/tidwall/gjson"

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
var pathStep = regexp.MustCompile(`^(?:\.(\w+)|\.?\[(\d+)\]|\.?\[("(?:[^"\\]|\\.)*")\])`)

// GoTo unfolds and moves to the value at a path in the syntax of [Node.Path], or else to its nearest
// existing ancestor. It reports whether the value exists.
func (m *Model) GoTo(path string) bool {
	node, exact := Node{m.doc, 0}.descend(path)
	m.reveal(node.row)
	m.jumpTo(position{row: node.row})
	return exact
}

func (n Node) descend(path string) (nearest Node, exact bool) {
	for path != "" && path != "." {
		step := pathStep.FindStringSubmatch(path)
		if step == nil {
			return n, false
		}
		var child Node
		switch name, index, quoted := step[1], step[2], step[3]; {
		case index != "":
			child = n.item(index)
		case quoted != "":
			child = n.anyMember(gjson.Parse(quoted).Str)
		default:
			child = n.anyMember(name)
		}
		if !child.Exists() {
			return n, false
		}
		n, path = child, path[len(step[0]):]
	}
	return n, true
}

func (n Node) item(digits string) Node {
	index, err := strconv.Atoi(digits)
	if err != nil {
		return Node{}
	}
	return n.Item(index)
}

// anyMember is [Node.Member] without the maxMembers limit.
func (n Node) anyMember(key string) Node {
	if n.doc.isArray(n.row) {
		return Node{}
	}
	for child := range n.Children(unlimited) {
		if child.Key() == key {
			return child
		}
	}
	return Node{}
}
