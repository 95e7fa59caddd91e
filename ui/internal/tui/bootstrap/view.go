package bootstrap

import (
	"fmt"
	"slices"
	"strings"
	"time"

	tea "charm.land/bubbletea/v2"

	"whither/model"
	"whither/ui/internal/report"
	"whither/ui/internal/report/regmap"
	"whither/ui/internal/text"
	"whither/ui/internal/tui/screen"
	"whither/ui/internal/tui/widget"
)

const (
	detailHeight = 5 + widget.FrameHeight
	entryColumn  = 26
	// From this width, the map and the list are shown side by side.
	minSplitWidth   = 124
	maxListWidth    = 76
	minWidthForURLs = 66 // below this width, a row shows only the host of its URL
	fullMapHeight   = 17 + widget.FrameHeight
)

// panelLayout is the area of each panel. A hidden panel has an empty area.
type panelLayout struct {
	filter, chart, list, details widget.Rect
	listHeight                   int
}

// layout hides the details panel if the map or the list would be too small.
func (s *Screen) layout() panelLayout {
	var at panelLayout
	at.filter = s.area
	at.filter.Height = min(screen.InputHeight, s.area.Height)
	middle := s.area
	middle.Y, middle.Height = middle.Y+at.filter.Height, middle.Height-at.filter.Height

	isSplit, minHeight := s.pane != nil && s.area.Width >= minSplitWidth, 3+widget.FrameHeight
	if isSplit || s.onMap() {
		minHeight = fullMapHeight
	}
	if middle.Height >= minHeight+detailHeight {
		middle.Height -= detailHeight
		at.details = widget.Rect{Width: middle.Width, Height: detailHeight}
	}
	switch {
	case isSplit:
		at.chart, at.list = middle, middle
		at.list.Width = min(middle.Width/3, maxListWidth)
		at.chart.Width -= at.list.Width
		at.list.X += at.chart.Width
	case s.onMap():
		at.chart = middle
	default:
		at.list = middle
	}
	at.listHeight = middle.InnerHeight()
	return at
}

// View implements [screen.Screen].
func (s *Screen) View(theme *text.Theme) ([]string, *tea.Cursor) {
	at, tabs := s.layout(), widget.TabBar(s.sectionNames(), int(s.section))
	filter := widget.Frame{TopLeft: widget.Title("Filter"), Focused: !s.onMap()}
	box, x := s.filter.Box(theme, at.filter, filter, "an entry, a server, or an address or AS number", text.Line{})
	var middle []string
	switch {
	case at.list.IsEmpty() && s.pane != nil:
		middle = s.viewMap(theme, at.chart, tabs)
	case at.chart.IsEmpty():
		middle = s.viewList(theme, at.list, tabs)
	default:
		middle = s.viewMap(theme, at.chart, tabs)
		for i, line := range s.viewList(theme, at.list, widget.Title("Entries")) {
			middle[i] += line
		}
	}
	heading, details := s.details(s.current(), at.details.InnerWidth(), s.config.Now())
	below := widget.Frame{TopLeft: widget.Title(heading)}.Draw(theme, at.details, theme.RenderAll(details))
	return slices.Concat(box, middle, below), tea.NewCursor(x, s.area.Y+1)
}

func (s *Screen) viewMap(theme *text.Theme, area widget.Rect, title text.Line) []string {
	s.pane.picture = s.pane.view.Draw(area.InnerWidth(), area.InnerHeight())
	if len(s.pane.picture.Lines) < area.InnerHeight() {
		s.pane.picture = s.pane.picture.Lowered()
	}
	border := widget.Frame{TopLeft: title, BottomLeft: s.pane.describe(), Focused: s.onMap()}
	return border.Draw(theme, area, theme.RenderAll(s.pane.picture.Lines))
}

func (s *Screen) viewList(theme *text.Theme, area widget.Rect, title text.Line) []string {
	var rows []text.Line
	item := s.current()
	for i, to := s.list.Window(area.InnerHeight()); i < to; i++ {
		rows = append(rows, s.row(s.listed[i], s.listed[i] == item, area.InnerWidth()))
	}
	if len(rows) == 0 {
		rows = append(rows, text.New(text.Muted, "No matches."))
	}
	border := widget.Frame{TopLeft: title, BottomRight: s.list.Position()}
	if s.listsOneServer {
		border.BottomLeft = widget.Title(regmap.ShareName(s.pane.share())).Add(text.Muted, " · ")
	}
	if item.entry != nil {
		border.BottomLeft = border.BottomLeft.Join(text.Newf(text.Muted, "%s · line %d", report.Provenance(*item.origin), item.entry.Line))
	}
	return border.Draw(theme, area, theme.RenderAll(rows))
}

func (s *Screen) sectionNames() []string {
	names := []string{"all", "dns", "ipv4", "ipv6", "asn", "tags", "findings"}
	for i := range names {
		names[i] = fmt.Sprintf("%s %d", names[i], len(s.items[i]))
	}
	return names
}

func (s *Screen) row(item listItem, selected bool, width int) text.Line {
	line, role := widget.Pointer(selected)
	if item.finding != nil {
		place := fmt.Sprintf("%s:%d ", item.origin.Registry.File(), item.finding.Line)
		return line.Add(role, place).Pad(16).Join(report.Finding(item.finding)).Truncate(width)
	}
	line = line.Add(role, report.EntryName(item.entry))
	if unicodeName := report.Unicode(item.entry.Name); unicodeName != "" {
		line = line.Add(text.Muted, " "+unicodeName)
	}
	var tag text.Line
	if source := item.origin.Source; source == model.SourceOverride || source == model.SourceSupplement {
		tag = text.New(text.Warn, " "+string(source))
	}
	if item.entry == s.route.Entry {
		tag = tag.Add(text.Good, " ✓ match")
	}
	column := min(entryColumn, width*3/7)
	servers := text.New(text.Warn, "no URL")
	if urls := item.entry.URLs; len(urls) > 0 {
		servers = text.New(text.Plain, urls[0])
		if width < minWidthForURLs {
			servers = text.New(text.Plain, report.Host(urls[0]))
		}
		if all := servers.Add(text.Muted, "  "+strings.Join(urls[1:], "  ")); width >= minWidthForURLs && column+all.Width()+tag.Width() <= width {
			servers = all
		} else if len(urls) > 1 {
			servers = servers.Add(text.Muted, fmt.Sprintf(" +%d", len(urls)-1))
		}
	}
	return line.Truncate(column - 1).Pad(column).Join(servers).Truncate(width - tag.Width()).Join(tag)
}

// details returns the title and lines of the details panel: a finding, the status of one bootstrap
// file, or one line for each file.
func (s *Screen) details(item listItem, width int, now time.Time) (string, []text.Line) {
	if item.finding != nil {
		place := fmt.Sprintf("%s, line %d", report.Provenance(*item.origin), item.finding.Line)
		return "Finding", append(report.Finding(item.finding).Wrap(width), text.New(text.Muted, place))
	}
	if s.section != allSection && s.section != findingsSection {
		return model.Registry(s.section).File(), report.Lines(report.RegistryDetails(&s.statuses[s.section-1], now), width)
	}
	var lines []text.Line
	for i := range s.statuses {
		origin := s.statuses[i].Main.Origin
		line := text.New(text.Strong, origin.Registry.String()).Pad(13).Add(text.Muted, report.Edition(origin)+" · ")
		freshness := report.Freshness(&s.statuses[i], now)
		if s.statuses[i].Failure != nil && line.Width()+freshness.Width() > width {
			freshness = text.New(text.Warn, "download failed (see its tab)")
		}
		lines = append(lines, line.Join(freshness).Truncate(width))
	}
	return "Source, age and expiry", lines
}
