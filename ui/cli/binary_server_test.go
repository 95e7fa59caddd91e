//go:build unix

package cli

import "whither/ui/internal/dev/terminal"

func askAnotherServer(b binary) {
	const back, forward = "\x1bb", "\x1bf"
	s := b.onTerminal(b.command("--demo", "192.0.2.1"), terminal.Options{})
	b.must(s.WaitFor("192.0.2.0/25 · Example Hosting"))
	b.must(s.Type("@"))
	b.must(s.WaitFor("› 192.0.2.1 @", "ask which server?", "@north", "@south", "@com", "✓ 192.0.2.0/24"))
	b.must(s.Type("nor"))
	b.must(s.WaitFor("▸ @north", "1/1", "GET https://rdap.north.example/ip/192.0.2.1"))
	b.must(s.Type(terminal.Enter))
	b.must(s.WaitFor("› 192.0.2.1 @north", "Match: overruled by @north", "✓ 192.0.2.0/24"))
	b.must(s.Type(terminal.Enter))
	b.must(s.WaitFor("192.0.0.0/8 · North RIR", "overruled by @north"))
	b.must(s.Type(back))
	b.must(s.WaitFor("192.0.2.0/25 · Example Hosting", "192.0.2.0/24 wins"))
	b.must(s.Type(forward))
	b.must(s.WaitFor("› 192.0.2.1 @north", "192.0.0.0/8 · North RIR"))
}
