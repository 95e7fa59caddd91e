package screen

import (
	"whither/model"
	"whither/ui/internal/report"
	"whither/ui/internal/tui/action"
	"whither/ui/internal/tui/ask"
)

// HostingMsg says that the Explore screen has found who hosts a name.
type HostingMsg struct{ Hosting *model.Hosting }

// CopyHostAbuse copies the abuse addresses of a name's hosts. hosting may be nil.
func CopyHostAbuse(hosting *model.Hosting) ask.Ask {
	switch emails := report.HostAbuseEmails(hosting); {
	case emails != "":
		return ask.Copy{What: emails, Value: emails}
	case hosting == nil:
		return ask.Plain("The host is not known yet. Press " + action.Key(action.FindHosting) + " to find it.")
	}
	return ask.Plain("No abuse address is known for the host of " + hosting.Name + ".")
}
