// Package registries reads, indexes, checks, compares and caches the RDAP
// bootstrap registries of RFC 9224 and RFC 8521.
//
// [Parse] turns one file into a searchable [File]. A [Store] knows where the
// five files come from, keeps them fresh, and stacks overrides, IANA's data
// and the supplement into [Layer]s.
package registries
