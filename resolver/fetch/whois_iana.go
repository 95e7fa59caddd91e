package fetch

import (
	"context"
	"strings"

	"whither/internal/hostname"
	"whither/internal/lazyregexp"
	"whither/model"
	"whither/resolver/whois"
)

// tldRecordPattern matches IANA's record of a TLD, which does not always name a server.
var tldRecordPattern = lazyregexp.New(`(?im)^(domain|whois):[ \t]*\S`)

// whoisServerEntry caches IANA's answer for one TLD during a list.
type whoisServerEntry struct {
	lock    chan struct{} // guards the other fields; a channel, so that waiting can be cancelled
	isKnown bool
	server  string
}

// queryRouteWhois queries the route's WHOIS server. If there is none, or its name does not resolve, it
// queries the one that IANA lists. hasServer is false if no server is known.
func (j *job) queryRouteWhois(ctx context.Context, offer *model.Whois, query *model.Query) (got reply, hasServer bool) {
	ask := func(server string, cause model.Cause, publicOnly bool) reply {
		base := model.WhoisBase(server)
		return j.cachedOrSend(ctx, hop{cause: cause, url: query.URL(base), base: base, publicOnly: publicOnly})
	}
	// IANA lists only the servers of TLDs, which would not find a name in a second-level registry.
	isTLD := !strings.Contains(offer.Suffix, ".")
	if offer.Host != "" {
		got = ask(offer.Host, model.CauseFirstTry, false)
		if !got.isUnresolved || !isTLD {
			return got, true
		}
	} else if !isTLD {
		return reply{}, false
	}
	server, failed := j.lookupWhoisServer(ctx, offer.Suffix)
	switch {
	case failed.is(model.FailCancelled), failed.failure != nil && offer.Host == "":
		return failed, true
	case failed.failure != nil, server != "" && strings.EqualFold(server, offer.Host):
		return got, true // IANA gave no other server
	case server == "":
		return reply{}, false
	}
	return ask(server, model.CauseFirstTry, true), true
}

// lookupWhoisServer asks IANA for the WHOIS server of a TLD. It returns "" if IANA lists none, or the
// failed reply. A list asks once for each TLD.
func (j *job) lookupWhoisServer(ctx context.Context, tld string) (server string, failed reply) {
	entry := j.whoisServerEntryFor(tld)
	select {
	case entry.lock <- struct{}{}:
		defer func() { <-entry.lock }()
	case <-ctx.Done():
		return "", reply{failure: &model.Failure{Kind: model.FailCancelled, Host: hostname.IANAWhois, Whois: true}}
	}
	if entry.isKnown {
		return entry.server, reply{}
	}
	base := model.WhoisBase(hostname.IANAWhois)
	got := j.cachedOrSend(ctx, hop{cause: model.CauseDirectory, url: base + tld, base: base, isIANALookup: true})
	if got.failure != nil && !got.isNotFound() {
		return "", got
	}
	entry.isKnown, entry.server = true, whois.ServerOfTLD(got.answer.Body)
	return entry.server, reply{}
}

func (j *job) whoisServerEntryFor(tld string) *whoisServerEntry {
	fresh := &whoisServerEntry{lock: make(chan struct{}, 1)}
	if j.list == nil {
		return fresh
	}
	entry, _ := j.whoisServers.LoadOrStore(tld, fresh)
	return entry.(*whoisServerEntry)
}
