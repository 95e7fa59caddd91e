package lookup

import (
	"context"
	"fmt"
	"net/http"
	"net/netip"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"whither/model"
	"whither/testdata/fixture"
)

// hostingRig has one server for all queries, and a DNS that counts its queries.
type hostingRig struct {
	*fakeServers
	dnsMu    sync.Mutex
	resolved []string
}

func withHostingRig(t *testing.T, addressesOf func(name string) []string, test func(*hostingRig)) {
	t.Helper()
	onFakeClock(t, func(w http.ResponseWriter, r *http.Request, name string) {
		switch {
		case strings.HasPrefix(name, "broken."), name == "192.0.2.255":
			refuse(w, http.StatusForbidden, "")
		case strings.HasPrefix(r.URL.Path, "/ip/"): // every address has another holder
			fmt.Fprintf(w, `{"objectClassName":"ip network","handle":%q,"startAddress":"192.0.2.0","endAddress":"192.0.2.255"}`, name)
		default:
			answer(w, name)
		}
	}, func(_ *testing.T, f *fakeServers) {
		rig := &hostingRig{fakeServers: f}
		f.Server = "http://com.example/"
		f.ResolveName = func(_ context.Context, name string) model.Resolution {
			rig.dnsMu.Lock()
			defer rig.dnsMu.Unlock()
			rig.resolved = append(rig.resolved, name)
			if addressesOf == nil {
				return model.Resolution{Name: name, Status: model.DNSFailed, Error: "timeout", TimedOut: true}
			}
			r := model.Resolution{Name: name, Status: model.DNSResolved}
			for _, address := range addressesOf(name) {
				r.Addresses = append(r.Addresses, fixture.Must(netip.ParseAddr(address)))
			}
			return r
		}
		test(rig)
	})
}

func (rig *hostingRig) list(queries ...string) (results []model.Result) {
	err := List[int]{RateLimit: &rig.rateLimit, Hosting: true, Feed: feedOf(queries), Deliver: func(_ int, _ *model.Route, result *model.Result) error {
		results = append(results, *result)
		return nil
	}}.Fetch(rig.tb.Context(), rig.Service)
	if err != nil || len(results) != len(queries) {
		rig.tb.Fatalf("%d of %d lines: %v", len(results), len(queries), err)
	}
	return results
}

func always(addresses ...string) func(string) []string {
	return func(string) []string { return addresses }
}

func TestHostingAsksOnceForEachNameAndAddressWithinTheRateLimit(t *testing.T) {
	addressOf := func(name string) []string { return []string{"192.0.2." + name[1:2]} }
	for _, listBytes := range []int{0, 1} { // also if the scheduler can keep no result
		withHostingRig(t, addressOf, func(rig *hostingRig) {
			rig.listBytes = listBytes
			hosts := names(200, "h%d.com")
			queries := slices.Concat(hosts, hosts)
			for i, result := range rig.list(queries...) {
				if got := result.Hosting.Networks[0].Facts.Handle; got != addressOf(queries[i])[0] {
					t.Fatalf("%s got the network of %s", queries[i], got)
				}
			}
			networks := slices.DeleteFunc(slices.Clone(rig.asked), func(asked string) bool { return strings.HasSuffix(asked, ".com") })
			if len(rig.resolved) != len(hosts) || len(networks) != 10 {
				t.Errorf("%d names were resolved, and %d addresses looked up", len(rig.resolved), len(networks))
			}
			if least := time.Duration(rig.requests()-1) * time.Second / time.Duration(rig.rateLimit.Rate); time.Since(rig.start) < least {
				t.Errorf("%d requests took only %v", rig.requests(), time.Since(rig.start))
			}
		})
	}
}

func TestHostingSendsNoPrivateAddressOrSpecialName(t *testing.T) {
	withHostingRig(t, always("10.0.0.1", "127.0.0.1", "0.0.0.0", "100.64.0.1", "169.254.1.1", "fd00::1", "::1"), func(rig *hostingRig) {
		results := rig.list("a.com", "a.onion", "printer.local", "2.0.192.in-addr.arpa", "AS1")
		for _, network := range results[0].Hosting.Networks {
			if network.Status != model.ResultPrivate {
				t.Errorf("%s is %s", network.Address, network.Status)
			}
		}
		if len(results[0].Hosting.Networks) != 7 || rig.requests() != len(results) || !slices.Equal(rig.resolved, []string{"a.com"}) {
			t.Errorf("asked %v, and resolved %v", rig.asked, rig.resolved)
		}
	})
}

func TestHostingTakesEightAddressesFromBothFamilies(t *testing.T) {
	withHostingRig(t, always(slices.Concat(names(9, "10.0.0.%d"), names(20, "192.0.2.%d"), []string{"192.0.2.1", "2001:db8::1"})...), func(rig *hostingRig) {
		h := rig.list("a.com")[0].Hosting
		want := fmt.Sprint(append(names(7, "192.0.2.%d"), "2001:db8::1"))
		if fmt.Sprint(h.Addresses) != want || h.Omitted != 22 || rig.requests() != 1+8 {
			t.Errorf("got %v and %d more, with %d requests", h.Addresses, h.Omitted, rig.requests())
		}
	})
}

func TestHostingAndTheDomainFailApart(t *testing.T) {
	withHostingRig(t, always("192.0.2.1", "192.0.2.255"), func(rig *hostingRig) {
		rig.rateLimit.MaxWait = time.Second
		result := rig.list("broken.com")[0]
		if networks := result.Hosting.Networks; result.Status != model.ResultFailed || networks[0].Status != model.ResultFound || networks[1].Status != model.ResultFailed {
			t.Errorf("got %s, %s and %s", result.Status, networks[0].Status, networks[1].Status)
		}
	})
}

func TestHostingStopsAskingASilentResolver(t *testing.T) {
	withHostingRig(t, nil, func(rig *hostingRig) {
		results := rig.list(names(200, "h%d.com")...)
		synctest.Wait()
		if count(results, model.ResultFound) != 200 || results[199].Hosting.Status != model.DNSFailed || len(rig.resolved) > maxResolveTimeouts+maxOpenResolutions {
			t.Errorf("%d found, and %d resolved", count(results, model.ResultFound), len(rig.resolved))
		}
	})
}
