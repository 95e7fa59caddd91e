package cli

import (
	"bytes"
	"context"
	"errors"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"whither/model"
	"whither/ui/internal/querylist"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

type getOptions struct {
	file             string
	json, raw, trace bool
}

func (o *getOptions) declareOutput(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&o.json, "json", false, "print the route, trace and answers as one JSON object a line")
	cmd.Flags().BoolVar(&o.raw, "raw", false, "print the first RDAP answer byte for byte")
	cmd.Flags().BoolVar(&o.trace, "trace", false, "list every request on standard error")
}

func (p *program) getCommand() *cobra.Command {
	var options getOptions
	cmd := &cobra.Command{
		Use:               "get QUERY...",
		Short:             "Fetch answers and print their summaries",
		Example:           "  whither get wikipedia.org\n  whither get --raw 8.8.8.8 > answer.json\n  whither get --json --file list.txt",
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE:              func(cmd *cobra.Command, args []string) error { return p.get(cmd.Context(), args, options) },
	}
	declareFile(cmd, &options.file)
	options.declareOutput(cmd)
	return cmd
}

func (p *program) get(ctx context.Context, args []string, options getOptions) error {
	if options.json && options.raw {
		return errors.New("choose --json or --raw, not both")
	}
	ctx, stop := interruptible(ctx)
	defer stop()
	input, session, err := p.begin(ctx, args, options.file)
	if err != nil {
		return err
	}
	defer input.close()
	if input.isMany() {
		session.fetching.Rate = p.settings.rate
	}
	// Only the first answer is printed raw, so a referral would be for nothing.
	session.fetching.NoReferral = session.fetching.NoReferral || options.raw
	if err := session.connect(&p.settings); err != nil {
		return err
	}
	defer session.close()
	progress := p.newProgress(input)
	defer progress.stop()

	printer := getPrinter{program: p, options: options, input: input, unencrypted: map[string]bool{}}
	return p.fetchAll(ctx, session, input, progress, func(item querylist.Item, route *model.Route, result *model.Result) error {
		printer.print(item, route, result)
		return progress.advance(1)
	})
}

func exitFor(status model.ResultStatus) exitCode {
	switch status {
	case model.ResultFound:
		return exitDone
	case model.ResultNotFound:
		return exitNotFound
	case model.ResultInvalid:
		return exitUsage
	case model.ResultNoRoute:
		return exitNoRoute
	default:
		return exitFailed
	}
}

type getPrinter struct {
	*program
	options getOptions
	input   *queries
	printed bool
	// unencrypted holds the base URLs that were warned of, since once is enough for a list.
	unencrypted map[string]bool
}

func (g *getPrinter) print(item querylist.Item, route *model.Route, result *model.Result) {
	g.raise(exitFor(result.Status))
	g.remark(g.input.place(item), route, result)
	if g.options.trace && result.Status != model.ResultInvalid {
		g.log.print(append(report.Lines(report.Trace(route, result.Trace), g.log.width()), text.Line{})...)
	}
	switch {
	case g.options.json:
		g.out.append(func(dst []byte) []byte { return append(report.AppendResultJSON(dst, route, result), '\n') })
	case len(result.Answers) == 0 || result.Answers[0].JSON == nil:
	case g.options.raw:
		g.printRaw(&result.Answers[0])
	default:
		if g.printed {
			g.out.print(text.Line{})
		}
		if g.printed = true; g.input.isMany() {
			g.out.print(text.New(text.Strong, "── "+report.QueryName(&route.Query)+" ──"))
		}
		g.out.print(report.Lines(report.Summary(result.Answers, time.Now()), g.out.width())...)
	}
}

// remark says on stderr what a reader of the answer should know, or why there is none.
func (g *getPrinter) remark(place string, route *model.Route, result *model.Result) {
	for _, note := range report.Outcome(route, result) {
		g.complain(note.Role, place+note.Text)
	}
	for _, note := range report.Notes(route) {
		if note.Text == report.NotEncrypted {
			if g.unencrypted[route.BaseURLs[0]] {
				continue
			}
			g.unencrypted[route.BaseURLs[0]] = true
		}
		if note.Role == text.Warn || result.Status != model.ResultFound || route.Rule == model.RuleRedirector {
			g.complain(note.Role, place+note.Text)
		}
	}
	if route.Rule == model.RuleRedirector {
		g.complain(text.Muted, place+report.Sentence(route))
	}
	if s := route.Suggestion; s != nil && s.Kind != model.SuggestFix && result.Status != model.ResultFound {
		g.complain(text.Muted, place+"See also "+s.Text+" ("+report.SuggestionPurpose(s)+").")
	}
	if len(result.Answers) > 0 && result.Answers[0].JSON == nil && result.Status == model.ResultFailed {
		body := result.Answers[0].Body
		start := strings.Join(strings.Fields(string(body[:min(len(body), 200)])), " ")
		g.complain(text.Muted, place+report.Size(len(body))+" arrived, starting: "+start)
	}
}

// printRaw is verbatim only into a pipe or file. A terminal gets controls escaped.
func (g *getPrinter) printRaw(answer *model.Answer) {
	onTerminal := g.out.isTerminal()
	g.out.append(func(dst []byte) []byte {
		if onTerminal {
			dst = text.AppendJSON(dst, bytes.ReplaceAll(bytes.ReplaceAll(answer.JSON, []byte("\t"), []byte("  ")), []byte("\r"), nil))
		} else {
			dst = append(dst, answer.Body...)
		}
		if (onTerminal || g.input.isMany()) && !bytes.HasSuffix(dst, []byte("\n")) {
			dst = append(dst, '\n')
		}
		return dst
	})
}
