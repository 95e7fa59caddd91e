package record

import (
	"encoding/json"
	"net/netip"
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	"whither/model"
	"whither/ui/internal/report"
)

// maxSavedNetworks bounds the work on a crafted file.
const maxSavedNetworks = 64

// hostingFields are the members that a record has only with --hosting.
type hostingFields struct {
	Hosting []networkRecord   `json:"hosting,omitzero"`
	DNS     *resolutionRecord `json:"hosting_dns,omitzero"`
}

type networkRecord struct {
	Address netip.Addr         `json:"address"`
	Status  model.ResultStatus `json:"status"`
	Facts   factsRecord        `json:"facts"`
}

type resolutionRecord struct {
	Name       string          `json:"name"`
	Status     model.DNSStatus `json:"status"`
	Aliases    []string        `json:"aliases"`
	Error      string          `json:"error"`
	FailedType string          `json:"failed_type"`
	Omitted    int             `json:"omitted"`
}

// ResultWithHosting is [Result] with the hosting fields, which are empty for a query that is not a name.
func ResultWithHosting(route *model.Route, result *model.Result) Record {
	r, h := newResult(route, result), result.Hosting
	if h == nil {
		h = &model.Hosting{}
	}
	r.Messages = append(r.Messages, each(report.HostingNotes(h), noteText)...)
	r.DNS = &resolutionRecord{h.Name, h.Status, orEmpty(h.Aliases), h.Error, h.FailedType, h.Omitted}
	r.Hosting = each(h.Networks, func(n model.HostNetwork) networkRecord { return networkRecord{n.Address, n.Status, factsOf(&n.Facts)} })
	return r
}

// savedHosting reads the hosting of a record, or returns nil if it has none.
func savedHosting(record map[string]gjson.Result) *model.Hosting {
	var dns resolutionRecord
	_ = json.Unmarshal([]byte(record["hosting_dns"].Raw), &dns) // a member of the wrong type is skipped
	if dns.Status == "" {
		return nil
	}
	h := &model.Hosting{Omitted: dns.Omitted}
	h.Resolution = model.Resolution{Name: dns.Name, Status: dns.Status, Aliases: dns.Aliases, Error: dns.Error, FailedType: dns.FailedType}
	record["hosting"].ForEach(func(_, item gjson.Result) bool {
		if address, err := netip.ParseAddr(item.Get("address").Str); err == nil {
			network := model.HostNetwork{Address: address, Status: model.ResultStatus(strings.Clone(item.Get("status").Str)), Facts: printedFacts(item.Get("facts"))}
			for _, warning := range item.Get("facts.warnings.#.message").Array() {
				network.SavedWarnings = append(network.SavedWarnings, strings.Clone(warning.Str))
			}
			h.Addresses, h.Networks = append(h.Addresses, address), append(h.Networks, network)
		}
		return len(h.Networks) < maxSavedNetworks
	})
	return h
}

var hostingColumns = []column{
	{"addresses", func(r *resultRow) string {
		if r.hosting == nil {
			return ""
		}
		return spaced(each(r.hosting.Addresses, netip.Addr.String))
	}},
	{"hosting_holder", func(r *resultRow) string { return hostCell(r.hosting, func(f *model.Facts) string { return f.Holder }) }},
	{"hosting_abuse_email", func(r *resultRow) string {
		return hostCell(r.hosting, func(f *model.Facts) string { return f.AbuseEmail })
	}},
}

// hostCell returns the value that all hosts share. If they differ, each value is followed by its
// addresses, so that it cannot be taken for another host's.
func hostCell(h *model.Hosting, fact func(*model.Facts) string) string {
	var values []string
	addresses := map[string][]string{}
	for _, host := range h.Hosts() {
		value := fact(&host[0].Facts)
		if !slices.Contains(values, value) {
			values = append(values, value)
		}
		addresses[value] = append(addresses[value], report.HostAddresses(host)...)
	}
	if len(values) == 1 {
		return values[0]
	}
	values = slices.DeleteFunc(values, func(value string) bool { return value == "" })
	return strings.Join(each(values, func(value string) string { return value + " (" + spaced(addresses[value]) + ")" }), "; ")
}

// WithHosting returns the columns, followed by those of the hosting.
func (c Columns) WithHosting() Columns { return Columns{slices.Concat(c.chosen, hostingColumns)} }

// FirstHosting returns the name of the first column that needs the hosting, or "".
func (c Columns) FirstHosting() string {
	for _, name := range c.Header() {
		if slices.Contains(Columns{hostingColumns}.Header(), name) {
			return name
		}
	}
	return ""
}
