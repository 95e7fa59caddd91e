package ui

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"whither/model"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

const (
	detailHeight = 5 + frameHeight
	entryColumn  = 26
)

// registriesListHeight leaves out the details where the list would get too little.
func registriesListHeight(room int) int {
	if room -= boxHeight + frameHeight; room >= detailHeight+3 {
		room -= detailHeight
	}
	return max(room, 0)
}

func (t *registriesTab) view(theme *text.Theme, area rect, now time.Time) ([]string, int) {
	top := rect{width: area.width, height: min(boxHeight, area.height)}
	middle := rect{width: area.width, height: min(registriesListHeight(area.height)+frameHeight, area.height-top.height)}
	bottom := rect{width: area.width, height: area.height - top.height - middle.height}

	box, x := t.filter.box(theme, top, frame{topLeft: title("Filter"), focused: true}, "an entry, a server, or an address or AS number", text.Line{})
	var rows []text.Line
	for i, to := t.list.window(middle.innerHeight()); i < to; i++ {
		rows = append(rows, t.row(t.items[t.section][i], i == t.list.cursor, middle.innerWidth()))
	}
	if len(rows) == 0 {
		rows = append(rows, text.New(text.Muted, "Nothing here."))
	}
	border := frame{topLeft: tabBar(t.sectionNames(), int(t.section)), bottomRight: t.list.position()}
	item := t.current()
	if item.entry != nil {
		border.bottomLeft = text.Newf(text.Muted, "%s · line %d", report.Provenance(*item.origin), item.entry.Line)
	}
	heading, details := t.details(item, bottom.innerWidth(), now)
	return slices.Concat(box, border.draw(theme, middle, theme.RenderAll(rows)),
		frame{topLeft: title(heading)}.draw(theme, bottom, theme.RenderAll(details))), x
}

func (t *registriesTab) sectionNames() []string {
	names := []string{"all", "dns", "ipv4", "ipv6", "asn", "tags", "findings"}
	for i := range names {
		names[i] = fmt.Sprintf("%s %d", names[i], len(t.items[i]))
	}
	return names
}

func (t *registriesTab) row(item registryItem, selected bool, width int) text.Line {
	line, role := pointer(selected)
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
func (t *registriesTab) details(item registryItem, width int, now time.Time) (string, []text.Line) {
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
