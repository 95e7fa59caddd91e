package registries

import (
	"encoding/json"
	"fmt"
	"net/netip"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"whither/model"
	"whither/testdata/fixture"
)

func mustParse(registry model.Registry, services ...string) *File {
	return fixture.Must(Parse(registry, []byte(fixture.Registry(services...))))
}

// scan is the slow and obvious reference. It works on the entries' text, and
// returns those that match, best first.
func scan(entries []string, key model.Key) []string {
	ranks := map[string][2]int64{}
	for _, entry := range entries {
		switch key.Registry {
		case model.DNS:
			if entry == "" || key.Name == entry || strings.HasSuffix(key.Name, "."+entry) {
				ranks[entry] = [2]int64{-int64(len(entry))}
			}
		case model.ObjectTags:
			if strings.EqualFold(entry, key.Name) {
				ranks[entry] = [2]int64{}
			}
		case model.ASN:
			if first, last := bounds(entry); first <= int64(key.ASN) && int64(key.ASN) <= last {
				ranks[entry] = [2]int64{last - first, first}
			}
		default:
			if prefix := netip.MustParsePrefix(entry); prefix.Bits() <= key.Prefix.Bits() && prefix.Contains(key.Prefix.Addr()) {
				ranks[entry] = [2]int64{-int64(prefix.Bits())}
			}
		}
	}
	var found []string
	for entry := range ranks {
		found = append(found, entry)
	}
	slices.SortFunc(found, func(a, b string) int { x, y := ranks[a], ranks[b]; return slices.Compare(x[:], y[:]) })
	return found
}

func bounds(entry string) (first, last int64) {
	parts := strings.Split(entry, "-")
	return fixture.Must(strconv.ParseInt(parts[0], 10, 64)), fixture.Must(strconv.ParseInt(parts[len(parts)-1], 10, 64))
}

func texts(entries ...*model.Entry) []string {
	var all []string
	for _, entry := range entries {
		if entry != nil {
			all = append(all, entry.Text)
		}
	}
	return all
}

type failer interface{ Fatalf(string, ...any) }

func agreeWithScan(t failer, file *File, entries []string, key model.Key) {
	got := texts(append([]*model.Entry{file.Lookup(&key)}, file.Beaten(&key)...)...)
	if want := scan(entries, key); !slices.Equal(got, want) {
		t.Fatalf("%+v: the index gives %q, the scan %q", key, got, want)
	}
}

// The generators draw from small spaces, so that entries nest, touch and repeat.

func randomName(t *rapid.T) string {
	return strings.Join(rapid.SliceOfN(rapid.SampledFrom([]string{"a", "b", "ab"}), 0, 4).Draw(t, "labels"), ".")
}

func randomPrefix(t *rapid.T, registry model.Registry) netip.Prefix {
	size := map[model.Registry]int{model.IPv4: 4, model.IPv6: 16}[registry]
	octets := make([]byte, size)
	for _, at := range []int{0, size / 2, size - 1} {
		octets[at] = rapid.SampledFrom([]byte{0, 1, 0x40, 0x80, 0xff}).Draw(t, "octet")
	}
	addr, _ := netip.AddrFromSlice(octets)
	return netip.PrefixFrom(addr, rapid.OneOf(rapid.IntRange(0, 9), rapid.IntRange(0, size*8), rapid.Just(size*8)).Draw(t, "bits"))
}

func randomASN(t *rapid.T) uint32 {
	return rapid.OneOf(rapid.Uint32Range(0, 40), rapid.Uint32Range(1<<32-4, 1<<32-1)).Draw(t, "asn")
}

func randomKey(t *rapid.T, registry model.Registry) model.Key {
	switch registry {
	case model.DNS:
		return model.Key{Registry: registry, Name: randomName(t)}
	case model.ASN:
		return model.Key{Registry: registry, ASN: randomASN(t)}
	default:
		return model.Key{Registry: registry, Prefix: randomPrefix(t, registry)}
	}
}

func randomFile(t *rapid.T, registry model.Registry) (*File, []string) {
	var entries, services []string
	for range rapid.IntRange(0, 25).Draw(t, "entries") {
		key := randomKey(t, registry)
		entry := key.Name
		if other := randomASN(t); registry == model.ASN {
			entry = fmt.Sprintf("%d-%d", min(key.ASN, other), max(key.ASN, other))
		} else if registry != model.DNS {
			entry = key.Prefix.Masked().String()
		}
		entries = append(entries, entry)
		services = append(services, fmt.Sprintf("%q -> https://r%d.example/", entry, rapid.IntRange(0, 2).Draw(t, "server")))
	}
	return mustParse(registry, services...), entries
}

var nesting = rapid.SampledFrom([]model.Registry{model.DNS, model.IPv4, model.IPv6, model.ASN})

func TestIndexesAgreeWithAScanOnRandomFiles(t *testing.T) {
	fixture.Check(t, 600, func(t *rapid.T) {
		registry := nesting.Draw(t, "registry")
		file, entries := randomFile(t, registry)
		for range 20 {
			agreeWithScan(t, file, entries, randomKey(t, registry))
		}
	})
}

func TestPrefixNeighboursAndContentsAgreeWithAScan(t *testing.T) {
	fixture.Check(t, 400, func(t *rapid.T) {
		registry := rapid.SampledFrom([]model.Registry{model.IPv4, model.IPv6}).Draw(t, "registry")
		file, _ := randomFile(t, registry)
		key := randomKey(t, registry)
		var before, after *model.Entry
		var inside []*model.Entry
		for _, entry := range file.Entries() {
			switch {
			case entry.Prefix.Overlaps(key.Prefix):
				if entry.Prefix.Bits() >= key.Prefix.Bits() {
					inside = append(inside, entry)
				}
			case entry.Prefix.Addr().Less(key.Prefix.Addr()):
				if before == nil || model.LastAddr(before.Prefix).Less(model.LastAddr(entry.Prefix)) {
					before = entry
				}
			case after == nil:
				after = entry
			}
		}
		if gotBefore, gotAfter := file.Neighbours(&key); gotBefore != before || gotAfter != after || !slices.Equal(file.Within(&key), inside) {
			t.Fatalf("%v: got %q around %q, want %q around %q", key.Prefix, texts(gotBefore, gotAfter), texts(file.Within(&key)...), texts(before, after), texts(inside...))
		}
	})
}

// edges returns keys at and just beyond both ends of an entry.
func edges(registry model.Registry, entry string) []model.Key {
	var keys []model.Key
	switch registry {
	case model.DNS, model.ObjectTags:
		for _, name := range []string{entry, "a.b." + entry, "x" + entry, entry + "x"} {
			keys = append(keys, model.Key{Registry: registry, Name: name})
		}
	case model.ASN:
		first, last := bounds(entry)
		for _, n := range []int64{first - 1, first, last, last + 1} {
			keys = append(keys, model.Key{Registry: registry, ASN: uint32(n)})
		}
	default:
		prefix := netip.MustParsePrefix(entry)
		first, last := prefix.Addr(), model.LastAddr(prefix)
		keys = append(keys, model.Key{Registry: registry, Prefix: prefix}, model.Key{Registry: registry, Prefix: netip.PrefixFrom(first, prefix.Bits()-1)})
		for _, addr := range []netip.Addr{first.Prev(), first, last, last.Next()} {
			keys = append(keys, model.Key{Registry: registry, Prefix: netip.PrefixFrom(addr, addr.BitLen())})
		}
	}
	return keys
}

func TestIndexesAgreeWithAScanOnEveryIANAEdition(t *testing.T) {
	paths := fixture.Must(filepath.Glob(fixture.Corpus(t, "iana", "*", "*.json")))
	if len(paths) == 0 {
		t.Fatal("the corpus has no editions")
	}
	for _, path := range paths {
		var document struct{ Services [][][]string }
		if err := json.Unmarshal(fixture.Must(os.ReadFile(path)), &document); err != nil {
			t.Fatal(err)
		}
		var entries []string
		for _, service := range document.Services {
			entries = append(entries, service[len(service)-2]...)
		}
		file := fixture.Must(ParseFile(path))
		if file.Len() != len(entries) {
			t.Errorf("%s: %d entries, want %d", path, file.Len(), len(entries))
		}
		for _, entry := range entries {
			for _, key := range edges(file.Registry, entry) {
				agreeWithScan(t, file, entries, key)
			}
		}
	}
}
