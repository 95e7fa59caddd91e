package screen

import (
	"slices"

	tea "charm.land/bubbletea/v2"

	"whither/model"
	"whither/ui/internal/history"
	"whither/ui/internal/lookup"
	"whither/ui/internal/report"
	"whither/ui/internal/tui/ask"
)

// QueryHistory has the queries of the history file, and those of this run.
type QueryHistory struct {
	config  *Config
	entries []history.Entry // newest first
}

type historyMsg struct {
	entries []history.Entry
	problem string
}

// NewQueryHistory returns an empty history. [QueryHistory.Load] fills it.
func NewQueryHistory(config *Config) *QueryHistory { return &QueryHistory{config: config} }

// Entries returns the queries, newest first.
func (p *QueryHistory) Entries() []history.Entry { return p.entries }

// Load reads the history file in the background.
func (p *QueryHistory) Load() ask.Ask {
	file := p.config.History
	return ask.Run(func() tea.Msg {
		entries, err := file.Load()
		if err != nil {
			return historyMsg{entries, "The history could not be read: " + err.Error()}
		}
		return historyMsg{entries: entries}
	})
}

// Receive implements [Receiver].
func (p *QueryHistory) Receive(msg tea.Msg) ask.Ask {
	loaded, ok := msg.(historyMsg)
	if !ok {
		return nil
	}
	p.entries = history.Distinct(slices.Concat(p.entries, loaded.entries))
	slices.SortStableFunc(p.entries, func(x, y history.Entry) int { return y.Time.Compare(x.Time) })
	if loaded.problem != "" {
		return ask.Warn(loaded.problem)
	}
	return nil
}

// Add stores the normalised query, so that the path of a pasted URL and any credentials are not
// written to disk.
func (p *QueryHistory) Add(route model.Route) ask.Ask {
	query := &route.Query
	entry := history.Entry{Time: p.config.Now(), Query: report.QueryName(query)}
	switch {
	case len(ServerChoices(&route)) == 0:
		return nil
	case route.Named != nil:
		entry.Server = route.Named.Name
	case model.IsWhois(route.URL()): // a WHOIS URL cannot be used as a query
	case route.Rule == model.RuleSameServer, query.Type == model.TypeHelp:
		entry.Query = route.URL()
		query = &model.Query{Type: model.TypeURL}
	}
	if p.config.Service.Route(QueryOf(entry)).Query.Type != query.Type {
		entry.Type = query.Type
	}
	p.entries = slices.Insert(slices.DeleteFunc(p.entries, func(e history.Entry) bool {
		return e.Query == entry.Query && e.Type == entry.Type && e.Server == entry.Server
	}), 0, entry)
	file := p.config.History
	return ask.Run(func() tea.Msg {
		if err := file.Add(entry); err != nil {
			return historyMsg{problem: "The history could not be written: " + err.Error()}
		}
		return nil
	})
}

// QueryOf returns the query that a history entry stands for.
func QueryOf(entry history.Entry) lookup.Query {
	return lookup.Query{Text: entry.Query, Type: entry.Type, Server: entry.Server}
}
