package cli

import (
	"cmp"
	"runtime/debug"

	"whither/model"
	"whither/registries"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

// The packaging script sets these with -ldflags -X.
var version, commit string

func userAgent() string { return "whither/" + cmp.Or(version, "dev") }

func (p *program) printVersion() error {
	built, revision := version, commit
	if info, ok := debug.ReadBuildInfo(); ok {
		if info.Main.Version != "(devel)" {
			built = cmp.Or(built, info.Main.Version)
		}
		for _, setting := range info.Settings {
			if setting.Key == "vcs.revision" {
				revision = cmp.Or(revision, setting.Value)
			}
		}
	}
	builtin, err := registries.Open(registries.Options{Offline: true})
	if err != nil {
		return err
	}
	p.stdout.print(
		text.New(text.Strong, "whither "+cmp.Or(built, "dev")),
		text.New(text.Plain, "commit "+cmp.Or(revision, "unknown")),
		text.New(text.Plain, "built-in bootstrap files, from IANA's data:"),
	)
	for _, registry := range model.Registries() {
		p.stdout.print(text.New(text.Plain, "  "+registry.String()).Pad(15).Add(text.Plain, report.Published(builtin.Status(registry).Main.Origin)))
	}
	return nil
}
