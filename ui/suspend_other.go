//go:build !unix

package ui

import "whither/ui/internal/tui/ask"

func suspend() ask.Ask { return ask.Plain("This system cannot suspend a program.") }
