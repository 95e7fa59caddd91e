package summary

import (
	"slices"

	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

const (
	narrowestPicture = 28
	widestPicture    = 78
)

// picture adds a picture under a title. The title goes when the picture does.
func (s summary) addPicture(title string, draw report.Picture) {
	s.Append(report.Row{Picture: func(width int) []text.Line {
		if width < narrowestPicture {
			return nil
		}
		lines := draw(min(width, widestPicture))
		if lines == nil {
			return nil
		}
		return append([]text.Line{{}, text.New(text.Strong, title)}, lines...)
	}})
}

// strip is one line of a picture, to draw on in any order. It takes only
// characters that are one cell wide.
type strip []stripCell

type stripCell struct {
	char rune
	role text.Role
}

func newStrip(width int) strip { return slices.Repeat(strip{{char: ' '}}, width) }

// write leaves out what falls beyond either end.
func (s strip) write(column int, role text.Role, chars string) {
	for _, char := range chars {
		if column >= 0 && column < len(s) {
			s[column] = stripCell{char, role}
		}
		column++
	}
}

// fill draws from one column to another, both included.
func (s strip) fill(from, to int, role text.Role, char string) {
	for column := from; column <= to; column++ {
		s.write(column, role, char)
	}
}

func (s strip) line() text.Line {
	var line text.Line
	for _, cell := range s {
		line = line.Add(cell.role, string(cell.char))
	}
	return line.TrimRight()
}
