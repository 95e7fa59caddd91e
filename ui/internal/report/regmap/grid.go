package regmap

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"whither/model"
	"whither/ui/internal/coverage"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

// tile is the size of one cell on the screen.
type tile struct{ width, height int }

var (
	smallestTile = tile{2, 1}
	largerTiles  = []tile{{3, 1}, {5, 2}}
)

func (v View) labelWidth() int {
	width := 0
	for i := range v.Grid.Rows {
		width = max(width, len(v.rowLabel(&v.Grid.Rows[i])))
	}
	return width
}

func (v View) gridWidth(size tile) int { return v.labelWidth() + 1 + coverage.Columns*size.width }

func (v View) gridHeight(size tile) int { return rowsHeight(v.Grid.Rows, size) }

// rowsHeight counts a heading for each band, and a blank line between two.
func rowsHeight(rows []coverage.Row, size tile) int {
	height := len(rows)*size.height - 1
	for i := range rows {
		if i == 0 || rows[i].Band != rows[i-1].Band {
			height += 2
		}
	}
	return height
}

// rowsInView returns as many rows around the cursor or the match as fit.
func (v View) rowsInView(size tile, height int) (from, to int) {
	rows := v.Grid.Rows
	focus, _, _ := v.Grid.Find(v.Match)
	if v.Cursor != nil && !v.Cursor.OnBar {
		focus = v.Cursor.Row
	}
	for count := len(rows); count > 1; count-- {
		if from = windowAround(focus, len(rows), count); rowsHeight(rows[from:from+count], size) <= height {
			return from, from + count
		}
	}
	return focus, focus + 1
}

func (v View) drawGrid(size tile, height int) Picture {
	var p Picture
	rows, margin, styles := v.Grid.Rows, v.labelWidth(), newShareStyles(v.Map)
	from, to := v.rowsInView(size, height)
	isCropped := to-from < len(rows)
	if isCropped {
		from, to = v.rowsInView(size, height-1)
	}
	for y := from; y < to; y++ {
		row := &rows[y]
		if y == from || row.Band != rows[y-1].Band {
			if y > from {
				p.Lines = append(p.Lines, text.Line{})
			}
			p.Lines = append(p.Lines, text.Spaces(margin+1).Join(v.bandHeading(row.Band, size)))
		}
		for x := range row.Cells {
			p.areas = append(p.areas, spotArea{Spot{Row: y, Column: x}, margin + 1 + x*size.width, len(p.Lines), size.width, size.height})
		}
		label := text.New(text.Muted, v.rowLabel(row))
		for level := range size.height {
			p.Lines = append(p.Lines, label.PadLeft(margin).Join(v.drawRow(y, level, size, styles)))
			label = text.Line{}
		}
	}
	if isCropped {
		p.Lines = append(p.Lines, text.Spaces(margin+1).Join(hiddenRows(from, len(rows)-to)))
	}
	return p
}

// hiddenRows says how many rows of a grid are out of view.
func hiddenRows(above, below int) text.Line {
	var parts []string
	if above > 0 {
		parts = append(parts, "↑ "+report.Count(above, "more row", "more rows"))
	}
	if below > 0 {
		parts = append(parts, "↓ "+report.Count(below, "more row", "more rows"))
	}
	return text.New(text.Muted, strings.Join(parts, "  "))
}

// char is one character on the screen.
type char struct {
	role  text.Role
	glyph rune
}

// drawRow draws one line of a row. It starts with a space, because the brackets around a small cell
// extend into the cell on its left.
func (v View) drawRow(y, level int, size tile, styles shareStyles) text.Line {
	cells := v.Grid.Rows[y].Cells
	chars := append(make([]char, 0, 1+len(cells)*size.width), char{text.Plain, ' '})
	for x := range cells {
		role, cellLine := v.cellLine(&cells[x], level, size, styles)
		for _, glyph := range cellLine {
			chars = append(chars, char{role, glyph})
		}
	}
	highlight := func(x int, role text.Role, before, after rune) {
		start, middle := 1+x*size.width, 1+x*size.width+(size.width-1)/2
		for i := min(start, middle-1); i < start+size.width; i++ {
			chars[i].role = role
		}
		if level == 0 {
			chars[middle-1].glyph, chars[middle+1].glyph = before, after
		}
	}
	if x := slices.IndexFunc(cells, func(c coverage.Cell) bool { return c.Block.Contains(v.Match) }); x >= 0 && v.Cursor == nil {
		highlight(x, text.MapCursor, '[', ']')
	} else if x >= 0 {
		highlight(x, text.Strong, '(', ')')
	}
	if v.Cursor != nil && !v.Cursor.OnBar && v.Cursor.Row == y {
		highlight(v.Cursor.Column, text.MapCursor, '[', ']')
	}
	return joinChars(chars)
}

func joinChars(chars []char) text.Line {
	var line text.Builder
	for _, c := range chars {
		line.Add(c.role, c.glyph)
	}
	return line.Line()
}

// rowLabel returns the first number of a row, without trailing zero groups.
func (v View) rowLabel(row *coverage.Row) string {
	first := row.Cells[0].Block
	switch v.Map.Origin.Registry {
	case model.ASN:
		number, _ := coverage.ASRange(first)
		return strconv.FormatUint(uint64(number), 10)
	case model.IPv4:
		return strings.Join(strings.Split(first.Addr().String(), ".")[:first.Bits()/8], ".")
	default:
		// The band's heading shows the leading groups, which are the same in every row.
		bytes, group := first.Addr().As16(), min(row.Band.Block.Bits()/16, 7)
		label := fmt.Sprintf("%02x%02x", bytes[2*group], bytes[2*group+1])
		if group > 0 {
			return ":" + label
		}
		return label
	}
}

func (v View) bandHeading(band *coverage.Band, size tile) text.Line {
	registry := v.Map.Origin.Registry
	if registry == model.IPv4 {
		return columnNumbers(size)
	}
	name, scale := blockName(registry, band.Block), fmt.Sprintf(" in /%ds", band.CellBits)
	if registry == model.ASN {
		scale = ", " + withCommas(1<<(32-band.CellBits)) + " per cell"
	}
	switch band.Kind {
	case coverage.ASN16:
		name = "16-bit"
	case coverage.ASN32:
		name, scale = "32-bit", ", rows in use"
		if band.CellBits != v.Grid.Rows[0].Band.CellBits {
			scale += fmt.Sprintf(", ×%d", 1<<(v.Grid.Rows[0].Band.CellBits-band.CellBits))
		}
	case coverage.Detail:
		scale += ", zoomed in"
	case coverage.Outside:
		if count := v.Map.EntriesOutside(); count > 0 {
			scale = ": " + report.Count(count, "entry", "entries") + " outside 2000::/3"
		}
	case coverage.Whole:
		if band.Block.Bits() == 3 {
			scale += ", rows in use"
		}
	}
	return text.New(text.Strong, name).Add(text.Muted, scale).Truncate(coverage.Columns * size.width)
}

// columnNumbers draws each column's offset from the row's number. Small cells have room for only
// every second one.
func columnNumbers(size tile) text.Line {
	step := 1
	if size == smallestTile {
		step = 2
	}
	var line text.Line
	for column := 0; column < coverage.Columns; column += step {
		line = line.Pad(column*size.width+(size.width-1)/2).Add(text.Muted, strconv.Itoa(column))
	}
	return line
}
