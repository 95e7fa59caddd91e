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

// mapPane is a registry's map with a cursor, and the way back out of the cells that were entered.
type mapPane struct {
	view    regmap.View
	cursor  regmap.Spot
	left    regmap.Spot // the cell from which the cursor went to the legend
	outer   []mapLevel
	picture regmap.Picture // as last drawn, for the mouse
}

type mapLevel struct {
	grid   *coverage.Grid
	cursor regmap.Spot
}

// newMapPane starts at the route's place if that is on this map, and else at the largest server's.
func newMapPane(whole *coverage.Map, route *model.Route) *mapPane {
	p := &mapPane{view: regmap.View{Map: whole}}
	p.view.Cursor = &p.cursor
	if route.Origin.Registry == whole.Origin.Registry {
		p.view.Match, p.view.MatchShare = coverage.PointOf(&route.Query.Key), whole.ShareOf(route.Entry)
	}
	p.cursor.OnBar = !whole.HasGrid()
	if whole.HasGrid() {
		p.view.Grid = whole.Grid(p.view.Match)
		p.goToMatch()
	} else if share := p.view.MatchShare; share != nil {
		p.cursor.Row = share.Rank
	}
	return p
}

// goToMatch falls back on the first cell that has an entry.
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

// moveDown stays in the grid, or among the bars.
func (p *mapPane) moveDown(by int) {
	if p.cursor.OnBar {
		p.cursor.Row = widget.Clamp(p.cursor.Row+by, 0, len(p.view.Map.Shares)-1)
	} else {
		p.cursor.Row = widget.Clamp(p.cursor.Row+by, 0, len(p.view.Grid.Rows)-1)
	}
}

// moveSideways crosses between the grid and its legend at either edge.
func (p *mapPane) moveSideways(id action.ID) {
	if p.view.Grid == nil {
		return
	}
	if p.cursor.OnBar {
		p.cursor = p.left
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
		p.left = p.cursor
	}
	p.cursor = spot
}

func (p *mapPane) enter(block netip.Prefix) {
	p.outer = append(p.outer, mapLevel{p.view.Grid, p.cursor})
	p.view.Grid = p.view.Map.Inside(block)
	p.goToMatch()
}

// leave reports whether there was a cell to come out of.
func (p *mapPane) leave() bool {
	last := len(p.outer) - 1
	if last < 0 {
		return false
	}
	p.view.Grid, p.cursor = p.outer[last].grid, p.outer[last].cursor
	p.outer = p.outer[:last]
	return true
}
