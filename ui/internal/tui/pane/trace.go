package pane

import "whither/ui/internal/report"

// traceTab lists every request.
type traceTab struct{ *rowsView }

func newTraceTab() Tab { return traceTab{newRowsView(nil)} }

func (traceTab) Title() string { return "Trace" }

func (traceTab) Description() string { return "every request, redirect and referral, with its timing" }

func (t traceTab) Show(c *Content) {
	trace := c.Result.Trace
	if c.Check != nil {
		trace = nil
		for _, probe := range c.Check.Probes {
			trace = append(trace, probe.Result.Trace...)
		}
	}
	t.setRows(append(report.Trace(&c.Route, trace), report.HostingTrace(c.Result.Hosting)...))
}
