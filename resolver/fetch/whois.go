package fetch

import (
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

// followWhoisReferral queries the registrar's server. A further referral is not followed.
func (j *job) followWhoisReferral(ctx context.Context, query *model.Query, server string) {
	base := model.WhoisBase(server)
	wasAsked := slices.ContainsFunc(j.result.Trace, func(e model.Exchange) bool { return sameWhoisServer(e.URL, base) })
	if server == "" || wasAsked || query.Type != model.TypeDomain {
		return
	}
	// WHOIS is not encrypted, so a referral can be forged. It may never lead to a private address.
	got := j.cachedOrSend(ctx, hop{cause: model.CauseReferral, url: query.URL(base), publicOnly: true})
	if got.failure != nil {
		j.result.Referral = got.failure
		return
	}
	if about := asciiName(got.answer.Text.Object.Name); about != "" && about != query.Text {
		j.result.Referral = &model.Failure{Kind: model.FailOtherObject, Phase: model.PhaseBody, Host: server, Detail: about, Whois: true}
		return
	}
	j.result.Answers = append(j.result.Answers, got.answer)
}

func sameWhoisServer(a, b string) bool {
	plain := func(address string) string {
		return strings.TrimSuffix(strings.TrimSuffix(hostname.FromURL(address), ":43"), ".")
	}
	return strings.EqualFold(plain(a), plain(b))
}
