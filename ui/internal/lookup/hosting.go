package lookup

import (
	"context"
	"net/netip"
	"slices"
	"strings"

	"whither/model"
	"whither/resolver"
	"whither/resolver/fetch"
)

// maxHostAddresses is how many addresses of one name are looked up.
const maxHostAddresses = 8

// HostName returns the name whose hosting a query asks for, or "" if it has none. This is the name as
// it was given, and not its registered domain.
func HostName(query *model.Query) string {
	isName := query.Type == model.TypeDomain || query.Type == model.TypeNameserver
	if !isName || strings.HasSuffix(query.Text, ".in-addr.arpa") || strings.HasSuffix(query.Text, ".ip6.arpa") {
		return ""
	}
	return query.Text
}

// Hosting resolves each name, none of which may be empty, and looks up the networks of its addresses.
// It calls deliver with the index of each name, in order, also after ctx is cancelled. rateLimit is nil
// for a single query.
func (s *Service) Hosting(ctx context.Context, rateLimit *fetch.List, names []string, deliver func(int, *model.Hosting)) {
	sched := newScheduler(ctx, s, rateLimit)
	defer sched.running.Wait()
	queue := newHostingQueue(sched)
	jobs := make([]*hostingJob, len(names))
	for i, name := range names {
		jobs[i] = queue.add(name, func(fetch.Progress) {})
	}
	for i, job := range jobs {
		deliver(i, job.wait())
	}
}

// mustNotResolve reports whether an RFC forbids sending a name to the DNS, as for .onion and .local.
func mustNotResolve(name string) bool {
	special := resolver.SpecialUse(model.Key{Registry: model.DNS, Name: name})
	if special == nil {
		return false
	}
	return !slices.Contains([]model.Use{model.UseTesting, model.UseDocumentation, model.UsePrivate}, special.Use)
}

// isPrivate reports whether no public registry knows who uses an address. It is false if the user has
// an override for the address.
func (s *Service) isPrivate(address netip.Addr) bool {
	key := model.Key{Registry: model.IPv6, Prefix: netip.PrefixFrom(address, address.BitLen())}
	if address.Is4() {
		key.Registry = model.IPv4
	}
	special := resolver.SpecialUse(key)
	if special == nil || special.Use == model.UseDocumentation || special.Use == model.UseCarriesIPv4 {
		return false
	}
	route := s.Route(Query{Text: address.String(), Type: model.TypeIP})
	return route.Entry == nil || route.Origin.Source != model.SourceOverride
}

// selectAddresses returns up to maxHostAddresses different addresses in order, and the number of the
// others. It takes public ones first, from both families in turn, because each may have another host.
func (s *Service) selectAddresses(all []netip.Addr) (selected []netip.Addr, omitted int) {
	all = slices.Compact(slices.SortedFunc(slices.Values(all), netip.Addr.Compare))
	if len(all) <= maxHostAddresses {
		return all, 0
	}
	rank, seen := map[netip.Addr]int{}, map[bool]int{}
	for _, address := range all {
		if rank[address] = len(all); !s.isPrivate(address) {
			rank[address] = seen[address.Is4()]
			seen[address.Is4()]++
		}
	}
	slices.SortStableFunc(all, func(a, b netip.Addr) int { return rank[a] - rank[b] })
	return slices.SortedFunc(slices.Values(all[:maxHostAddresses]), netip.Addr.Compare), len(all) - maxHostAddresses
}
