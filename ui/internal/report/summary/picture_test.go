package summary

import (
	"fmt"
	"math/rand/v2"
	"net/netip"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"whither/model"
	"whither/testdata/fixture"
	"whither/ui/internal/report"
)

func addressRoute(query, entry string) *model.Route {
	addr := netip.MustParseAddr(query)
	key := model.Key{Registry: model.IPv6, Prefix: netip.PrefixFrom(addr, addr.BitLen())}
	if addr.Is4() {
		key.Registry = model.IPv4
	}
	return &model.Route{Query: model.Query{Key: key}, Entry: &model.Entry{Prefix: netip.MustParsePrefix(entry)}}
}

func numberRoute(query, first, last uint32) *model.Route {
	return &model.Route{Query: model.Query{Key: model.Key{Registry: model.ASN, ASN: query}}, Entry: &model.Entry{First: first, Last: last}}
}

func routedRows(route *model.Route, bodies ...string) []report.Row {
	return Rows(model.Read(nil, &model.Result{Status: model.ResultFound, Answers: answersOf(bodies...)}), route, fixture.Now)
}

func domainWith(registered, changed, expires string) string {
	return fmt.Sprintf(`{"ldhName":"x","objectClassName":"domain","events":[{"eventAction":"registration","eventDate":%q},
		{"eventAction":"last changed","eventDate":%q},{"eventAction":"expiration","eventDate":%q}]}`, registered, changed, expires)
}

func networkWith(first, last, parent string) string {
	return fmt.Sprintf(`{"objectClassName":"ip network","startAddress":%q,"endAddress":%q,"parentHandle":%q}`, first, last, parent)
}

func drawnText(rows []report.Row, width int) string {
	var all strings.Builder
	for _, line := range report.Lines(rows, width) {
		all.WriteString(line.String() + "\n")
	}
	return all.String()
}

func pictureIn(rows []report.Row, width int) string {
	return drawnText(slices.DeleteFunc(slices.Clone(rows), func(row report.Row) bool { return !row.IsPicture() }), width)
}

// checkWidth fails if a picture or tree is wider than width.
func checkWidth(t *testing.T, rows []report.Row, width int) {
	t.Helper()
	for _, row := range rows {
		checkWidth(t, row.Folded, width)
		if !row.IsPicture() && !row.Branch.Fits(width) {
			continue
		}
		for _, line := range row.Lines(width) {
			fixture.NoControls(t, line.String())
			if line.Width() > width {
				t.Fatalf("%d cells in a width of %d: %s", line.Width(), width, line)
			}
		}
	}
}

func checkEveryWidth(t *testing.T, rows []report.Row) {
	t.Helper()
	for width := range maxPictureWidth + 5 {
		checkWidth(t, rows, width)
	}
}

func TestPicturesOfRecordedAnswersFitTheWidth(t *testing.T) {
	for _, folder := range []string{"responses", "more-responses"} {
		for _, path := range fixture.Must(filepath.Glob(fixture.Corpus(t, folder, "*.json"))) {
			body := string(fixture.Must(os.ReadFile(path)))
			route := numberRoute(0, 1, 20000)
			if start := model.ReadObject([]byte(body)).Start; start.IsValid() {
				route = addressRoute(start.Next().String(), fixture.Must(start.Prefix(8)).String())
			}
			checkEveryWidth(t, routedRows(route, body))
		}
	}
}

func TestPicturesOfRandomRangesFitTheWidth(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 60 {
		bytes := make([]byte, 4+12*random.IntN(2))
		for i := range bytes {
			bytes[i] = byte(random.Uint32())
		}
		addr, _ := netip.AddrFromSlice(bytes)
		around := func() netip.Prefix { return fixture.Must(addr.Prefix(random.IntN(addr.BitLen() + 1))) }
		own := around()
		last := []netip.Addr{addr, model.LastAddr(own)}[random.IntN(2)]
		checkEveryWidth(t, routedRows(addressRoute(addr.String(), around().String()), networkWith(own.Addr().String(), last.String(), around().String())))

		n := []uint32{random.Uint32(), random.Uint32(), random.Uint32(), random.Uint32(), random.Uint32()}
		slices.Sort(n)
		checkEveryWidth(t, routedRows(numberRoute(n[2], n[0], n[4]), fmt.Sprintf(`{"startAutnum":%d,"endAutnum":%d}`, n[1], n[3])))
	}
}

const nestedContacts = `{"objectClassName":"autnum","entities":[
	{"handle":"ORG","roles":["registrant"],"vcardArray":["vcard",[["fn",{},"text","Example Hosting"],["adr",{"label":"1 Long Example Street, Example City"},"text",[]]]],
	 "entities":[{"handle":"DESK","roles":["abuse"],"vcardArray":["vcard",[["email",{},"text","abuse@a.example"]]]},{"handle":"T1","roles":["technical"]},{"handle":"T2","roles":["technical"]}]},
	{"handle":"NOC","roles":["a very long role indeed"],"vcardArray":["vcard",[["tel",{},"text","+1.5555550100"]]]}]}`

func TestGoldenPictures(t *testing.T) {
	var all strings.Builder
	for _, width := range []int{76, 44, 30} {
		for _, rows := range [][]report.Row{
			rowsOf(domainWith("2019-05-01", "2024-02-01", "2029-05-01")),
			rowsOf(domainWith("2021-03-01", "2026-03-02", "2027-03-01"), domainWith("2021-03-01", "", "2026-03-01")),
			routedRows(addressRoute("192.0.6.139", "192.0.0.0/8"), networkWith("192.0.0.0", "192.0.7.255", "192.0.0.0 - 192.0.23.255")),
			routedRows(addressRoute("2001:db8:8000::1", "2001:c00::/23"), networkWith("2001:db8::", "2001:db8:ffff:ffff:ffff:ffff:ffff:ffff", "")),
			routedRows(numberRoute(64500, 64000, 65023), `{"startAutnum":64496,"endAutnum":64511}`),
		} {
			all.WriteString(pictureIn(rows, width))
		}
		_, tree, _ := strings.Cut(drawnText(rowsOf(nestedContacts), width), "Contacts")
		all.WriteString(tree)
	}
	fixture.Golden(t, "pictures", all.String())
}

func TestTreeLinesAreNotPartOfValues(t *testing.T) {
	rows := rowsOf(nestedContacts)
	fixture.Contains(t, drawnText(rows, 80), "\n├ Registrant", "\n│ │ Address", "\n│ ├ Abuse", "\n│ │   E-mail", "\n│ └ Handles", "\n└ A very")
	for _, row := range rows {
		if words := row.Label + row.Value.String(); strings.ContainsAny(words, "├└│") {
			t.Errorf("tree lines in %q", words)
		}
		if row.Label == "Handles" {
			fixture.Contains(t, drawnText(row.Folded, 80), "│   ├ Technical T1", "│   └ Technical T2")
		}
	}
	checkEveryWidth(t, rows)
}

func TestAnswerCasesWithPicturesStayShortWithoutRepeats(t *testing.T) {
	for _, c := range fixture.AnswerCases(t) {
		for _, route := range []*model.Route{addressRoute("192.0.2.1", "192.0.0.0/8"), numberRoute(64496, 64000, 65000)} {
			for _, width := range []int{40, 80, 1000} {
				got := drawnText(routedRows(route, c.Bodies()...), width)
				isRepeated := slices.ContainsFunc(c.Once, func(once string) bool { return strings.Count(got, once) > 1 })
				if isRepeated || c.MaxLines > 0 && strings.Count(got, "\n") > c.MaxLines {
					t.Errorf("%s:\n%s", c.About, got)
				}
			}
		}
	}
}
