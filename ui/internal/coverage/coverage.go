// Package coverage computes the data for the map of a bootstrap file: each server's share, and the
// owner of each cell of a grid. It agrees with routing: only entries that can win a query are counted.
package coverage

import (
	"cmp"
	"math/big"
	"slices"

	"whither/model"
	"whither/registries"
)

// Map is the coverage of one bootstrap file, including its overrides and supplement.
type Map struct {
	Origin model.Origin // of the main file, or of the one that could not be loaded
	Err    error        // set if a file could not be loaded
	Shares []*Share     // the largest first
	// Entries is the number of entries that win some query. Added counts those among them that come from
	// an override or the supplement.
	Entries int
	Added   map[model.Source]int
	// Special and Unlisted are the numbers that no entry covers. For IPv6, only 2000::/3 counts.
	Special, Unlisted Amount

	segments []segment
	top      *Grid // the top-level grid, built on first use
	shareOf  map[*model.Entry]*Share
}

// Share is the space that is routed to one server, or to the servers of one operator.
type Share struct {
	Name    string // empty for the entries that list no URL
	Rank    int    // its index in [Map.Shares]
	Entries []Listed
	Amount  // relative to all listed space
}

// Amount is a number of addresses, AS numbers or names, and its fraction of a total.
type Amount struct {
	Size     big.Int
	Fraction float64
}

// Listed is an entry with the file that lists it.
type Listed struct {
	*model.Entry
	Origin *model.Origin
}

// New builds the map of a bootstrap file's layers. nameOf returns the server name for a base URL;
// entries whose first URLs have the same name form one share.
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
	count := func(listed Listed, size *big.Int) {
		if m.shareOf[listed.Entry] == nil {
			m.addEntry(listed, byName, nameOf)
		}
		m.shareOf[listed.Entry].add(size)
	}
	if m.HasGrid() {
		m.segments = splitIntoSegments(m.Origin.Registry, layers)
		m.countNumbers(count)
	} else {
		countNames(layers, count)
	}
	m.rank()
	return m
}

// HasGrid reports whether the map is of addresses or AS numbers. Names and tags have no grid.
func (m *Map) HasGrid() bool {
	return m.Err == nil && m.Origin.Registry != model.DNS && m.Origin.Registry != model.ObjectTags
}

// ShareOf returns the share that an entry counts towards, or nil.
func (m *Map) ShareOf(entry *model.Entry) *Share { return m.shareOf[entry] }

func isAddition(source model.Source) bool {
	return source == model.SourceOverride || source == model.SourceSupplement
}

func (m *Map) addEntry(listed Listed, byName map[string]*Share, nameOf func(string) string) {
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

// countNames counts the name entries. It skips those that an override shadows, because any match in an
// override wins.
func countNames(layers []registries.Layer, count func(Listed, *big.Int)) {
	first, one := &layers[0], big.NewInt(1)
	for i := range layers {
		mayBeShadowed := i > 0 && first.Origin.Source == model.SourceOverride
		for _, entry := range layers[i].File.Entries() {
			if !mayBeShadowed || first.File.Lookup(&model.Key{Registry: first.Origin.Registry, Name: entry.Name}) == nil {
				count(Listed{entry, &layers[i].Origin}, one)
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
		share.setFraction(&listed.Size)
	}
}

func (a *Amount) add(size *big.Int) { a.Size.Add(&a.Size, size) }

func (a *Amount) setFraction(whole *big.Int) {
	part, _ := a.Size.Float64()
	all, _ := whole.Float64()
	a.Fraction = part / all
}
