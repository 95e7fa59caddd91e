//go:build !unix

package ui

import tea "charm.land/bubbletea/v2"

func (a *app) suspend() tea.Cmd {
	a.say("This system cannot suspend a program.")
	return nil
}
