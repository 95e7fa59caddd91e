//go:build unix

package cli

import (
	"strings"

	"whither/ui/internal/dev/terminal"
)

func compareWithAnotherServer(b binary) {
	const altLeft = "\x1b[1;3D"
	s := b.onTerminal(b.command("--demo"), terminal.Options{})
	b.must(s.WaitFor("Try one"))
	b.must(s.Type("192.0.2.1" + terminal.Enter))
	b.must(s.WaitFor("South RIR ✓ answered"))
	b.must(s.Type(terminal.F4))
	b.must(s.WaitFor("This answer is pinned."))
	b.must(s.Type("@north" + terminal.Enter))
	b.must(s.WaitFor("› 192.0.2.1 @north", "overruled", "pinned: rdap.south.example", "now: rdap.north.example", "facts are the same", "alt+← back"))
	if screen := strings.Join(strings.Fields(s.Screen()), " "); !strings.Contains(screen, "~ Holder Example Hosting North RIR") {
		b.Errorf("the holders are not side by side:\n%s", s.Screen())
	}
	b.must(s.Type(altLeft))
	b.must(s.WaitFor("192.0.2.0/24 wins", "This answer is pinned."))
	b.must(s.Type(terminal.CtrlN))
	b.must(s.WaitFor("[JSON]", "Example Hosting"))
}
