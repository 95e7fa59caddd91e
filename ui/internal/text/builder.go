package text

import "unicode/utf8"

// Builder makes a line from single characters. Unlike [Line.Add], it does not copy the line for each.
type Builder struct {
	spans []span
	role  Role
	run   []byte // the characters since the role last changed
}

// Add appends a character.
func (b *Builder) Add(role Role, r rune) {
	if role != b.role {
		b.endRun()
	}
	b.role, b.run = role, utf8.AppendRune(b.run, r)
}

// Line returns the line, with its text escaped.
func (b *Builder) Line() Line {
	b.endRun()
	return Line{b.spans}
}

func (b *Builder) endRun() {
	if len(b.run) > 0 {
		b.spans, b.run = append(b.spans, span{b.role, Escape(string(b.run))}), b.run[:0]
	}
}
