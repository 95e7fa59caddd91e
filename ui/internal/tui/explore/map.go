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

// minMapHeight is the least height at which a map is useful.
const minMapHeight = 11

// matchMap is the map in the free space of the Match panel. The zero value is ready to use.
type matchMap struct {
	maps  coverage.Cache
	drawn []text.Line
	of    mapKey // the inputs of drawn
}

// mapKey is everything that the drawing depends on.
type mapKey struct {
	whole         *coverage.Map
	cell          netip.Prefix
	share         *coverage.Share
	width, height int
}

// lines returns a title and the map of the route's bootstrap file, with the query marked. It returns
// nil if the file has no grid, or if the grid and its legend do not fit. The caller must not modify the
// lines.
func (m *matchMap) lines(store *registries.Store, route *model.Route, width, height int) []text.Line {
	registry := route.Origin.Registry
	if registry != model.IPv4 && registry != model.IPv6 && registry != model.ASN || height < minMapHeight {
		return nil
	}
	whole := m.maps.Map(store, registry, report.OperatorOf)
	if len(whole.Shares) == 0 {
		return nil
	}
	view := regmap.View{Map: whole, Match: coverage.PointOf(&route.Query.Key), MatchShare: whole.ShareOf(route.Entry)}
	view.Grid = whole.Grid(view.Match)
	place := mapKey{whole: whole, share: view.MatchShare, width: width, height: height}
	if row, column, found := view.Grid.Find(view.Match); found {
		place.cell = view.Grid.Rows[row].Cells[column].Block
	}
	if place != m.of {
		m.of, m.drawn = place, nil
		if view.FitsBesideLegend(width, height-1) {
			m.drawn = append([]text.Line{regmap.Title(whole).Truncate(width)}, view.Draw(width, height-1).Lines...)
		}
	}
	return m.drawn
}
