package action

import (
	"cmp"
	"slices"
)

// Offer is an action as the palette lists it.
type Offer struct {
	Call
	Scope Scope
	Name  string
}

// notOffered are of no use once the palette has closed, or stand there twice.
var notOffered = []ID{Up, Down, MoveLeft, MoveRight, PageUp, PageDown, Palette, Cancel, Leave}

// Offered returns every action once. tabs are the titles of the answer's tabs.
func Offered(tabs []string) []Offer {
	var offers []Offer
	seen := slices.Clone(notOffered)
	for _, group := range table {
		for _, row := range group.Rows {
			if slices.Contains(seen, row.ID) || group.Scope == IdleBox {
				continue
			}
			seen = append(seen, row.ID)
			if row.ID != ShowTab {
				offers = append(offers, Offer{Call{ID: row.ID}, group.Scope, row.Name})
				continue
			}
			for nth, title := range tabs {
				offers = append(offers, Offer{Call{ShowTab, nth}, group.Scope, "show the " + title + " tab"})
			}
		}
	}
	return offers
}

// Key returns a key that works in one of the scopes, or else any that the action has.
func (o Offer) Key(here []Scope) string {
	if o.ID == ShowTab {
		return string(rune('1' + o.Nth))
	}
	return cmp.Or(Key(o.ID, here...), Key(o.ID))
}
