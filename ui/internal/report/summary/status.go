package summary

import (
	"strings"
	"time"

	"whither/model"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

func (s summary) stateWarning() {
	row := report.Row{Value: stateWarning(&s.Facts, s.now), IsWarning: true}
	if row.Value.IsEmpty() {
		return
	}
	isByDate := s.State == model.StateExpired || s.State == model.StateExpiring
	if isByDate && report.HasWarning(s.Warnings, model.WarnExpiryDiffers) {
		row.Folded = s.warningDetails(model.Warning{Code: model.WarnExpiryDiffers})
	}
	s.Append(row)
}

func stateWarning(f *model.Facts, now time.Time) text.Line {
	sentence := report.StateWarning(f, now)
	if sentence == "" {
		return text.Line{}
	}
	return text.New(report.StateRole(f.State), "! "+sentence)
}

// explainStatus explains a status of RFC 8056 or RFC 9083, in RDAP's or EPP's spelling. A status
// that stops a name from working gets the warning role.
func explainStatus(status string) (string, text.Role) {
	code := strings.ReplaceAll(status, " ", "")
	who := ""
	if rest, ok := strings.CutPrefix(code, "client"); ok {
		who, code = "the registrar", rest
	} else if rest, ok := strings.CutPrefix(code, "server"); ok {
		who, code = "the registry", rest
	}
	if action, ok := strings.CutSuffix(code, "prohibited"); ok {
		noun := map[string]string{"transfer": "transfers", "update": "changes", "delete": "deletion", "renew": "renewal"}[action]
		switch {
		case noun == "":
			return "", text.Plain
		case who == "":
			return "no " + noun + " allowed", text.Plain
		}
		return who + " blocks " + noun, text.Plain
	}
	switch code {
	case "hold":
		return strings.TrimSpace(who + " keeps it out of the DNS"), text.Warn
	case "inactive":
		return "not in use, or not in the DNS", text.Warn
	case "redemptionperiod":
		return "deleted, but can still be restored", text.Warn
	case "pendingdelete":
		return "about to be deleted", text.Warn
	case "pendingrestore":
		return "being restored after deletion", text.Warn
	}
	return map[string]string{
		"active": "in normal use", "ok": "in normal use",
		"associated": "other objects refer to it", "linked": "other objects refer to it",
		"validated":       "its data has been checked",
		"locked":          "no changes allowed",
		"proxy":           "registered by a third party",
		"private":         "not public",
		"removed":         "some data was left out",
		"obscured":        "some data was altered to hide it",
		"addperiod":       "newly registered, and in its grace period",
		"autorenewperiod": "renewed automatically, and in its grace period",
		"renewperiod":     "just renewed, and in its grace period",
		"transferperiod":  "just transferred, and in its grace period",
		"pendingcreate":   "its registration is in progress",
		"pendingrenew":    "a renewal is in progress",
		"pendingtransfer": "a transfer is in progress",
		"pendingupdate":   "a change is in progress",
	}[code], text.Plain
}
