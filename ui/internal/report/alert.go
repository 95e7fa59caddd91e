package report

import (
	"cmp"
	"net/url"
	"strings"
	"time"

	"whither/model"
)

// Alert says why a domain needs attention, given the days of notice that the user wants. It returns ""
// for a healthy domain, for a lookup that gave no result, and for any other kind of query.
func Alert(route *model.Route, result *model.Result, days int, now time.Time) string {
	f := &model.ReadAt(&route.Query, result, now).Facts
	isDomain := route.Query.Type == model.TypeDomain || route.Query.Type == model.TypeURL && (f.Class == model.ClassDomain || isDomainURL(route.Query.Text))
	switch expires := f.EarliestExpiry(); {
	case !isDomain || strings.HasSuffix(cmp.Or(f.Name, route.Query.Text), ".arpa"):
		return ""
	case result.Status == model.ResultNotFound:
		return NotFound(route, result)
	case result.Status != model.ResultFound:
		return ""
	case HasWarning(f.Warnings, model.WarnOtherObject):
		return "No expiry date is known: the server answered about another object."
	case result.ParentRecord:
		return "No expiry date is known: the name has no record. Only " + f.Name + ", which gives out such names, has one."
	case f.State != "" && f.State != model.StateActive && f.State != model.StateExpiring:
		return StateWarning(f, now)
	case expires.IsZero():
		message := "No expiry date is known."
		for _, note := range whoisFallbackNotes(result.WhoisFallback, InCommand) {
			message += " " + note.Text
		}
		return message
	case !expires.After(now.UTC().AddDate(0, 0, days)):
		return ExpiryWarning(f, now)
	}
	return ""
}

// isDomainURL reports whether an RDAP URL asks for a domain.
func isDomainURL(address string) bool {
	u, err := url.Parse(address)
	if err != nil {
		return false
	}
	_, path, _ := model.SplitURL(u)
	return strings.HasPrefix(path, "domain/")
}
