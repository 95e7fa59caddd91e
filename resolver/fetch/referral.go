package fetch

import (
	"context"
	"net/url"
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	"whither/model"
)

const maxReferrals = 2

// followReferrals asks the registrar that a domain's answer links to.
func (j *job) followReferrals(ctx context.Context) {
	for range maxReferrals {
		from := j.result.Answers[len(j.result.Answers)-1]
		link := j.referralIn(&from)
		if link == "" {
			return
		}
		target, failure := j.checkLink(from.URL, link, from.Public)
		if failure != nil {
			failure.Phase, failure.Host = model.PhaseRedirect, hostOf(from.URL)
			j.result.Referral = failure
			return
		}
		got := j.follow(ctx, hop{cause: model.CauseReferral, url: target, publicOnly: from.Public})
		if j.result.Referral = got.failure; got.failure != nil {
			return
		}
		if slices.ContainsFunc(j.result.Answers, func(a model.Answer) bool { return sameResource(a.URL, got.answer.URL) }) {
			return // it redirected back to an answer that we have
		}
		j.result.Answers = append(j.result.Answers, got.answer)
	}
}

// referralIn returns the first related link that leads to a domain record not
// seen yet. Many related links are web pages, or point at the answer itself.
func (j *job) referralIn(answer *model.Answer) string {
	// Only these members are read: a search result can be very large.
	outline := model.ReadObject([]byte(gjson.GetBytes(answer.JSON, "{objectClassName,ldhName,links}").Raw))
	if outline.Class != model.ClassDomain {
		return ""
	}
	from, err := url.Parse(answer.URL)
	if err != nil {
		return ""
	}
	var seen []string
	for _, exchange := range j.result.Trace {
		seen = append(seen, exchange.URL)
	}
	for _, link := range outline.Links {
		if link.HasRel("self") {
			seen = append(seen, link.Href)
		}
	}
	for _, link := range outline.Links {
		target, err := from.Parse(link.Href)
		if err != nil || !link.HasRel("related") || !link.IsRDAP() {
			continue
		}
		_, query, _ := model.SplitURL(target)
		isSeen := slices.ContainsFunc(seen, func(address string) bool { return sameResource(address, target.String()) })
		if strings.HasPrefix(query, "domain/") && !isSeen {
			return target.String()
		}
	}
	return ""
}

// sameResource overlooks the scheme, letter case and a final dot or slash.
func sameResource(a, b string) bool {
	plain := func(address string) string {
		_, rest, _ := strings.Cut(address, "://")
		return strings.TrimRight(rest, "./")
	}
	return strings.EqualFold(plain(a), plain(b))
}
