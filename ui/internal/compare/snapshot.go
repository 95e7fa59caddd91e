package compare

import (
	"bytes"
	"net/http"
	"slices"
	"strings"

	"whither/model"
)

// Snapshot is one side of a comparison: how a lookup ended, and its facts. It refers to no answer, so
// many of them fit in memory.
type Snapshot struct {
	Status model.ResultStatus
	// Omitted lists the facts that are not compared.
	Omitted []Fact
	// IsStateRecorded is set if the state was judged at the time of the lookup. Only then is a state
	// that changed by the passing of time a difference.
	IsStateRecorded bool
	// IsErrorPage is set if the status is not-found, but the reply was not RDAP. A web server that is
	// under maintenance sends such a 404 for every name.
	IsErrorPage bool
	// Answers is empty unless [Snapshot.KeepAnswers] was called.
	Answers []*model.Answer

	values         [len(factRules)]string
	isFromRegistry [len(factRules)]bool
	peers          map[Fact]string // nil in most snapshots
	registrar      registrarState
	contacts       int  // how many contacts were fetched
	isFallback     bool // WHOIS answered in place of an RDAP server that failed
	isFilledIn     bool // WHOIS filled the gaps in RDAP's facts
}

// registrarState says whether the facts include the answer to a referral.
type registrarState uint8

const (
	noRegistrar registrarState = iota
	registrarAnswered
	registrarMissing  // it was asked and did not answer
	registrarNotSaved // a file does not show whether there is one
)

// NewSnapshot copies the facts of a reading. A reading without records is one whose answers were not saved.
func NewSnapshot(result *model.Result, reading *model.Reading) *Snapshot {
	s := &Snapshot{Status: model.ResultStatus(strings.Clone(string(result.Status))), contacts: len(result.Contacts)}
	if s.Status != model.ResultFound {
		if len(result.Answers) > 0 {
			first := &result.Answers[0]
			s.IsErrorPage = s.Status == model.ResultNotFound && first.JSON == nil && first.Text == nil && len(bytes.TrimSpace(first.Body)) > 0
		}
		return s
	}
	if reading.Class == model.ClassError { // an error that was sent with the HTTP status 200
		s.Status = model.ResultFailed
		if len(reading.Records) > 0 && reading.Records[0].Object.ErrorCode == http.StatusNotFound {
			s.Status = model.ResultNotFound
		}
		return s
	}
	s.registrar = registrarStateOf(result, reading)
	s.isFallback, s.isFilledIn = result.WhoisFallback != nil && reading.Protocol == model.ProtocolWHOIS, len(reading.Fallback) > 0
	hasRegistry := len(reading.Records) > 0 && reading.Records[0].Answer == &result.Answers[0]
	for i := range factRules {
		rule := &factRules[i]
		s.values[i] = strings.Clone(rule.value(&reading.Facts)) // the original is part of the answer
		s.keepPeers(rule, reading)
		switch {
		case !hasRegistry || rule.isFromRegistry == nil:
		case s.values[i] == "": // a registrar's redaction can hide a contact's handle
			s.isFromRegistry[i] = !slices.Contains(reading.Redacted, model.Field(rule.fact))
		default:
			s.isFromRegistry[i] = rule.isFromRegistry(reading)
		}
	}
	if len(reading.Records) == 0 {
		s.guessSources(&reading.Facts)
	}
	return s
}

func (s *Snapshot) keepPeers(rule *factRule, reading *model.Reading) {
	if rule.peers == nil {
		return
	}
	if peers := rule.peers(reading); peers != "" {
		if s.peers == nil {
			s.peers = map[Fact]string{}
		}
		s.peers[rule.fact] = peers
	}
}

func registrarStateOf(result *model.Result, reading *model.Reading) registrarState {
	switch records := reading.Records; {
	case len(records) > 1 && (records[1].Object.Class != model.ClassUnknown || records[1].Object.Name != ""):
		return registrarAnswered
	case len(records) == 1 && records[0].Answer != &result.Answers[0]: // a referral replaced the first record
		return registrarAnswered
	case result.Referral != nil:
		return registrarMissing
	case len(records) == 0:
		return registrarAnswered // or there is none; either way the facts are complete
	case result.Saved:
		return registrarNotSaved
	}
	return noRegistrar
}

// guessSources sets isFromRegistry without the answers, from the sources that get --json prints and from
// what registries usually publish.
func (s *Snapshot) guessSources(facts *model.Facts) {
	fromRegistrar := map[Fact]bool{
		"holder": facts.Sources.Holder != model.FromRegistry, Expires: facts.Sources.Expires != model.FromRegistry,
		"abuse_email": facts.Sources.AbuseEmail != model.FromRegistry, "abuse_phone": true, RegistrarExpires: true,
	}
	for i := range factRules {
		s.isFromRegistry[i] = factRules[i].isFromRegistry != nil && !fromRegistrar[factRules[i].fact]
	}
}

// KeepAnswers makes [Compare] compare the members of the answers too.
func (s *Snapshot) KeepAnswers(reading *model.Reading) {
	for i := range reading.Records {
		s.Answers = append(s.Answers, reading.Records[i].Answer)
	}
}

// IsEmpty reports whether the lookup found something that has no facts, such as JSON that is not RDAP.
func (s *Snapshot) IsEmpty() bool {
	for i := range factRules {
		if s.values[i] != "" && factRules[i].fact != Protocol {
			return false
		}
	}
	return s.Status == model.ResultFound
}

// IsConclusive reports whether a server said if the object exists.
func (s *Snapshot) IsConclusive() bool {
	return s.Status == model.ResultFound || s.Status == model.ResultNotFound && !s.IsErrorPage
}

func (s *Snapshot) value(fact Fact) string {
	return s.values[slices.IndexFunc(factRules[:], func(rule factRule) bool { return rule.fact == fact })]
}

// lacksRegistrarOf reports whether only other has the answer of a registrar.
func (s *Snapshot) lacksRegistrarOf(other *Snapshot) bool {
	return other.registrar == registrarAnswered && (s.registrar == registrarMissing || s.registrar == registrarNotSaved)
}
