package ui

import (
	"io"
	"net/http"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"

	"whither/testdata/fixture"
	"whither/ui/internal/tui/screen/screentest"
)

func TestTheJourneyGrowsWhileTheRequestRuns(t *testing.T) {
	release := make(chan struct{})
	d := start(t, serverConfig(t, func(w http.ResponseWriter, r *http.Request) {
		if strings.HasPrefix(r.URL.Path, "/shop/") {
			select {
			case <-release:
			case <-r.Context().Done():
			}
		}
		_, _ = io.WriteString(w, `{"ldhName":"a.com","links":[{"rel":"related","href":"/shop/domain/a.com"}]}`)
	}), 140, 40)
	d.typeIn("a.com")
	d.lacks("Journey")
	d.keys("enter")
	d.await("links to the registrar")
	d.shows("Journey", "✓ answered", "is being asked")
	close(release)
	d.await("answered as registrar")
	d.typeIn("b.com") // the match is now about another query
	d.lacks("Journey")
}

func TestGoldenJourneys(t *testing.T) {
	config := screentest.DemoConfig(t)
	for _, c := range []struct {
		name, query   string
		width, height int
	}{
		{"journey-line", "198.51.100.7", 80, 24},
		{"journey-transfer", "198.51.100.7", 124, 30},
		{"journey-long", "www.example.org", 124, 34},
	} {
		d := start(t, config, c.width, c.height)
		d.get(c.query)
		d.fixTimings()
		fixture.Golden(t, c.name, strings.TrimRight(d.text(), " ")+"\n")
	}
}

func TestTheOneLineJourneyNamesTheRegisteredDomain(t *testing.T) {
	d := start(t, screentest.DemoConfig(t), 80, 24)
	d.get("www.example.org")
	d.shows("✓ has example.org")
}

func TestTheMatchPanelMarksTheQueryOnTheMapWhereThereIsRoom(t *testing.T) {
	d := start(t, screentest.FolderConfig(t, ianaLike), 140, 40)
	d.typeIn("8.8.8.8")
	d.shows("[N]", "ipv4.json · 4 entries")
	d.keys("ctrl+u")
	d.typeIn("9.9.9.9")
	d.shows("[S]")
	d.lacks("[N]")
	d.send(tea.WindowSizeMsg{Width: 80, Height: 24})
	d.shows("9.0.0.0/8 wins")
}

func TestASentenceCutByTheJourneyEndsInAnEllipsis(t *testing.T) {
	d := start(t, screentest.DemoConfig(t), 80, 24)
	d.get("faulty.example.com")
	d.shows("entries that match the end …", "✓ answered")
}
