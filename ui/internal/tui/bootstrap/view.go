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
	// From this width on, the map and the list stand side by side.
	mapBesideList = 124
	widestList    = 76
	narrowList    = 66 // below this, a row has only the host of its URL
	wholeMap      = 17 + widget.FrameHeight
)

// registriesLayout has an empty area for each panel that is not on show.
type registriesLayout struct {
	filter, chart, list, details widget.Rect
	listHeight                   int
}

// layout leaves out the details where the map or the list would get too little.
func (t *Screen) layout() registriesLayout {
	var at registriesLayout
	at.filter = t.area
	at.filter.Height = min(screen.InputHeight, t.area.Height)
	middle := t.area
	middle.Y, middle.Height = middle.Y+at.filter.Height, middle.Height-at.filter.Height

	isSplit, least := t.pane != nil && t.area.Width >= mapBesideList, 3+widget.FrameHeight
	if isSplit || t.onMap() {
		least = wholeMap
	}
	if middle.Height >= least+detailHeight {
		middle.Height -= detailHeight
		at.details = widget.Rect{Width: middle.Width, Height: detailHeight}
	}
	switch {
	case isSplit:
		at.chart, at.list = middle, middle
		at.list.Width = min(middle.Width/3, widestList)
		at.chart.Width -= at.list.Width
		at.list.X += at.chart.Width
	case t.onMap():
		at.chart = middle
	default:
		at.list = middle
	}
	at.listHeight = middle.InnerHeight()
	return at
}

// View implements [screen.Screen].
func (t *Screen) View(theme *text.Theme) ([]string, *tea.Cursor) {
	at, tabs := t.layout(), widget.TabBar(t.sectionNames(), int(t.section))
	filter := widget.Frame{TopLeft: widget.Title("Filter"), Focused: !t.onMap()}
	box, x := t.filter.Box(theme, at.filter, filter, "an entry, a server, or an address or AS number", text.Line{})
	var middle []string
	switch {
	case at.list.IsEmpty() && t.pane != nil:
		middle = t.viewMap(theme, at.chart, tabs)
	case at.chart.IsEmpty():
		middle = t.viewList(theme, at.list, tabs)
	default:
		middle = t.viewMap(theme, at.chart, tabs)
		for i, line := range t.viewList(theme, at.list, widget.Title("Entries")) {
			middle[i] += line
		}
	}
	heading, details := t.details(t.current(), at.details.InnerWidth(), t.config.Now())
	below := widget.Frame{TopLeft: widget.Title(heading)}.Draw(theme, at.details, theme.RenderAll(details))
	return slices.Concat(box, middle, below), tea.NewCursor(x, t.area.Y+1)
}

func (t *Screen) viewMap(theme *text.Theme, area widget.Rect, title text.Line) []string {
	t.pane.picture = t.pane.view.Draw(area.InnerWidth(), area.InnerHeight())
	if len(t.pane.picture.Lines) < area.InnerHeight() {
		t.pane.picture = t.pane.picture.Lowered()
	}
	border := widget.Frame{TopLeft: title, BottomLeft: t.pane.describe(), Focused: t.onMap()}
	return border.Draw(theme, area, theme.RenderAll(t.pane.picture.Lines))
}

func (t *Screen) viewList(theme *text.Theme, area widget.Rect, title text.Line) []string {
	var rows []text.Line
	item := t.current()
	for i, to := t.list.Window(area.InnerHeight()); i < to; i++ {
		rows = append(rows, t.row(t.listed[i], t.listed[i] == item, area.InnerWidth()))
	}
	if len(rows) == 0 {
		rows = append(rows, text.New(text.Muted, "Nothing here."))
	}
	border := widget.Frame{TopLeft: title, BottomRight: t.list.Position()}
	if t.listsOneServer {
		border.BottomLeft = widget.Title(regmap.ShareName(t.pane.share())).Add(text.Muted, " · ")
	}
	if item.entry != nil {
		border.BottomLeft = border.BottomLeft.Join(text.Newf(text.Muted, "%s · line %d", report.Provenance(*item.origin), item.entry.Line))
	}
	return border.Draw(theme, area, theme.RenderAll(rows))
}

func (t *Screen) sectionNames() []string {
	names := []string{"all", "dns", "ipv4", "ipv6", "asn", "tags", "findings"}
	for i := range names {
		names[i] = fmt.Sprintf("%s %d", names[i], len(t.items[i]))
	}
	return names
}

func (t *Screen) row(item registryItem, selected bool, width int) text.Line {
	line, role := widget.Pointer(selected)
	if item.finding != nil {
		place := fmt.Sprintf("%s:%d ", item.origin.Registry.File(), item.finding.Line)
		return line.Add(role, place).Pad(16).Join(report.Finding(item.finding)).Truncate(width)
	}
	line = line.Add(role, report.EntryName(item.entry))
	if spelled := report.Unicode(item.entry.Name); spelled != "" {
		line = line.Add(text.Muted, " "+spelled)
	}
	var tag text.Line
	if source := item.origin.Source; source == model.SourceOverride || source == model.SourceSupplement {
		tag = text.New(text.Warn, " "+string(source))
	}
	if item.entry == t.route.Entry {
		tag = tag.Add(text.Good, " ✓ match")
	}
	column := min(entryColumn, width*3/7)
	servers := text.New(text.Warn, "no URL")
	if urls := item.entry.URLs; len(urls) > 0 {
		servers = text.New(text.Plain, urls[0])
		if width < narrowList {
			servers = text.New(text.Plain, report.Host(urls[0]))
		}
		if all := servers.Add(text.Muted, "  "+strings.Join(urls[1:], "  ")); width >= narrowList && column+all.Width()+tag.Width() <= width {
			servers = all
		} else if len(urls) > 1 {
			servers = servers.Add(text.Muted, fmt.Sprintf(" +%d", len(urls)-1))
		}
	}
	return line.Truncate(column - 1).Pad(column).Join(servers).Truncate(width - tag.Width()).Join(tag)
}

// details is the whole of a finding or of one registry's state, or else a line for each registry.
func (t *Screen) details(item registryItem, width int, now time.Time) (string, []text.Line) {
	if item.finding != nil {
		place := fmt.Sprintf("%s, line %d", report.Provenance(*item.origin), item.finding.Line)
		return "Finding", append(report.Finding(item.finding).Wrap(width), text.New(text.Muted, place))
	}
	if t.section != allSection && t.section != findingsSection {
		return model.Registry(t.section).File(), report.Lines(report.RegistryDetails(&t.statuses[t.section-1], now), width)
	}
	var lines []text.Line
	for i := range t.statuses {
		origin := t.statuses[i].Main.Origin
		line := text.New(text.Strong, origin.Registry.String()).Pad(13).Add(text.Muted, report.Edition(origin)+" · ")
		freshness := report.Freshness(&t.statuses[i], now)
		if t.statuses[i].Failure != nil && line.Width()+freshness.Width() > width {
			freshness = text.New(text.Warn, "download failed (tab: why)")
		}
		lines = append(lines, line.Join(freshness).Truncate(width))
	}
	return "Source, age and expiry", lines
}
