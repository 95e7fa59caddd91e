package dnsquery

import (
	"context"
	"fmt"
	"net"
	"strings"
	"testing"
	"time"

	"github.com/miekg/dns"

	"whither/model"
	"whither/testdata/fixture"
)

// zone maps "NAME TYPE", or just "NAME", to the records of a response, or to the name of a response code.
// Any other query gets NXDOMAIN.
type zone map[string][]string

func (z zone) ServeDNS(w dns.ResponseWriter, query *dns.Msg) {
	name := strings.TrimSuffix(query.Question[0].Name, ".")
	records, ok := z[name+" "+dns.TypeToString[query.Question[0].Qtype]]
	if !ok {
		if records, ok = z[name]; !ok {
			records = []string{"NXDOMAIN"}
		}
	}
	response := new(dns.Msg).SetReply(query)
	for _, record := range records {
		code, isCode := dns.StringToRcode[record]
		switch {
		case record == "silence":
			return
		case isCode:
			response.Rcode = code
		case strings.Contains(record, " NS "):
			response.Ns = append(response.Ns, fixture.Must(dns.NewRR(record)))
		default:
			response.Answer = append(response.Answer, fixture.Must(dns.NewRR(record)))
		}
	}
	if w.LocalAddr().Network() == "udp" {
		response.Truncate(dns.MinMsgSize)
	}
	_ = w.WriteMsg(response)
}

func serve(t *testing.T, z zone) string {
	t.Helper()
	stream := fixture.Must(new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0"))
	packets, err := new(net.ListenConfig).ListenPacket(t.Context(), "udp", stream.Addr().String())
	if err != nil { // the same port is taken for UDP
		_ = stream.Close()
		return serve(t, z)
	}
	go func() { _ = (&dns.Server{Listener: stream, Handler: z}).ActivateAndServe() }()
	go func() { _ = (&dns.Server{PacketConn: packets, Handler: z}).ActivateAndServe() }()
	t.Cleanup(func() { _, _ = stream.Close(), packets.Close() })
	return stream.Addr().String()
}

func TestResolve(t *testing.T) {
	const a, aaaa = "a.test A 192.0.2.1", "a.test AAAA 2001:db8::1"
	for name, c := range map[string]struct {
		zone zone
		want string
	}{
		"both families":         {zone{"a.test A": {a}, "a.test AAAA": {aaaa}}, "resolved [] [192.0.2.1 2001:db8::1]"},
		"only IPv6":             {zone{"a.test A": {}, "a.test AAAA": {aaaa}}, "resolved [] [2001:db8::1]"},
		"no such name":          {zone{}, "no-such-name [] []"},
		"no address":            {zone{"a.test": {}}, "no-address [] []"},
		"NXDOMAIN for one type": {zone{"a.test A": {}}, "no-address [] []"},
		"failure":               {zone{"a.test": {"SERVFAIL"}}, "failed [] [] it answered SERVFAIL"},
		"one family fails":      {zone{"a.test A": {a}, "a.test AAAA": {"REFUSED"}}, "resolved [] [192.0.2.1] it answered REFUSED AAAA"},
		"empty and failed":      {zone{"a.test A": {"SERVFAIL"}, "a.test AAAA": {}}, "failed [] [] it answered SERVFAIL A"},
		"referral":              {zone{"a.test": {"test NS ns.test"}}, "failed [] [] the server is not a recursive resolver"},
		"another name's record": {zone{"a.test": {"b.test A 192.0.2.9"}}, "no-address [] []"},
		"chain out of order":    {zone{"a.test": {"c.test A 192.0.2.3", "B.test CNAME c.test", "a.test CNAME b.TEST"}}, "resolved [b.test c.test] [192.0.2.3]"},
		"chain in two queries":  {zone{"a.test": {"a.test CNAME b.test"}, "b.test": {"b.test A 192.0.2.2"}}, "resolved [b.test] [192.0.2.2]"},
		"dangling alias":        {zone{"a.test": {"a.test CNAME b.test", "NXDOMAIN"}}, "no-such-name [b.test] []"},
		"loop":                  {zone{"a.test": {"a.test CNAME b.test"}, "b.test": {"b.test CNAME a.test"}}, "failed [] [] " + errAliasLoop.Error()},
	} {
		r := Resolver{Server: serve(t, c.zone), Timeout: time.Minute}.Resolve(t.Context(), "a.test")
		if got := strings.TrimSpace(fmt.Sprintln(r.Status, r.Aliases, r.Addresses, r.Error, r.FailedType)); got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestTruncatedResponseIsRepeatedOverTCP(t *testing.T) {
	var records []string
	for i := range 100 {
		records = append(records, fmt.Sprint("a.test A 192.0.2.", i))
	}
	r := Resolver{Server: serve(t, zone{"a.test A": records}), Timeout: time.Minute}.Resolve(t.Context(), "a.test")
	if len(r.Addresses) != len(records) {
		t.Errorf("got %d addresses: %s", len(r.Addresses), r.Error)
	}
}

func TestHostsFileIsNotUsed(t *testing.T) {
	r := Resolver{Server: serve(t, zone{}), Timeout: time.Minute}.Resolve(t.Context(), "localhost")
	if r.Status != model.DNSNoSuchName {
		t.Errorf("got %+v", r)
	}
}

func TestSilentResolver(t *testing.T) {
	server := serve(t, zone{"a.test": {"silence"}})
	r := Resolver{Server: server, Timeout: 20 * time.Millisecond}.Resolve(t.Context(), "a.test")
	if r.Status != model.DNSFailed || !r.TimedOut {
		t.Errorf("got %+v", r)
	}
	ctx, cancel := context.WithCancel(t.Context())
	time.AfterFunc(10*time.Millisecond, cancel)
	if r := (Resolver{Server: server, Timeout: time.Minute}).Resolve(ctx, "a.test"); r.Error != errCancelled.Error() {
		t.Errorf("cancelled: got %+v", r)
	}
}
