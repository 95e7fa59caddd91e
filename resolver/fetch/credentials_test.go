package fetch

import (
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"whither/model"
)

func TestPastedPasswordBelongsToItsOwnFetch(t *testing.T) {
	w := newCachingNetwork(t)
	w.HandleFunc("/", func(out http.ResponseWriter, r *http.Request) {
		user, password, _ := r.BasicAuth()
		fmt.Fprintf(out, `{"objectClassName":"domain","handle":"<%s:%s>"}`, user, password)
	})
	w.redirect("/here/", "/domain/x.com")
	w.redirect("/away/", b+"domain/x.com")
	w.options.Credentials = map[string]*url.Userinfo{c: url.UserPassword("flag", "0")}
	client := w.client()
	ann, bob := url.UserPassword("ann", "1"), url.UserPassword("bob", "2")
	get := func(base string, user *url.Userinfo, from *model.Answer, want string) *model.Answer {
		t.Helper()
		route := routeTo("x.com", base)
		route.Query.User = user
		answer := client.Fetch(t.Context(), Request{Route: route, From: from}).Answers[0]
		if !strings.Contains(string(answer.Body), "<"+want+">") {
			t.Errorf("%s as %v: got %s, want %s", base, user, answer.Body, want)
		}
		return &answer
	}
	annsAnswer := get(a, ann, nil, "ann:1")
	public := get(a, nil, nil, ":") // not Ann's from the cache
	get(a, bob, nil, "bob:2")       // not the public one from the cache
	get(a+"here/", bob, nil, "bob:2")
	get(a+"away/", bob, nil, ":")

	get(a, nil, annsAnswer, "ann:1")
	get(b, nil, annsAnswer, ":")
	get(a, bob, public, ":") // a password in a server's link

	get(c, ann, nil, "ann:1")
	get(c, nil, nil, "flag:0")
}

func TestContactsOfAListAreKeptForEachUser(t *testing.T) {
	w := newFakeNetwork(t)
	w.reply("/domain/", 200, `{"objectClassName":"domain","entities":[{"handle":"H1","roles":["registrant"]}]}`)
	w.HandleFunc("/entity/", func(out http.ResponseWriter, r *http.Request) {
		user, _, _ := r.BasicAuth()
		fmt.Fprintf(out, `{"objectClassName":"entity","handle":"H1","port43":%q}`, user)
	})
	w.options.Contacts = true
	client := w.client()
	for _, name := range []string{"ann", "bob"} {
		route := routeTo("x.com", a)
		route.Query.User = url.User(name)
		contacts := client.Fetch(t.Context(), Request{Route: route, List: &List{}}).Contacts
		if len(contacts) != 1 || !strings.Contains(string(contacts[0].Body), name) {
			t.Errorf("%s got %+v", name, contacts)
		}
	}
}
