package cli

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"whither/model"
	"whither/ui/cli/internal/flagdoc"
	"whither/ui/internal/checks"
	"whither/ui/internal/lookup"
	"whither/ui/internal/querylist"
	"whither/ui/internal/record"
	"whither/ui/internal/report"
	"whither/ui/internal/report/findings"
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
		Short: "Test a query's servers, and check their answers against the RFCs",
		Long: `Send the query to every IP address of every base URL on its route, and to the
registrar. Report problems with the servers and their answers.

Exit codes: 0 no errors, though there may be warnings; 1 errors;
2 bad usage, query or file; 3 no known server; 4 nothing could be checked.`,
		Example:           "  whither check wikipedia.org\n  whither check --demo faulty.example.com\n  whither check --answer answer.json",
		Annotations:       flagdoc.Features(flagdoc.Prints, flagdoc.ReadsBootstrap, flagdoc.DownloadsBootstrap, flagdoc.Routes, flagdoc.TakesQueries, flagdoc.SendsQueries),
		ValidArgsFunction: p.settings.completeQuery,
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
	addFlags(cmd, options.flags()...)
	addFlags(cmd, jsonFlag(&options.json, "print each report as one line of JSON"), flagSpec{
		name: "answer", arg: "FILE", value: stringValue(&options.answer), group: flagdoc.InputOutput,
		usage: "check a saved answer or a record from get --json, and send nothing; - for stdin",
	})
	return cmd
}

func (p *program) check(ctx context.Context, args []string, options checkOptions) error {
	ctx, stop := interruptible(ctx)
	defer stop()
	input, session, err := p.prepare(ctx, args, options.listOptions)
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
		checked := session.Check(ctx, query, session.Route(query), progress.waitFor)
		p.raiseExitCode(exitForCheck(&checked))
		p.printCheckNotes(input.messagePrefix(item), &checked)
		switch {
		case options.json:
			p.printJSON(record.Check(&checked))
		case len(checked.Probes) > 0:
			if !isFirst {
				p.stdout.print(text.Line{})
			}
			isFirst = false
			if input.isMany() {
				p.stdout.print(text.New(text.Strong, "── "+report.QueryName(&checked.Route.Query)+" ──"))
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

// printCheckNotes prints on stderr why nothing was probed, or the warnings about the route.
func (p *program) printCheckNotes(prefix string, checked *checks.Report) {
	if len(checked.Probes) == 0 {
		if len(checked.Route.BaseURLs) == 0 {
			p.printMessage(text.Bad, prefix+report.Sentence(&checked.Route))
		}
		for _, gap := range checked.Gaps {
			p.printMessage(text.Warn, prefix+findings.GapMessage(checked, gap, report.InCommand))
		}
		return
	}
	for _, note := range report.Notes(&checked.Route) {
		if note.Role == text.Warn {
			p.printMessage(note.Role, prefix+note.Text)
		}
	}
}

func (p *program) printCheck(checked *checks.Report) {
	p.stdout.print(report.Lines(findings.ProbeRows(*checked, report.InCommand), p.stdout.width())...)
	p.stdout.print(text.Line{})
	if len(checked.Findings) == 0 && !checked.Answered() {
		p.stdout.print(text.New(text.Warn, "No answer was received that could be checked."))
		return
	}
	p.printFindings(checked.Findings)
}

func (p *program) printFindings(found []checks.Finding) {
	if len(found) > 0 {
		p.stdout.print(report.Lines(findings.Rows(found), p.stdout.width())...)
		p.stdout.print(text.Line{})
	}
	p.stdout.print(findings.Count(found))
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
		p.raiseExitCode(exitNotFound)
	}
	if options.json {
		p.printJSON(saved.Check(findings))
	} else {
		p.printFindings(findings)
	}
	return nil
}
