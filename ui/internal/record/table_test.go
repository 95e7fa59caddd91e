package record

import (
	"slices"
	"testing"
)

func TestFullWidthFormulaSignsAreEscaped(t *testing.T) {
	for _, cell := range []string{"＝1+1", "＋1+1", "－1+1", "＠SUM(1)"} {
		cells, want := []string{cell}, "'"+cell
		if got := throughCSV(cells, cells); !slices.Equal(got, []string{want, want}) {
			t.Errorf("got %q, want %q twice", got, want)
		}
	}
}
