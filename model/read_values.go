package model

import (
	"strings"
	"time"

	"github.com/tidwall/gjson"
)

// maxListItems bounds the memory that one list of an answer can take.
const maxListItems = 100_000

// readAll reads each item of a list. A single value is treated as a list of one.
func readAll[T any](list gjson.Result, read func(gjson.Result) (T, bool)) []T {
	var items []T
	// Preallocate for a long list: growing the slice would cost more than reading the items.
	const longList = 64 << 10
	if len(list.Raw) > longList {
		items = make([]T, 0, min(list.Get("#").Int(), maxListItems))
	}
	add := func(_, value gjson.Result) bool {
		if item, ok := read(value); ok {
			items = append(items, item)
		}
		return len(items) < maxListItems
	}
	if list.IsArray() {
		list.ForEach(add)
	} else if list.Type != gjson.Null {
		add(list, list)
	}
	return items
}

// eachMember visits each member with its name in lower case, because servers vary the case
// ("nameServers").
func eachMember(object gjson.Result, visit func(name string, value gjson.Result)) {
	if !object.IsObject() {
		return
	}
	object.ForEach(func(name, value gjson.Result) bool {
		visit(strings.ToLower(name.Str), value)
		return true
	})
}

func scalar(value gjson.Result) string {
	switch value.Type {
	case gjson.String:
		return strings.TrimSpace(value.Str)
	case gjson.Number:
		return value.Raw
	default:
		return ""
	}
}

func scalars(list gjson.Result) []string {
	return readAll(list, func(value gjson.Result) (string, bool) {
		text := scalar(value)
		return text, text != ""
	})
}

func lowerAll(words []string) []string {
	for i, word := range words {
		words[i] = strings.ToLower(word)
	}
	return words
}

// textLines returns the lines of a text or list of texts, without empty ones.
func textLines(value gjson.Result) []string {
	var lines []string
	for _, text := range scalars(value) {
		for line := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == '\n' || r == '\r' }) {
			if line = strings.TrimSpace(strings.ReplaceAll(line, "\t", " ")); line != "" && len(lines) < maxListItems {
				lines = append(lines, line)
			}
		}
	}
	return lines
}

func readEvent(value gjson.Result) (Event, bool) {
	event := Event{Action: strings.ToLower(scalar(value.Get("eventAction"))), Text: scalar(value.Get("eventDate"))}
	event.Date, _ = ParseDate(event.Text)
	return event, event.Action != ""
}

// ParseDate parses an RFC 3339 date. It also accepts the variants that servers send: "+0000" as the
// zone, no zone (taken as UTC), or no time.
func ParseDate(text string) (time.Time, bool) {
	text = strings.Replace(strings.ToUpper(strings.TrimSpace(text)), " ", "T", 1)
	for _, layout := range []string{time.RFC3339, "2006-01-02T15:04:05Z0700", "2006-01-02T15:04:05Z07", "2006-01-02T15:04:05", time.DateOnly} {
		if date, err := time.Parse(layout, text); err == nil {
			return date.UTC(), true
		}
	}
	return time.Time{}, false
}

func readLink(value gjson.Result) (Link, bool) {
	link := Link{
		Rels: strings.Fields(strings.ToLower(strings.Join(scalars(value.Get("rel")), " "))),
		Href: scalar(value.Get("href")),
		Type: strings.ToLower(scalar(value.Get("type"))),
	}
	return link, link.Href != ""
}

func readNotice(value gjson.Result) (Notice, bool) {
	notice := Notice{Lines: textLines(value)}
	if value.IsObject() {
		notice = Notice{
			Title: scalar(value.Get("title")),
			Type:  scalar(value.Get("type")),
			Lines: textLines(value.Get("description")),
			Links: readAll(value.Get("links"), readLink),
		}
	}
	return notice, notice.Title != "" || notice.Type != "" || len(notice.Lines) > 0
}

func readPublicID(value gjson.Result) (PublicID, bool) {
	id := PublicID{Type: scalar(value.Get("type")), ID: scalar(value.Get("identifier"))}
	return id, id.ID != ""
}

func readDNSSEC(value gjson.Result) *DNSSEC {
	readKey := func(v gjson.Result) (DNSKey, bool) {
		return DNSKey{Tag: int(v.Get("keyTag").Int()), Algorithm: int(v.Get("algorithm").Int())}, v.IsObject()
	}
	keys := append(readAll(value.Get("dsData"), readKey), readAll(value.Get("keyData"), readKey)...)
	signed := value.Get("delegationSigned")
	switch strings.ToLower(signed.String()) {
	case "true", "yes", "1", "signed", "signeddelegation":
		return &DNSSEC{Signed: true, Keys: keys}
	case "false", "no", "0", "unsigned":
		return &DNSSEC{Keys: keys}
	}
	if len(keys) == 0 {
		return nil
	}
	return &DNSSEC{Signed: true, Keys: keys}
}
