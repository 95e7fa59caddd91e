package explore

import (
	"net/netip"

	"whither/model"
	"whither/registries"
	"whither/ui/internal/coverage"
	"whither/ui/internal/report"
	"whither/ui/internal/report/regmap"
	"whither/ui/internal/text"
)

// The least room in which a map is worth showing, and the most bars that it gets.
const (
	leastMapWidth  = 38
	leastMapHeight = 7
	mostMatchBars  = 16
)

// matchMap is the map in the Match panel's spare room. The zero value is ready.
type matchMap struct {
	maps  coverage.Cache
	drawn []text.Line
	of    matchPlace // what drawn shows
}

// matchPlace is all that the picture depends on.
type matchPlace struct {
	whole         *coverage.Map
	cell          netip.Prefix
	share         *coverage.Share
	width, height int
}

// lines returns a title and the map of the route's registry, with the query
// marked, or nil if there is none or it does not fit. They must not be changed.
func (m *matchMap) lines(store *registries.Store, route *model.Route, width, height int) []text.Line {
	registry := route.Origin.Registry
	if registry == model.NoRegistry || width < leastMapWidth || height < leastMapHeight {
		return nil
	}
	whole := m.maps.Map(store, registry, report.OperatorOf)
	if len(whole.Shares) == 0 {
		return nil
	}
	view := regmap.View{Map: whole, Match: coverage.PointOf(&route.Query.Key), MatchShare: whole.ShareOf(route.Entry)}
	place := matchPlace{whole: whole, share: view.MatchShare, width: width, height: height}
	if whole.HasGrid() {
		view.Grid = whole.Grid(view.Match)
		if row, column, found := view.Grid.Find(view.Match); found {
			place.cell = view.Grid.Rows[row].Cells[column].Block
		}
	} else {
		height = min(height, mostMatchBars+3)
	}
	if place != m.of {
		m.of = place
		m.drawn = append([]text.Line{regmap.Title(whole).Truncate(width)}, view.Draw(width, height-1).Lines...)
	}
	return m.drawn
}
