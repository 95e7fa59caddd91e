// Package doctest tests the manual: it checks links and source paths, and runs
// the examples of the guides. It has only tests.
package doctest
