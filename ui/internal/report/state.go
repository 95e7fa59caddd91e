package report

import (
	"cmp"
	"net/url"
	"slices"
	"strings"
	"time"

	"whither/model"
	"whither/ui/internal/text"
)

// StateRole returns the role in which a domain's state is shown.
func StateRole(state model.State) text.Role {
	switch state {
	case "", model.StateActive:
		return text.Plain
	case model.StateExpiring:
		return text.Warn
	default:
		return text.Bad
	}
}

// StateAndLocks returns a domain's state and its locks, or nothing if the state is unknown.
func StateAndLocks(f *model.Facts) text.Line {
	if f.State == "" {
		return text.Line{}
	}
	line := text.New(StateRole(f.State), string(f.State))
	if !f.AsOf.IsZero() {
		line = line.Add(text.Muted, " on "+Day(f.AsOf))
	}
	if len(f.Locks) == 0 {
		return line // some registries do not publish locks, so "none" could be wrong
	}
	return JoinWithDot(line, text.New(text.Muted, "locks ").Add(text.Plain, Locks(f)))
}

// Locks returns a domain's locks, separated by commas.
func Locks(f *model.Facts) string {
	names := make([]string, len(f.Locks))
	for i, lock := range f.Locks {
		names[i] = string(lock)
	}
	return strings.Join(names, ", ")
}

// StateWarning returns the sentence for a state other than active, and otherwise "".
func StateWarning(f *model.Facts, now time.Time) string {
	var sentence string
	switch f.State {
	case model.StatePendingDelete:
		sentence = "Pending delete: the registry is about to release the name."
		if slices.ContainsFunc(f.Statuses, isRestorable) {
			sentence = "Pending delete: the registrar can still restore the domain."
		}
	case model.StateRedemption:
		sentence = "In redemption: deleted, but the registrar can still restore it."
	case model.StateOnHold:
		sentence = "On hold: the domain is kept out of the DNS."
	case model.StateExpired:
		sentence = "Expired, according to its status."
		if expires := f.EarliestExpiry(); !expires.IsZero() && expires.Before(now) {
			sentence = "Expired" + expiryPhrase(f, now) + "."
		}
	case model.StateExpiring:
		return expiryWarning(f, now)
	default:
		return ""
	}
	if !f.AsOf.IsZero() && Day(f.AsOf) != Day(now) {
		sentence += " The data is from " + Day(f.AsOf) + "."
	}
	return sentence
}

func isRestorable(status string) bool {
	return strings.Contains(status, "redemption") || strings.Contains(status, "restorable")
}

// expiryWarning returns the sentence for a domain that had not yet expired at the time of its data.
func expiryWarning(f *model.Facts, now time.Time) string {
	if f.EarliestExpiry().Before(now) {
		return "Was due to expire" + expiryPhrase(f, now) + ". This data is older, so it may have been renewed."
	}
	return "Expiring" + expiryPhrase(f, now) + "."
}

func expiryPhrase(f *model.Facts, now time.Time) string {
	expires, where := f.EarliestExpiry(), ""
	if HasWarning(f.Warnings, model.WarnExpiryDiffers) && expires.Equal(f.RegistrarExpires) {
		where = " at the registrar"
	}
	return where + " on " + Day(expires) + ", " + Relative(expires, now)
}

// MayBeRenewed reports whether an expiry date has passed only since the facts were recorded.
func MayBeRenewed(f *model.Facts, expires, now time.Time) bool {
	if !f.AsOf.IsZero() {
		return expires.Before(now) && !expires.Before(f.AsOf)
	}
	return expires.Before(now) && (f.State == model.StateActive || f.State == model.StateExpiring)
}

// ExpiryOf is like [Expiry], but does not call a domain expired if its facts are older than the date.
func ExpiryOf(f *model.Facts, expires, now time.Time) text.Line {
	if MayBeRenewed(f, expires, now) {
		return text.New(text.Muted, Relative(expires, now)+"; this data is older")
	}
	return Expiry(expires, now)
}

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
		return expiryWarning(f, now)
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
