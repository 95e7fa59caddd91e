// Package pathquery evaluates JSONPath (RFC 9535) that comes from a server, such as the redaction
// paths of RFC 9537. A short path can take exponential time, so all work is counted and limited.
package pathquery

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"github.com/theory/jsonpath/parser"
	"github.com/theory/jsonpath/registry"
	"github.com/theory/jsonpath/spec"
	"github.com/tidwall/gjson"
)

// The reasons why a path has no result.
var (
	ErrInvalid   = errors.New("not JSONPath")
	ErrTooCostly = errors.New("too costly to evaluate")
)

// Match is a selected value, as encoding/json decodes it, and its location.
type Match = spec.LocatedNode

// Document is a JSON object that paths are evaluated on. It is not safe for concurrent use.
type Document struct {
	text      string
	raw       map[string]string         // the top-level members that are not decoded yet
	items     map[string][]gjson.Result // those of the top-level arrays that are decoded item by item
	root      map[string]any
	functions *registry.Registry
	results   map[string]result
	budget
}

type result struct {
	matches []*Match
	err     error
}

// New returns the document for a valid JSON object. It decodes nothing until a path needs it.
func New(text string) *Document {
	return &Document{text: text, budget: newBudget(len(text))}
}

// Check returns [ErrInvalid] or [ErrTooCostly] if path cannot be parsed. It does not evaluate it.
func (d *Document) Check(path string) error {
	_, err := d.parse(path)
	return err
}

// Select returns the values that path selects, in no fixed order. The error is [ErrInvalid] or
// [ErrTooCostly]. The caller must not change the result.
func (d *Document) Select(path string) ([]*Match, error) {
	r, ok := d.results[path]
	if !ok {
		r.matches, r.err = d.evaluate(path)
		if d.results == nil {
			d.results = map[string]result{}
		}
		d.results[path] = r
	}
	return r.matches, r.err
}

// Steps returns the work that [Document.Select] has done so far. A step is about the work of visiting
// one JSON value.
func (d *Document) Steps() int { return int(d.spent) }

// Knows reports whether [Document.Select] already has the result for path.
func (d *Document) Knows(path string) bool {
	_, ok := d.results[path]
	return ok
}

func (d *Document) parse(path string) (query *spec.PathQuery, err error) {
	if len(path) > maxPathBytes {
		return nil, ErrTooCostly
	}
	if d.functions == nil {
		d.functions = meteredFunctions(&d.budget)
	}
	defer recoverAsInvalid(&err)
	if query, err = parser.Parse(d.functions, path); err != nil {
		return nil, fmt.Errorf("%w: %w", ErrInvalid, err)
	}
	return query, nil
}

// recoverAsInvalid keeps a bad path from ending the program: the library reports type errors by panic.
func recoverAsInvalid(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("%w: %v", ErrInvalid, cause)
	}
}

// evaluate applies one selector to one value at a time, so that it can stop between them.
func (d *Document) evaluate(path string) (matches []*Match, err error) {
	d.spent += float64(min(len(path), maxPathBytes)) // for parsing it
	query, err := d.parse(path)
	if err != nil {
		return nil, err
	}
	if !d.startPath() {
		return nil, ErrTooCostly
	}
	defer d.endPath()
	defer recoverAsInvalid(&err)
	filters := shapeOfFilters(path)
	d.decodeFor(query, filters)
	matches = []*Match{{Node: d.root}}
	for _, segment := range query.Segments() {
		var next []*Match
		for _, match := range matches {
			next = d.apply(next, segment, match, filters)
		}
		if d.isSpent() {
			return nil, ErrTooCostly
		}
		matches = next
	}
	return matches, nil
}

// apply appends what a segment selects from one value.
func (d *Document) apply(found []*Match, segment *spec.Segment, from *Match, filters filterShape) []*Match {
	for _, selector := range segment.Selectors() {
		if d.isSpent() || !d.spend(d.selectorCost(selector, from, filters)) {
			return found
		}
		found = append(found, selector.SelectLocated(from.Node, d.root, from.Path)...)
	}
	if segment.IsDescendant() && d.spend(d.selectorCost(spec.Wildcard(), from, filters)) {
		for _, child := range spec.Wildcard().SelectLocated(from.Node, d.root, from.Path) {
			found = d.apply(found, segment, child, filters)
		}
	}
	return found
}

// decodeFor decodes what a query can reach. Most reach only one top-level member, or one item of it.
func (d *Document) decodeFor(query *spec.PathQuery, filters filterShape) {
	if d.root == nil {
		d.root, d.raw, d.items = map[string]any{}, map[string]string{}, map[string][]gjson.Result{}
		gjson.Parse(d.text).ForEach(func(name, value gjson.Result) bool {
			if _, isRepeat := d.raw[name.Str]; !isRepeat {
				d.raw[name.Str] = value.Raw
			}
			return true
		})
	}
	name, isNamed := onlySelector(query, 0).(spec.Name)
	index, isIndexed := onlySelector(query, 1).(spec.Index)
	switch {
	case !isNamed || filters.roots > 0:
		for name := range d.raw {
			d.decode(name)
		}
	case isIndexed && index >= 0 && strings.HasPrefix(d.raw[string(name)], "["):
		d.decodeItem(string(name), int(index))
	default:
		d.decode(string(name))
	}
}

// onlySelector returns the selector of a child segment that has just one, or else nil.
func onlySelector(query *spec.PathQuery, position int) spec.Selector {
	if segments := query.Segments(); position < len(segments) && !segments[position].IsDescendant() && len(segments[position].Selectors()) == 1 {
		return segments[position].Selectors()[0]
	}
	return nil
}

func (d *Document) decode(name string) {
	if raw, ok := d.raw[name]; ok {
		d.root[name] = decoded(raw)
		delete(d.raw, name)
	}
}

func (d *Document) decodeItem(name string, index int) {
	items, ok := d.items[name]
	if !ok {
		items = gjson.Parse(d.raw[name]).Array()
		d.items[name], d.root[name] = items, make([]any, len(items))
	}
	if list, _ := d.root[name].([]any); index < len(list) && list[index] == nil {
		list[index] = decoded(items[index].Raw)
	}
}

func decoded(raw string) any {
	var value any
	// The only possible error is a number that is out of range. The rest is still decoded.
	_ = json.Unmarshal([]byte(raw), &value)
	return value
}

// Step returns the member name or the array index at a position of a location. The name is "" and
// the index -1 if the step is of the other kind, or beyond the end.
func Step(match *Match, position int) (name string, index int) {
	if position < len(match.Path) {
		switch step := match.Path[position].(type) {
		case spec.Name:
			return string(step), -1
		case spec.Index:
			return "", int(step)
		}
	}
	return "", -1
}

// Ancestor returns the value at the first steps of a match's location.
func (d *Document) Ancestor(match *Match, steps int) any {
	var value any = d.root
	for position := range min(steps, len(match.Path)) {
		name, index := Step(match, position)
		switch parent := value.(type) {
		case map[string]any:
			value = parent[name]
		case []any:
			value = parent[index]
		}
	}
	return value
}

// CardProperty returns the jCard property (RFC 7095) that contains a match, and the position of the
// step into that property. The property is nil if the match is not inside one.
func (d *Document) CardProperty(match *Match) (property []any, position int) {
	for i := range len(match.Path) - 2 {
		if name, _ := Step(match, i); name == "vcardArray" {
			property, _ = d.Ancestor(match, i+3).([]any)
			return property, i + 3
		}
	}
	return nil, 0
}
