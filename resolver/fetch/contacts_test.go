package fetch

import (
	"testing"

	"whither/model"
)

func TestContactsAreOptInAndFetchedOncePerList(t *testing.T) {
	w := newFakeNetwork(t)
	w.reply("/domain/", 200, `{"ldhName":"x.com","entities":[{"handle":"H 1","roles":["registrant"]},{"handle":"T1","roles":["technical"]}]}`)
	w.reply("/entity/H%201", 200, `{"handle":"H 1","vcardArray":["vcard",[["fn",{},"text","Example BV"]]],"entities":[{"handle":"A1","roles":["abuse"]}]}`)
	expect(t, w.get(a), "found: first-try a 200")

	w.options.Contacts = true
	client := w.client()
	request := Request{Route: routeTo("x.com", a), List: &List{}}
	expect(t, client.Fetch(t.Context(), request), "found: first-try a 200, contact a 200, contact a 404")
	again := client.Fetch(t.Context(), request)
	expect(t, again, "found: first-try a 200, contact a 404")
	if holder := model.Read(nil, &again).Holder; holder != "Example BV" {
		t.Errorf("the holder is %q", holder)
	}
}
