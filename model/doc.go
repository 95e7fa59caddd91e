// Package model holds the values that the rest of whither passes around:
// queries, routes, fetch results, and a tolerant reading of RDAP answers.
// It does no I/O.
//
// Strings in these values may come from a file or a server. They are not
// escaped; whoever shows them must do that.
package model
