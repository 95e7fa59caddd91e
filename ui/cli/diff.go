package cli

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"sync"

	"github.com/spf13/cobra"

	"whither/ui/cli/internal/flagdoc"
	"whither/ui/internal/compare"
	"whither/ui/internal/record"
	"whither/ui/internal/report/comparison"
	"whither/ui/internal/text"
)

type diffOptions struct{ asJSON, all bool }

func (p *program) diffCommand() *cobra.Command {
	var options diffOptions
	cmd := &cobra.Command{
		Use:   "diff OLD NEW",
		Short: "Compare two saved answers, or two outputs of get --json",
		Long: `Compare the facts of two saved RDAP or WHOIS answers, or of two outputs of
get --json, whose records are matched by query. One of the files may be - for
standard input. Nothing is sent.

Order, the letter case of host names and the spelling of a time are ignored. If
a lookup failed or a registrar did not answer, the result is "unknown".

Exit codes: 0 no differences; 1 differences; 2 a bad file; 4 only unknowns.`,
		Example:     "  whither diff last-week.jsonl today.jsonl\n  whither get --json example.com | whither diff --all saved.json -",
		Annotations: flagdoc.Features(flagdoc.Prints),
		Args:        argCount(2, 2),
		RunE:        func(_ *cobra.Command, args []string) error { return p.diffSaved(args[0], args[1], options) },
	}
	addFlags(cmd, jsonFlag(&options.asJSON, "print one JSON object for each difference"), flagSpec{
		name: "all", value: boolValue(&options.all), group: flagdoc.InputOutput, usage: "also compare the JSON members of the answers",
	})
	return cmd
}

func readLookups(path string, withAnswers bool) (*record.Lookups, error) {
	input, name, err := openSaved(path)
	if err != nil {
		return nil, err
	}
	defer input.Close()
	lookups, err := record.ReadLookups(input, withAnswers)
	if err != nil {
		return nil, fileError(name, err)
	}
	return lookups, nil
}

// diffSaved prints nothing until both files are read, so a bad file gives no partial result.
func (p *program) diffSaved(oldPath, newPath string, options diffOptions) error {
	if oldPath == "-" && newPath == "-" {
		return errors.New("only one of the files can be standard input")
	}
	var before, after *record.Lookups
	var oldErr, newErr error
	var reading sync.WaitGroup
	reading.Go(func() { before, oldErr = readLookups(oldPath, options.all) })
	after, newErr = readLookups(newPath, options.all)
	reading.Wait()
	if err := cmp.Or(oldErr, newErr); err != nil {
		return err
	}
	comparisons, err := pairUp(before, after)
	if err != nil {
		return fmt.Errorf("cannot compare %s with %s: %w", oldPath, newPath, err)
	}
	counts := map[compare.Change]int{}
	for query, c := range comparisons {
		change := c.Change()
		if counts[change]++; change == compare.Same {
			continue
		}
		if options.asJSON {
			for _, difference := range record.Differences(query, &c, after.IsBare) {
				p.printJSON(difference)
			}
		} else {
			p.stdout.print(comparison.Lines(query, &c, after.IsBare, p.stdout.width())...)
		}
		if p.stdout.isFull() {
			if err := p.flush(); err != nil {
				return err
			}
		}
	}
	p.finishDiff(counts, options)
	return nil
}

// pairUp matches records by their query. An answer that has no query is compared with the other file's only one.
func pairUp(before, after *record.Lookups) (iter.Seq2[string, compare.Comparison], error) {
	switch {
	case before.Len() > 0 && after.Len() > 0:
		return compare.Sets(&before.Set, &after.Set), nil
	case before.Only == nil || after.Only == nil:
		return nil, errors.New("one is a single answer with no query, and the other has several records; select one, for example with sed -n 2p")
	}
	name := cmp.Or(after.Name, before.Name)
	if before.Len() > 0 {
		name = before.Name
	}
	return func(yield func(string, compare.Comparison) bool) {
		yield(name, compare.Compare(before.Only, after.Only))
	}, nil
}

// finishDiff sets the exit code. If nothing differs, only a terminal is told so: cron mails any output.
func (p *program) finishDiff(counts map[compare.Change]int, options diffOptions) {
	differing := counts[compare.Changed] + counts[compare.Added] + counts[compare.Removed]
	switch {
	case differing > 0:
		p.raiseExitCode(exitNotFound)
	case counts[compare.Unknown] > 0:
		p.raiseExitCode(exitFailed)
	}
	switch notSame := differing + counts[compare.Unknown]; {
	case options.asJSON:
	case notSame > 0 && notSame+counts[compare.Same] > 1:
		p.stdout.print(text.Line{}, text.New(text.Muted, comparison.Totals(counts)))
	case notSame == 0 && p.stdout.isTerminal() && options.all:
		p.stdout.print(text.New(text.Good, "No differences."))
	case notSame == 0 && p.stdout.isTerminal():
		p.stdout.print(text.New(text.Good, "No facts differ.").Add(text.Muted, " --all also compares the JSON members."))
	}
}
