package screen

import (
	"log/slog"
	"time"

	"github.com/charmbracelet/colorprofile"

	"whither/model"
	"whither/resolver/fetch"
	"whither/ui/internal/history"
	"whither/ui/internal/lookup"
	"whither/ui/internal/record"
	"whither/ui/internal/tui/ask"
)

// Config is what the explorer starts with.
type Config struct {
	Service *lookup.Service
	History history.File
	// Query is fetched at once, unless its text is empty.
	Query lookup.Query
	// Saved is shown in place of a query, under SavedName.
	Saved     []model.Answer
	SavedName string

	Demo, Offline bool
	Insecure      bool // certificates are not verified
	Colors        colorprofile.Profile
	Now           func() time.Time

	// Record, if set, is all that was read with Saved.
	Record *record.Saved
	// Tab names the tab of the answer that is shown first.
	Tab string

	// List, if set, opens as a table. Pace is how a table's requests treat their hosts.
	List *ask.List
	Pace *fetch.List

	// Log, if set, gets a line for each message that the explorer handles.
	Log *slog.Logger
}
