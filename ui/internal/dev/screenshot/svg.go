//go:build unix

package main

import (
	"cmp"
	"fmt"
	"html"
	"image/color"
	"slices"
	"strings"

	uv "github.com/charmbracelet/ultraviolet"
	"github.com/charmbracelet/x/vt"
)

const (
	cellWidth, cellHeight = 10, 20
	margin                = 16
)

// strokes draws box-drawing characters as SVG paths, so that they join in any font.
var strokes = map[string]string{
	"─": "M0 10H10", "│": "M5 0V20", "╭": "M10 10q-5 0-5 5V20", "╮": "M0 10q5 0 5 5V20", "╰": "M10 10q-5 0-5-5V0", "╯": "M0 10q5 0 5-5V0",
	"━": "M0 10H10", "┃": "M5 0V20", "┏": "M10 10H5V20", "┓": "M0 10H5V20", "┗": "M10 10H5V0", "┛": "M0 10H5V0",
	"├": "M5 0V20M5 10H10", "┤": "M5 0V20M5 10H0", "┣": "M5 0V20M5 10H10", "┫": "M5 0V20M5 10H0",
	"└": "M10 10H5V0", "┬": "M0 10H10M5 10V20", "┴": "M0 10H10M5 10V0",
}

const heavy = "━┃┏┓┗┛┣┫"

// eighths are the blocks that fill a cell from the left, narrowest first.
var eighths = []string{"▏", "▎", "▍", "▌", "▋", "▊", "▉", "█"}

// svg positions every cell separately. Tools that lay out a line as running text misalign the grid,
// the borders and the backgrounds.
func svg(screen *vt.Emulator, background, foreground color.Color) string {
	var b strings.Builder
	width, height := screen.Width()*cellWidth+2*margin, screen.Height()*cellHeight+2*margin
	fmt.Fprintf(&b, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" font-family="DejaVu Sans Mono" font-size="16.5">`, width, height)
	fmt.Fprintf(&b, `<rect width="%d" height="%d" rx="10" fill="%s"/>`, width, height, hex(background))
	for y := range screen.Height() {
		for x := range screen.Width() {
			if cell := screen.CellAt(x, y); cell != nil {
				fmt.Fprintf(&b, `<g transform="translate(%d %d)">%s</g>`, margin+x*cellWidth, margin+y*cellHeight, drawCell(cell, background, foreground))
			}
		}
	}
	if at := screen.CursorPosition(); !screen.CursorHidden() {
		fmt.Fprintf(&b, `<rect x="%d" y="%d" width="2" height="18" fill="%s"/>`, margin+at.X*cellWidth, margin+at.Y*cellHeight+1, hex(foreground))
	}
	return b.String() + "</svg>"
}

func drawCell(cell *uv.Cell, background, foreground color.Color) string {
	fg, bg := cmp.Or(cell.Style.Fg, foreground), cell.Style.Bg
	if cell.Style.Attrs&uv.AttrReverse != 0 {
		fg, bg = cmp.Or(bg, background), fg
	}
	var shapes string
	if bg != nil {
		shapes = fmt.Sprintf(`<rect width="%d" height="%d" fill="%s"/>`, cellWidth, cellHeight, hex(bg))
	}
	paint, weight, thickness := hex(fg), "normal", 1.3
	if cell.Style.Attrs&uv.AttrBold != 0 {
		weight = "bold"
	}
	if filled := slices.Index(eighths, cell.Content) + 1; filled > 0 {
		return shapes + fmt.Sprintf(`<rect width="%g" height="%d" fill="%s"/>`, float64(cellWidth*filled)/8, cellHeight, paint)
	}
	if path, ok := strokes[cell.Content]; ok {
		if strings.Contains(heavy, cell.Content) {
			thickness = 2.6
		}
		return shapes + fmt.Sprintf(`<path d="%s" fill="none" stroke="%s" stroke-width="%g"/>`, path, paint, thickness)
	}
	return shapes + fmt.Sprintf(`<text y="15.5" fill="%s" font-weight="%s">%s</text>`, paint, weight, html.EscapeString(cell.Content))
}

func hex(c color.Color) string {
	r, g, b, _ := c.RGBA()
	return fmt.Sprintf("#%02x%02x%02x", r>>8, g>>8, b>>8)
}
