package cli

import (
	"errors"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"whither/ui/cli/internal/flagdoc"
)

// flagSpec defines a flag completely. Parsing, help, man pages, shell completion
// and the environment variable are all derived from it.
type flagSpec struct {
	name, short string
	arg         string // the name of the value in the help, such as FILE
	value       flagValue
	usage       string
	complete    cobra.CompletionFunc

	group   flagdoc.Group
	feature flagdoc.Feature
	common  bool // listed in the short help

	// These apply only to global flags.
	noEnv         bool // it has no WHITHER_ variable
	selectsServer bool // --demo ignores its variable, which would lead away from the demo server
}

// flagValue binds a variable to a flag. The variable's current value is the default.
type flagValue func(flags *pflag.FlagSet, spec *flagSpec)

func boolValue(p *bool) flagValue {
	return func(flags *pflag.FlagSet, s *flagSpec) { flags.BoolVarP(p, s.name, s.short, *p, s.usage) }
}

func stringValue(p *string) flagValue {
	return func(flags *pflag.FlagSet, s *flagSpec) { flags.StringVarP(p, s.name, s.short, *p, s.usage) }
}

func floatValue(p *float64) flagValue {
	return func(flags *pflag.FlagSet, s *flagSpec) { flags.Float64VarP(p, s.name, s.short, *p, s.usage) }
}

func durationValue(p *time.Duration) flagValue {
	return func(flags *pflag.FlagSet, s *flagSpec) { flags.DurationVarP(p, s.name, s.short, *p, s.usage) }
}

func customValue(value pflag.Value) flagValue {
	return func(flags *pflag.FlagSet, s *flagSpec) { flags.VarP(value, s.name, s.short, s.usage) }
}

// choiceValue accepts one of values. It adds them to the flag's description and completion.
func choiceValue[T ~string](p *T, values []T) flagValue {
	return func(flags *pflag.FlagSet, s *flagSpec) {
		c := choice[T]{value: p}
		for _, v := range values {
			c.words = append(c.words, string(v))
		}
		flags.VarP(c, s.name, s.short, s.usage+": "+strings.Join(c.words, ", "))
		s.complete = cobra.FixedCompletions(c.words, cobra.ShellCompDirectiveNoFileComp)
	}
}

// addFlags adds flags that only cmd accepts.
func addFlags(cmd *cobra.Command, specs ...flagSpec) { addFlagsTo(cmd, cmd.Flags(), specs) }

func addFlagsTo(cmd *cobra.Command, flags *pflag.FlagSet, specs []flagSpec) {
	for i := range specs {
		spec := &specs[i]
		spec.value(flags, spec)
		flagdoc.Describe(flags.Lookup(spec.name), flagdoc.Info{Group: spec.group, Feature: spec.feature, Arg: spec.arg, Common: spec.common})
		if spec.complete != nil {
			_ = cmd.RegisterFlagCompletionFunc(spec.name, spec.complete) // this fails only for a flag that does not exist
		}
	}
}

func jsonFlag(p *bool, usage string) flagSpec {
	return flagSpec{name: "json", value: boolValue(p), group: flagdoc.InputOutput, common: true, usage: usage}
}

// durationWithDays is a duration that may also be written as 7d.
type durationWithDays time.Duration

func (d *durationWithDays) String() string { return time.Duration(*d).String() }
func (d *durationWithDays) Type() string   { return "duration" }

func (d *durationWithDays) Set(text string) error {
	if count, err := strconv.ParseUint(strings.TrimSuffix(text, "d"), 10, 16); err == nil && strings.HasSuffix(text, "d") {
		text = strconv.FormatUint(24*count, 10) + "h"
	}
	length, err := time.ParseDuration(text)
	if err != nil {
		return errors.New("write it as 90m, 24h or 7d")
	}
	*d = durationWithDays(length)
	return nil
}

// choice is a flag that takes one of a fixed set of words.
type choice[T ~string] struct {
	value *T
	words []string
}

func (c choice[T]) String() string { return string(*c.value) }
func (c choice[T]) Type() string   { return "string" }

func (c choice[T]) Set(word string) error {
	if word = strings.ToLower(word); !slices.Contains(c.words, word) {
		return errors.New("choose one of " + strings.Join(c.words, ", "))
	}
	*c.value = T(word)
	return nil
}
