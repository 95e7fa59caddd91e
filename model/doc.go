// Package model defines the values that the other packages share: queries, routes and fetch results.
// It also has a tolerant parser of RDAP answers. It does no I/O.
//
// Strings in these values may come from a file or a server. They are not escaped, so the code that
// displays them must escape them.
package model
