package record

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"whither/model"
)

// resultRow has the values of all columns for one result.
type resultRow struct {
	input  string
	status model.ResultStatus
	factsRecord
	hosting *model.Hosting
}

type column struct {
	name string
	cell func(*resultRow) string
}

var allColumns = []column{
	{"input", func(r *resultRow) string { return r.input }},
	{"status", func(r *resultRow) string { return string(r.status) }},
	{"class", func(r *resultRow) string { return string(r.Class) }},
	{"name", func(r *resultRow) string { return r.Name }},
	{"handle", func(r *resultRow) string { return r.Handle }},
	{"holder", func(r *resultRow) string { return r.Holder }},
	{"abuse_email", func(r *resultRow) string { return r.AbuseEmail }},
	{"abuse_phone", func(r *resultRow) string { return r.AbusePhone }},
	{"registrar", func(r *resultRow) string { return r.Registrar }},
	{"registrar_id", func(r *resultRow) string { return r.RegistrarID }},
	{"registered", func(r *resultRow) string { return r.Registered }},
	{"changed", func(r *resultRow) string { return r.Changed }},
	{"expires", func(r *resultRow) string { return r.Expires }},
	{"registrar_expires", func(r *resultRow) string { return r.RegistrarExpires }},
	{"statuses", func(r *resultRow) string { return spaced(r.Statuses) }},
	{"nameservers", func(r *resultRow) string { return spaced(r.Nameservers) }},
	{"dnssec", func(r *resultRow) string { return r.DNSSEC }},
	{"cidrs", func(r *resultRow) string { return spaced(r.CIDRs) }},
	{"origin_asns", func(r *resultRow) string { return spaced(each(r.OriginASNs, decimal)) }},
	{"country", func(r *resultRow) string { return r.Country }},
	{"server", func(r *resultRow) string { return r.Server }},
	{"protocol", func(r *resultRow) string { return r.Protocol }},
	{"sources", func(r *resultRow) string { return r.Sources.cell() }},
	{"redacted", func(r *resultRow) string { return spaced(r.Redacted) }},
	{"warnings", func(r *resultRow) string { return spaced(each(r.Warnings, warningCode)) }},
	{"state", func(r *resultRow) string { return string(r.State) }},
	{"locks", func(r *resultRow) string { return spaced(r.Locks) }},
}

// Columns is a selection of result columns.
type Columns struct{ chosen []column }

// AllColumns returns input, status and every fact.
func AllColumns() Columns { return Columns{allColumns} }

// ParseColumns parses column names separated by commas or spaces, in any letter case.
func ParseColumns(names string) (Columns, error) {
	var columns Columns
	known := AllColumns().WithHosting().WithCount()
	all := known.Header()
	for _, name := range strings.Fields(strings.ReplaceAll(names, ",", " ")) {
		at := slices.Index(all, strings.ReplaceAll(strings.ToLower(name), "-", "_"))
		if at < 0 {
			return Columns{}, fmt.Errorf("there is no field %q; choose from %s", name, strings.Join(all, ", "))
		}
		columns.chosen = append(columns.chosen, known.chosen[at])
	}
	if len(columns.chosen) == 0 {
		return Columns{}, fmt.Errorf("no field is named; choose from %s", strings.Join(all, ", "))
	}
	return columns, nil
}

// Header returns the names of the columns.
func (c Columns) Header() []string { return each(c.chosen, func(c column) string { return c.name }) }

// CellsOf returns a result's row without escaping. [Table] and [AppendFields] escape it.
// hosting may be nil.
func (c Columns) CellsOf(input string, status model.ResultStatus, facts *model.Facts, hosting *model.Hosting) []string {
	row := resultRow{input, status, factsOf(facts), hosting}
	return each(c.chosen, func(c column) string { return c.cell(&row) })
}

func spaced(list []string) string { return strings.Join(list, " ") }

func decimal(number uint32) string { return strconv.FormatUint(uint64(number), 10) }

func warningCode(warning warningRecord) string { return warning.Code }

func (s sourcesRecord) cell() string {
	var pairs []string
	for _, pair := range [][2]string{{"holder", s.Holder}, {"abuse_email", s.AbuseEmail}, {"expires", s.Expires}} {
		if pair[1] != "" {
			pairs = append(pairs, pair[0]+"="+pair[1])
		}
	}
	return spaced(pairs)
}
