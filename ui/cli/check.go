package cli

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"whither/model"
	"whither/resolver/fetch"
	"whither/ui/internal/checks"
	"whither/ui/internal/lookup"
	"whither/ui/internal/querylist"
	"whither/ui/internal/record"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

type checkOptions struct {
	listOptions
	answer string
	json   bool
}

func (p *program) checkCommand() *cobra.Command {
	var options checkOptions
	cmd := &cobra.Command{
		Use:   "check QUERY...",
		Short: "Probe a route's servers, and hold their answers against the RFCs",
		Long: `Ask every base URL of a query's route at each of its addresses, and the
registrar, and report what is wrong with the servers and their answers.

Exit codes: 0 no errors, though there may be warnings; 1 errors;
2 bad usage, query or file; 3 no known server; 4 nothing could be checked.`,
		Example:           "  whither check wikipedia.org\n  whither check --demo faulty.example.com\n  whither check --answer answer.json",
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, args []string) error {
			switch {
			case options.answer == "":
				return p.check(cmd.Context(), args, options)
			case len(args) > 0 || options.listOptions != listOptions{}:
				return errors.New("give queries or --answer, not both")
			}
			return p.checkSaved(options)
		},
	}
	options.declare(cmd)
	cmd.Flags().StringVar(&options.answer, "answer", "", "examine a saved answer or record of get --json in `FILE`, and send nothing; - is standard input")
	cmd.Flags().BoolVar(&options.json, "json", false, "print the route, probes and findings as one JSON object a line")
	return cmd
}

func (p *program) check(ctx context.Context, args []string, options checkOptions) error {
	ctx, stop := interruptible(ctx)
	defer stop()
	input, session, err := p.begin(ctx, args, options.listOptions)
	if err != nil {
		return err
	}
	defer input.close()
	if err := session.connect(&p.settings); err != nil {
		return err
	}
	defer session.close()
	progress := p.newProgress(input)
	defer progress.stop()

	isFirst := true
	return p.feed(input)(ctx, func(item querylist.Item, query lookup.Query) error {
		if hasNoQuery(item) {
			return progress.advance(1)
		}
		checked := session.Check(ctx, query, session.Route(query), func(now fetch.Progress) { progress.waitFor(now.URL, now.Until) })
		p.raise(exitForCheck(&checked))
		p.remarkOnCheck(input.place(item), &checked)
		switch {
		case options.json:
			p.printJSON(record.Check(&checked))
		case len(checked.Probes) > 0:
			if !isFirst {
				p.out.print(text.Line{})
			}
			isFirst = false
			if input.isMany() {
				p.out.print(text.New(text.Strong, "── "+report.QueryName(&checked.Route.Query)+" ──"))
			}
			p.printCheck(&checked)
		}
		return errors.Join(progress.advance(1), ctx.Err())
	})
}

func exitForCheck(checked *checks.Report) exitCode {
	switch {
	case checked.Route.Status == model.RouteInvalid:
		return exitUsage
	case len(checked.Probes) == 0:
		return exitNoRoute
	case checked.Reached() && checks.HasErrors(checked.Findings):
		return exitNotFound
	case !checked.Answered():
		return exitFailed
	}
	return exitDone
}

// remarkOnCheck says on stderr why nothing was probed, and what is amiss with the route.
func (p *program) remarkOnCheck(place string, checked *checks.Report) {
	if len(checked.Probes) == 0 {
		if len(checked.Route.BaseURLs) == 0 {
			p.complain(text.Bad, place+report.Sentence(&checked.Route))
		}
		for _, gap := range checked.Gaps {
			p.complain(text.Warn, place+report.GapMessage(checked, gap))
		}
		return
	}
	for _, note := range report.Notes(&checked.Route) {
		if note.Role == text.Warn {
			p.complain(note.Role, place+note.Text)
		}
	}
}

func (p *program) printCheck(checked *checks.Report) {
	p.out.print(report.Lines(report.ProbeRows(*checked), p.out.width())...)
	p.out.print(text.Line{})
	if len(checked.Findings) == 0 && !checked.Answered() {
		p.out.print(text.New(text.Warn, "No answer came that could be checked."))
		return
	}
	p.printFindings(checked.Findings)
}

func (p *program) printFindings(findings []checks.Finding) {
	if len(findings) > 0 {
		p.out.print(report.Lines(report.FindingRows(findings), p.out.width())...)
		p.out.print(text.Line{})
	}
	p.out.print(report.FindingCount(findings))
}

func (p *program) checkSaved(options checkOptions) error {
	saved, name, err := readSaved(options.answer)
	if err != nil {
		return err
	}
	if saved.Result.Answers[0].Text != nil {
		return fileError(name, errors.New("it is text, as from WHOIS, and not JSON; only RDAP can be checked"))
	}
	findings := saved.Findings()
	if checks.HasErrors(findings) {
		p.raise(exitNotFound)
	}
	if options.json {
		p.printJSON(saved.Check(findings))
	} else {
		p.printFindings(findings)
	}
	return nil
}
