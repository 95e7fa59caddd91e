package cli

import (
	"whither/ui/cli/internal/flagdoc"
	"whither/ui/internal/querylist"
	"whither/ui/internal/record"
)

// csvOptions holds the flags that select CSV output.
type csvOptions struct{ csv, excel bool }

func (o *csvOptions) excelFlag() flagSpec {
	return flagSpec{
		name: "excel", value: boolValue(&o.excel), group: flagdoc.InputOutput,
		usage: "like --csv, with a byte order mark and the input table's delimiter",
	}
}

// applyExcel turns on --csv, which --excel implies.
func (o *csvOptions) applyExcel() { o.csv = o.csv || o.excel }

// flagName returns the flag that the user gave, for messages.
func (o *csvOptions) flagName() string {
	if o.excel {
		return "--excel"
	}
	return "--csv"
}

// beginTable writes the header row, if the output is CSV and has none yet.
func (o *csvOptions) beginTable(table *record.Table, input *queries) {
	if !o.csv {
		return
	}
	var dialect querylist.Dialect
	if o.excel {
		dialect = querylist.Dialect{Delimiter: input.delimiter, BOM: true}
	}
	table.Begin(input.heading, dialect)
}
