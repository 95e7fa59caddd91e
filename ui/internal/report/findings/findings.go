// Package findings formats the results of package checks: the findings, the probes, and what was
// not checked.
package findings

import (
	"cmp"
	"strings"

	"whither/model"
	"whither/ui/internal/checks"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

// Message returns a sentence with the problem, the faulty value and how often it occurs.
func Message(f checks.Finding) string {
	message := capitalizeClause(f.Problem)
	switch probed := f.Probed; {
	case probed != nil && probed.Failure != nil:
		cause, _ := report.Failure(probed.Failure)
		if len(probed.Addresses) > 0 {
			return message + ": at " + strings.Join(probed.Addresses, " and ") + ", " + cause
		}
		return message + ": " + cause
	case probed != nil && probed.Contrast != nil:
		here := cmp.Or(strings.Join(probed.Addresses, " and "), report.Host(f.URL))
		return message + ": " + here + " has " + orNothing(f.Value) + " where " + probed.Contrast.Server + " has " + orNothing(probed.Contrast.Value) + "."
	case f.Wording != "":
		message = fillWording(f)
	case f.Value != "":
		message += ": " + text.Shorten(f.Value, 100)
	}
	if f.Count > 1 {
		message += " (and " + report.Count(f.Count-1, "more", "more") + " like it)"
	}
	if f.Probed != nil && len(f.Probed.Addresses) > 0 {
		message += ", only at " + strings.Join(f.Probed.Addresses, " and ")
	}
	return message + "."
}

// capitalizeClause capitalizes a clause, unless it starts with a member's name or a placeholder for one.
func capitalizeClause(clause string) string {
	first, _, _ := strings.Cut(clause, " ")
	if first != strings.ToLower(first) || strings.ContainsAny(first, "{0123456789") {
		return clause
	}
	return report.Capitalize(clause)
}

func fillWording(f checks.Finding) string {
	wording := f.Wording
	if isItem := strings.HasSuffix(f.Path, "]"); isItem && strings.HasPrefix(wording, "{member}") {
		wording = "an item of " + wording
	}
	return strings.NewReplacer("{member}", text.Shorten(f.Member, 100), "{value}", text.Shorten(f.Value, 100)).Replace(capitalizeClause(wording))
}

func findingPath(path string) text.Line {
	if path == "." {
		return report.Plain("the top of the answer")
	}
	return text.New(text.JSONKey, text.Shorten(path, 300))
}

func orNothing(value string) string { return cmp.Or(text.Shorten(value, 100), "nothing") }

// Rows returns the rows of each finding: the problem, then its location, the rule and the fix. A
// blank row separates two findings.
func Rows(findings []checks.Finding) []report.Row {
	var rows []report.Row
	detail := func(label string, value text.Line) {
		if !value.IsEmpty() {
			rows = append(rows, report.Row{Prefix: text.Newf(text.Muted, "  %-5s", label), Value: value})
		}
	}
	for i, f := range findings {
		if i > 0 {
			rows = append(rows, report.Row{})
		}
		role, mark := text.Bad, "✗ "
		if f.Severity == model.SeverityWarning {
			role, mark = text.Warn, "! "
		}
		title := text.New(role, string(f.Severity)+" ").Add(text.Strong, f.Code).Add(text.Plain, "  "+Message(f))
		rows = append(rows, report.Row{Prefix: text.New(role, mark), Value: title})
		detail("At", findingPath(f.Path))
		detail("In", findingServers(f))
		detail("See", text.New(text.Muted, f.Citation))
		detail("Fix", report.Plain(f.Fix))
	}
	return rows
}

func findingServers(f checks.Finding) text.Line {
	servers := f.URL
	if f.Probed != nil && len(f.Probed.AlsoAt) > 0 {
		servers += " and " + strings.Join(f.Probed.AlsoAt, " and ")
	}
	return text.New(text.Muted, text.Shorten(servers, report.MaxValueRunes))
}

// Count returns the number of findings by severity, as in "2 errors, 1 warning".
func Count(findings []checks.Finding) text.Line {
	errors := 0
	for _, f := range findings {
		if f.Severity == model.SeverityError {
			errors++
		}
	}
	counts := report.Count(errors, "error", "errors") + ", " + report.Count(len(findings)-errors, "warning", "warnings")
	switch {
	case errors > 0:
		return text.New(text.Bad, counts)
	case len(findings) > 0:
		return text.New(text.Warn, counts)
	}
	return text.New(text.Good, "✓ "+counts)
}
