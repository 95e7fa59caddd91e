package model

import (
	"slices"
	"strings"
	"time"
)

// Disagreement is a fact on which two answers about one domain differ.
type Disagreement struct {
	Fact          Fact
	First, Second string // for a list, only the items missing from the other answer
}

// Fact is something that both a registry and a registrar publish.
type Fact string

// The facts that [Compare] looks at.
const (
	FactName         Fact = "name"
	FactRegistration Fact = "registration"
	FactExpiration   Fact = "expiration"
	FactStatus       Fact = "status"
	FactNameservers  Fact = "name servers"
	FactDNSSEC       Fact = "DNSSEC"
	FactRegistrar    Fact = "registrar ID"
)

// Compare returns the facts on which two answers about a domain disagree. It skips a fact that either
// answer omits, and compares dates by UTC day.
func Compare(first, second *Object) []Disagreement {
	var found []Disagreement
	for _, fact := range []Fact{FactName, FactRegistration, FactExpiration, FactStatus, FactNameservers, FactDNSSEC, FactRegistrar} {
		a, b := first.values(fact), second.values(fact)
		if len(a) == 0 || len(b) == 0 {
			continue
		}
		if onlyA, onlyB := without(a, b), without(b, a); onlyA != "" || onlyB != "" {
			found = append(found, Disagreement{fact, onlyA, onlyB})
		}
	}
	return found
}

func (o *Object) values(fact Fact) []string {
	var values []string
	switch fact {
	case FactName:
		values = addNew(values, o.Name)
	case FactRegistration, FactExpiration:
		if event, _ := o.Event(string(fact)); !event.Date.IsZero() {
			values = append(values, event.Date.Format(time.DateOnly))
		}
	case FactStatus:
		values = o.statuses()
	case FactNameservers:
		values = o.nameserverNames()
	case FactDNSSEC:
		values = addNew(values, string(o.signing()))
	case FactRegistrar:
		for _, registrar := range o.WithRole("registrar") {
			values = append(values, registrar.ianaID())
		}
	}
	slices.Sort(values)
	return distinct(values)
}

// without joins the items of a that are not in the sorted list b.
func without(a, b []string) string {
	return strings.Join(slices.DeleteFunc(slices.Clone(a), func(item string) bool {
		_, found := slices.BinarySearch(b, item)
		return found
	}), ", ")
}
