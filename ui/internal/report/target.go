package report

import (
	"net/url"
	"strings"

	"whither/model"
)

// Target is a query that a value in an answer links to.
type Target struct {
	Text string
	Type model.QueryType
	// Server is the base URL of the answer, if the query is valid only at that server. If it is empty,
	// the bootstrap files route the query.
	Server string
	From   *model.Answer
	// Relation is set if the target is above or below the answer's object.
	Relation *Relation
}

// Linker makes the targets of one answer. Its methods return nil for a value that cannot be
// followed.
type Linker struct {
	answer *model.Answer
	url    *url.URL
	base   string
}

// NewLinker returns the linker for an answer.
func NewLinker(answer *model.Answer) Linker {
	l := Linker{answer: answer, url: &url.URL{}}
	if u, err := url.Parse(answer.URL); err == nil && u.Host != "" {
		l.url = u
		l.base, _, _ = model.SplitURL(u)
	}
	return l
}

// Routed returns a target that the bootstrap files route.
func (l Linker) Routed(kind model.QueryType, query string) *Target {
	if query == "" {
		return nil
	}
	return &Target{Text: query, Type: kind, From: l.answer}
}

// Here returns a target at the server that gave the answer.
func (l Linker) Here(kind model.QueryType, query string) *Target {
	target := l.Routed(kind, query)
	if l.answer.Text != nil {
		return nil // few WHOIS servers can be asked for a handle
	}
	if target != nil {
		target.Server = l.base
	}
	return target
}

// Link returns the target of an RDAP link.
func (l Linker) Link(link model.Link) *Target {
	u, err := l.url.Parse(link.Href)
	if err != nil || !link.IsRDAP() || u.Host == "" || u.Scheme == "" {
		return nil
	}
	u.User = nil
	return &Target{Text: u.String(), Type: model.TypeURL, Server: u.Scheme + "://" + u.Host + "/", From: l.answer}
}

// Object returns the target for the full record of an object in the answer.
func (l Linker) Object(o *model.Object) *Target {
	switch o.Class {
	case model.ClassDomain:
		return l.Here(model.TypeDomain, o.Name)
	case model.ClassNameserver:
		return l.Here(model.TypeNameserver, o.Name)
	case model.ClassNetwork:
		if prefixes := model.RangePrefixes(o.Start, o.End); len(prefixes) > 0 {
			return l.Here(model.TypeIP, prefixes[0].String())
		}
	case model.ClassAutnum:
		if o.ASRange != nil {
			return l.Here(model.TypeAutnum, ASName(o.ASRange.First))
		}
	default:
		return l.Here(model.TypeEntity, o.Handle)
	}
	return nil
}

// Whois returns the object's record at the WHOIS server that it names in port43.
func (l Linker) Whois(o *model.Object) *Target {
	server := strings.TrimSuffix(strings.ToLower(strings.TrimSpace(o.Whois)), ".")
	u, err := url.Parse(model.WhoisBase(server))
	target := l.Object(o)
	if err != nil || u.Host != server || u.Hostname() == "" || target == nil {
		return nil
	}
	target.Server = model.WhoisBase(server)
	return target
}
