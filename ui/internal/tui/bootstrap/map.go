package bootstrap

import (
	"net/netip"

	"whither/model"
	"whither/ui/internal/coverage"
	"whither/ui/internal/report/regmap"
	"whither/ui/internal/text"
	"whither/ui/internal/tui/action"
	"whither/ui/internal/tui/widget"
)

// mapPane is the map of a bootstrap file, with a cursor and a stack of zoom levels.
type mapPane struct {
	view      regmap.View
	cursor    regmap.Spot
	lastCell  regmap.Spot // the cell to return to from the legend
	zoomStack []zoomLevel
	picture   regmap.Picture // as last drawn, for the mouse
}

type zoomLevel struct {
	grid   *coverage.Grid
	cursor regmap.Spot
}

// newMapPane puts the cursor on the route's match if it is on this map. Otherwise it starts at the
// first listed cell, or at the largest server if there is no grid.
func newMapPane(fileMap *coverage.Map, route *model.Route) *mapPane {
	p := &mapPane{view: regmap.View{Map: fileMap}}
	p.view.Cursor = &p.cursor
	if route.Origin.Registry == fileMap.Origin.Registry {
		p.view.Match, p.view.MatchShare = coverage.PointOf(&route.Query.Key), fileMap.ShareOf(route.Entry)
	}
	p.cursor.OnBar = !fileMap.HasGrid()
	if fileMap.HasGrid() {
		p.view.Grid = fileMap.Grid(p.view.Match)
		p.goToMatch()
	} else if share := p.view.MatchShare; share != nil {
		p.cursor.Row = share.Rank
	}
	return p
}

// goToMatch moves the cursor to the match, or else to the first cell that has an entry.
func (p *mapPane) goToMatch() {
	if row, column, found := p.view.Grid.Find(p.view.Match); found {
		p.cursor = regmap.Spot{Row: row, Column: column}
		return
	}
	for y, row := range p.view.Grid.Rows {
		for x := range row.Cells {
			if row.Cells[x].Owner != nil {
				p.cursor = regmap.Spot{Row: y, Column: x}
				return
			}
		}
	}
}

// cell returns the cell under the cursor, or nil on a bar.
func (p *mapPane) cell() *coverage.Cell {
	if p.cursor.OnBar {
		return nil
	}
	return &p.view.Grid.Rows[p.cursor.Row].Cells[p.cursor.Column]
}

// share returns the server under the cursor, or nil.
func (p *mapPane) share() *coverage.Share {
	if cell := p.cell(); cell != nil {
		return cell.Owner
	}
	if shares := p.view.Map.Shares; len(shares) > 0 {
		return shares[p.cursor.Row]
	}
	return nil
}

func (p *mapPane) describe() text.Line {
	registry := p.view.Map.Origin.Registry
	if cell := p.cell(); cell != nil {
		return regmap.DescribeCell(registry, cell)
	}
	if share := p.share(); share != nil {
		return regmap.DescribeShare(registry, share)
	}
	return text.Line{}
}

// moveDown moves the cursor vertically, within the grid or within the bars.
func (p *mapPane) moveDown(by int) {
	if p.cursor.OnBar {
		p.cursor.Row = widget.Clamp(p.cursor.Row+by, 0, len(p.view.Map.Shares)-1)
	} else {
		p.cursor.Row = widget.Clamp(p.cursor.Row+by, 0, len(p.view.Grid.Rows)-1)
	}
}

// moveSideways moves the cursor horizontally. At either edge it switches between the grid and the
// legend.
func (p *mapPane) moveSideways(id action.ID) {
	if p.view.Grid == nil {
		return
	}
	if p.cursor.OnBar {
		p.cursor = p.lastCell
		return
	}
	column := p.cursor.Column + 1
	if id == action.MoveLeft {
		column = p.cursor.Column - 1
	}
	if column >= 0 && column < len(p.view.Grid.Rows[p.cursor.Row].Cells) {
		p.cursor.Column = column
	} else if len(p.view.Map.Shares) > 0 {
		p.moveTo(regmap.Spot{OnBar: true})
	}
}

func (p *mapPane) moveTo(spot regmap.Spot) {
	if !p.cursor.OnBar {
		p.lastCell = p.cursor
	}
	p.cursor = spot
}

func (p *mapPane) zoomIn(block netip.Prefix) {
	p.zoomStack = append(p.zoomStack, zoomLevel{p.view.Grid, p.cursor})
	p.view.Grid = p.view.Map.Inside(block)
	p.goToMatch()
}

// zoomOut returns to the previous zoom level, and reports whether there was one.
func (p *mapPane) zoomOut() bool {
	last := len(p.zoomStack) - 1
	if last < 0 {
		return false
	}
	p.view.Grid, p.cursor = p.zoomStack[last].grid, p.zoomStack[last].cursor
	p.zoomStack = p.zoomStack[:last]
	return true
}
