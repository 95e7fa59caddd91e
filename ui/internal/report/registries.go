package report

import (
	"cmp"
	"fmt"
	"net/netip"
	"slices"
	"strconv"
	"strings"
	"time"

	"whither/model"
	"whither/registries"
	"whither/ui/internal/text"
)

// Freshness says when a bootstrap file was last checked, and when it expires.
func Freshness(status *registries.Status, now time.Time) text.Line {
	var line text.Line
	switch {
	case status.Main.Err != nil:
		return text.New(text.Bad, "not loaded: "+status.Main.Err.Error())
	case status.Main.ReloadErr != nil:
		return lastGood(status.Main.ReloadErr)
	case !status.Checked.IsZero() && status.Expires.After(now):
		line = text.Newf(text.Plain, "checked %s, expires %s", Relative(status.Checked, now), relativeFuture(status.Expires, now))
	case !status.Checked.IsZero():
		line = text.Newf(text.Warn, "checked %s, expired %s", Relative(status.Checked, now), Relative(status.Expires, now))
	case status.Main.Origin.Source == model.SourceBuiltin:
		line = text.New(text.Plain, "not downloaded yet")
	default:
		line = text.New(text.Plain, "does not expire")
	}
	if status.Failure != nil {
		line = line.Add(text.Warn, "; the download failed "+Relative(status.FailedAt, now)+": "+status.Failure.Error())
	}
	return line
}

// RegistryDetails lists the main file of a bootstrap registry with its freshness, and any override
// or supplement.
func RegistryDetails(status *registries.Status, now time.Time) []Row {
	var s RowBuilder
	for _, layer := range status.Layers {
		label, edition := "Source", Edition(layer.Origin)
		if source := layer.Origin.Source; source == model.SourceOverride || source == model.SourceSupplement {
			label, edition = Capitalize(string(source)), Published(layer.Origin)
		}
		if layer.Err != nil {
			s.Add(label, text.New(text.Bad, FileName(layer.Origin)+" could not be loaded: "+layer.Err.Error()))
			continue
		}
		line := Plain(edition + " · " + Count(layer.File.Len(), "entry", "entries"))
		if count := len(layer.File.Findings); count > 0 {
			line = line.Add(text.Plain, " · ").Add(text.Warn, Count(count, "finding", "findings"))
		}
		s.Add(label, line.Join(Aside(layer.Origin.Location)))
		if label == "Source" {
			s.Add("Freshness", Freshness(status, now))
		} else if layer.ReloadErr != nil {
			s.Add(Continued, lastGood(layer.ReloadErr))
		}
	}
	return s.Rows
}

func lastGood(err error) text.Line {
	return text.New(text.Bad, "last good version in use: "+err.Error())
}

// LastGoodNotes warns about each layer whose file could not be read again.
func LastGoodNotes(layers []registries.Layer, width int) []text.Line {
	var lines []text.Line
	for _, layer := range layers {
		if layer.ReloadErr != nil {
			note := FileName(layer.Origin) + ": " + layer.ReloadErr.Error() + ". Its last good version is in use."
			lines = append(lines, text.New(text.Warn, note).Hang(text.New(text.Warn, "! "), width)...)
		}
	}
	return lines
}

func relativeFuture(t, now time.Time) string {
	return strings.Replace(Relative(t, now), "just now", "in a moment", 1)
}

// Finding formats a lint finding, without its position in the file.
func Finding(finding *model.Finding) text.Line {
	role := text.Bad
	if finding.Severity == model.SeverityWarning {
		role = text.Warn
	}
	line := text.New(role, string(finding.Severity)).Add(text.Plain, ": "+finding.Message)
	if finding.Value != "" {
		value := finding.Value
		if !strings.Contains(value, `"`) { // a value with quotes is JSON text already
			value = `"` + value + `"`
		}
		line = line.Add(text.Plain, ": ").Add(text.Strong, value)
	}
	return line.Add(text.Muted, " ("+finding.Section+")").Add(text.Plain, ". Fix: "+finding.Fix)
}

// Change formats one difference between two versions of a bootstrap file.
func Change(change *registries.Change) text.Line {
	entry := text.New(text.Strong, cmp.Or(change.Entry, rootName)).Pad(20).Add(text.Plain, " ")
	switch change.Kind {
	case registries.Added:
		return text.New(text.Good, "+ ").Join(entry).Add(text.Plain, strings.Join(change.New, " "))
	case registries.Removed:
		return text.New(text.Bad, "- ").Join(entry).Add(text.Muted, strings.Join(change.Old, " "))
	default:
		return text.New(text.Warn, "~ ").Join(entry).Add(text.Muted, strings.Join(change.Old, " ")).Add(text.Plain, " → "+strings.Join(change.New, " "))
	}
}

// ChangeCounts counts the differences in one bootstrap file.
func ChangeCounts(changes []registries.Change) string {
	counts := map[registries.ChangeKind]int{}
	for _, change := range changes {
		counts[change.Kind]++
	}
	if len(changes) == 0 {
		return "no change"
	}
	return fmt.Sprintf("%d added, %d removed, %d re-routed", counts[registries.Added], counts[registries.Removed], counts[registries.Rerouted])
}

// EntryFilter returns a filter for entries. It accepts those whose name or URLs contain query, and
// those that cover query as an address or AS number.
func EntryFilter(query string) func(*model.Entry) bool {
	query = strings.ToLower(strings.TrimSpace(query))
	addr, _ := netip.ParseAddr(query)
	asn, err := strconv.ParseUint(strings.TrimPrefix(query, "as"), 10, 32)
	isASN := err == nil && asn > 0
	contains := func(s string) bool { return strings.Contains(strings.ToLower(s), query) }
	return func(entry *model.Entry) bool {
		return contains(entry.Text) || slices.ContainsFunc(entry.URLs, contains) || contains(Unicode(entry.Name)) ||
			entry.Prefix.Contains(addr) || isASN && uint64(entry.First) <= asn && asn <= uint64(entry.Last)
	}
}
