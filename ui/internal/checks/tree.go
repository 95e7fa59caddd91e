package checks

import (
	"iter"
	"math"
	"strconv"
	"strings"

	"github.com/tidwall/gjson"
)

// tree indexes valid JSON in one pass, so that no level of nesting is scanned twice.
type tree struct {
	text  string
	spans []span // in the order of the document
}

type span struct {
	start, end int32 // of the value in the text
	key        int32 // where its quoted name starts; 0 if it has none
	parent     int32
	after      int32 // the first span that is not inside this one
}

// node is one JSON value. The zero node means an absent value.
type node struct {
	tree *tree
	at   int32
}

// parseTree indexes text, which must have passed [model.CheckJSON].
func parseTree(text string) node {
	most := 1 + strings.Count(text, ",") + strings.Count(text, "[") + strings.Count(text, "{")
	t := &tree{text: text, spans: make([]span, 0, most)}
	open, key := int32(-1), 0
	for i := 0; i < len(text); {
		start, next := i, int32(len(t.spans))
		i = tokenEnd(text, i)
		switch c := text[start]; {
		case c <= ' ' || c == ',' || c == ':':
		case c == '}' || c == ']':
			closed := &t.spans[open]
			closed.end, closed.after = int32(i), next
			open = closed.parent
		case key == 0 && open >= 0 && text[t.spans[open].start] == '{':
			key = start
		default:
			t.spans = append(t.spans, span{start: int32(start), end: int32(i), key: int32(key), parent: open, after: next + 1})
			key = 0
			if c == '{' || c == '[' {
				open = next
			}
		}
	}
	return node{tree: t}
}

func tokenEnd(text string, i int) int {
	switch text[i] {
	case '{', '}', '[', ']', ',', ':', ' ', '\t', '\r', '\n':
		return i + 1
	case '"':
		for i++; text[i] != '"'; i++ {
			if text[i] == '\\' {
				i++
			}
		}
		return i + 1
	}
	for i < len(text) && text[i] > ' ' && text[i] != ',' && text[i] != ']' && text[i] != '}' {
		i++
	}
	return i
}

func (n node) exists() bool { return n.tree != nil }
func (n node) isTop() bool  { return n.at == 0 }
func (n node) span() *span  { return &n.tree.spans[n.at] }
func (n node) parent() node { return node{n.tree, n.span().parent} }

func (n node) raw() string {
	if !n.exists() {
		return ""
	}
	return n.tree.text[n.span().start:n.span().end]
}

func (n node) isObject() bool  { return strings.HasPrefix(n.raw(), "{") }
func (n node) isArray() bool   { return strings.HasPrefix(n.raw(), "[") }
func (n node) isString() bool  { return strings.HasPrefix(n.raw(), `"`) }
func (n node) isNull() bool    { return n.raw() == "null" }
func (n node) isBoolean() bool { return n.raw() == "true" || n.raw() == "false" }
func (n node) isNumber() bool  { return n.exists() && consistsOf(n.raw()[:1], "-"+digits) }

// text is the value of a string, and "" for anything else.
func (n node) text() string {
	if !n.isString() {
		return ""
	}
	return unquote(n.raw())
}

func unquote(quoted string) string {
	if strings.Contains(quoted, `\`) {
		return gjson.Parse(quoted).Str
	}
	return quoted[1 : len(quoted)-1]
}

// integer parses an integer, even from a string, so that a wrong type does not hide other faults.
func (n node) integer() (float64, bool) {
	number, err := strconv.ParseFloat(strings.Trim(n.raw(), `"`), 64)
	return number, err == nil && number == math.Trunc(number)
}

func (n node) quotedKey() string {
	start := int(n.span().key)
	if start == 0 {
		return `""`
	}
	return n.tree.text[start:tokenEnd(n.tree.text, start)]
}

func (n node) key() string { return unquote(n.quotedKey()) }

// children yields the members of an object or the items of an array.
func (n node) children() iter.Seq[node] {
	return func(yield func(node) bool) {
		if !n.exists() {
			return
		}
		for at := n.at + 1; at < n.span().after; at = n.tree.spans[at].after {
			if !yield(node{n.tree, at}) {
				return
			}
		}
	}
}

// items yields the items of an array, or the value itself if it is not an array.
func (n node) items() iter.Seq[node] {
	if n.isArray() || !n.exists() {
		return n.children()
	}
	return func(yield func(node) bool) { yield(n) }
}

func (n node) length() int {
	count := 0
	for range n.children() {
		count++
	}
	return count
}

func (n node) item(index int) node {
	if !n.isArray() {
		return node{}
	}
	for child := range n.children() {
		if index == 0 {
			return child
		}
		index--
	}
	return node{}
}

// member returns the first member of that name, or else the first that differs only in case.
func (n node) member(name string) node {
	var alike node
	if !n.isObject() {
		return alike
	}
	for child := range n.children() {
		key := child.key()
		if key == name {
			return child
		}
		if !alike.exists() && len(key) == len(name) && strings.EqualFold(key, name) {
			alike = child
		}
	}
	return alike
}

func (n node) has(name string) bool { return n.member(name).exists() }

func allItems(n node, valid func(node) bool) bool {
	for item := range n.items() {
		if !valid(item) {
			return false
		}
	}
	return true
}
