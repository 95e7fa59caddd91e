package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"whither/ui/internal/record"
)

type getOptions struct {
	listOptions
	json, raw, csv  bool
	fields          fieldsFlag
	trace, contacts bool
}

// fieldsFlag is the value of --fields. Repeating the flag adds to the list.
type fieldsFlag string

func (f *fieldsFlag) String() string { return string(*f) }
func (f *fieldsFlag) Type() string   { return "string" }

func (f *fieldsFlag) Set(names string) error {
	*f += fieldsFlag(names + ",")
	return nil
}

// declareOutput declares the flags that the root command shares.
func (o *getOptions) declareOutput(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.BoolVar(&o.json, "json", false, "print the route, trace, answers and facts as one JSON object a line")
	flags.BoolVar(&o.raw, "raw", false, "print the first answer byte for byte")
	flags.BoolVar(&o.trace, "trace", false, "list every request on standard error")
	flags.BoolVar(&o.csv, "csv", false, "print the facts as CSV with a header")
	flags.Var(&o.fields, "fields", "print only these `NAMES`, such as holder,abuse_email, between tabs; with --csv, as its columns")
	flags.BoolVar(&o.contacts, "contacts", false, "also fetch a holder or abuse contact that arrives as a bare handle")
	_ = cmd.RegisterFlagCompletionFunc("fields", completeFields)
}

// completeFields completes the name after the last comma.
func completeFields(_ *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
	before := typed[:strings.LastIndex(typed, ",")+1]
	var choices []string
	for _, name := range record.AllColumns().Header() {
		if strings.HasPrefix(before+name, typed) && !slices.Contains(strings.Split(before, ","), name) {
			choices = append(choices, before+name)
		}
	}
	return choices, cobra.ShellCompDirectiveNoFileComp | cobra.ShellCompDirectiveNoSpace
}

func (o *getOptions) printsRows() bool { return o.csv || o.fields != "" }

// columns rejects conflicting output flags, and returns the columns to print.
func (o *getOptions) columns() (record.Columns, error) {
	switch {
	case o.json && o.raw:
		return record.Columns{}, errors.New("choose --json or --raw, not both")
	case o.printsRows() && (o.json || o.raw):
		return record.Columns{}, errors.New("--csv and --fields cannot be used with --json or --raw")
	case o.fields == "":
		return record.AllColumns(), nil
	}
	columns, err := record.ParseColumns(string(o.fields))
	if err != nil {
		return columns, fmt.Errorf("--fields: %w", err)
	}
	return columns, nil
}
