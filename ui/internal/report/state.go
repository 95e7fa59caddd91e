package report

import (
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
	line := text.New(StateRole(f.State), string(f.State))
	switch {
	case f.State == "":
		return text.Line{}
	case !f.AsOf.IsZero():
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
		return ExpiryWarning(f, now)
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

// ExpiryWarning returns the sentence for a domain that had not yet expired at the time of its data.
func ExpiryWarning(f *model.Facts, now time.Time) string {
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
