package summary

import (
	"os"
	"slices"
	"strings"
	"testing"

	"whither/model"
	"whither/testdata/fixture"
	"whither/ui/internal/report"
)

func TestRecordedRelationLinksHaveNamesAndNoURLs(t *testing.T) {
	rows := rowsOf(string(fixture.Must(os.ReadFile(fixture.Corpus(t, "more-responses", "ip_ripe-current_80.128.0.1.json")))))
	var got []string
	for _, row := range rows {
		for _, row := range append([]report.Row{row}, row.Folded...) {
			if row.Target != nil && row.Target.Relation != nil {
				_, search, _ := strings.Cut(row.Target.Text, "rirSearch1/")
				got = append(got, row.Label+" "+strings.Replace(search, "/80.128.0.0%20-%2080.146.159.255", "", 1))
			}
		}
	}
	want := []string{"Parent rdap-up", "Children rdap-down", "Top rdap-top", "Active parent rdap-up?status=active", "Active top rdap-top?status=active", "Bottom rdap-bottom"}
	if !slices.Equal(got, want) || strings.Contains(flat(report.Lines(rows, 200)), "rirSearch1") {
		t.Errorf("got %q in:\n%s", got, flat(report.Lines(rows, 200)))
	}
}

func TestAParentHandleThatIsAPrefixIsLookedUpItself(t *testing.T) {
	for handle, want := range map[string]string{
		"192.0.0.0 - 192.0.255.255": "192.0.0.0/16", "192.0.0.0/20": "192.0.0.0/20",
		"NET-1": "192.0.2.0/23", "198.51.0.0/16": "192.0.2.0/23", "0.0.0.0 - 255.255.255.255": "192.0.2.0/23", "192.0.2.0/24": "192.0.2.0/23",
	} {
		rows := rowsOf(`{"startAddress":"192.0.2.0","endAddress":"192.0.2.255","parentHandle":"` + handle + `"}`)
		target := rows[slices.IndexFunc(rows, func(row report.Row) bool { return row.Label == "Parent" })].Target
		if target.Text != want || target.Relation.Shorter.IsValid() != (want == "192.0.2.0/23") {
			t.Errorf("%s: got %s, want %s", handle, target.Text, want)
		}
		if printed := flat(report.Lines(rows, 80)); strings.Contains(printed, "Children") || strings.Contains(printed, "shorter") {
			t.Errorf("rows that only the explorer can follow are printed:\n%s", printed)
		}
	}
}

func TestSegmentsAreToScale(t *testing.T) {
	network := func(first, last string) *model.Object {
		o := model.ReadObject([]byte(`{"startAddress":"192.0.2.` + first + `","endAddress":"192.0.2.` + last + `"}`))
		return &o
	}
	segments := NewSegments(network("0", "127"))
	segments.Add("c", network("96", "96"))
	segments.Add("b", network("32", "47"))
	segments.Add("a", network("0", "31"))
	segments.Add("out", network("128", "255"))
	for selected, want := range [][2]string{
		{"▓▓▓▓▓▓▓▓▒▒▒▒░░░░░░░░░░░░┃░░░░░░░", "           c  1 address ▲"},
		{"▓▓▓▓▓▓▓▓████░░░░░░░░░░░░▓░░░░░░░", "        ╰──╯ b  16 addresses"},
		{"████████▒▒▒▒░░░░░░░░░░░░▓░░░░░░░", "╰──────╯ a  32 addresses"},
		{"▓▓▓▓▓▓▓▓▒▒▒▒░░░░░░░░░░░░▓░░░░░░░", "out is not inside this range."},
	} {
		if lines := segments.Draw(selected, 32); lines[0].String() != want[0] || lines[1].String() != want[1] {
			t.Errorf("child %d:\n%s\n%s", selected, lines[0], lines[1])
		}
	}
}
