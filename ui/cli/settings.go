package cli

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"whither/model"
	"whither/resolver/fetch"
	"whither/ui/internal/tui/pane"
)

// settings holds the flags that every command takes.
type settings struct {
	registries, overrides        string
	offline, demo                bool
	server, redirector, dns      string
	queryType                    model.QueryType
	exact, noReferral, allowHTTP bool
	timeout                      time.Duration
	maxWait, cache               time.Duration
	legacyTLS, insecure          bool
	rate                         float64
	caFile, certFile, keyFile    string
	color                        colorMode
	tab                          string
	noHistory, whois             bool
}

type colorMode string

const (
	colorAuto   colorMode = "auto"
	colorAlways colorMode = "always"
	colorNever  colorMode = "never"
)

const (
	defaultRate    = 5
	defaultMaxWait = 10 * time.Minute
)

func (s *settings) declare(root *cobra.Command) {
	flags := root.PersistentFlags()
	flags.StringVar(&s.registries, "registries", "", "use the registries in `DIR|URL`, in place of IANA's and the supplement")
	flags.StringVar(&s.overrides, "overrides", "", "consult the registries in `DIR` first (default: whither/overrides in the config folder)")
	flags.BoolVar(&s.offline, "offline", false, "use no network at all")
	flags.BoolVar(&s.demo, "demo", false, "use made-up registries, and a server inside the process")
	flags.StringVarP(&s.server, "server", "s", "", "skip the registries and ask the server at this base `URL`, or at whois://HOST[:PORT]")
	flags.StringVar(&s.redirector, "redirector", "", "ask the trusted service at this base `URL` when nothing matches")
	flags.StringVar(&s.dns, "dns", "", "check whether a TLD exists with the resolver at `HOST:PORT`")
	flags.BoolVar(&s.exact, "exact", false, "do not fall back from a host name to its registered domain")
	flags.BoolVar(&s.noReferral, "no-referral", false, "do not follow the link to the registrar")
	flags.BoolVar(&s.whois, "whois", false, "ask WHOIS, which is not encrypted, for a name that no RDAP server is known for")
	flags.BoolVar(&s.allowHTTP, "allow-http", false, "permit stepping down from HTTPS to HTTP")
	flags.DurationVar(&s.timeout, "timeout", fetch.DefaultTimeout, "give each request this `DURATION`")
	flags.Float64Var(&s.rate, "rate", defaultRate, "in a list or a check, send each server at most `N` requests a second; 0 for no limit")
	flags.DurationVar(&s.maxWait, "max-wait", defaultMaxWait, "with many queries, wait this `DURATION` for a server that makes no progress")
	flags.Var((*durationWithDays)(&s.cache), "cache", "keep answers on disk, and reuse those younger than this `DURATION`")
	flags.BoolVar(&s.legacyTLS, "legacy-tls", false, "allow an RDAP server TLS 1.0 and RSA key exchange")
	flags.BoolVarP(&s.insecure, "insecure", "k", false, "do not verify the certificates of RDAP servers")
	flags.StringVar(&s.caFile, "cacert", "", "also trust the authorities in this PEM `FILE`")
	flags.StringVar(&s.certFile, "cert", "", "identify with the client certificate in this PEM `FILE`")
	flags.StringVar(&s.keyFile, "key", "", "take the certificate's private key from this PEM `FILE`")
	flags.BoolVar(&s.noHistory, "no-history", false, "neither read nor write the history")
	s.color = colorAuto
	declareChoice(root, "color", "", "use colour `WHEN`", &s.color, []colorMode{colorAuto, colorAlways, colorNever})
	declareChoice(root, "tab", "", "in the explorer, show this `TAB` of an answer first", &s.tab, pane.Names())
	declareChoice(root, "type", "t", "read the query as this `TYPE`", &s.queryType, model.QueryTypes())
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

// choice is a flag that takes one of a few words.
type choice[T ~string] struct {
	value *T
	words []string
}

func declareChoice[T ~string](root *cobra.Command, name, short, usage string, value *T, values []T) {
	c := choice[T]{value: value}
	for _, v := range values {
		c.words = append(c.words, string(v))
	}
	root.PersistentFlags().VarP(c, name, short, usage+": "+strings.Join(c.words, ", "))
	// This fails only for a flag that does not exist.
	_ = root.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(c.words, cobra.ShellCompDirectiveNoFileComp))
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

// configure fills the flags that were not given from the environment, and checks them.
func (p *program) configure(flags *pflag.FlagSet) error {
	var err error
	flags.VisitAll(func(flag *pflag.Flag) {
		name := "WHITHER_" + strings.ToUpper(strings.ReplaceAll(flag.Name, "-", "_"))
		value := os.Getenv(name)
		// A lasting choice of servers would lead the demo out of its own world.
		choosesServers := slices.Contains([]string{"registries", "overrides", "server", "redirector", "dns"}, flag.Name)
		if value == "" || flag.Changed || flag.Name == "type" || p.settings.demo && choosesServers {
			return
		}
		if setErr := flag.Value.Set(value); setErr != nil && err == nil {
			err = fmt.Errorf("%s=%s is not valid for --%s: %w", name, value, flag.Name, setErr)
		}
	})
	p.stdout.setColor(p.settings.color)
	p.stderr.setColor(p.settings.color)
	switch s := &p.settings; {
	case err != nil:
		return err
	case s.demo && s.registries != "":
		return errors.New("--demo has registries of its own, and cannot be used with --registries")
	case s.timeout <= 0:
		return errors.New("--timeout must be more than zero, such as 30s")
	case !(s.rate >= 0): // NaN too
		return errors.New("--rate must be zero or more")
	case s.maxWait < 0:
		return errors.New("--max-wait must be zero or more, such as 10m")
	case s.cache < 0:
		return errors.New("--cache must be zero or more, such as 24h")
	case s.keyFile != "" && s.certFile == "":
		return errors.New("--key needs --cert")
	}
	return nil
}

func (s *settings) rateLimits() *fetch.List { return &fetch.List{Rate: s.rate, MaxWait: s.maxWait} }
