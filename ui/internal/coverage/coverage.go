// Package coverage turns the layers of a registry into the data of its map: which
// server has what share, and who holds each cell of a grid. It agrees with
// routing, so only what can win a query is counted.
package coverage

import (
	"cmp"
	"math/big"
	"slices"

	"whither/model"
	"whither/registries"
)

// Map is one registry, as its layers route it.
type Map struct {
	Origin model.Origin // of the main file, or of the one that could not be loaded
	Err    error        // why there is no map
	Shares []*Share     // the largest first
	// Entries counts those that win somewhere, and Added those of them that
	// come from an override or the supplement.
	Entries int
	Added   map[model.Source]int
	// Special and Unlisted are the numbers that no entry covers. For IPv6, only 2000::/3 counts.
	Special, Unlisted Amount

	pieces  []piece
	top     *Grid // once it has been asked for
	shareOf map[*model.Entry]*Share
}

// Share is what goes to one server, or to the servers of one operator.
type Share struct {
	Name    string // empty for the entries that list no URL
	Rank    int    // its place in [Map.Shares]
	Entries []Listed
	Amount  // of all that is listed
}

// Amount is a number of addresses, AS numbers or names, and its part of a whole.
type Amount struct {
	Size     big.Int
	Fraction float64
}

// Listed is an entry with the file that lists it.
type Listed struct {
	*model.Entry
	Origin *model.Origin
}

// New maps a registry. nameOf names the server of a base URL; entries whose
// first URLs get the same name make one share.
func New(layers []registries.Layer, nameOf func(url string) string) *Map {
	m := &Map{Added: map[model.Source]int{}, shareOf: map[*model.Entry]*Share{}}
	for _, layer := range layers {
		if layer.Err != nil {
			return &Map{Origin: layer.Origin, Err: layer.Err}
		}
		if !isAddition(layer.Origin.Source) {
			m.Origin = layer.Origin
		}
	}
	byName := map[string]*Share{}
	credit := func(listed Listed, size *big.Int) {
		if m.shareOf[listed.Entry] == nil {
			m.enrol(listed, byName, nameOf)
		}
		m.shareOf[listed.Entry].add(size)
	}
	if m.HasGrid() {
		m.pieces = cutIntoPieces(m.Origin.Registry, layers)
		m.countNumbers(credit)
	} else {
		countNames(layers, credit)
	}
	m.rank()
	return m
}

// HasGrid reports whether the registry is one of numbers.
func (m *Map) HasGrid() bool {
	return m.Err == nil && m.Origin.Registry != model.DNS && m.Origin.Registry != model.ObjectTags
}

// ShareOf returns the share that an entry counts towards, or nil.
func (m *Map) ShareOf(entry *model.Entry) *Share { return m.shareOf[entry] }

func isAddition(source model.Source) bool {
	return source == model.SourceOverride || source == model.SourceSupplement
}

func (m *Map) enrol(listed Listed, byName map[string]*Share, nameOf func(string) string) {
	var name string
	if len(listed.URLs) > 0 {
		name = nameOf(listed.URLs[0])
	}
	share := byName[name]
	if share == nil {
		share = &Share{Name: name}
		byName[name] = share
		m.Shares = append(m.Shares, share)
	}
	share.Entries = append(share.Entries, listed)
	m.shareOf[listed.Entry] = share
	m.Entries++
	if isAddition(listed.Origin.Source) {
		m.Added[listed.Origin.Source]++
	}
}

// countNames leaves out what an override hides: any match in one wins.
func countNames(layers []registries.Layer, credit func(Listed, *big.Int)) {
	first, one := &layers[0], big.NewInt(1)
	for i := range layers {
		mayBeHidden := i > 0 && first.Origin.Source == model.SourceOverride
		for _, entry := range layers[i].File.Entries() {
			if !mayBeHidden || first.File.Lookup(&model.Key{Registry: first.Origin.Registry, Name: entry.Name}) == nil {
				credit(Listed{entry, &layers[i].Origin}, one)
			}
		}
	}
}

func (m *Map) rank() {
	slices.SortFunc(m.Shares, func(a, b *Share) int { return cmp.Or(b.Size.Cmp(&a.Size), cmp.Compare(a.Name, b.Name)) })
	var listed Amount
	for _, share := range m.Shares {
		listed.add(&share.Size)
	}
	for i, share := range m.Shares {
		share.Rank = i
		share.partOf(&listed.Size)
	}
}

func (a *Amount) add(size *big.Int) { a.Size.Add(&a.Size, size) }

func (a *Amount) partOf(whole *big.Int) {
	part, _ := a.Size.Float64()
	all, _ := whole.Float64()
	a.Fraction = part / all
}
