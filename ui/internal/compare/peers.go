package compare

import (
	"slices"
	"strings"

	"whither/model"
)

// peersOf returns the values of the entities that rank equal to a party, sorted, or "" if it has no peer.
// They have its roles and its depth, so only their order decides which of them gives a fact.
func peersOf(party model.Party, value func(*model.Object) string) string {
	if party.Entity == nil || party.Record == nil {
		return ""
	}
	level := []*model.Object{&party.Record.Object}
	for len(level) > 0 && !slices.Contains(level, party.Entity) {
		var next []*model.Object
		for _, parent := range level {
			for i := range parent.Entities {
				next = append(next, &parent.Entities[i])
			}
		}
		level = next
	}
	peers := slices.DeleteFunc(level, func(entity *model.Object) bool { return !slices.ContainsFunc(party.Entity.Roles, entity.HasRole) })
	if len(peers) < 2 {
		return ""
	}
	values := make([]string, len(peers))
	for i, peer := range peers {
		values[i] = strings.Join(slices.Sorted(slices.Values(peer.Roles)), " ") + separator + value(peer)
	}
	slices.Sort(values)
	return strings.Join(values, separator)
}

func holderPeers(r *model.Reading) string {
	if r.Sources.Holder == model.FromDescription {
		return ""
	}
	return peersOf(r.HolderParty, func(o *model.Object) string { return o.Handle + separator + o.OwnName() })
}

func abusePeers(r *model.Reading) string {
	isFromParty := func(email string) bool {
		return strings.Contains(strings.ToLower(email), strings.ToLower(r.AbuseEmail))
	}
	if r.AbuseParty.Entity == nil || !slices.ContainsFunc(r.AbuseParty.Entity.Contact.Emails, isFromParty) {
		return ""
	}
	return peersOf(r.AbuseParty, func(o *model.Object) string {
		return strings.Join(slices.Concat(o.Contact.Emails, o.Contact.Phones), separator)
	})
}
