package record

import (
	"encoding/json"
	"strings"

	"whither/ui/internal/compare"
	"whither/ui/internal/text"
)

type differenceRecord struct {
	Query  string          `json:"query"`
	Change compare.Change  `json:"change"`
	Fact   compare.Fact    `json:"fact"`
	Path   string          `json:"path"`
	Old    json.RawMessage `json:"old"`
	New    json.RawMessage `json:"new"`
}

func (differenceRecord) isRecord() {}

// Differences returns a record for each fact and each member that is not the same. isBare is set if the
// paths are those of a saved answer, and not of a record of get --json.
func Differences(query string, c *compare.Comparison, isBare bool) []Record {
	var records []Record
	for _, p := range c.Facts {
		if p.Change != compare.Same {
			records = append(records, differenceRecord{query, p.Change, p.Fact, "", factValue(p.Type, p.Old), factValue(p.Type, p.New)})
		}
	}
	for nth := range c.Answers {
		answer := &c.Answers[nth]
		if answer.IsTooLarge {
			records = append(records, differenceRecord{Query: query, Change: compare.Unknown, Path: answer.PathInFile(nth, ".", isBare)})
		}
		for _, m := range answer.Members {
			if !m.IsSame {
				records = append(records, differenceRecord{query, compare.Changed, "", answer.PathInFile(nth, m.Path, isBare), memberValue(m.Old), memberValue(m.New)})
			}
		}
	}
	return records
}

// factValue returns a fact as get --json prints it.
func factValue(typ compare.Type, values []string) json.RawMessage {
	quote := func(value string) string { return string(text.AppendJSONString(nil, value)) }
	switch typ {
	case compare.List:
		return json.RawMessage("[" + strings.Join(each(values, quote), ",") + "]")
	case compare.NumberList:
		return json.RawMessage("[" + strings.Join(values, ",") + "]")
	default:
		return json.RawMessage(quote(strings.Join(values, "")))
	}
}

// memberValue returns nil, which is written as null, for a member that is missing.
func memberValue(raw string) json.RawMessage {
	if raw == "" {
		return nil
	}
	return json.RawMessage(raw)
}
