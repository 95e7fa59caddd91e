package cli

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"whither/testdata/fixture"
)

var helpFlagLine = regexp.MustCompile(`(?m)^  (?:-\w, |    )--([\w-]+)`)

// listedFlags returns the sorted names of the flags that a help text describes.
func listedFlags(help string) []string {
	var names []string
	for _, match := range helpFlagLine.FindAllStringSubmatch(help, -1) {
		names = append(names, match[1])
	}
	slices.Sort(names)
	return names
}

func TestShortHelpFitsIn48Lines(t *testing.T) {
	help := helpText(Command(), false, 80)
	if lines := strings.Count(help, "\n"); lines > 48 {
		t.Errorf("the help has %d lines:\n%s", lines, help)
	}
	fixture.Contains(t, help, "Registration Data Access Protocol (RDAP)", "Examples:", "\n  route ", "\nRouting:\n", "--server URL", "whither --help-all")
}

func TestHelpFitsIn80Columns(t *testing.T) {
	eachFlag(Command(), func(cmd *cobra.Command, flag *pflag.Flag) {
		if flag != nil {
			return
		}
		for line := range strings.SplitSeq(helpText(cmd, false, 80)+helpText(cmd, true, 80), "\n") {
			if len([]rune(line)) > 80 {
				t.Errorf("%s: this line is too long: %s", cmd.CommandPath(), line)
			}
		}
	})
}

func TestFullHelpListsEveryFlagOnce(t *testing.T) {
	var want []string
	eachFlag(Command(), func(_ *cobra.Command, flag *pflag.Flag) {
		if flag != nil {
			want = append(want, flag.Name)
		}
	})
	slices.Sort(want)
	if got, want := listedFlags(helpText(Command(), true, 80)), slices.Compact(want); !slices.Equal(got, want) {
		t.Errorf("got  %v\nwant %v", got, want)
	}
}

func TestCommandHelpListsOnlyFlagsThatAffectIt(t *testing.T) {
	const (
		prints    = "debug-log color json "
		reads     = "registries overrides offline demo "
		downloads = reads + "timeout cacert "
		routes    = downloads + "server redirector exact "
		sends     = routes + "dns no-referral rate allow-http legacy-tls insecure cert key "
		fetches   = sends + "whois whois-fallback cache max-wait "
		queries   = "type file column extract "
	)
	want := map[string]string{
		"route":             prints + routes + queries + "csv excel against",
		"get":               prints + fetches + queries + "csv excel fields alert-days raw trace contacts hosting",
		"check":             prints + sends + queries + "answer",
		"view":              prints + fetches + "against tab no-history",
		"diff":              prints + "all",
		"registries":        prints + reads,
		"registries status": prints + reads,
		"registries list":   prints + downloads,
		"registries map":    prints + downloads,
		"registries update": downloads + "debug-log color",
		"registries lint":   prints,
		"registries diff":   prints,
		"completion":        "debug-log",
	}
	eachFlag(Command(), func(cmd *cobra.Command, flag *pflag.Flag) {
		if flag != nil || !cmd.HasParent() {
			return
		}
		name := strings.TrimPrefix(cmd.CommandPath(), "whither ")
		got, want := listedFlags(helpText(cmd, false, 80)), slices.Sorted(strings.FieldsSeq(want[name]))
		if !slices.Equal(got, want) {
			t.Errorf("%s:\ngot  %v\nwant %v", name, got, want)
		}
	})
}
