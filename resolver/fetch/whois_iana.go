package fetch

import (
	"context"
	"regexp"
	"strings"

	"whither/internal/hostname"
	"whither/model"
	"whither/resolver/whois"
)

// recordOfTLD tells IANA's record, which need not name a server, from any other reply.
var recordOfTLD = regexp.MustCompile(`(?im)^(domain|whois):[ \t]*\S`)

// listing is what IANA has told a list about one TLD.
type listing struct {
	turn    chan struct{} // held while IANA is asked, and to read the rest
	isKnown bool
	server  string
}

// askOffered asks the server that a route offers or, failing that, the one that
// IANA names. hasServer is false if there is none.
func (j *job) askOffered(ctx context.Context, offer *model.Whois, query *model.Query) (got reply, hasServer bool) {
	ask := func(server string, cause model.Cause, publicOnly bool) reply {
		base := model.WhoisBase(server)
		return j.obtain(ctx, hop{cause: cause, url: query.URL(base), base: base, publicOnly: publicOnly})
	}
	// IANA knows only TLDs, whose servers would deny a name of a second-level registry.
	isTLD := !strings.Contains(offer.Suffix, ".")
	if offer.Host != "" {
		got = ask(offer.Host, model.CauseFirstTry, false)
		if !got.isUnresolved || !isTLD {
			return got, true
		}
	} else if !isTLD {
		return reply{}, false
	}
	server, failed := j.serverOf(ctx, offer.Suffix)
	switch {
	case failed.is(model.FailCancelled), failed.failure != nil && offer.Host == "":
		return failed, true
	case failed.failure != nil, server != "" && strings.EqualFold(server, offer.Host):
		return got, true // IANA has nothing to add
	case server == "":
		return reply{}, false
	}
	return ask(server, model.CauseFirstTry, true), true
}

// serverOf returns the WHOIS server of a TLD, which is "" if IANA names none,
// or else the reply that failed. A list asks once.
func (j *job) serverOf(ctx context.Context, tld string) (server string, failed reply) {
	known := j.listingOf(tld)
	select {
	case known.turn <- struct{}{}:
		defer func() { <-known.turn }()
	case <-ctx.Done():
		return "", reply{failure: &model.Failure{Kind: model.FailCancelled, Host: hostname.IANAWhois, Whois: true}}
	}
	if known.isKnown {
		return known.server, reply{}
	}
	base := model.WhoisBase(hostname.IANAWhois)
	got := j.obtain(ctx, hop{cause: model.CauseDirectory, url: base + tld, base: base, isDirectory: true})
	if got.failure != nil && !got.isNotFound() {
		return "", got
	}
	known.isKnown, known.server = true, whois.ServerOfTLD(got.answer.Body)
	return known.server, reply{}
}

func (j *job) listingOf(tld string) *listing {
	fresh := &listing{turn: make(chan struct{}, 1)}
	if j.list == nil {
		return fresh
	}
	known, _ := j.listings.LoadOrStore(tld, fresh)
	return known.(*listing)
}
