package cli

import (
	"context"
	"fmt"
	"math"
	"net/netip"
	"strings"

	"whither/model"
	"whither/ui/internal/coverage"
	"whither/ui/internal/record"
	"whither/ui/internal/report"
	"whither/ui/internal/report/regmap"
	"whither/ui/internal/text"
)

const (
	printedMapWidth  = 88 // wide enough for grid cells of three columns
	compactMapHeight = 14 // lines for the DNS chart when all five maps are printed
)

func registryNames() []string {
	var names []string
	for _, registry := range model.Registries() {
		names = append(names, registry.String())
	}
	return names
}

// registriesNamed returns the bootstrap file that the argument names, or all five if there is no
// argument.
func registriesNamed(args []string) ([]model.Registry, error) {
	if len(args) == 0 {
		return model.Registries(), nil
	}
	name := strings.TrimSuffix(strings.ToLower(args[0]), ".json")
	for _, registry := range model.Registries() {
		if name == registry.String() || name == "tags" && registry == model.ObjectTags { // the name of its tab in the explorer
			return []model.Registry{registry}, nil
		}
	}
	return nil, fmt.Errorf("%q is not a registry; choose from %s", args[0], strings.Join(registryNames(), ", "))
}

func (p *program) drawMaps(ctx context.Context, args []string, asJSON bool) error {
	wanted, err := registriesNamed(args)
	if err != nil {
		return err
	}
	store, err := p.openStore()
	if err != nil {
		return err
	}
	source := &refreshingSource{ctx: ctx, program: p, store: store}
	if len(wanted) > 1 {
		forEachRegistryInParallel(func(registry model.Registry) { source.Layers(registry) })
	}
	var gap []text.Line
	failed := 0
	for _, registry := range wanted {
		switch m := coverage.New(source.Layers(registry), report.OperatorOf); {
		case m.Err != nil:
			p.printMessage(text.Warn, m.Origin.Location+" could not be loaded: "+m.Err.Error())
			if failed++; failed == len(wanted) {
				p.raiseExitCode(exitFailed)
			}
		case asJSON:
			p.printJSON(record.Map(m))
		default:
			p.stdout.print(gap...)
			p.printMap(m, len(wanted) == 1)
			gap = []text.Line{{}}
		}
	}
	return nil
}

func (p *program) printMap(m *coverage.Map, alone bool) {
	view, height := regmap.View{Map: m}, math.MaxInt16
	if m.HasGrid() {
		view.Grid = m.Grid(netip.Addr{})
	} else if !alone {
		height = compactMapHeight
	}
	p.stdout.print(regmap.Title(m).Add(text.Muted, " · "+report.Edition(m.Origin)).Wrap(p.stdout.width())...)
	for _, line := range view.Draw(min(p.stdout.width(), printedMapWidth), height).Lines {
		p.stdout.print(line.TrimRight())
	}
}
