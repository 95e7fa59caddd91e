package model

import (
	"net/netip"
	"time"
)

// ResultStatus says how a fetch ended.
type ResultStatus string

// The outcomes of a fetch.
const (
	ResultFound    ResultStatus = "found"
	ResultNotFound ResultStatus = "not-found"
	ResultNoRoute  ResultStatus = "no-route"
	ResultInvalid  ResultStatus = "invalid"
	ResultFailed   ResultStatus = "failed"
)

// MaxAnswerBytes is the size, after decompression, past which an answer is refused.
const MaxAnswerBytes = 64 << 20

// Result is everything that a fetch brought back.
type Result struct {
	Status ResultStatus
	// Answers holds the reply to the query, then those of its referrals. After
	// a failure it holds whatever did arrive, which need not be JSON.
	Answers []Answer
	Trace   []Exchange
	Failure *Failure // set for ResultFailed
	// Referral is why a referral gave no answer. It is only a warning.
	Referral *Failure
	// Registered is the registered domain, if it was asked for in place of a host name.
	Registered string
	// Untried holds the HTTP base URLs that failover would not step down to.
	Untried []string
	// Insecure is set if certificates were not verified.
	Insecure bool
	// ParentRecord is set if Registered belongs to whoever hands out the names
	// under a suffix, so that its holder is not the holder of the name asked for.
	ParentRecord bool
	// HostSkipped is set if the host name was not asked for, since the server is
	// one of WHOIS, or a list had shown that it knows Registered and not its hosts.
	HostSkipped bool
	// Contacts holds the records of contacts that the first answer names only by handle.
	Contacts []Answer
}

// Answer is one reply of a server.
type Answer struct {
	URL    string // after redirects
	Status int    // the HTTP status
	Body   []byte // byte for byte
	JSON   []byte // Body as UTF-8 that passed [CheckJSON], or nil
	// Encoding is what Body was read as.
	Encoding Encoding
	// Public is set if the reply came from a public address. Its links may
	// then not lead to a private one.
	Public bool
	// Text is set if the reply came by WHOIS. JSON is then nil, and Status 0.
	Text *Text
}

// Cause says why a request was sent.
type Cause string

// The causes of a request.
const (
	CauseFirstTry   Cause = "first-try"
	CauseFailover   Cause = "failover"
	CauseRedirect   Cause = "redirect"
	CauseRetry      Cause = "retry"
	CauseRegistered Cause = "registered-domain"
	CauseReferral   Cause = "referral"
	// CauseControl repeats a request that was answered, to tell a host that
	// throttles from one that denies a single object.
	CauseControl Cause = "control"
	CauseContact Cause = "contact"
	// CauseDirectory asks IANA's WHOIS for the server of a TLD.
	CauseDirectory Cause = "directory"
)

// Exchange is one line of a trace: a request and what became of it.
type Exchange struct {
	Cause   Cause
	URL     string
	Base    string // the base URL whose try this belongs to; empty in a referral
	Status  int    // 0 if no response came
	Proto   string
	Remote  string // the address connected to
	Size    int
	Headers []Header // those that matter for debugging
	Timing  Timing
	Failure *Failure
	// Cached is when the reply was stored, if it came from the cache and nothing was sent.
	Cached time.Time
	// Certificate is the server's, valid or not. Only a probe notes it.
	Certificate *Certificate
}

// Certificate is what a server showed in the TLS handshake.
type Certificate struct {
	Subject, Issuer     string
	NotBefore, NotAfter time.Time
}

// Probe is what one base URL gave at one of its addresses.
type Probe struct {
	Base string
	// Address is zero behind a proxy, and if the host's addresses are not known.
	Address netip.Addr
	Way     Way
	Result  Result
}

// Way says how a probe went out, or why it could not.
type Way string

// The ways of a probe.
const (
	WayDirect      Way = "direct"
	WayProxy       Way = "proxy"
	WayUnknownHost Way = "unknown-host" // the DNS says that the host has no address
	WayNoNetwork   Way = "no-network"   // this machine cannot reach that family of addresses
	WayLeftOut     Way = "left-out"     // an HTTP URL beside an HTTPS one
	// WayReferral follows the links in the first answer that a probe found. It has no base URL.
	WayReferral Way = "referral"
)

// Header is one HTTP response header.
type Header struct{ Name, Value string }

// Timing holds the length of each phase of a request; zero if it did not occur.
// FirstByte and Total count from the start.
type Timing struct{ DNS, Connect, TLS, FirstByte, Total time.Duration }

// Failure says where and why a request came to nothing.
type Failure struct {
	Kind   FailureKind
	Phase  Phase
	Host   string
	Status int           // FailStatus, FailThrottled: the HTTP status
	Wait   time.Duration // FailThrottled, FailResting: when to come back; FailTimeout: the limit
	Detail string        // the underlying error, or the URL that was refused
	TLS    TLSFault      // what is known of a failed handshake
	Markup bool          // FailNotJSON: the body is HTML or XML
	Whois  bool          // the request was one of WHOIS
}

// Phase is the step of a request at which it failed.
type Phase string

// The phases of a request.
const (
	PhaseDNS      Phase = "dns"
	PhaseProxy    Phase = "proxy"
	PhaseConnect  Phase = "connect"
	PhaseTLS      Phase = "tls"
	PhaseResponse Phase = "response"
	PhaseBody     Phase = "body"
	PhaseRedirect Phase = "redirect"
)

// FailureKind names a reason for a request to fail.
type FailureKind uint8

// The kinds of failure.
const (
	FailNetwork FailureKind = iota + 1
	FailTimeout
	FailCancelled
	FailOffline
	FailCertificate
	FailStatus
	FailThrottled
	FailEmpty
	FailCutOff
	FailTooLarge
	FailTooDeep
	FailNotJSON
	FailNotObject
	FailLoop
	FailTooManyRedirects
	FailBadLink
	FailDowngrade
	FailPrivateAddress
	FailNotRDAP     // a JSON object that holds nothing of what was asked for
	FailOtherObject // a registrar answered about Detail instead
	FailResting     // not asked, since the host kept timing out
	// What the text of a WHOIS server can say in place of a record. Detail is its telling line.
	FailNoRecord     // as a 404 does: the result is not-found
	FailRefused      // it does not serve this client
	FailUnrecognised // nothing that shows the name to be registered, or free
	FailNotText
)
