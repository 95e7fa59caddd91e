package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"whither/ui/cli/internal/flagdoc"
	"whither/ui/internal/record"
)

type getOptions struct {
	listOptions
	csvOptions
	json, raw       bool
	fields          fieldsFlag
	trace, contacts bool
	hosting         bool
	alert           alertDaysFlag
}

// fieldsFlag is the value of --fields. Repeating the flag adds to the list.
type fieldsFlag string

func (f *fieldsFlag) String() string { return string(*f) }
func (f *fieldsFlag) Type() string   { return "string" }

func (f *fieldsFlag) Set(names string) error {
	*f += fieldsFlag(names + ",")
	return nil
}

// flags returns the flags of get, which the root command also accepts.
func (o *getOptions) flags() []flagSpec {
	return append(o.listOptions.flags(), []flagSpec{
		jsonFlag(&o.json, "print each result as one line of JSON"),
		{
			name: "csv", value: boolValue(&o.csv), group: flagdoc.InputOutput, common: true,
			usage: "print the facts as CSV with a header",
		},
		o.excelFlag(),
		{
			name: "fields", arg: "NAMES", value: customValue(&o.fields), group: flagdoc.InputOutput, common: true, complete: completeFields,
			usage: "print only these facts, such as holder,abuse_email",
		},
		{
			name: "alert-days", arg: "N", value: customValue(&o.alert), group: flagdoc.InputOutput, common: true,
			usage: "warn of domains within N days of expiry, or at risk",
		},
		{
			name: "raw", value: boolValue(&o.raw), group: flagdoc.InputOutput,
			usage: "print the first answer byte for byte",
		},
		{
			name: "trace", value: boolValue(&o.trace), group: flagdoc.InputOutput,
			usage: "list every request on stderr",
		},
		{
			name: "contacts", value: boolValue(&o.contacts), group: flagdoc.Fetching,
			usage: "also fetch a holder or abuse contact of which the answer has only the handle",
		},
		{
			name: "hosting", value: boolValue(&o.hosting), group: flagdoc.Fetching, common: true,
			usage: "also resolve each name, and look up who hosts it",
		},
	}...)
}

// completeFields completes the name after the last comma.
func completeFields(_ *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
	before := typed[:strings.LastIndex(typed, ",")+1]
	var choices []string
	for _, name := range record.AllColumns().WithHosting().WithCount().Header() {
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
		return record.Columns{}, errors.New(o.flagName() + " and --fields cannot be used with --json or --raw")
	case o.hosting && o.raw:
		return record.Columns{}, errors.New("--raw prints only one answer, so it cannot show --hosting; use --json")
	case o.fields == "":
		return o.allColumns(), nil
	}
	columns, err := record.ParseColumns(string(o.fields))
	if err != nil {
		return columns, fmt.Errorf("--fields: %w", err)
	}
	if name := columns.FirstHosting(); name != "" && !o.hosting {
		return columns, fmt.Errorf("--fields: %s needs --hosting, which sends each name to your DNS resolver", name)
	}
	if slices.Contains(columns.Header(), record.CountColumn) && !o.extract {
		return columns, errors.New("--fields: count needs --extract, since it says how often a query appears in a log or a mail")
	}
	return columns, nil
}

// allColumns returns the facts, followed by the columns that flags add.
func (o *getOptions) allColumns() record.Columns {
	columns := record.AllColumns()
	if o.hosting {
		columns = columns.WithHosting()
	}
	if o.extract {
		columns = columns.WithCount()
	}
	return columns
}
