// Package jqpath formats JSON paths in jq's syntax: .events[0].eventDate
package jqpath

import (
	"strconv"
	"strings"
)

// Item returns the step to an item of an array.
func Item(index int) string { return "[" + strconv.Itoa(index) + "]" }

// Member returns the step to a member. quoted is its name as a JSON string.
func Member(name, quoted string) string {
	if IsIdentifier(name) {
		return "." + name
	}
	return "[" + quoted + "]"
}

// FromTop converts steps from the root value into a path.
func FromTop(steps string) string { return "." + strings.TrimPrefix(steps, ".") }

// IsIdentifier reports whether a name can follow a dot.
func IsIdentifier(name string) bool {
	const letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_"
	return name != "" && strings.Contains(letters, name[:1]) && strings.Trim(name, letters+"0123456789") == ""
}
