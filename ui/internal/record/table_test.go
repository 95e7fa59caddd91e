package record

import (
	"slices"
	"strings"
	"testing"

	"whither/ui/internal/querylist"
)

func TestFullWidthFormulaSignsAreEscaped(t *testing.T) {
	for _, cell := range []string{"＝1+1", "＋1+1", "－1+1", "＠SUM(1)"} {
		cells, want := []string{cell}, "'"+cell
		if got := throughCSV(cells, cells); !slices.Equal(got, []string{want, want}) {
			t.Errorf("got %q, want %q twice", got, want)
		}
	}
}

func TestShortInputRowIsPadded(t *testing.T) {
	var file strings.Builder
	table := NewTable(&file, []string{"status"})
	table.Begin([]string{"a", "b"}, querylist.Dialect{})
	table.Add([]string{"1"}, []string{"found"})
	table.Add(nil, []string{"found"})
	if err := table.Flush(); err != nil || file.String() != "a,b,status\n1,,found\n,,found\n" {
		t.Errorf("got %q, %v", file.String(), err)
	}
}
