package fetch

import (
	"context"
	"errors"
	"net"
	"os"
	"testing"
	"time"

	"github.com/miekg/dns"

	"whither/testdata/fixture"
)

// dnsReplies maps a name to its reply: "ns", "empty" or "alias". Other names get NXDOMAIN.
type dnsReplies map[string]string

// serveDNS answers on loopback. With overTCP, every UDP reply is truncated.
func serveDNS(t *testing.T, replies dnsReplies, overTCP bool) string {
	t.Helper()
	handler := dns.HandlerFunc(func(w dns.ResponseWriter, question *dns.Msg) {
		name := question.Question[0].Name
		if name != "jp." && name != "com." {
			t.Errorf("%s was sent", name)
		}
		reply := new(dns.Msg).SetReply(question)
		reply.RecursionAvailable = true
		switch {
		case overTCP && w.LocalAddr().Network() == "udp":
			reply.Truncated = true
		case replies[name] == "ns":
			reply.Answer = []dns.RR{fixture.Must(dns.NewRR(name + " 60 IN NS ns.example."))}
		case replies[name] == "alias":
			reply.Answer = []dns.RR{fixture.Must(dns.NewRR(name + " 60 IN CNAME blocked.example."))}
		case replies[name] == "":
			reply.Rcode = dns.RcodeNameError
		}
		_ = w.WriteMsg(reply)
	})
	stream := fixture.Must(new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0"))
	packets := fixture.Must(new(net.ListenConfig).ListenPacket(t.Context(), "udp", stream.Addr().String()))
	go func() { _ = (&dns.Server{Listener: stream, Handler: handler}).ActivateAndServe() }()
	go func() { _ = (&dns.Server{PacketConn: packets, Handler: handler}).ActivateAndServe() }()
	t.Cleanup(func() { _, _ = stream.Close(), packets.Close() })
	return stream.Addr().String()
}

func TestNotDelegatedNeedsNXDOMAINFromWorkingResolver(t *testing.T) {
	for _, c := range []struct {
		replies   dnsReplies
		delegated bool
		err       error
	}{
		{dnsReplies{"jp.": "ns"}, true, nil},
		{dnsReplies{"com.": "ns"}, false, nil},
		{dnsReplies{"jp.": "empty", "com.": "ns"}, false, errNoData},
		{dnsReplies{"jp.": "alias", "com.": "ns"}, false, errNoData},
		{dnsReplies{"com.": "empty"}, false, errNoData},
		{dnsReplies{}, false, errNoPublicDNS},
	} {
		for _, overTCP := range []bool{false, true} {
			delegated, err := Delegated(t.Context(), serveDNS(t, c.replies, overTCP), "jp")
			if delegated != c.delegated || !errors.Is(err, c.err) {
				t.Errorf("%v, over TCP %v: got %v, %v; want %v, %v", c.replies, overTCP, delegated, err, c.delegated, c.err)
			}
		}
	}
}

func TestSilentResolverIsATimeout(t *testing.T) {
	silent := fixture.Must(new(net.ListenConfig).ListenPacket(t.Context(), "udp", "127.0.0.1:0"))
	defer func() { _ = silent.Close() }()
	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
	defer cancel()
	if _, err := Delegated(ctx, silent.LocalAddr().String(), "jp"); !os.IsTimeout(err) {
		t.Errorf("got %v", err)
	}
}
