// Package registries parses, indexes, lints, compares and caches the RDAP bootstrap files of RFC 9224
// and RFC 8521. The RFCs call these files bootstrap registries.
//
// [Parse] turns one file into a searchable [File]. A [Store] loads and refreshes the five files. It
// provides the user's overrides, IANA's data and the supplement (whither's own list of servers that
// IANA lacks) as [Layer]s.
package registries
