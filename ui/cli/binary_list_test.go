//go:build unix

package cli

import (
	"strings"

	"whither/testdata/fixture"
	"whither/ui/internal/dev/terminal"
)

func listOnTerminal(b binary) {
	table := fixture.Write(b, b.home, "hosts.csv", "team,host\nred,192.0.2.1\nblue,AS65540\n")
	for _, line := range []string{
		`"$0" --demo 192.0.2.1 AS65540`,
		`"$0" --demo --file "$1" --column host`,
		`printf '192.0.2.1\nAS65540\n' | "$0" --demo --file -`,
	} {
		cmd := b.command()
		cmd.Path, cmd.Args = "/bin/sh", []string{"sh", "-c", line, b.path, table}
		s := b.onTerminal(cmd, terminal.Options{})
		b.must(s.WaitFor("2 queries", "65536-65551", "nothing sent yet"))
		b.must(s.Type("\r"))
		b.must(s.WaitFor("2 found"))
		b.must(s.Type("q"))
		b.must(s.WaitFor("2 results of a list are not saved"))
		b.must(s.Type("y"))
		if code := s.Wait(); code != 0 {
			b.Errorf("%s: exit code %d", line, code)
		}
	}
	args := []string{"--demo", "--file", table, "--column", "host"}
	piped, got := fixture.Must(b.command(args...).Output()), fixture.Must(b.command(append(args, "get")...).Output())
	if string(piped) != string(got) || !strings.Contains(string(got), "AS65540") {
		b.Errorf("piped, it printed\n%s\nand get\n%s", piped, got)
	}
}

func recordsOnTerminal(b binary) {
	cmd := b.command()
	cmd.Path, cmd.Args = "/bin/sh", []string{"sh", "-c", `{ "$0" get --demo --json example.com 192.0.2.1; echo '{"route":'; } 2>/dev/null | "$0" view --offline -`, b.path}
	s := b.onTerminal(cmd, terminal.Options{})
	b.must(s.WaitFor("2 queries", "saved records", "2 found", "the rest of the file was not read"))
	b.must(s.Type("\r"))
	b.must(s.WaitFor(`"objectClassName"`))
	b.must(s.Type("\x03"))
	if code := s.Wait(); code != int(exitUsage) {
		b.Errorf("exit code %d", code)
	}
}
