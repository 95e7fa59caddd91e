package fetch

import (
	"errors"
	"testing"

	"whither/model"
)

// The addresses here are only text: the fake network's dialer connects only to its own servers.
func TestSSRFGuardBlocksPrivateAddresses(t *testing.T) {
	for _, host := range []string{
		"127.0.0.1", "[::1]", "10.1.2.3", "169.254.0.1", "[fe80::1]", "[fd00::1]", "[::ffff:192.168.0.1]", "[64:ff9b::a00:1]", "100.64.0.1", "0.0.0.0",
		"localhost", "a.localhost.", "printer.local", "intranet", "2130706433", "0x7f.1", privateHost,
	} {
		w := newFakeNetwork(t)
		target := "https://" + host + "/domain/x.com"
		w.redirect("a.example.com/", target)
		w.reply("b.example.com/", 200, withReferrals(target))
		link := &model.Route{Status: model.RouteMatched, Rule: model.RuleURL, Query: model.Query{Type: model.TypeURL, Text: target}, BaseURLs: []string{target}}
		for _, failure := range []*model.Failure{
			w.get(a).Failure, w.get(b).Referral, w.client().Fetch(t.Context(), Request{Route: link, From: &model.Answer{Public: true}}).Failure,
		} {
			if failure == nil || failure.Kind != model.FailPrivateAddress {
				t.Errorf("%s: got %+v", host, failure)
			}
		}
		if len(w.seen()) != 2 {
			t.Errorf("%s: %d requests arrived, want only the two public ones", host, len(w.seen()))
		}
	}
}

func TestPrivateConnectionIsNotReusedForPublicRedirect(t *testing.T) {
	w := newFakeNetwork(t)
	private := "https://" + privateHost + "/"
	w.redirect(privateHost+"/domain/", "/moved")
	w.reply(privateHost+"/moved", 200, domain)
	w.redirect("a.example.com/", private+"moved")
	client := w.client()
	expect(t, client.Fetch(t.Context(), Request{Route: routeTo("x.com", private)}), "found: first-try private 302, redirect private 200")
	expect(t, client.Fetch(t.Context(), Request{Route: routeTo("x.com", a)}), "failed: first-try a 302, redirect private 0")
}

func TestDefaultDialerBlocksBeforeConnecting(t *testing.T) {
	_, err := New(Options{}).dialer(true)(t.Context(), "tcp", newFakeNetwork(t).plain.Listener.Addr().String())
	if _, refused := errors.AsType[privateAddressError](err); !refused {
		t.Errorf("got %v", err)
	}
}
