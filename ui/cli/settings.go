package cli

import (
	"errors"
	"fmt"
	"log/slog"
	"os"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"whither/model"
	"whither/resolver/fetch"
	"whither/ui/cli/internal/flagdoc"
	"whither/ui/internal/tui/pane"
)

// settings holds the global flags, which every command accepts.
type settings struct {
	registries, overrides        string
	against                      string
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
	whoisFallback                bool
	debugLog                     string

	logger *slog.Logger // writes to debugLog; nil without it
}

type colorMode string

const (
	colorAuto   colorMode = "auto"
	colorAlways colorMode = "always"
	colorNever  colorMode = "never"
)

func defaultSettings() settings {
	return settings{timeout: fetch.DefaultTimeout, rate: 5, maxWait: 10 * time.Minute, color: colorAuto}
}

// flags returns the global flags. To add one, add its field to settings and its entry here.
func (s *settings) flags() []flagSpec {
	return []flagSpec{
		{
			name: "type", short: "t", arg: "TYPE", value: choiceValue(&s.queryType, model.QueryTypes()), group: flagdoc.InputOutput, feature: flagdoc.TakesQueries, noEnv: true,
			usage: "type of the query",
		},
		{
			name: "color", arg: "WHEN", value: choiceValue(&s.color, []colorMode{colorAuto, colorAlways, colorNever}), group: flagdoc.InputOutput, feature: flagdoc.Prints,
			usage: "when to use colour",
		},
		{
			name: "debug-log", arg: "FILE", value: stringValue(&s.debugLog), group: flagdoc.InputOutput, common: true,
			usage: "append a log of requests and events to FILE",
		},
		{
			name: "server", short: "s", arg: "URL", value: stringValue(&s.server), complete: s.completeServer, group: flagdoc.Routing, feature: flagdoc.Routes, common: true, selectsServer: true,
			usage: "send queries to this base URL, to @NAME such as @ripe, or to whois://HOST[:PORT]",
		},
		{
			name: "registries", arg: "DIR|URL", value: stringValue(&s.registries), group: flagdoc.Routing, feature: flagdoc.ReadsBootstrap, common: true, selectsServer: true,
			usage: "use these bootstrap files instead of IANA's",
		},
		{
			name: "overrides", arg: "DIR", value: stringValue(&s.overrides), group: flagdoc.Routing, feature: flagdoc.ReadsBootstrap, selectsServer: true,
			usage: "bootstrap files that take precedence over the others (default whither/overrides in the config folder)",
		},
		{
			name: "against", arg: "DIR|URL", value: stringValue(&s.against), group: flagdoc.Routing, feature: flagdoc.ComparesRoutes, common: true, selectsServer: true,
			usage: `compare routes with these files, or with "builtin"`,
		},
		{
			name: "redirector", arg: "URL", value: stringValue(&s.redirector), group: flagdoc.Routing, feature: flagdoc.Routes, selectsServer: true,
			usage: "trusted RDAP service to ask when no entry matches",
		},
		{
			name: "dns", arg: "HOST:PORT", value: stringValue(&s.dns), group: flagdoc.Routing, feature: flagdoc.SendsQueries, selectsServer: true,
			usage: "DNS resolver for --hosting, and for checking whether a TLD exists",
		},
		{
			name: "whois", value: boolValue(&s.whois), group: flagdoc.Routing, feature: flagdoc.FetchesAnswers, common: true,
			usage: "use WHOIS (unencrypted) if no RDAP server is known",
		},
		{
			name: "whois-fallback", value: boolValue(&s.whoisFallback), group: flagdoc.Routing, feature: flagdoc.FetchesAnswers,
			usage: "like --whois, and also if a domain's RDAP server fails or gives no expiry date",
		},
		{
			name: "offline", value: boolValue(&s.offline), group: flagdoc.Routing, feature: flagdoc.ReadsBootstrap, common: true,
			usage: "use no network at all",
		},
		{
			name: "demo", value: boolValue(&s.demo), group: flagdoc.Routing, feature: flagdoc.ReadsBootstrap, common: true,
			usage: "use made-up data and a built-in server",
		},
		{
			name: "timeout", arg: "DURATION", value: durationValue(&s.timeout), group: flagdoc.Fetching, feature: flagdoc.DownloadsBootstrap, common: true,
			usage: "time limit for each request",
		},
		{
			name: "cache", arg: "DURATION", value: customValue((*durationWithDays)(&s.cache)), group: flagdoc.Fetching, feature: flagdoc.FetchesAnswers, common: true,
			usage: "cache answers on disk for this long, such as 24h",
		},
		{
			name: "rate", arg: "N", value: floatValue(&s.rate), group: flagdoc.Fetching, feature: flagdoc.SendsQueries,
			usage: "maximum requests a second to each server, in a list or a check; 0 for no limit",
		},
		{
			name: "max-wait", arg: "DURATION", value: durationValue(&s.maxWait), group: flagdoc.Fetching, feature: flagdoc.FetchesAnswers,
			usage: "in a list, how long to wait for a server that is rate limiting",
		},
		{
			name: "exact", value: boolValue(&s.exact), group: flagdoc.Routing, feature: flagdoc.Routes,
			usage: "do not unwrap a link, or fall back from a host name to its registered domain",
		},
		{
			name: "no-referral", value: boolValue(&s.noReferral), group: flagdoc.Fetching, feature: flagdoc.SendsQueries,
			usage: "do not follow a referral, such as to the registrar",
		},
		{
			name: "cacert", arg: "FILE", value: stringValue(&s.caFile), group: flagdoc.Security, feature: flagdoc.DownloadsBootstrap,
			usage: "additional CA certificates to trust (PEM)",
		},
		{
			name: "cert", arg: "FILE", value: stringValue(&s.certFile), group: flagdoc.Security, feature: flagdoc.SendsQueries,
			usage: "client certificate (PEM)",
		},
		{
			name: "key", arg: "FILE", value: stringValue(&s.keyFile), group: flagdoc.Security, feature: flagdoc.SendsQueries,
			usage: "private key of the client certificate (PEM)",
		},
		{
			name: "allow-http", value: boolValue(&s.allowHTTP), group: flagdoc.Security, feature: flagdoc.SendsQueries,
			usage: "allow a downgrade from HTTPS to HTTP",
		},
		{
			name: "legacy-tls", value: boolValue(&s.legacyTLS), group: flagdoc.Security, feature: flagdoc.SendsQueries,
			usage: "allow TLS 1.0, TLS 1.1 and RSA key exchange with RDAP servers",
		},
		{
			name: "insecure", short: "k", value: boolValue(&s.insecure), group: flagdoc.Security, feature: flagdoc.SendsQueries,
			usage: "do not verify the certificates of RDAP servers",
		},
		{
			name: "tab", arg: "TAB", value: choiceValue(&s.tab, pane.Names()), group: flagdoc.Explorer, feature: flagdoc.OpensExplorer,
			usage: "tab to show first",
		},
		{
			name: "no-history", value: boolValue(&s.noHistory), group: flagdoc.Explorer, feature: flagdoc.OpensExplorer,
			usage: "do not read or write the query history",
		},
	}
}

// readEnvironment sets each global flag that was not given from its WHITHER_ variable.
// It returns the first error, but reads them all, so that WHITHER_COLOR applies to that error.
func (s *settings) readEnvironment(flags *pflag.FlagSet) error {
	var err error
	specs := s.flags()
	// Flags that select a server come last, since they depend on WHITHER_DEMO.
	for _, selectsServer := range []bool{false, true} {
		for _, spec := range specs {
			if spec.selectsServer != selectsServer || spec.noEnv || s.demo && selectsServer {
				continue
			}
			name := "WHITHER_" + strings.ToUpper(strings.ReplaceAll(spec.name, "-", "_"))
			value, flag := os.Getenv(name), flags.Lookup(spec.name)
			if value == "" || flag.Changed {
				continue
			}
			if setErr := flag.Value.Set(value); setErr != nil && err == nil {
				err = fmt.Errorf("%s=%s is not valid for --%s: %w", name, value, spec.name, setErr)
			}
		}
	}
	return err
}

// configure completes the global flags from the environment, and validates them.
func (p *program) configure(flags *pflag.FlagSet) error {
	err := p.settings.readEnvironment(flags)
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
