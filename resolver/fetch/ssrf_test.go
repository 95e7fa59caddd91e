package fetch

import (
	"errors"
	"net/http"
	"strings"
	"testing"

	"whither/model"
	"whither/testdata/fixture"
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

func TestSpecialPurposeAddressesArePrivate(t *testing.T) {
	for want, hosts := range map[bool]string{
		true: `0.1.2.3 10.255.255.255 100.127.255.255 127.9.9.9 169.254.1.1 172.31.255.255 192.0.0.8 192.0.0.170 192.0.2.1 192.88.99.2
			192.168.1.1 198.18.0.0 198.19.255.255 198.51.100.1 203.0.113.1 224.0.0.1 240.0.0.1 255.255.255.255
			:: ::1 100::1 100:0:0:1::1 2001::1 2001:2::1 2001:10::1 2001:db8::1 3fff:fff::1 5f00::1 fc00::1 fe80::1%eth0 fec0::1 ff0e::1
			::a00:1 ::ffff:10.0.0.1 ::ffff:0:a00:1 64:ff9b::7f00:1 64:ff9b::c612:1 2002:a00:1::1 2002:c0a8:101::1
			2600::5efe:a00:1 2600::200:5efe:a00:1 2002:808:808::5efe:a00:1
			64:ff9b:1:: 64:ff9b:1::a00:1 64:ff9b:1:a00:0:100:: 64:ff9b:1:a:0:1:: 64:ff9b:1:0:a:0:100:0 64:ff9b:1:a00:0:100:808:808
			１０.０.０.１ printer.ｌｏｃａｌ`,
		false: `1.0.0.0 9.255.255.255 100.128.0.0 172.32.0.0 192.0.1.0 192.31.196.1 198.17.255.255 198.20.0.0 223.255.255.255
			2001:200::1 2620:4f:8000::1 3fff:1000::1 ::ffff:8.8.8.8 64:ff9b::808:808 2002:808:808::1 2600::a00:1
			64:ff9b:1::808:808 64:ff9b:1:808:8:800:: rdap.example.com bücher.example`,
	} {
		for host := range strings.FieldsSeq(hosts) {
			if isPrivateHost(host) != want {
				t.Errorf("%s: want private to be %v", host, want)
			}
		}
	}
}

func TestDocumentationAddressIsPublicOnlyInASimulatedNetwork(t *testing.T) {
	const peer = "203.0.113.1:443"
	if !New(Options{}).isPrivatePeer(peer) || newFakeNetwork(t).client().isPrivatePeer(peer) {
		t.Error("want it private with the default dialer, and public with a custom one")
	}
}

func TestSSRFGuardAppliesToDownloads(t *testing.T) {
	for _, c := range []struct {
		from, to  string
		isBlocked bool
	}{
		{"a.example.com", "b.example.com", false},
		{privateHost, privateHost, false},
		{"a.example.com", privateHost, true},
		{"a.example.com", "[2002:a00:1::1]", true},
		{"a.example.com", "files.internal", true},
	} {
		w := newFakeNetwork(t)
		w.redirect("/dns.json", "https://"+c.to+"/moved")
		w.reply("/moved", 200, "")
		client := http.Client{Transport: downloadTransport{w.client()}}
		response, err := client.Do(fixture.Must(http.NewRequestWithContext(t.Context(), http.MethodGet, "https://"+c.from+"/dns.json", nil)))
		if err == nil {
			_ = response.Body.Close()
		}
		if _, isBlocked := errors.AsType[privateAddressError](err); isBlocked != c.isBlocked || !isBlocked && err != nil {
			t.Errorf("%+v: got %v", c, err)
		}
	}
}
