package model

import (
	"slices"
	"strings"
	"time"
)

// EventKind is the meaning of an event, whatever name the server uses for it.
type EventKind uint8

// The kinds of event that are used for facts.
const (
	EventOther EventKind = iota
	EventRegistered
	EventChanged
	EventExpires
	EventRegistrarExpires
)

// eventFillers are the words of an event's name that do not change its meaning.
var eventFillers = []string{"record", "domain", "name", "registry", "date", "time", "last", "on", "at", "of"}

var eventKinds = map[string]EventKind{
	"registration": EventRegistered, "registered": EventRegistered, "creation": EventRegistered, "created": EventRegistered,
	"changed": EventChanged, "change": EventChanged, "update": EventChanged, "updated": EventChanged, "modified": EventChanged,
	"expiration": EventExpires, "expiry": EventExpires, "expires": EventExpires, "expire": EventExpires,
	"registrationexpiration": EventExpires, "paidtill": EventExpires, "validuntil": EventExpires,
}

// Kind returns the meaning of the event. The end of a grace period or of a validation is not
// [EventExpires], and an update of the RDAP database is not [EventChanged].
func (e Event) Kind() EventKind {
	name := strings.Join(words(e.Action), "")
	name, isRegistrars := strings.CutPrefix(name, "registrar")
	for eventKinds[name] == EventOther {
		i := slices.IndexFunc(eventFillers, func(filler string) bool {
			return strings.HasPrefix(name, filler) || strings.HasSuffix(name, filler)
		})
		if i < 0 {
			return EventOther
		}
		name = strings.TrimSuffix(strings.TrimPrefix(name, eventFillers[i]), eventFillers[i])
	}
	switch kind := eventKinds[name]; {
	case !isRegistrars:
		return kind
	case kind == EventExpires:
		return EventRegistrarExpires
	}
	return EventOther
}

// dates is an object's date of each kind.
type dates [EventRegistrarExpires + 1]time.Time

var standardActions = []string{"registration", "last changed", "expiration", "registrar expiration"}

// dates returns the object's dates. An event with a standard name is preferred to one with a synonym.
func (o *Object) dates() dates {
	var found, standard dates
	for _, event := range o.Events {
		if !isPlausible(event.Date) {
			continue
		}
		kind := event.Kind()
		if standard[kind].IsZero() && slices.Contains(standardActions, event.Action) {
			standard[kind], found[kind] = event.Date, event.Date
		}
		setOnce(&found[kind], event.Date)
	}
	return found
}

// isPlausible rejects the zero dates of databases, and years that RFC 3339 cannot represent.
func isPlausible(date time.Time) bool { return date.Year() > 1970 && date.Year() <= 9999 }

func setOnce(date *time.Time, value time.Time) {
	if date.IsZero() {
		*date = value
	}
}

func (r *Reading) readDates() {
	for i := range slices.Backward(r.Records) {
		found := r.Records[i].Object.dates()
		setOnce(&r.RegistrarExpires, found[EventRegistrarExpires])
		if i > 0 {
			setOnce(&r.RegistrarExpires, found[EventExpires])
		} else {
			r.Expires = found[EventExpires]
		}
	}
	for i := range r.Records {
		found := r.Records[i].Object.dates()
		setOnce(&r.Registered, found[EventRegistered])
		setOnce(&r.Changed, found[EventChanged])
	}
	switch {
	case !r.Expires.IsZero():
		r.Sources.Expires = FromRegistry
	case !r.RegistrarExpires.IsZero():
		r.Expires, r.Sources.Expires = r.RegistrarExpires, FromRegistrar
	}
}

// readWithheldDates notes the dates that are missing because a server redacted them.
func (r *Reading) readWithheldDates() {
	withholds := func(fields fieldSet) bool {
		return slices.ContainsFunc(r.Records, func(record Record) bool { return record.Object.withholds(fields) })
	}
	if r.Registered.IsZero() && withholds(inRegistered) {
		r.Redacted = append(r.Redacted, FieldRegistered)
	}
	if r.Expires.IsZero() && withholds(inExpires) {
		r.Redacted = append(r.Redacted, FieldExpires)
	}
}

// datesDiffer reports whether two known dates are more than two days apart. Time zones and clock skew
// can explain a smaller difference.
func datesDiffer(a, b time.Time) bool {
	return !a.IsZero() && !b.IsZero() && a.Sub(b).Abs() > 48*time.Hour
}
