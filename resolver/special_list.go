package resolver

import (
	"iter"

	"whither/model"
)

// SpecialNumbers yields the special-purpose prefixes or AS ranges for a bootstrap file. Each comes
// with an entry that gives its extent. They do not overlap.
func SpecialNumbers(registry model.Registry) iter.Seq2[model.Entry, model.Special] {
	return func(yield func(model.Entry, model.Special) bool) {
		for _, b := range map[model.Registry][]specialBlock{model.IPv4: specialIPv4, model.IPv6: specialIPv6}[registry] {
			if !yield(model.Entry{Text: b.Space, Prefix: b.prefix}, b.Special) {
				return
			}
		}
		for _, r := range specialRanges {
			if registry != model.ASN || !yield(model.Entry{Text: r.Space, First: r.first, Last: r.last}, r.Special) {
				return
			}
		}
	}
}
