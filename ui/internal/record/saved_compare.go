package record

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/netip"
	"strings"

	"github.com/tidwall/gjson"

	"whither/model"
	"whither/ui/internal/compare"
)

// Lookups is what a file has to compare.
type Lookups struct {
	// Set has the records that name their query.
	compare.Set
	// Only is set if the file has exactly one record, or is a bare answer.
	Only *compare.Snapshot
	// Name is the query of Only, or else the name of its object.
	Name string
	// IsBare is set if the file is an answer, and not output of get --json or view --json.
	IsBare bool
}

// ReadLookups reads a file for comparing. It keeps the answers only if withAnswers is set.
func ReadLookups(input io.Reader, withAnswers bool) (*Lookups, error) {
	lookups, count := &Lookups{}, 0
	unnamed := 0 // the line of the first record that view --json made from a bare answer
	for saved, err := range ReadAllSaved(input) {
		if err != nil {
			return nil, err
		}
		snapshot, reading := saved.snapshot()
		if withAnswers {
			snapshot.KeepAnswers(reading)
		}
		switch {
		case !snapshot.IsEmpty():
		case saved.record != nil:
			snapshot.Status = model.ResultFailed // the first release took any JSON for an answer
		case !withAnswers:
			return nil, errors.New("it is JSON, but neither an RDAP answer nor output of get --json")
		}
		typ, query := saved.key()
		if query != "" {
			lookups.Add(typ, query, snapshot)
		} else if saved.Result.Status != model.ResultInvalid {
			unnamed = cmp.Or(unnamed, saved.Line)
		}
		lookups.Only = nil
		if count++; count == 1 {
			lookups.Only, lookups.Name, lookups.IsBare = snapshot, cmp.Or(query, reading.Name, reading.Handle), saved.record == nil
		} else if unnamed > 0 {
			return nil, fmt.Errorf("line %d: the record has no query to match it by", unnamed)
		}
	}
	return lookups, nil
}

// key returns what identifies a record's query. It is parsed again, in case an older release spelled it differently.
func (s *Saved) key() (model.QueryType, string) {
	if s.Query != nil {
		return s.Query.Type, cmp.Or(s.Query.Text, s.Input())
	}
	return model.QueryType(s.route.Get("type").Str), cmp.Or(s.route.Get("query").Str, s.Input())
}

// addedFacts are those that some releases did not print.
var addedFacts = []compare.Fact{compare.State, compare.Locks}

// snapshot extracts the facts from the answers again, so that the same rules apply to the records of
// all releases. The printed facts are used only if the answers were removed.
func (s *Saved) snapshot() (*compare.Snapshot, *model.Reading) {
	reading := model.Read(s.Query, &s.Result)
	if len(s.Result.Answers) == 0 {
		reading.Facts = printedFacts(s.facts)
	}
	isRecorded := s.Query != nil && compare.IsDateState(s.Result.SavedState) && compare.IsDateState(reading.State)
	if isRecorded {
		reading.State = s.Result.SavedState
	}
	snapshot := compare.NewSnapshot(&s.Result, reading)
	snapshot.IsStateRecorded = isRecorded
	if s.Result.Status == model.ResultNotFound && strings.TrimSpace(gjson.GetBytes(s.record, "received").Str) != "" {
		snapshot.IsErrorPage = true
	}
	for _, fact := range addedFacts {
		if s.record != nil && !s.facts.Get(string(fact)).Exists() {
			snapshot.Omitted = append(snapshot.Omitted, fact)
		}
	}
	return snapshot, reading
}

func printedFacts(printed gjson.Result) model.Facts {
	var r factsRecord
	_ = json.Unmarshal([]byte(printed.Raw), &r) // a member of the wrong type is skipped, and the rest is decoded
	facts := model.Facts{
		Class: r.Class, Name: r.Name, Handle: r.Handle, Holder: r.Holder, AbuseEmail: r.AbuseEmail, AbusePhone: r.AbusePhone,
		Registrar: r.Registrar, RegistrarID: r.RegistrarID, Statuses: r.Statuses, Nameservers: r.Nameservers,
		DNSSEC: model.Signing(r.DNSSEC), OriginASNs: r.OriginASNs, Country: r.Country, Protocol: model.Protocol(r.Protocol), State: r.State,
		Redacted: each(r.Redacted, func(name string) model.Field { return model.Field(name) }),
		Locks:    each(r.Locks, func(name string) model.Lock { return model.Lock(name) }),
		Sources: model.FactSources{
			Holder: model.FactSource(r.Sources.Holder), AbuseEmail: model.FactSource(r.Sources.AbuseEmail), Expires: model.FactSource(r.Sources.Expires),
		},
	}
	facts.Registered, _ = model.ParseDate(r.Registered)
	facts.Changed, _ = model.ParseDate(r.Changed)
	facts.Expires, _ = model.ParseDate(r.Expires)
	facts.RegistrarExpires, _ = model.ParseDate(r.RegistrarExpires)
	for _, cidr := range r.CIDRs {
		if prefix, err := netip.ParsePrefix(cidr); err == nil {
			facts.CIDRs = append(facts.CIDRs, prefix)
		}
	}
	return facts
}
