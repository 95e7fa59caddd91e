package querylist

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// maxColumns is above the 16,384 columns that a spreadsheet can hold.
const maxColumns = 20_000

var errTooManyColumns = errors.New("has more than 20,000 columns, which is the limit for a table")

func tooManyColumns(line int) error { return fmt.Errorf("line %d %w", line, errTooManyColumns) }

// mayHaveTooManyColumns is a quick test that ignores quotes.
func mayHaveTooManyColumns(line string) bool {
	return len(line) >= maxColumns && slices.ContainsFunc(delimiters, func(d string) bool { return strings.Count(line, d) >= maxColumns })
}

// checkColumns refuses a sample that is too wide, without waiting for more lines. Only the best
// delimiter counts, because a cell may contain any number of the others.
func (s *sample) checkColumns() error {
	candidates := s.candidates()
	if len(candidates) == 0 {
		return s.checkColumnsWith(delimiters)
	}
	return s.checkColumnsWith(candidates[:1])
}

func (s *sample) checkColumnsWith(delimiters []string) error {
	for _, delimiter := range delimiters {
		if _, err := s.parse(delimiter); errors.Is(err, errTooManyColumns) {
			return err
		}
	}
	return nil
}
