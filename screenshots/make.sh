#!/bin/sh
# Regenerates the screenshots from the real program: all of them, or the named files.
# Needs rsvg-convert and DejaVu Sans Mono (Debian: librsvg2-bin fonts-dejavu-core).
set -eu
cd "$(dirname "$0")/.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
go build -o "$work/whither" .
go run ./ui/internal/dev/screenshot "$work/whither" screenshots "$@"
