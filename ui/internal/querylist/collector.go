package querylist

import (
	"fmt"

	"whither/ui/internal/text"
)

// collector gathers the batch that is being read.
type collector struct {
	batch   Batch
	items   int // in all batches
	dialect Dialect
}

func (c *collector) add(item Item) {
	c.batch.Items = append(c.batch.Items, item)
	c.items++
}

func (c *collector) note(line int, what string) {
	c.batch.Notes = append(c.batch.Notes, fmt.Sprintf("line %d %s", line, what))
}

func (c *collector) noteHeading(line int, heading string) {
	c.note(line, "was taken as the column's heading, "+quote(heading)+", and skipped")
}

func (c *collector) noteTitle(line int, title string) {
	c.note(line, "was taken as a title, "+quote(title)+", and skipped")
}

func quote(cell string) string { return fmt.Sprintf("%q", text.Shorten(cell, 60)) }
