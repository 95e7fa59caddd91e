package fetch

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"whither/internal/hostname"
	"whither/model"
)

// fetchWhois queries the WHOIS server at base or, if base is empty, the route's WHOIS server.
func (j *job) fetchWhois(ctx context.Context, request Request, base string, publicOnly bool) {
	query := &request.Route.Query
	if request.Registered != nil {
		query = &request.Registered.Query
		j.result.Registered, j.result.HostSkipped = query.Text, true
	}
	var got reply
	if base != "" {
		got = j.cachedOrSend(ctx, hop{cause: model.CauseFirstTry, url: query.URL(base), base: base, publicOnly: publicOnly})
	} else {
		var hasServer bool
		if got, hasServer = j.queryRouteWhois(ctx, request.Route.Whois, query); !hasServer {
			j.result = model.Result{Status: model.ResultNoRoute, Trace: j.result.Trace}
			return
		}
	}
	if request.Parent != nil && got.isNotFound() {
		asked := j.result.Trace[len(j.result.Trace)-1].Base
		query = &request.Parent.Query
		j.result.Registered, j.result.ParentRecord = query.Text, true
		// The server's name may have come from IANA's unencrypted reply.
		parentPublicOnly := publicOnly || base == "" && asked != model.WhoisBase(request.Route.Whois.Host)
		got = j.cachedOrSend(ctx, hop{cause: model.CauseRegistered, url: query.URL(asked), base: asked, publicOnly: parentPublicOnly})
	}
	j.setResult(&got)
	if j.result.Status == model.ResultFound && !j.options.NoReferral {
		j.followWhoisReferral(ctx, query, got.registrar)
	}
}

// followWhoisReferral queries the server that a record refers to: a domain's registrar, or the registry of
// a network or AS number. A further referral is not followed, unless the first was only IANA's.
func (j *job) followWhoisReferral(ctx context.Context, query *model.Query, server string) {
	base := model.WhoisBase(server)
	wasAsked := slices.ContainsFunc(j.result.Trace, func(e model.Exchange) bool { return sameWhoisServer(e.URL, base) })
	class, isReferable := referableClasses[query.Type]
	from := j.result.Answers[len(j.result.Answers)-1]
	if server == "" || wasAsked || !isReferable || from.Text.Object.Class != class {
		return
	}
	// WHOIS is not encrypted, so a referral can be forged. It may never lead to a private address.
	got := j.cachedOrSend(ctx, hop{cause: model.CauseReferral, url: query.URL(base), publicOnly: true})
	if got.failure != nil {
		j.result.Referral = got.failure
		return
	}
	if record := &got.answer.Text.Object; record.Class != class || record.IsOtherThan(query, "") {
		about := cmp.Or(asciiName(record.Name), record.Handle)
		j.result.Referral = &model.Failure{Kind: model.FailOtherObject, Phase: model.PhaseBody, Host: server, Detail: about, Whois: true}
		return
	}
	j.result.Answers = append(j.result.Answers, got.answer)
	if sameWhoisServer(from.URL, model.WhoisBase(hostname.IANAWhois)) {
		j.followWhoisReferral(ctx, query, got.registrar)
	}
}

// referableClasses has the class of the answer for each type of query whose referrals are followed.
var referableClasses = map[model.QueryType]model.Class{
	model.TypeDomain: model.ClassDomain, model.TypeIP: model.ClassNetwork, model.TypeAutnum: model.ClassAutnum,
}

func sameWhoisServer(a, b string) bool {
	plain := func(address string) string {
		return strings.TrimSuffix(strings.TrimSuffix(hostname.FromURL(address), ":43"), ".")
	}
	return strings.EqualFold(plain(a), plain(b))
}
