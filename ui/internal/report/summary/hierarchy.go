package summary

import (
	"cmp"

	"whither/model"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

// hierarchy adds the rows that lead up and down from a network, AS number or reverse zone.
func (s summary) hierarchy() {
	o := s.top
	one, many := "network", "networks"
	switch o.Class {
	case model.ClassAutnum:
		one, many = "block", "AS numbers"
	case model.ClassDomain:
		one, many = "zone", "zones"
	default:
	}
	s.parent("the next larger " + one)
	if target := s.Children(o); target != nil && !s.isPlaceholder() {
		row := relationRow("Children", "the "+many+" directly inside", target)
		if !target.Relation.IsLinked {
			row.IsOnlyForExplorer = true
			row.Value = row.Value.Join(report.Aside("if the server lists them"))
		}
		s.Append(row)
	}
	if target := s.Related(o, report.Top, false); target != nil {
		s.Append(relationRow("Top", "the largest "+one+" that contains this one", target))
	}
	var others []report.Row
	for _, other := range []struct {
		label, words string
		kind         report.RelationKind
		isActive     bool
	}{
		{"Active parent", "the next larger " + one + " that is active", report.Parent, true},
		{"Active top", "the largest active " + one + " that contains this one", report.Top, true},
		{"Children", "the active " + many + " directly inside", report.Children, true},
		{"Bottom", "the most specific " + many + " inside", report.Bottom, false},
		{"Active bottom", "the most specific active " + many + " inside", report.Bottom, true},
	} {
		if target := s.Related(o, other.kind, other.isActive); target != nil {
			others = append(others, relationRow(other.label, other.words, target))
		}
	}
	if len(others) > 0 {
		more := text.New(text.Muted, report.Count(len(others), "more relation", "more relations"))
		s.Append(report.Row{Label: report.Continued, Value: more, Folded: others, IsOnlyForExplorer: true})
	}
}

// parent names the parent by its handle, or else by its prefix in the link, or else by unnamed.
func (s summary) parent(unnamed string) {
	o := s.top
	target := s.Parent(o)
	if target == nil {
		s.Add("Parent", report.Plain(o.ParentHandle))
		return
	}
	if o.ParentHandle == "" && s.isPlaceholder() {
		return
	}
	row := relationRow("Parent", cmp.Or(o.ParentHandle, linkedPrefix(o), unnamed), target)
	row.IsOnlyForExplorer = o.ParentHandle == "" && !target.Relation.IsLinked
	s.Append(row)
	if shorter := target.Relation.Shorter; shorter.IsValid() {
		why := "No link leads there, so this asks which network covers the next shorter prefix, " + shorter.String() + "."
		s.Append(report.Row{Label: report.Continued, Value: text.New(text.Muted, why), IsOnlyForExplorer: true})
	}
}

func relationRow(label, words string, target *report.Target) report.Row {
	return report.Row{Label: label, Value: asLink(words, target), Target: target}
}

func (s summary) isPlaceholder() bool { return report.HasWarning(s.Warnings, model.WarnPlaceholder) }
