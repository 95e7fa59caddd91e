package main

import (
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"time"
)

// list is servers.txt.
type list struct {
	comments []string
	hosts    map[string]string // by TLD; "" where there is none
}

func readList(path string) (*list, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	servers := &list{hosts: map[string]string{}}
	for line := range strings.Lines(string(data)) {
		line = strings.TrimSpace(line)
		switch tld, host, _ := strings.Cut(line, " "); {
		case strings.HasPrefix(line, "#"):
			servers.comments = append(servers.comments, line)
		case host != "" || tld != "" && servers.hosts[tld] == "":
			servers.hosts[tld] = host
		}
	}
	return servers, nil
}

// markRenewed records the date of the update. It keeps the credit line, because entries from that
// source may remain.
func (l *list) markRenewed(today time.Time) {
	const lead = "# Renewed from IANA's WHOIS: "
	l.comments = slices.DeleteFunc(l.comments, func(line string) bool { return strings.HasPrefix(line, lead) })
	l.comments = append(l.comments, lead+today.Format(time.DateOnly))
}

// write replaces the file atomically, so that a full disk cannot truncate it.
func (l *list) write(path string) error {
	var text strings.Builder
	for _, comment := range l.comments {
		fmt.Fprintln(&text, comment)
	}
	for _, tld := range slices.Sorted(maps.Keys(l.hosts)) {
		fmt.Fprintln(&text, strings.TrimSpace(tld+" "+l.hosts[tld]))
	}
	draft := path + ".new"
	if err := os.WriteFile(draft, []byte(text.String()), 0o644); err != nil {
		return err
	}
	return os.Rename(draft, path)
}
