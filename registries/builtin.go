package registries

import "embed"

//go:generate go run ./internal/renew

// bundled holds IANA's registries for use before the first download, and the
// supplement. docs/reference/bootstrap-files.md gives the origin of each file.
//
//go:embed builtin/*.json supplement/*.json
var bundled embed.FS
