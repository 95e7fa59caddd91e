package regmap

import (
	"cmp"
	"fmt"
	"net/netip"
	"slices"
	"strconv"
	"strings"

	"whither/model"
	"whither/ui/internal/coverage"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

// Title returns the name of a map's file, and its number of entries and servers.
func Title(m *coverage.Map) text.Line {
	line := text.New(text.Strong, m.Origin.Registry.File())
	if m.Err != nil {
		return line
	}
	servers := len(m.Shares)
	if slices.ContainsFunc(m.Shares, func(s *coverage.Share) bool { return s.Name == "" }) {
		servers--
	}
	line = line.Add(text.Muted, " · "+report.Count(m.Entries, "entry", "entries")+" · "+report.Count(servers, "server", "servers"))
	for _, source := range []model.Source{model.SourceOverride, model.SourceSupplement} {
		if count := m.Added[source]; count > 0 {
			line = line.Add(text.Muted, fmt.Sprintf(" · %d from the %s", count, source))
		}
	}
	return line
}

// DescribeCell says what a cell is, and where its queries go.
func DescribeCell(registry model.Registry, cell *coverage.Cell) text.Line {
	name := blockName(registry, cell.Block)
	line := text.New(text.Strong, name)
	switch {
	case cell.IsMixed():
		var names []string
		for _, share := range cell.Shares {
			names = append(names, ShareName(share))
		}
		extent := " has "
		if cell.IsPartial() {
			extent = " is partly listed, in "
		}
		return line.Add(text.Plain, extent+report.Count(cell.Entries, "entry", "entries")+": "+strings.Join(names, ", "))
	case cell.Owner != nil:
		line = line.Add(text.Plain, " → "+ShareName(cell.Owner))
		if entry := cell.Entry.Text; entry != strings.TrimPrefix(name, "AS") {
			line = line.Add(text.Muted, " · entry "+entry)
		}
		if source := cell.Entry.Origin.Source; source == model.SourceOverride {
			line = line.Add(text.Warn, " · "+string(source))
		}
		return line.Join(hostsAside(cell.Owner.Name, []coverage.Listed{cell.Entry}))
	case cell.Special == nil:
		return line.Add(text.Plain, " is not listed")
	case cell.Special.Space == name:
		return line.Add(text.Plain, strings.TrimPrefix(report.SpecialUse(cell.Special), name))
	case cell.Unlisted:
		return line.Add(text.Plain, " is not listed; "+report.SpecialUse(cell.Special))
	}
	return line.Add(text.Plain, ": "+report.SpecialUse(cell.Special))
}

// DescribeShare says how many entries and how much space a server has.
func DescribeShare(registry model.Registry, share *coverage.Share) text.Line {
	line := text.New(text.Strong, ShareName(share)).Add(text.Plain, ": "+report.Count(len(share.Entries), "entry", "entries"))
	if unit := map[model.Registry]string{model.IPv4: "addresses", model.IPv6: "addresses", model.ASN: "numbers"}[registry]; unit != "" {
		line = line.Add(text.Plain, ", "+percent(share.Fraction)+" of the listed "+unit)
	}
	return line.Join(hostsAside(share.Name, share.Entries))
}

// Hosts returns the host of each entry's first URL, sorted and without duplicates.
func Hosts(entries []coverage.Listed) []string {
	var hosts []string
	for _, listed := range entries {
		if len(listed.URLs) > 0 {
			hosts = append(hosts, report.Host(listed.URLs[0]))
		}
	}
	slices.Sort(hosts)
	return slices.Compact(hosts)
}

// hostsAside returns the hosts to show after an operator's name.
func hostsAside(name string, entries []coverage.Listed) text.Line {
	if hosts := strings.Join(Hosts(entries), ", "); hosts != name {
		return text.New(text.Muted, " · "+hosts)
	}
	return text.Line{}
}

// ShareName names the server of a share.
func ShareName(share *coverage.Share) string { return cmp.Or(share.Name, "no URL") }

func blockName(registry model.Registry, block netip.Prefix) string {
	if registry != model.ASN {
		return block.String()
	}
	first, last := coverage.ASRange(block)
	if first == last {
		return fmt.Sprintf("AS%d", first)
	}
	return fmt.Sprintf("AS%d-%d", first, last)
}

func spaceName(registry model.Registry) string {
	if registry == model.IPv6 {
		return "2000::/3"
	}
	return "all"
}

// percent formats a fraction. It never rounds to 0% or 100%.
func percent(fraction float64) string {
	switch {
	case fraction > 0 && fraction < 0.01:
		return "<1%"
	case fraction > 0.99 && fraction < 1:
		return ">99%"
	}
	return fmt.Sprintf("%.0f%%", 100*fraction)
}

// withCommas formats a count as "1,024".
func withCommas(n int) string {
	if n < 1000 {
		return strconv.Itoa(n)
	}
	return fmt.Sprintf("%s,%03d", withCommas(n/1000), n%1000)
}
