package pane

import (
	"slices"
	"time"

	"whither/model"
	"whither/ui/internal/checks"
	"whither/ui/internal/lookup"
	"whither/ui/internal/report"
	"whither/ui/internal/report/summary"
	"whither/ui/internal/text"
	"whither/ui/internal/tui/jsonview"
	"whither/ui/internal/tui/search"
)

// maxSyncBytes is the largest size whose facts are read before the first frame. For a larger answer,
// the JSON is shown first.
const maxSyncBytes = 256 << 10

// Content is what has arrived of one fetch, prepared for the tabs. Preparing a large answer is slow,
// so a Content is built in the background and never modified.
type Content struct {
	Fetch
	Notes []report.Note
	// HasResults is set if the answer has search results.
	HasResults bool
	// Reading and what is made from it are nil until [Content.WithFacts].
	Reading  *model.Reading
	summary  []report.Row
	digest   summary.Digest
	findings []checks.Finding

	answers   []namedAnswer
	documents []*jsonview.Document // one for each answer; nil where it is not JSON
	marks     []jsonview.Marks     // the findings of each document; nil until [Content.WithFacts]
}

// Fetch is what a [Content] is made from.
type Fetch struct {
	Name    string
	Address string // the first URL that was asked
	Route   model.Route
	Result  model.Result
	Now     time.Time
	// IsPending is set while a registrar is still being asked.
	IsPending bool
	// IsOneResult is set if the answer was taken out of the results of a search.
	IsOneResult bool
	// Check is set if the result is that of one of several probes.
	Check *checks.Report
}

// NewContent lays the answers out. It reuses those of earlier, which may be nil.
func NewContent(fetch Fetch, earlier *Content) *Content {
	c := &Content{Fetch: fetch}
	c.answers = answersOf(&c.Fetch)
	if c.Route.Status != "" {
		c.Notes = report.OutcomeInExplorer(&c.Route, &c.Result)
	}
	if c.IsPending {
		c.Notes = append(c.Notes, report.Note{Role: text.Muted, Text: "The " + report.Referred(&c.Result) + " is still being asked, and may fill the gaps."})
	}
	if c.IsOneResult {
		c.Notes = append(c.Notes, report.Note{Role: text.Muted, Text: "From the search. Enter in the query box looks it up."})
	}
	c.HasResults = search.HasResults(&c.Result)
	if earlier != nil {
		c.documents = slices.Clone(earlier.documents)
	}
	for _, answer := range c.answers[len(c.documents):] {
		var document *jsonview.Document
		if answer.JSON != nil {
			document = jsonview.Parse(answer.JSON)
		}
		c.documents = append(c.documents, document)
	}
	if IsSmall(&c.Result) {
		return c.WithFacts()
	}
	return c
}

// IsSmall reports whether a result's content can be made between two frames.
func IsSmall(result *model.Result) bool { return lookup.ResultSize(result) <= maxSyncBytes }

// WithFacts returns the content with its facts read and its answers checked.
func (c Content) WithFacts() *Content {
	c.Reading = model.ReadAt(&c.Route.Query, &c.Result, c.Now)
	c.summary = summary.Rows(c.Reading, &c.Route, c.Now)
	c.digest = summary.NewDigest(c.Reading, c.Notes, c.IsPending, c.Now)
	if c.Check != nil {
		c.findings = c.Check.Findings
	} else if !c.isTooLargeToCheck() && !c.IsOneResult {
		c.findings = checks.OfResult(&c.Route, &c.Result)
	}
	c.marks = c.placeFindings()
	return &c
}

// maxAutoCheckBytes limits automatic checks, because they need memory in addition to the viewer's.
const maxAutoCheckBytes = 16 << 20

func (c *Content) isTooLargeToCheck() bool {
	return c.Check == nil && slices.ContainsFunc(c.Result.Answers, func(a model.Answer) bool { return len(a.Body) > maxAutoCheckBytes })
}

// textOf returns nil unless the answer came by WHOIS.
func (c *Content) textOf(answer int) *model.Text {
	if answer >= len(c.answers) {
		return nil
	}
	return c.answers[answer].Text
}

func (c *Content) isTextRecord(answer int) bool {
	return c.textOf(answer) != nil && c.Result.Status == model.ResultFound
}

// maxShownBodyBytes is how much is shown of a body that is not JSON. Saving writes all of it.
const maxShownBodyBytes = 256 << 10

// insteadOfJSON explains why there is no JSON, above the body that did arrive.
func (c *Content) insteadOfJSON(answer int) []report.Row {
	rows := report.NoteRows(c.Notes)
	if c.Result.Hosting != nil { // it is what was asked for last, so it goes first
		rows = slices.Concat(summary.Hosting(c.Result.Hosting), []report.Row{{}}, rows)
	}
	if whois := c.textOf(answer); whois != nil {
		return slices.Concat(rows, []report.Row{{}}, report.TextRows(whois.Content))
	}
	if answer < len(c.answers) {
		rows = slices.Concat(rows, []report.Row{{}}, report.Received(c.answers[answer].Body, maxShownBodyBytes))
	}
	return rows
}
