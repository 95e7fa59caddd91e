package resolver

import (
	"strings"

	"whither/internal/weblink"
	"whither/model"
)

// unwrapLink replaces a link that a mail filter or a redirector has rewritten with its target.
func (r *parser) unwrapLink() *model.Problem {
	if r.as == model.TypeURL || r.as == model.TypeEntity {
		return nil
	}
	for depth := 0; strings.ContainsAny(r.Text, "/?") && !strings.ContainsAny(r.Text, " \t\r\n"); depth++ {
		link := weblink.Parse(r.Text)
		target, isWrapper := link.Unwrap()
		// Such a link comes from a suspect mail, so it is never fetched, even if it looks like an RDAP URL.
		r.isSuspect = r.isSuspect || isWrapper || link.HidesTarget()
		if isWrapper && r.options.KeepWrapper {
			return nil
		}
		if target == "" || depth == weblink.MaxDepth {
			r.HidesTarget = isWrapper || link.HidesTarget()
			return nil
		}
		r.Text = target
		r.Steps = append(r.Steps, model.Step{Kind: model.StepWrappedLink, Result: target})
		if problem := r.normalize(); problem != nil {
			return problem
		}
	}
	return nil
}
