package ui

import (
	tea "charm.land/bubbletea/v2"

	"fmt"
	"slices"
	"strings"
	"time"

	"whither/model"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
	"whither/ui/internal/widget"
)

const (
	detailHeight = 5 + widget.FrameHeight
	entryColumn  = 26
)

// registriesListHeight leaves out the details where the list would get too little.
func registriesListHeight(room int) int {
	if room -= boxHeight + widget.FrameHeight; room >= detailHeight+3 {
		room -= detailHeight
	}
	return max(room, 0)
}

func (t *registriesScreen) View(theme *text.Theme) ([]string, *tea.Cursor) {
	area, now := t.area, t.config.Now()
	top := widget.Rect{Width: area.Width, Height: min(boxHeight, area.Height)}
	middle := widget.Rect{Width: area.Width, Height: min(registriesListHeight(area.Height)+widget.FrameHeight, area.Height-top.Height)}
	bottom := widget.Rect{Width: area.Width, Height: area.Height - top.Height - middle.Height}

	box, x := t.filter.Box(theme, top, widget.Frame{TopLeft: widget.Title("Filter"), Focused: true}, "an entry, a server, or an address or AS number", text.Line{})
	var rows []text.Line
	for i, to := t.list.Window(middle.InnerHeight()); i < to; i++ {
		rows = append(rows, t.row(t.items[t.section][i], i == t.list.Cursor, middle.InnerWidth()))
	}
	if len(rows) == 0 {
		rows = append(rows, text.New(text.Muted, "Nothing here."))
	}
	border := widget.Frame{TopLeft: widget.TabBar(t.sectionNames(), int(t.section)), BottomRight: t.list.Position()}
	item := t.current()
	if item.entry != nil {
		border.BottomLeft = text.Newf(text.Muted, "%s · line %d", report.Provenance(*item.origin), item.entry.Line)
	}
	heading, details := t.details(item, bottom.InnerWidth(), now)
	return slices.Concat(box, border.Draw(theme, middle, theme.RenderAll(rows)),
		widget.Frame{TopLeft: widget.Title(heading)}.Draw(theme, bottom, theme.RenderAll(details))), tea.NewCursor(x, area.Y+1)
}

func (t *registriesScreen) sectionNames() []string {
	names := []string{"all", "dns", "ipv4", "ipv6", "asn", "tags", "findings"}
	for i := range names {
		names[i] = fmt.Sprintf("%s %d", names[i], len(t.items[i]))
	}
	return names
}

func (t *registriesScreen) row(item registryItem, selected bool, width int) text.Line {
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
	if item.entry == t.marked {
		tag = tag.Add(text.Good, " ✓ match")
	}
	servers := text.New(text.Warn, "no URL")
	if urls := item.entry.URLs; len(urls) > 0 {
		servers = text.New(text.Plain, urls[0])
		if all := servers.Add(text.Muted, "  "+strings.Join(urls[1:], "  ")); entryColumn+all.Width()+tag.Width() <= width {
			servers = all
		} else if len(urls) > 1 {
			servers = servers.Add(text.Muted, fmt.Sprintf(" +%d", len(urls)-1))
		}
	}
	return line.Truncate(entryColumn - 1).Pad(entryColumn).Join(servers).Truncate(width - tag.Width()).Join(tag)
}

// details is the whole of a finding or of one registry's state, or else a line for each registry.
func (t *registriesScreen) details(item registryItem, width int, now time.Time) (string, []text.Line) {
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
