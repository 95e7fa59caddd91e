package fetch

import (
	"cmp"
	"context"
	"net/url"
	"slices"
	"strings"

	"github.com/tidwall/gjson"
	"golang.org/x/net/idna"

	"whither/internal/hostname"
	"whither/model"
)

const maxReferrals = 2

// followReferrals queries the registrar that a domain's answer links to.
func (j *job) followReferrals(ctx context.Context) {
	// The first URL may have been redirected to one that does not name the domain.
	asked := cmp.Or(j.result.Registered, domainIn(j.result.Trace[0].URL))
	name := cmp.Or(domainOf(&j.result.Answers[0]), asked)
	for range maxReferrals {
		from := j.result.Answers[len(j.result.Answers)-1]
		link := j.referralIn(&from, name)
		if link == "" {
			return
		}
		target, failure := j.checkLink(from.URL, link, from.Public)
		if failure != nil {
			failure.Phase, failure.Host = model.PhaseRedirect, hostname.FromURL(from.URL)
			j.logNotSent(link, failure)
			j.result.Referral = failure
			return
		}
		got := j.follow(ctx, hop{cause: model.CauseReferral, url: target, publicOnly: from.Public})
		if got.failure != nil {
			j.result.Referral = got.failure
			return
		}
		if other := mismatchedObject(name, &got.answer); other != "" {
			j.result.Referral = &model.Failure{Kind: model.FailOtherObject, Phase: model.PhaseBody, Host: hostname.FromURL(got.answer.URL), Detail: other}
			return
		}
		if slices.ContainsFunc(j.result.Answers, func(a model.Answer) bool { return sameResource(a.URL, got.answer.URL) }) {
			return // it redirected to an answer that we already have
		}
		j.result.Answers = append(j.result.Answers, got.answer)
	}
}

// parseOutline parses only a few members, because a search result can be very large.
func parseOutline(answer *model.Answer) model.Object {
	return model.ReadObject([]byte(gjson.GetBytes(answer.JSON, "{objectClassName,ldhName,unicodeName,links}").Raw))
}

// domainOf returns the domain name in an answer or, if it has none, in its URL.
func domainOf(answer *model.Answer) string {
	outline := parseOutline(answer)
	return asciiName(cmp.Or(outline.Name, outline.UnicodeName, domainIn(answer.URL)))
}

// domainIn returns the name that a URL looks up, or "" if it is not a domain lookup.
func domainIn(address string) string {
	u, err := url.Parse(address)
	if err != nil {
		return ""
	}
	_, query, _ := model.SplitURL(u)
	escaped, isDomain := strings.CutPrefix(query, "domain/")
	name, err := url.PathUnescape(escaped)
	if !isDomain || err != nil {
		return ""
	}
	return asciiName(name)
}

func asciiName(name string) string {
	name = strings.ToLower(strings.TrimSuffix(name, "."))
	if ascii, err := idna.Punycode.ToASCII(name); err == nil {
		return ascii
	}
	return name
}

// mismatchedObject returns the class or name of an answer that is not about the domain name, or else
// "".
func mismatchedObject(name string, answer *model.Answer) string {
	if class := parseOutline(answer).Class; class != model.ClassDomain && class != model.ClassUnknown {
		return string(class)
	}
	if about := domainOf(answer); about != "" && about != name {
		return about
	}
	return ""
}

// referralIn returns the first related link to another record of the same name. Many related links are
// web pages or point to the answer itself. Some point to another domain, which has a different holder.
func (j *job) referralIn(answer *model.Answer, name string) string {
	outline := parseOutline(answer)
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
		isSeen := slices.ContainsFunc(seen, func(address string) bool { return sameResource(address, target.String()) })
		if name != "" && domainIn(target.String()) == name && !isSeen {
			return target.String()
		}
	}
	return ""
}

// sameResource compares URLs, ignoring the scheme, letter case and a final dot or slash.
func sameResource(a, b string) bool {
	plain := func(address string) string {
		_, rest, _ := strings.Cut(address, "://")
		return strings.TrimRight(rest, "./")
	}
	return strings.EqualFold(plain(a), plain(b))
}
