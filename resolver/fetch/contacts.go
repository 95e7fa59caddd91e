package fetch

import (
	"context"
	"net/url"
	"slices"

	"whither/model"
)

// The holder's own record may name the abuse contact, again only by its handle.
const maxContacts = 3

// Many networks of a list share a contact, and RIPE counts every entity query
// against a daily limit. So this many small records are remembered.
const (
	rememberedContacts     = 1024
	rememberedContactBytes = 32 << 10
)

// fetchContacts asks the server of the first answer for its bare handles. One
// that fails is in the trace, and leaves the facts as they were.
func (j *job) fetchContacts(ctx context.Context) {
	first := j.result.Answers[0]
	address, err := url.Parse(first.URL)
	if err != nil {
		return
	}
	base, _, ok := model.SplitURL(address)
	var asked []string
	for ok && len(asked) < maxContacts {
		bare := slices.DeleteFunc(model.Read(nil, &j.result).BareHandles, func(handle string) bool { return slices.Contains(asked, handle) })
		if len(bare) == 0 {
			return
		}
		asked = append(asked, bare[0])
		query := model.Query{Type: model.TypeEntity, Text: bare[0]}
		if contact, found := j.contact(ctx, hop{cause: model.CauseContact, url: query.URL(base), publicOnly: first.Public}); found {
			j.result.Contacts = append(j.result.Contacts, contact)
		}
	}
}

func (j *job) contact(ctx context.Context, next hop) (model.Answer, bool) {
	j.mu.Lock()
	known, ok := j.contacts[next.url]
	j.mu.Unlock()
	if ok {
		return known, true
	}
	got := j.follow(ctx, next)
	if got.failure == nil && j.list != nil && len(got.answer.Body) <= rememberedContactBytes {
		j.mu.Lock()
		defer j.mu.Unlock()
		if len(j.contacts) == rememberedContacts {
			clear(j.contacts)
		}
		j.contacts[next.url] = got.answer
	}
	return got.answer, got.failure == nil
}
