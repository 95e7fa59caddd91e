package model

import (
	"slices"
	"strings"
	"time"

	"whither/internal/lazyregexp"
)

// State is the health of a domain's registration. It is empty for other objects, and if neither a
// status nor an expiry date is known.
type State string

// The states of a domain, most serious first. A domain has the first that applies.
const (
	StatePendingDelete State = "pending-delete"
	StateRedemption    State = "redemption"
	StateOnHold        State = "on-hold"
	StateExpired       State = "expired"
	StateExpiring      State = "expiring" // within [ExpiringWithin]
	StateActive        State = "active"
)

// ExpiringWithin is the most time that a domain in [StateExpiring] has left.
const ExpiringWithin = 30 * 24 * time.Hour

var statesBySeverity = []State{StatePendingDelete, StateRedemption, StateOnHold, StateExpired, StateExpiring, StateActive}

// Lock is an operation on a domain that its registry or registrar prohibits.
type Lock string

// The locks, in the order of [Facts.Locks].
const (
	LockDelete   Lock = "delete"
	LockRenew    Lock = "renew"
	LockTransfer Lock = "transfer"
	LockUpdate   Lock = "update"
)

// EarliestExpiry returns the earlier of the registry's and the registrar's expiry dates, or zero if
// neither is known. A registry renews an expired domain automatically, so its date alone can mislead.
func (f *Facts) EarliestExpiry() time.Time {
	if !f.RegistrarExpires.IsZero() && f.RegistrarExpires.Before(f.Expires) {
		return f.RegistrarExpires
	}
	return f.Expires
}

// statusStates has the statuses of RFC 8056, and the words that country code registries use for the
// same states. The keys have no spaces, and no "client", "server" or other party at the start.
var statusStates = map[string]State{
	"pendingdelete": StatePendingDelete, "pendingdeletion": StatePendingDelete, "tobedeleted": StatePendingDelete,
	"tobereleased": StatePendingDelete, "deletecandidate": StatePendingDelete, "pendingpurge": StatePendingDelete,

	"redemptionperiod": StateRedemption, "redemption": StateRedemption, "pendingrestore": StateRedemption,
	"quarantine": StateRedemption, "inquarantine": StateRedemption, "pendingrelease": StateRedemption,

	"hold": StateOnHold, "onhold": StateOnHold, "suspended": StateOnHold, "deactivated": StateOnHold,

	"expired": StateExpired,

	"active": StateActive, "registered": StateActive, "delegated": StateActive, "published": StateActive,
	"registereduntilexpirydate": StateActive, "registereduntilcancelled": StateActive,
}

// eppCodes are distinct enough to be recognised inside a longer status. Some servers put several codes
// in one string, or add an explanation.
var eppCodes = []string{
	"pendingdelete", "redemptionperiod", "pendingrestore", "clienthold", "serverhold",
	"deleteprohibited", "renewprohibited", "transferprohibited", "updateprohibited",
}

// addStatusKeys adds the key of a status, and those of the EPP codes in it.
func addStatusKeys(keys map[string]bool, status string) {
	joined := strings.Join(words(status), "")
	keys[withoutParty(joined)] = true
	for _, code := range eppCodes {
		if strings.Contains(joined, code) {
			keys[withoutParty(code)] = true
		}
	}
}

func withoutParty(key string) string {
	for _, party := range []string{"client", "server", "registrar", "registry", "domain"} {
		key = strings.TrimPrefix(key, party)
	}
	return key
}

// readState sets the state and the locks, from the statuses of the registry and of the registrar.
func (r *Reading) readState(result *Result, now time.Time) {
	if r.Class != ClassDomain {
		return
	}
	keys := map[string]bool{}
	for _, status := range r.Statuses { // these may be from a WHOIS fallback
		addStatusKeys(keys, status)
	}
	for i := 1; i < len(r.Records); i++ {
		for _, status := range r.Records[i].Object.statuses() {
			addStatusKeys(keys, status)
		}
	}
	for _, lock := range []Lock{LockDelete, LockRenew, LockTransfer, LockUpdate} {
		if keys[string(lock)+"prohibited"] || keys[string(lock)+"locked"] {
			r.Locks = append(r.Locks, lock)
		}
	}
	applies := []State{r.stateByDate(result, now)}
	for key := range keys {
		applies = append(applies, statusStates[key])
	}
	if len(r.Locks) > 0 {
		applies = append(applies, StateActive)
	}
	if at := slices.IndexFunc(statesBySeverity, func(s State) bool { return slices.Contains(applies, s) }); at >= 0 {
		r.State = statesBySeverity[at]
	}
}

// stateByDate returns the state that the expiry date implies, and sets AsOf.
func (r *Reading) stateByDate(result *Result, now time.Time) State {
	expires := r.EarliestExpiry()
	if result.Saved {
		r.AsOf = r.databaseTime(now)
		// A state that was judged at the fetch is newer than a database that was already stale then.
		if saved := result.SavedState; (saved == StateExpired || saved == StateExpiring) && !expires.IsZero() && stateAt(r.AsOf, expires) != saved {
			r.AsOf = time.Time{}
		}
	} else if cached := cacheTime(result); !cached.IsZero() && expires.After(cached) && expires.Before(now) {
		r.AsOf = cached.UTC() // it may have been renewed since
	}
	switch {
	case !r.AsOf.IsZero():
		now = r.AsOf
	case result.SavedState == StateActive, result.SavedState == StateExpiring:
		return result.SavedState
	}
	return stateAt(now, expires)
}

func stateAt(now, expires time.Time) State {
	switch {
	case expires.IsZero():
		return ""
	case expires.Before(now):
		return StateExpired
	case !expires.After(now.Add(ExpiringWithin)):
		return StateExpiring
	}
	return StateActive
}

// databaseTime returns the latest time at which a server says that its database was updated, or zero.
// It ignores a time in the future or before the registration.
func (r *Reading) databaseTime(now time.Time) time.Time {
	var latest time.Time
	for i := range r.Records {
		updated := r.Records[i].databaseTime()
		if isPlausible(updated) && updated.After(latest) && !updated.After(now) && !updated.Before(r.Registered) {
			latest = updated
		}
	}
	return latest
}

// whoisUpdatePattern matches a line that ICANN requires of the WHOIS servers of generic TLDs.
var whoisUpdatePattern = lazyregexp.New(`(?i)last update of whois database: *(\S+)`)

func (r *Record) databaseTime() time.Time {
	if r.Answer.Text == nil {
		event, _ := r.Object.Event("last update of rdap database")
		return event.Date
	}
	match := whoisUpdatePattern().FindStringSubmatch(r.Answer.Text.Content)
	if match == nil {
		return time.Time{}
	}
	updated, _ := ParseDate(match[1])
	return updated
}

// cacheTime returns when the oldest reply that came from the cache was fetched, or zero.
func cacheTime(result *Result) time.Time {
	var oldest time.Time
	for i := range result.Trace {
		if cached := result.Trace[i].Cached; !cached.IsZero() && (oldest.IsZero() || cached.Before(oldest)) {
			oldest = cached
		}
	}
	return oldest
}
