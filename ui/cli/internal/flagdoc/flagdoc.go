// Package flagdoc decides which flags a command's help and man page list, and under which heading.
//
// Every command accepts the global flags, but most of them affect only some commands.
// So each flag names the [Feature] that it configures, and each command names its features.
package flagdoc

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// Group is a heading in a list of flags.
type Group string

// The groups, in the order in which they are listed.
const (
	InputOutput Group = "Input and output"
	Routing     Group = "Routing"
	Fetching    Group = "Fetching"
	Security    Group = "Security"
	Explorer    Group = "Explorer"
	General     Group = "General"
)

var groups = []Group{InputOutput, Routing, Fetching, Security, Explorer, General}

// Feature is something that a command does.
type Feature string

// The features. A flag without one affects every command that accepts it.
const (
	Prints             Feature = "prints"
	ReadsBootstrap     Feature = "reads-bootstrap"
	DownloadsBootstrap Feature = "downloads-bootstrap"
	TakesQueries       Feature = "takes-queries" // as arguments or from --file
	Routes             Feature = "routes"
	ComparesRoutes     Feature = "compares-routes"
	SendsQueries       Feature = "sends-queries"
	FetchesAnswers     Feature = "fetches-answers" // unlike a probe, this can use the cache and WHOIS
	OpensExplorer      Feature = "opens-explorer"
)

// Info says where and how a flag is listed.
type Info struct {
	Group   Group
	Feature Feature
	Arg     string // the name of its value, such as FILE; empty for a boolean flag
	Common  bool   // it is also in the short help of the root command
}

// Keys of the annotations on flags and commands.
const (
	groupKey   = "flagdoc.group"
	featureKey = "flagdoc.feature"
	argKey     = "flagdoc.arg"
	commonKey  = "flagdoc.common"
)

// Describe records info on a flag.
func Describe(flag *pflag.Flag, info Info) {
	flag.Annotations = map[string][]string{groupKey: {string(info.Group)}, argKey: {info.Arg}}
	if info.Feature != "" {
		flag.Annotations[featureKey] = []string{string(info.Feature)}
	}
	if info.Common {
		flag.Annotations[commonKey] = nil
	}
}

// Features returns the [cobra.Command.Annotations] of a command with these features.
func Features(features ...Feature) map[string]string {
	annotations := make(map[string]string, len(features))
	for _, feature := range features {
		annotations[string(feature)] = featureKey
	}
	return annotations
}

// IsCommon reports whether the flag belongs in the short help.
func IsCommon(flag *pflag.Flag) bool {
	_, ok := flag.Annotations[commonKey]
	return ok
}

func affects(flag *pflag.Flag, cmd *cobra.Command) bool {
	feature, ok := flag.Annotations[featureKey]
	return !ok || cmd.Annotations[feature[0]] != ""
}

// groupOf returns General for a flag that cobra adds, such as --help.
func groupOf(flag *pflag.Flag) Group {
	if group := flag.Annotations[groupKey]; group != nil && slices.Contains(groups, Group(group[0])) {
		return Group(group[0])
	}
	return General
}

// Section is a heading and its flags.
type Section struct {
	Title string
	Flags []*pflag.Flag
}

// Sections returns the flags that affect cmd, by group and then by name. It omits empty groups.
func Sections(cmd *cobra.Command) []Section {
	all := pflag.NewFlagSet("", pflag.ContinueOnError)
	all.AddFlagSet(cmd.LocalFlags())
	all.AddFlagSet(cmd.InheritedFlags())
	var sections []Section
	for _, group := range groups {
		section := Section{Title: string(group)}
		all.VisitAll(func(flag *pflag.Flag) {
			if groupOf(flag) == group && affects(flag, cmd) {
				section.Flags = append(section.Flags, flag)
			}
		})
		if len(section.Flags) > 0 {
			sections = append(sections, section)
		}
	}
	return sections
}

// Usage returns the name of the flag's value, which is empty for a boolean flag,
// and its description with the default.
func Usage(flag *pflag.Flag) (value, description string) {
	value, description = strings.Join(flag.Annotations[argKey], ""), flag.Usage
	if value != "" && flag.DefValue != "" && flag.DefValue != "0s" {
		description += " (default " + strings.Replace(flag.DefValue, "m0s", "m", 1) + ")"
	}
	return value, description
}
