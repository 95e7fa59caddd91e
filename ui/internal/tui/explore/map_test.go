package explore

import (
	"context"
	"fmt"
	"net/netip"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"whither/model"
	"whither/registries"
	"whither/testdata/fixture"
	"whither/ui/internal/tui/screen/screentest"
)

func routeIn(registry model.Registry, address string) *model.Route {
	key := model.Key{Registry: registry, ASN: 200000}
	if addr, err := netip.ParseAddr(address); err == nil {
		key.Prefix = netip.PrefixFrom(addr, addr.BitLen())
	}
	return &model.Route{Origin: model.Origin{Registry: registry}, Query: model.Query{Key: key}}
}

func TestTheMatchMapMarksTheQueryInAnyRoom(t *testing.T) {
	store := screentest.FolderConfig(t, screentest.MapFiles).Service.Store
	var m matchMap
	for _, c := range []struct {
		registry      model.Registry
		address, mark string
	}{
		{model.IPv4, "1.1.1.1", "[P]"}, {model.IPv4, "130.1.1.1", "[r]"}, {model.IPv4, "255.1.1.1", "[░]"},
		{model.IPv6, "2001:4000::", "[R]"}, {model.IPv6, "2800::", "[·]"}, {model.IPv6, "fd00::", "[c]"}, {model.ASN, "", "[R]"},
	} {
		for height := minMapHeight; height < 40; height++ {
			lines := m.lines(store, routeIn(c.registry, c.address), 63, height)
			if drawn := fmt.Sprint(lines); len(lines) > height || !strings.Contains(drawn, c.mark) {
				t.Fatalf("%s in %d lines lacks %s or is too tall: %s", c.address, height, c.mark, drawn)
			}
		}
	}
}

func TestTheMatchMapNoticesAReload(t *testing.T) {
	dir, route := t.TempDir(), routeIn(model.IPv4, "8.8.8.8")
	store := fixture.Must(registries.Open(registries.Options{Location: dir}))
	var m matchMap
	for host, mark := range map[string]string{"rdap.arin.net": "[A]", "rdap.apnic.net": "[P]"} {
		fixture.Write(t, dir, "ipv4.json", fixture.Registry("8.0.0.0/8 -> https://"+host+"/"))
		fixture.Must(store.Refresh(context.Background(), model.IPv4, registries.Always))
		fixture.Contains(t, fmt.Sprint(m.lines(store, route, 63, 20)), mark)
	}
}

func BenchmarkMatchMap(b *testing.B) {
	for name, second := range map[string]string{"same cell": "8.8.4.4", "another cell": "130.59.31.80"} {
		b.Run(name, func(b *testing.B) {
			store, routes := screentest.BuiltinConfig(b).Service.Store, []*model.Route{routeIn(model.IPv4, "8.8.8.8"), routeIn(model.IPv4, second)}
			var m matchMap
			for i := 0; b.Loop(); i++ {
				m.lines(store, routes[i%2], 63, 20)
			}
		})
	}
}

func TestTheMatchMapHasItsLegendAndCountsTheRowsThatItLeavesOut(t *testing.T) {
	store := screentest.BuiltinConfig(t).Service.Store
	var m matchMap
	gridRow, hiddenRows := regexp.MustCompile(`(?m)^ *\d+[ \[]+[A-Za-z░·]`), regexp.MustCompile(`[↑↓] (\d+) more row`)
	shown := 0
	for width := 30; width < 100; width += 3 {
		for height := range 25 {
			drawn := ""
			for _, line := range m.lines(store, routeIn(model.IPv4, "130.1.1.1"), width, height) {
				drawn += line.String() + "\n"
			}
			if drawn == "" {
				continue
			}
			shown++
			fixture.Contains(t, drawn, "ARIN", "special", "unlisted")
			rows := len(gridRow.FindAllString(drawn, -1))
			for _, hidden := range hiddenRows.FindAllStringSubmatch(drawn, -1) {
				rows += fixture.Must(strconv.Atoi(hidden[1]))
			}
			if rows != 16 {
				t.Fatalf("%dx%d accounts for %d of 16 rows:\n%s", width, height, rows, drawn)
			}
		}
	}
	if shown == 0 {
		t.Error("no size has a map")
	}
	if chart := m.lines(store, routeIn(model.DNS, ""), 90, 40); chart != nil {
		t.Errorf("the chart of servers is in the Match panel: %v", chart)
	}
}
