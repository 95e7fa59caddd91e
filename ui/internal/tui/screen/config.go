package screen

import (
	"log/slog"
	"time"

	"github.com/charmbracelet/colorprofile"

	"whither/model"
	"whither/resolver/fetch"
	"whither/ui/internal/against"
	"whither/ui/internal/ask"
	"whither/ui/internal/history"
	"whither/ui/internal/lookup"
	"whither/ui/internal/record"
)

// Config is what the explorer starts with.
type Config struct {
	Service *lookup.Service
	History history.File
	// Query is fetched at once, unless its text is empty.
	Query lookup.Query
	// Saved is shown instead of a fetched answer, with the title SavedName.
	Saved     []model.Answer
	SavedName string

	Demo, Offline bool
	Insecure      bool // certificates are not verified
	Colors        colorprofile.Profile
	Now           func() time.Time

	// Record, if set, is the whole saved record that Saved came from.
	Record *record.Saved
	// Tab names the tab of the answer that is shown first.
	Tab string

	// List, if set, opens as a table. Pace sets the rate limits of a table's requests.
	List *ask.List
	Pace *fetch.List

	// Log, if set, gets a line for each message that the explorer handles.
	Log *slog.Logger

	// Against, if set, is a second set of bootstrap files to compare each route with.
	Against *against.Set
}
