package cli

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"whither/model"
	"whither/registries"
	"whither/ui/internal/lookup"
	"whither/ui/internal/report"
	"whither/ui/internal/servername"
	"whither/ui/internal/text"
)

// cutServer takes "@server" out of a command's arguments, as dig does. An argument such as "@example.com"
// stays a query, because it may be a mail domain, and so does an argument that stands alone.
func cutServer(args []string, list listOptions) (queries []string, server string) {
	var servers []string
	for _, arg := range args {
		query, word := servername.Cut(arg)
		if !servername.IsUnambiguous(word) {
			queries = append(queries, arg)
			continue
		}
		if servers = append(servers, word); query != "" {
			queries = append(queries, query)
		}
	}
	if len(queries) == 0 && list.file == "" {
		return args, ""
	}
	return queries, strings.Join(servers, " ")
}

// warnOfMailDomain says so if one argument looks like "@server", but is read as a query.
func (p *program) warnOfMailDomain(args []string) {
	words := slices.DeleteFunc(slices.Clone(args), func(arg string) bool { return !lookup.IsNamed(arg) })
	if len(words) == 1 && len(args) > 1 {
		p.printMessage(text.Warn, words[0]+" is looked up as a mail domain. To ask it as a server, write -s "+words[0]+".")
	}
}

// checkServer returns an error if a word such as "@ripe" names no server. Any other text is accepted.
func (s *session) checkServer(ctx context.Context, word string) error {
	if !lookup.IsNamed(word) {
		return nil
	}
	for _, registry := range model.Registries() {
		if _, problem := s.Servers().Find(word); problem == nil {
			return nil
		}
		if s.Store.Status(registry).Main.Err != nil { // the name may be in a file that was never downloaded
			_, _ = s.Store.Refresh(ctx, registry, registries.IfExpired) // after a failure the name stays unknown
		}
	}
	if _, problem := s.Servers().Find(word); problem == nil {
		return nil
	}
	route := s.Route(lookup.Query{Server: word})
	return errors.New(report.Sentence(&route))
}

// serverURLs returns the base URLs of the server that the session names. If it names none, the only one is "".
func (s *session) serverURLs() []string {
	if lookup.IsNamed(s.Server) {
		if server, problem := s.Servers().Find(s.Server); problem == nil {
			return server.URLs
		}
	}
	return []string{s.Server}
}

// completeServer completes "@NAME" for the shell, from the bootstrap files on this machine.
func (s *settings) completeServer(cmd *cobra.Command, _ []string, typed string) ([]cobra.Completion, cobra.ShellCompDirective) {
	_ = s.readEnvironment(cmd.Root().PersistentFlags()) // the command itself reports a bad value
	store, _, err := s.openStore()
	if err != nil {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	var names []cobra.Completion
	if typed == "" || lookup.IsNamed(typed) {
		for _, server := range (&lookup.Service{Store: store}).Servers().Completions(typed) {
			names = append(names, cobra.CompletionWithDesc(text.Escape(server.Name), text.Escape(server.URLs[0])))
		}
	}
	return names, cobra.ShellCompDirectiveNoFileComp | cobra.ShellCompDirectiveKeepOrder
}

// completeQuery completes an argument that starts with "@".
func (s *settings) completeQuery(cmd *cobra.Command, args []string, typed string) ([]cobra.Completion, cobra.ShellCompDirective) {
	if !lookup.IsNamed(typed) {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	return s.completeServer(cmd, args, typed)
}
