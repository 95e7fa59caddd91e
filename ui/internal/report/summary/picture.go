package summary

import (
	"slices"

	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

const (
	minPictureWidth = 28
	maxPictureWidth = 78
)

// addPicture adds a picture under a title. If the picture does not fit, the title is omitted too.
// lineTargets has the targets of the lines that draw returns.
func (s summary) addPicture(title string, draw report.Picture, lineTargets ...*report.Target) {
	if lineTargets != nil {
		lineTargets = append([]*report.Target{nil, nil}, lineTargets...) // for the title
	}
	s.Append(report.Row{LineTargets: lineTargets, Picture: func(width int) []text.Line {
		if width < minPictureWidth {
			return nil
		}
		lines := draw(min(width, maxPictureWidth))
		if lines == nil {
			return nil
		}
		return append([]text.Line{{}, text.New(text.Strong, title)}, lines...)
	}})
}

// canvas is one line of a picture, which can be drawn on in any order. Every character must be one
// cell wide.
type canvas []canvasCell

type canvasCell struct {
	char rune
	role text.Role
}

func newCanvas(width int) canvas { return slices.Repeat(canvas{{char: ' '}}, width) }

// write ignores characters that fall outside the line.
func (s canvas) write(column int, role text.Role, chars string) {
	for _, char := range chars {
		if column >= 0 && column < len(s) {
			s[column] = canvasCell{char, role}
		}
		column++
	}
}

// fill draws from one column to another, both included.
func (s canvas) fill(from, to int, role text.Role, char string) {
	for column := from; column <= to; column++ {
		s.write(column, role, char)
	}
}

func (s canvas) line() text.Line {
	var line text.Line
	for _, cell := range s {
		line = line.Add(cell.role, string(cell.char))
	}
	return line.TrimRight()
}
