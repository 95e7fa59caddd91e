package pane

import "whither/ui/internal/report"

// traceTab lists every request.
type traceTab struct{ *rowsView }

func newTraceTab() Tab { return traceTab{newRowsView(nil)} }

func (traceTab) Title() string { return "Trace" }

func (t traceTab) Show(c *Content) { t.setRows(report.Trace(&c.Route, c.Result.Trace)) }
