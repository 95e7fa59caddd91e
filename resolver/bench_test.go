package resolver

import (
	"fmt"
	"math/rand/v2"
	"net/netip"
	"testing"

	"whither/model"
	"whither/registries"
	"whither/testdata/fixture"
)

const sampleSize = 1024 // a power of two

// sample returns normalised queries that match entries spread over the whole file.
func sample(file *registries.File) []string {
	random := rand.New(rand.NewPCG(9, 224))
	queries := make([]string, sampleSize)
	for i := range queries {
		switch entry := file.Entries()[random.IntN(file.Len())]; file.Registry {
		case model.ASN:
			queries[i] = fmt.Sprint("AS", entry.First+random.Uint32N(entry.Last-entry.First+1))
		case model.DNS:
			queries[i] = "example." + entry.Name
			for !fastKey(queries[i], new(model.Key)) { // an A-label, which must be validated
				queries[i] = "example." + file.Entries()[random.IntN(file.Len())].Name
			}
		default:
			octets := entry.Prefix.Addr().AsSlice()
			for at := (entry.Prefix.Bits() + 7) / 8; at < len(octets); at++ {
				if at < 8 || at > 13 {
					octets[at] = byte(random.Uint32())
				}
			}
			addr, _ := netip.AddrFromSlice(octets)
			queries[i] = addr.String()
		}
	}
	return queries
}

// nested returns a made-up bootstrap file of three levels: each entry has ten inside it.
func nested(registry model.Registry, size int) string {
	var services []string
	for n := 0; len(services) < size; n++ {
		top, middle, low := n/121, n/11%11, n%11
		if middle == 0 && low > 0 {
			continue
		}
		depth := min(middle, 1) + min(low, 1)
		var entry string
		switch registry {
		case model.DNS:
			entry = [...]string{"", fmt.Sprintf("m%d.", middle), fmt.Sprintf("l%d.m%d.", low, middle)}[depth] + fmt.Sprintf("t%dx", top)
		case model.IPv4:
			entry = fmt.Sprintf("%d.%d.%d.0/%d", top%223+1, middle*23, low*23, 8+8*depth)
		case model.IPv6:
			entry = fmt.Sprintf("%x:%x:%x::/%d", 0x2400+top*16, middle*5000, low*5000, 16+16*depth)
		default:
			first := top*20000 + middle*1500 + low*100 + 1
			entry = fmt.Sprintf("%d-%d", first, first+[...]int{19999, 1499, 99}[depth])
		}
		services = append(services, fmt.Sprintf("%s -> https://rdap%d.example/", entry, n%50))
	}
	return fixture.Registry(services...)
}

var benchmarked = []model.Registry{model.IPv4, model.IPv6, model.DNS, model.ASN}

// BenchmarkResolve measures what the explorer and the commands call.
func BenchmarkResolve(b *testing.B) {
	benchmarkRouting(b, func(r *Resolver, input string) *model.Entry { return r.Resolve(input, Options{}).Entry })
}

func BenchmarkLookup(b *testing.B) { benchmarkRouting(b, (*Resolver).Lookup) }

// BenchmarkResolveName measures the names that need a lookup in the lists of WHOIS servers.
func BenchmarkResolveName(b *testing.B) {
	r := builtin()
	for _, name := range []string{"example.com", "www.example.com", "example.co.uk", "example.ac.uk", "example.jp"} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				r.Resolve(name, Options{})
			}
		})
	}
}

func benchmarkRouting(b *testing.B, winner func(*Resolver, string) *model.Entry) {
	b.Helper()
	iana := fixture.Must(registries.Open(registries.Options{Location: fixture.Corpus(b, "iana", "2026")}))
	lookups := func(store *registries.Store, registry model.Registry) func(*testing.B) {
		return func(b *testing.B) {
			r, queries := New(store), sample(store.Status(registry).Main.File)
			b.ReportAllocs()
			for i := 0; b.Loop(); i++ {
				if winner(r, queries[i%sampleSize]) == nil {
					b.Fatal("no match for", queries[i%sampleSize])
				}
			}
		}
	}
	for _, registry := range benchmarked {
		file, dir := iana.Status(registry).Main.File, b.TempDir()
		if registry == model.IPv4 || registry == model.IPv6 {
			queries := sample(file)
			b.Run(registry.String()+"/ParseAddr", func(b *testing.B) {
				for i := 0; b.Loop(); i++ {
					_, _ = netip.ParseAddr(queries[i%sampleSize])
				}
			})
		}
		if registry == model.DNS {
			b.Run("dns/builtin+supplement", lookups(fixture.Must(registries.Open(registries.Options{Offline: true})), registry))
		}
		fixture.Write(b, dir, registry.File(), nested(registry, 100*file.Len()))
		b.Run(registry.String()+"/iana", lookups(iana, registry))
		b.Run(registry.String()+"/nested100x", lookups(fixture.Must(registries.Open(registries.Options{Location: dir})), registry))
	}
}

func BenchmarkLoad(b *testing.B) {
	for _, registry := range []model.Registry{model.IPv4, model.DNS} {
		for _, size := range []int{200, 2000, 20_000} {
			data := []byte(nested(registry, size))
			b.Run(fmt.Sprint(registry, "/", size), func(b *testing.B) {
				for b.Loop() {
					fixture.Must(registries.Parse(registry, data))
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*size), "ns/entry")
			})
		}
	}
}
