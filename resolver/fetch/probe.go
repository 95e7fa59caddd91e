package fetch

import (
	"cmp"
	"context"
	"errors"
	"net"
	"net/http"
	"net/netip"
	"slices"
	"strings"
	"sync"
	"time"

	"whither/internal/hostname"
	"whither/model"
)

// Probe queries each base URL of a route at each of its IP addresses, and then the registrar that the
// first answer links to. Each request uses a new connection and bypasses the cache. WHOIS is never
// probed. Only the Rate of request.List is used. Calls of request.Progress are serialized.
func (c *Client) Probe(ctx context.Context, request Request) []model.Probe {
	bases := request.Route.BaseURLs
	if len(bases) == 0 || model.IsWhois(bases[0]) {
		return nil
	}
	request.Progress = serialized(request.Progress)
	byBase := make([][]model.Probe, len(bases))
	var running sync.WaitGroup
	for i, base := range bases {
		if slices.ContainsFunc(bases, func(other string) bool { return c.isDowngrade(other, base) }) {
			byBase[i] = []model.Probe{{Base: base, Way: model.WayLeftOut}}
			continue
		}
		running.Go(func() { byBase[i] = c.probeBase(ctx, request, base) })
	}
	running.Wait()
	probes := slices.Concat(byBase...)
	found := slices.IndexFunc(probes, func(p model.Probe) bool { return p.Result.Status == model.ResultFound })
	if found < 0 || c.options.NoReferral {
		return probes
	}
	return append(probes, c.probeRegistrar(ctx, request, probes[found].Result)...)
}

func serialized(progress func(Progress)) func(Progress) {
	if progress == nil {
		return nil
	}
	var mu sync.Mutex
	return func(now Progress) {
		mu.Lock()
		defer mu.Unlock()
		progress(now)
	}
}

func (c *Client) probeBase(ctx context.Context, request Request, base string) []model.Probe {
	target := request.Route.Query.URL(base)
	host := hostnameOf(target)
	isProxied := c.isProxied(target)
	isRefused := request.isFromPublicLink() && isPrivateHost(host) // the request reports the failure
	if isProxied || isRefused || c.options.Offline || c.options.Dial != nil && c.options.Addresses == nil {
		probe := model.Probe{Base: base, Way: model.WayDirect, Result: c.probeAt(ctx, request, base, probeTarget{})}
		if isProxied {
			probe.Way = model.WayProxy
		}
		return []model.Probe{probe}
	}
	timeoutCtx, cancel := context.WithTimeout(ctx, c.options.Timeout)
	defer cancel()
	start := time.Now()
	addresses, err := c.addresses(timeoutCtx, host)
	c.logAddresses(host, addresses, err)
	if err != nil {
		failure := classifyError(ctx, timeoutCtx, err, c.options.Timeout)
		failure.Phase, failure.Host = model.PhaseDNS, hostname.FromURL(target)
		spent := time.Since(start)
		exchange := model.Exchange{Cause: model.CauseFirstTry, URL: target, Base: base, Failure: failure, Timing: model.Timing{DNS: spent, Total: spent}}
		probe := model.Probe{Base: base, Way: model.WayDirect, Result: model.Result{Status: model.ResultFailed, Failure: failure, Trace: []model.Exchange{exchange}}}
		if dns, ok := errors.AsType[*net.DNSError](err); ok && dns.IsNotFound {
			probe.Way = model.WayUnknownHost
		}
		return []model.Probe{probe}
	}
	probes := make([]model.Probe, len(addresses))
	var running sync.WaitGroup
	for i, address := range addresses {
		running.Go(func() {
			probes[i] = model.Probe{Base: base, Address: address, Way: model.WayDirect}
			probes[i].Result = c.probeAt(ctx, request, base, probeTarget{host: host, address: address})
			if neverConnected(&probes[i].Result) && !c.hasNetworkFor(ctx, address) {
				probes[i].Way = model.WayNoNetwork
			}
		})
	}
	running.Wait()
	return probes
}

func (c *Client) isProxied(target string) bool {
	request, err := http.NewRequest(http.MethodGet, target, nil) //nolint:noctx // it is never sent
	if err != nil {
		return false
	}
	proxy, err := c.proxy(request)
	return proxy != nil || err != nil
}

// addresses returns at least one address, with IPv4 first, or an error.
func (c *Client) addresses(ctx context.Context, host string) ([]netip.Addr, error) {
	if literal, err := netip.ParseAddr(host); err == nil {
		return []netip.Addr{literal}, nil
	}
	lookUp := c.options.Addresses
	if lookUp == nil {
		lookUp = func(ctx context.Context, host string) ([]netip.Addr, error) {
			return net.DefaultResolver.LookupNetIP(ctx, "ip", host)
		}
	}
	found, err := lookUp(ctx, strings.ToLower(host))
	if len(found) == 0 {
		return nil, cmp.Or(err, error(&net.DNSError{Err: "no such host", Name: host, IsNotFound: true}))
	}
	addresses := make([]netip.Addr, len(found))
	for i, address := range found {
		addresses[i] = address.Unmap()
	}
	slices.SortFunc(addresses, netip.Addr.Compare)
	return slices.Compact(addresses), nil
}

func neverConnected(result *model.Result) bool {
	failure := result.Failure
	return len(result.Trace) == 1 && failure != nil && failure.Phase == model.PhaseConnect &&
		(failure.Kind == model.FailNetwork || failure.Kind == model.FailTimeout)
}

func (c *Client) newProbeJob(request Request, target probeTarget) *job {
	if request.List != nil {
		target.interval = intervalFor(request.List.Rate)
	}
	return &job{Client: c, progress: request.Progress, probe: &target, result: model.Result{Insecure: c.options.Insecure}}
}

// probeAt fetches as if the route had only one base URL, and no registrar.
func (c *Client) probeAt(ctx context.Context, request Request, base string, target probeTarget) model.Result {
	only := func(route *model.Route) *model.Route {
		if route == nil {
			return nil
		}
		narrowed := *route
		narrowed.BaseURLs = []string{base}
		return &narrowed
	}
	request.Route, request.Registered, request.Parent = only(request.Route), only(request.Registered), only(request.Parent)
	j := c.newProbeJob(request, target)
	got := j.fetchWithFallback(ctx, request, request.isFromPublicLink())
	j.setResult(&got)
	return j.result
}

// probeRegistrar follows the referrals of a result. It returns a probe with only their answers and
// trace, or nil if there are none.
func (c *Client) probeRegistrar(ctx context.Context, request Request, registry model.Result) []model.Probe {
	j := c.newProbeJob(request, probeTarget{})
	j.result, j.pasted = registry, request.pastedCredentials()
	j.result.Answers, j.result.Trace = slices.Clone(registry.Answers), slices.Clone(registry.Trace)
	j.followReferrals(ctx)
	added := j.result
	added.Answers, added.Trace = added.Answers[len(registry.Answers):], added.Trace[len(registry.Trace):]
	if len(added.Trace) == 0 && added.Referral == nil {
		return nil
	}
	if len(added.Answers) == 0 && added.Referral != nil {
		added.Status, added.Failure = model.ResultFailed, added.Referral
	}
	return []model.Probe{{Way: model.WayReferral, Result: added}}
}
