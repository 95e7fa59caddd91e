package listrow

import (
	"strconv"
	"strings"

	"whither/ui/internal/extract"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

var placeNames = []struct {
	place       extract.Places
	short, long string
}{
	{extract.InLink, "link", "a link"},
	{extract.InForm, "form", "a form's action"},
	{extract.InFrom, "sender", "From or Sender"},
	{extract.InReplyTo, "reply-to", "Reply-To"},
	{extract.InReturnPath, "envelope", "the envelope sender (Return-Path)"},
	{extract.InOrigin, "origin", "a header that names the sender's address"},
	{extract.InReceived, "relay", "a relay (Received)"},
	{extract.InSignature, "DKIM", "a DKIM signature"},
	{extract.InImage, "image", "an image, script or style sheet"},
	{extract.InSubject, "subject", "the subject"},
	{extract.InBody, "text", "the text"},
}

// CountCell returns how often an extracted query appears. found may be nil.
func CountCell(found *extract.Indicator) text.Line {
	if found == nil {
		return text.Line{}
	}
	return text.New(text.Plain, strconv.Itoa(found.Count))
}

// PlaceCell names the parts of a mail that a query was found in. found may be nil.
func PlaceCell(found *extract.Indicator) text.Line {
	if found == nil {
		return text.Line{}
	}
	var names []string
	for _, name := range placeNames {
		if found.Places&name.place != 0 {
			names = append(names, name.short)
		}
	}
	cell := text.New(text.Plain, strings.Join(names, ", "))
	if !cell.IsEmpty() && (found.Decoy != "" || found.HidesTarget) {
		return text.New(text.Warn, "! ").Join(cell)
	}
	return cell
}

// FoundRows says in full where a query was found, and what is misleading about its link. found may be nil.
func FoundRows(found *extract.Indicator) []report.Row {
	if found == nil {
		return nil
	}
	var places []string
	for _, name := range placeNames {
		if found.Places&name.place != 0 {
			places = append(places, name.long)
		}
	}
	where := report.Count(found.Count, "time", "times")
	if found.Line > 0 {
		where += ", first on line " + strconv.Itoa(found.Line)
	}
	if places != nil {
		where += ", in " + strings.Join(places, "; ")
	}
	if found.Wrapper != "" {
		where += ", unwrapped from " + found.Wrapper
	}
	rows := []report.Row{{Label: "Appears", Value: text.New(text.Plain, where)}}
	if found.Decoy != "" {
		rows = append(rows, report.Row{Value: text.New(text.Warn, "! The link shows "+found.Decoy+", but leads here.")})
	}
	if found.HidesTarget {
		rows = append(rows, report.Row{Value: text.New(text.Warn, "! "+report.HiddenTarget(found.Text))})
	}
	return rows
}
