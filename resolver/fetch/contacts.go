package fetch

import (
	"context"
	"net/url"
	"slices"

	"whither/model"
)

// maxContacts allows for a holder whose own record gives another handle as the abuse contact.
const maxContacts = 3

// Many networks in a list share a contact, and RIPE counts every entity query against a daily limit.
// So small contact records are cached in memory.
const (
	maxCachedContacts     = 1024
	maxCachedContactBytes = 32 << 10
)

// contactKey includes a pasted URL's credentials, because each user may get a different record.
type contactKey struct{ url, user string }

// fetchContacts looks up the contacts of which the first answer gives only the handle, at the same
// server. A failure appears in the trace and does not change the facts.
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
	key := contactKey{next.url, j.pasted.user.String()}
	j.mu.Lock()
	known, ok := j.contacts[key]
	j.mu.Unlock()
	if ok {
		return known, true
	}
	got := j.follow(ctx, next)
	if got.failure == nil && j.list != nil && len(got.answer.Body) <= maxCachedContactBytes {
		j.mu.Lock()
		defer j.mu.Unlock()
		if len(j.contacts) == maxCachedContacts {
			clear(j.contacts)
		}
		j.contacts[key] = got.answer
	}
	return got.answer, got.failure == nil
}
