package coverage

import (
	"encoding/json"
	"fmt"
	"maps"
	"math/big"
	"net/netip"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"whither/internal/hostname"
	"whither/model"
	"whither/registries"
	"whither/testdata/fixture"
)

func layer(registry model.Registry, source model.Source, services ...string) registries.Layer {
	file := fixture.Must(registries.Parse(registry, []byte(fixture.Registry(services...))))
	return registries.Layer{Origin: model.Origin{Registry: registry, Source: source}, File: file}
}

// tally gives each share as "entries/size".
func tally(m *Map) map[string]string {
	shares := map[string]string{}
	for _, share := range m.Shares {
		shares[share.Name] = fmt.Sprintf("%d/%s", len(share.Entries), &share.Size)
	}
	return shares
}

// scan counts the entries of an IANA file without the project's parser. They must not overlap.
func scan(path string, registry model.Registry) map[string]string {
	var file struct{ Services [][][]string }
	if err := json.Unmarshal(fixture.Must(os.ReadFile(path)), &file); err != nil {
		panic(err)
	}
	counts, sizes := map[string]int{}, map[string]*big.Int{}
	for _, service := range file.Services {
		entries, urls, host := service[len(service)-2], service[len(service)-1], ""
		if len(urls) > 0 {
			host = hostname.FromURL(urls[max(slices.IndexFunc(urls, func(u string) bool { return strings.HasPrefix(u, "https:") }), 0)])
		}
		for _, entry := range entries {
			if counts[host]++; sizes[host] == nil {
				sizes[host] = new(big.Int)
			}
			sizes[host].Add(sizes[host], sizeOf(entry, registry))
		}
	}
	shares := map[string]string{}
	for host, count := range counts {
		shares[host] = fmt.Sprintf("%d/%s", count, sizes[host])
	}
	return shares
}

func sizeOf(entry string, registry model.Registry) *big.Int {
	if first, last, isRange := strings.Cut(entry, "-"); isRange && registry == model.ASN {
		return big.NewInt(int64(fixture.Must(strconv.Atoi(last)) - fixture.Must(strconv.Atoi(first)) + 1))
	}
	if prefix, err := netip.ParsePrefix(entry); err == nil {
		return new(big.Int).Lsh(big.NewInt(1), uint(prefix.Addr().BitLen()-prefix.Bits()))
	}
	return big.NewInt(1)
}

func TestCountsMatchAScanOfEveryIANAFile(t *testing.T) {
	scanned := 0
	for _, registry := range model.Registries() {
		for _, path := range fixture.Must(filepath.Glob(fixture.Corpus(t, "iana", "*", registry.File()))) {
			store := fixture.Must(registries.Open(registries.Options{Location: filepath.Dir(path)}))
			got, want := tally(New(store.Layers(registry), hostname.FromURL)), scan(path, registry)
			if scanned++; !maps.Equal(got, want) {
				t.Errorf("%s:\n got %v\nwant %v", path, got, want)
			}
		}
	}
	if scanned == 0 {
		t.Error("the corpus has no bootstrap files")
	}
}

func TestOnlyWinningEntriesAreCounted(t *testing.T) {
	for name, c := range map[string]struct {
		layers []registries.Layer
		want   map[string]string
	}{
		"a longer prefix takes its part": {
			[]registries.Layer{layer(model.IPv4, model.SourceIANA, "8.0.0.0/23 -> https://a/", "8.0.1.0/25 -> https://b/")},
			map[string]string{"a": "1/384", "b": "1/128"},
		},
		"an override shadows even longer ones": {
			[]registries.Layer{layer(model.IPv6, model.SourceOverride, "::/120 ->"), layer(model.IPv6, model.SourceIANA, "::/124 ::100/127 -> https://a/")},
			map[string]string{"": "1/256", "a": "1/2"},
		},
		"the narrowest range, up to the last number": {
			[]registries.Layer{layer(model.ASN, model.SourceIANA, "0-4294967295 -> https://a/", "10-14 -> https://b/")},
			map[string]string{"a": "1/4294967291", "b": "1/5"},
		},
		"an override shadows the names below it": {
			[]registries.Layer{
				layer(model.DNS, model.SourceOverride, "com -> https://mine/"), layer(model.DNS, model.SourceIANA, "com net -> https://a/"),
				layer(model.DNS, model.SourceSupplement, "uk.com in.net -> https://b/"),
			},
			map[string]string{"mine": "1/1", "a": "1/1", "b": "1/1"},
		},
	} {
		if got := tally(New(c.layers, hostname.FromURL)); !maps.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}

func TestSpecialSpaceExcludesListedNumbers(t *testing.T) {
	m := New([]registries.Layer{layer(model.ASN, model.SourceIANA, "0-4199999999 -> https://a/")}, hostname.FromURL)
	if got := m.Special.Size.String() + " " + m.Unlisted.Size.String(); got != "94967296 0" {
		t.Errorf("special and unlisted are %s", got)
	}
}

// Zooming in on an address must end at a cell whose entry is the one that the files give for it.
func TestZoomingEndsAtTheWinner(t *testing.T) {
	fixture.Check(t, 150, func(t *rapid.T) {
		registry, size := model.IPv4, 4
		if rapid.Bool().Draw(t, "ipv6") {
			registry, size = model.IPv6, 16
		}
		address := rapid.Custom(func(t *rapid.T) netip.Addr {
			addr, _ := netip.AddrFromSlice(rapid.SliceOfN(rapid.SampledFrom([]byte{0x20, 1, 0xfe}), size, size).Draw(t, "bytes"))
			return addr
		})
		service := rapid.Custom(func(t *rapid.T) string {
			prefix := blockAround(address.Draw(t, "start"), rapid.IntRange(0, 8*size).Draw(t, "bits"))
			return fmt.Sprintf("%s -> https://s%d/", prefix, rapid.IntRange(1, 3).Draw(t, "server"))
		})
		layers := []registries.Layer{
			layer(registry, model.SourceOverride, rapid.SliceOfN(service, 0, 2).Draw(t, "override")...),
			layer(registry, model.SourceIANA, rapid.SliceOfN(service, 0, 8).Draw(t, "main")...),
		}
		point := address.Draw(t, "point")
		key := &model.Key{Registry: registry, Prefix: netip.PrefixFrom(point, 8*size)}
		want := layers[0].File.Lookup(key)
		if want == nil {
			want = layers[1].File.Lookup(key)
		}
		m := New(layers, hostname.FromURL)
		for grid := m.Grid(point); ; {
			row, column, found := grid.Find(point)
			if !found {
				t.Fatalf("%s is not on the map", point)
			}
			cell := grid.Rows[row].Cells[column]
			if !cell.IsMixed() {
				if cell.Entry.Entry != want {
					t.Fatalf("%s has %v, want %v", cell.Block, cell.Entry.Entry, want)
				}
				return
			}
			grid = m.square(cell.Block)
		}
	})
}
