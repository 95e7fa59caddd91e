package summary

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"whither/testdata/fixture"
)

func inDays(days int) string { return fixture.Now.AddDate(0, 0, days).Format(time.RFC3339) }

// splitTimeline returns the line with the marks, and the lines of labels under it.
func splitTimeline(drawn string) (line string, labels []string) {
	lines := strings.Split(drawn, "\n")
	at := slices.IndexFunc(lines, func(line string) bool { return strings.Contains(line, "┃") })
	if at < 0 {
		return "", nil
	}
	return lines[at], lines[at+1:]
}

func TestTimelineIsToScale(t *testing.T) {
	// 600 days on 61 cells: a cell is 10 days.
	r := strings.Repeat
	for want, bodies := range map[string][]string{
		"●" + r("━", 14) + "◆" + r("━", 24) + "┃" + r("┄", 19) + "○": {domainWith(inDays(-400), inDays(-250), inDays(200))},
		"●" + r("━", 49) + "✗" + r("╳", 9) + "┃":                     {domainWith(inDays(-600), "", inDays(-100))},
		"●" + r("━", 29) + "✗" + r("╳", 9) + "┃" + r("┄", 19) + "○":  {domainWith(inDays(-400), "", inDays(200)), domainWith("", "", inDays(-100))},
		"●" + r("━", 57) + "◆┃○":                                     {domainWith(inDays(-599), inDays(-1), inDays(1))},
	} {
		if got, _ := splitTimeline(pictureIn(rowsOf(bodies...), 61)); got != want {
			t.Errorf("\n got %s\nwant %s", got, want)
		}
	}
}

func TestTimelineWithUnlikelyDates(t *testing.T) {
	for _, c := range []struct{ about, registered, changed, expires, marks string }{
		{"no dates", "", "", "", ""},
		{"one date", inDays(-9), "", "", ""},
		{"zeros", "0001-01-01", "1970-01-01", inDays(9), ""},
		{"registered in the future", inDays(5), "", inDays(400), ""},
		{"expired before it was registered", inDays(-5), inDays(-4), inDays(-400), ""},
		{"never expires", inDays(-90), inDays(-9), "9999-12-31", "●◆┃"},
		{"expires in 49 years", inDays(-90), "", inDays(49 * 365), "●┃○"},
		{"expires in 51 years", inDays(-90), inDays(-9), inDays(51 * 365), "●◆┃"},
		{"changed in the future", inDays(-90), inDays(9), inDays(90), "●┃○"},
		{"changed before it was registered", inDays(-90), inDays(-99), inDays(90), "●┃○"},
		{"no registration", "", inDays(-9), inDays(90), "◆┃○"},
		{"all on one day", inDays(-9), inDays(-9), inDays(-9), "✗┃"},
		{"all now", inDays(0), inDays(0), inDays(0), "●◆○┃"},
	} {
		line, _ := splitTimeline(pictureIn(rowsOf(domainWith(c.registered, c.changed, c.expires)), 78))
		if got := strings.NewReplacer("━", "", "┄", "", "╳", "").Replace(line); got != c.marks {
			t.Errorf("%s: got %q, want %q", c.about, got, c.marks)
		}
	}
	fixture.Contains(t, pictureIn(rowsOf(domainWith(inDays(-9), inDays(-9), inDays(90))), 78), "╰ registered and changed 9 days ago")
}

// labelUnder follows the stem in a column down to its label.
func labelUnder(labels []string, column int) string {
	for _, line := range labels {
		cells := []rune(line + strings.Repeat(" ", column+1))
		switch cells[column] {
		case '│':
		case '╰':
			words, _, _ := strings.Cut(string(cells[column+2:]), "  ")
			return words
		case '╯':
			parts := strings.Split(string(cells[:column-1]), "  ")
			return strings.TrimSpace(parts[len(parts)-1])
		default:
			return ""
		}
	}
	return ""
}

func TestTimelineMarksConnectToTheirLabels(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	date := func() string { return inDays(random.IntN(1<<random.IntN(15)) * []int{-1, -1, 1}[random.IntN(3)]) }
	words := map[rune]string{'●': "registered", '◆': "changed", '┃': "today", '○': "expires", '✗': "expired"}
	drawn := 0
	for range 100 {
		rows := rowsOf(domainWith(date(), date(), date()), domainWith("", "", date()))
		checkEveryWidth(t, rows)
		picture := pictureIn(rows, minPictureWidth+random.IntN(50))
		line, labels := splitTimeline(picture)
		for column, mark := range []rune(line) {
			if label := labelUnder(labels, column); !strings.Contains(label, words[mark]) || strings.ContainsAny(label, "│╰╯") {
				t.Fatalf("%c leads to %q in:%s", mark, label, picture)
			}
		}
		if line != "" {
			drawn++
		}
	}
	if drawn < 20 {
		t.Errorf("only %d were drawn", drawn)
	}
}
