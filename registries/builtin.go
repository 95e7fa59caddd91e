package registries

import "embed"

//go:generate go run ./internal/renew

// bundled contains IANA's bootstrap files, for use before the first download, and the supplement:
// whither's own list of servers that IANA lacks. docs/internals/built-in-data.md gives their origin.
//
//go:embed builtin/*.json supplement/*.json
var bundled embed.FS
