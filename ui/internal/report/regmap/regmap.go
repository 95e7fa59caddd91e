// Package regmap draws a bootstrap file as a map: a grid of its address or AS number space, and a
// bar for each server.
package regmap

import (
	"net/netip"
	"slices"

	"whither/ui/internal/coverage"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

// View is the map of a bootstrap file, with its cursor and the query's match.
type View struct {
	Map  *coverage.Map
	Grid *coverage.Grid // nil for names and tags, which have only bars
	// Cursor is nil if the map is not interactive. The match is then drawn in the cursor's style.
	Cursor *Spot
	// Match and MatchShare are the query's position and server, if it has them.
	Match      netip.Addr
	MatchShare *coverage.Share
}

// Spot is a cell of the grid, or the bar of the share whose rank is Row.
type Spot struct {
	Row, Column int
	OnBar       bool
}

// Picture is a drawn map, with the screen area of each spot.
type Picture struct {
	Lines []text.Line
	areas []spotArea
}

type spotArea struct {
	Spot
	x, y, width, height int
}

// At returns what was drawn at a column and line.
func (p Picture) At(x, y int) (Spot, bool) {
	for _, a := range p.areas {
		if x >= a.x && x < a.x+a.width && y >= a.y && y < a.y+a.height {
			return a.Spot, true
		}
	}
	return Spot{}, false
}

// The widths of the legend beside a grid.
const (
	legendGap            = 2
	minLegendWidth       = 20
	preferredLegendWidth = 27
	maxLegendWidth       = 52
)

const (
	minLegendServers = 5 // the five RIRs
	minGridHeight    = 3 // a heading, a row, and the count of the other rows
)

// Draw returns the largest form of the map that fits. A map that is too tall is cropped around the
// cursor or the match, and says so. A grid is never drawn without a legend.
func (v View) Draw(width, height int) Picture {
	var p Picture
	switch {
	case width < 1 || height < 1:
		return p
	case v.Map.Err != nil:
		p.Lines = text.New(text.Bad, report.FileName(v.Map.Origin)+" could not be loaded: "+v.Map.Err.Error()).Wrap(width)
	case v.Grid == nil || v.gridWidth(smallestTile) > width:
		p = v.drawBars(width, height)
	default:
		p = v.drawWithLegend(width, height)
	}
	p.Lines = p.Lines[:min(len(p.Lines), height)]
	for i, line := range p.Lines {
		p.Lines[i] = line.Truncate(width)
	}
	return p
}

func (v View) drawWithLegend(width, height int) Picture {
	size := smallestTile
	for _, larger := range largerTiles {
		if v.gridWidth(larger)+legendGap+preferredLegendWidth <= width && (larger.height == 1 || v.gridHeight(larger) <= height) {
			size = larger
		}
	}
	if x := v.gridWidth(size) + legendGap; x+minLegendWidth <= width {
		p := v.drawGrid(size, height)
		p.place(v.drawLegend(min(width-x, maxLegendWidth), height), x, 0)
		return p
	}
	gridHeight := height - 1 - (1 + min(len(v.Map.Shares), minLegendServers))
	if gridHeight < minGridHeight {
		return v.drawBars(width, height)
	}
	p := v.drawGrid(size, gridHeight)
	y := len(p.Lines) + 1
	p.place(v.drawLegend(width, height-y), 0, y)
	return p
}

// FitsBesideLegend reports whether the grid fits with a legend at its side that explains every symbol.
func (v View) FitsBesideLegend(width, height int) bool {
	return v.gridWidth(smallestTile)+legendGap+minLegendWidth <= width && v.legendHeight(v.symbols(width)) <= height
}

// Lowered returns the picture with a blank line above it.
func (p Picture) Lowered() Picture {
	var lowered Picture
	lowered.place(p, 0, 1)
	return lowered
}

// place puts another picture to the right of this one, or below it.
func (p *Picture) place(other Picture, x, y int) {
	for len(p.Lines) < y+len(other.Lines) {
		p.Lines = append(p.Lines, text.Line{})
	}
	for i, line := range other.Lines {
		if !line.IsEmpty() {
			p.Lines[y+i] = p.Lines[y+i].Truncate(x).Pad(x).Join(line)
		}
	}
	p.areas = slices.Grow(p.areas, len(other.areas))
	for _, area := range other.areas {
		area.x, area.y = area.x+x, area.y+y
		p.areas = append(p.areas, area)
	}
}

// windowAround returns the first index of a window of room items, out of count, that contains
// focus.
func windowAround(focus, count, room int) int { return max(min(focus-room/2, count-room), 0) }
