package list

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"whither/ui/internal/text"
	"whither/ui/internal/tui/widget"
)

// maxBars limits the bars of a chart. It is more than a window can show.
const maxBars = 40

// counter counts the rows that have each value of a fact.
type counter struct {
	counts map[string]int
	top    []valueCount // caches mostCommon; nil after a change
}

func (r *counter) add(value string, by int) {
	if r.counts == nil {
		r.counts = map[string]int{}
	}
	r.top = nil
	r.counts[value] += by
	if r.counts[value] == 0 {
		delete(r.counts, value)
	}
}

type valueCount struct {
	value string
	rows  int
}

func byRows(a, b valueCount) int {
	if a.rows != b.rows {
		return b.rows - a.rows
	}
	return cmp.Compare(a.value, b.value)
}

// mostCommon returns the values with the most rows, in descending order.
func (r *counter) mostCommon() []valueCount {
	if r.top != nil {
		return r.top
	}
	for value, rows := range r.counts {
		next := valueCount{value, rows}
		if len(r.top) == maxBars && byRows(next, r.top[maxBars-1]) > 0 {
			continue
		}
		at, _ := slices.BinarySearchFunc(r.top, next, byRows)
		r.top = slices.Insert(r.top, at, next)
		r.top = r.top[:min(len(r.top), maxBars)]
	}
	return r.top
}

// chart is a titled group of bars, the longest first.
type chart struct {
	title string
	bars  []chartBar
	count int // the number of bars before the maxBars limit
}

type chartBar struct {
	label, count string
	done, total  int
	remark       text.Line
}

func (r *counter) chart(title string) chart {
	c := chart{title: title, count: len(r.counts)}
	for _, top := range r.mostCommon() {
		c.bars = append(c.bars, chartBar{label: top.value, count: strconv.Itoa(top.rows), done: top.rows, total: top.rows})
	}
	return c
}

func (l *Screen) serverChart() chart {
	c := chart{title: "Routed to"}
	for _, server := range l.rows.servers {
		c.count += min(server.rows, 1)
		if server.rows == 0 || len(c.bars) == maxBars {
			continue
		}
		bar := chartBar{label: server.name, count: strconv.Itoa(server.rows), done: server.done, total: server.rows}
		if server.done < server.rows && l.rows.fetchStarted {
			bar.count = fmt.Sprintf("%d/%d", server.done, server.rows)
		}
		if l.isRunning() && l.run.waiting(server.host).Width() > 0 {
			bar.remark = text.Spaces(1).Join(l.run.waiting(server.host))
		}
		c.bars = append(c.bars, bar)
	}
	return c
}

// overviewView charts the rows by server and, if there is room, by holder and abuse address.
func (l *Screen) overviewView(theme *text.Theme) []string {
	const minChartHeight = 5 // in lines, including the blank line below
	area := l.layout.overview
	charts := []chart{l.serverChart(), l.rows.holders.chart("Holders"), l.rows.abuse.chart("Abuse addresses")}
	charts = slices.DeleteFunc(charts, func(c chart) bool { return c.count == 0 })
	room := area.InnerHeight() + 1
	charts = charts[:min(len(charts), max(room/minChartHeight, 1))]
	labelWidth, countWidth := 0, 0
	for _, c := range charts {
		for _, bar := range c.bars {
			labelWidth = max(labelWidth, min(text.Width(bar.label), area.InnerWidth()/2))
			countWidth = max(countWidth, len(bar.count))
		}
	}
	var lines []text.Line
	for i, c := range charts {
		share := (room - len(lines)) / (len(charts) - i)
		shown := c.bars[:widget.Clamp(share-2, 0, len(c.bars))]
		title := text.New(text.Accent, c.title)
		if len(shown) < c.count {
			title = title.Join(text.Newf(text.Muted, "  top %d of %d", len(shown), c.count))
		}
		lines = append(lines, title)
		for _, bar := range shown {
			line := text.New(text.Plain, bar.label).Truncate(labelWidth).Pad(labelWidth + 2)
			line = line.Join(text.New(text.Muted, bar.count).PadLeft(countWidth), text.Spaces(1))
			spare := area.InnerWidth() - line.Width()
			length := widget.Clamp(bar.total*spare/shown[0].total, 1, spare-bar.remark.Width())
			lines = append(lines, line.Join(widget.Bar(bar.done, bar.total, length), bar.remark).Truncate(area.InnerWidth()))
		}
		lines = append(lines, text.Line{})
	}
	return widget.Frame{TopLeft: widget.Title("Overview")}.Draw(theme, area, theme.RenderAll(lines))
}
