package model

import (
	"net/netip"
	"net/url"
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

// MaxAnswerBytes is the maximum size of an answer after decompression.
const MaxAnswerBytes = 64 << 20

// Result is the complete outcome of a fetch.
type Result struct {
	Status ResultStatus
	// Answers contains the reply to the query, then the replies to its referrals. After a failure it
	// contains whatever was received, which may not be JSON.
	Answers []Answer
	Trace   []Exchange
	Failure *Failure // set for ResultFailed
	// Referral is why a referral gave no answer. It is only a warning.
	Referral *Failure
	// Registered is the registered domain, if it was asked for in place of a host name.
	Registered string
	// Untried lists the HTTP base URLs that failover skipped to avoid a downgrade from HTTPS.
	Untried []string
	// Insecure is set if certificates were not verified.
	Insecure bool
	// ParentRecord is set if Registered belongs to a provider of subdomains. Its holder is then not the
	// holder of the queried name.
	ParentRecord bool
	// HostSkipped is set if the host name was not queried. Either the server is a WHOIS server, or an
	// earlier lookup in the list showed that it has Registered but not the hosts under it.
	HostSkipped bool
	// Contacts contains the records of contacts that the first answer names only by handle.
	Contacts []Answer
	// Saved is set if the answers were read from a file. A domain's state is then judged at the time of
	// their data. If that time is missing or stale, SavedState is used, which is the state in the file.
	Saved      bool
	SavedState State
	// WhoisFallback is set if the registry's WHOIS was asked after RDAP, or could be. If both answered,
	// the WHOIS answers are the last of Answers.
	WhoisFallback *WhoisFallback
	// Hosting is set only if the user asked who hosts the name.
	Hosting *Hosting
}

// Answer is one reply of a server.
type Answer struct {
	URL    string // after redirects
	Status int    // the HTTP status
	Body   []byte // byte for byte
	JSON   []byte // Body as UTF-8 that passed [CheckJSON], or nil
	// Encoding is what Body was read as.
	Encoding Encoding
	// Public is set if the reply came from a public address. Its links must then not be followed to a
	// private address (SSRF).
	Public bool
	// Text is set if the reply came by WHOIS. JSON is then nil, and Status 0.
	Text *Text
	// User is the user name and password of a pasted URL, if the request was sent with them. A link to
	// the same server gets them too.
	User *url.Userinfo `json:"-"`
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
	// CauseControl repeats a request that succeeded, to distinguish a rate limit from the denial of a
	// single object.
	CauseControl Cause = "control"
	CauseContact Cause = "contact"
	// CauseDirectory asks IANA's WHOIS for the server of a TLD.
	CauseDirectory Cause = "directory"
	// CauseWhoisFallback asks the registry's WHOIS after RDAP failed or gave no expiry date.
	CauseWhoisFallback Cause = "whois-fallback"
)

// Exchange is one line of a trace: a request and its outcome.
type Exchange struct {
	Cause   Cause
	URL     string
	Base    string // the base URL being tried; empty in a referral
	Status  int    // 0 if no response came
	Proto   string
	Remote  string // the address connected to
	Size    int
	Headers []Header // those that matter for debugging
	Timing  Timing
	Failure *Failure
	// Cached is when the reply was stored, if it came from the cache and nothing was sent.
	Cached time.Time
	// Certificate is the server's certificate, valid or not. Only a probe sets it.
	Certificate *Certificate
}

// Certificate describes the certificate that a server presented in the TLS handshake.
type Certificate struct {
	Subject, Issuer     string
	NotBefore, NotAfter time.Time
}

// Probe is the result of querying one base URL at one of its IP addresses.
type Probe struct {
	Base string
	// Address is zero behind a proxy, and if the host's addresses are not known.
	Address netip.Addr
	Way     Way
	Result  Result
}

// Way says how a probe was sent, or why it was not.
type Way string

// The ways in which a probe is sent or skipped.
const (
	WayDirect      Way = "direct"
	WayProxy       Way = "proxy"
	WayUnknownHost Way = "unknown-host" // the DNS says that the host has no address
	WayNoNetwork   Way = "no-network"   // this machine cannot reach that family of addresses
	WayLeftOut     Way = "left-out"     // an HTTP URL, skipped because there is an HTTPS one
	// WayReferral follows the links in the first answer that a probe found. It has no base URL.
	WayReferral Way = "referral"
)

// Header is one HTTP response header.
type Header struct{ Name, Value string }

// Timing contains the duration of each phase of a request, or zero if the phase did not occur.
// FirstByte and Total are measured from the start.
type Timing struct{ DNS, Connect, TLS, FirstByte, Total time.Duration }

// Failure says where and why a request failed.
type Failure struct {
	Kind   FailureKind
	Phase  Phase
	Host   string
	Status int           // FailStatus, FailThrottled: the HTTP status
	Wait   time.Duration // FailThrottled, FailResting: the time until a retry; FailTimeout: the limit
	Detail string        // the underlying error, or the URL that was refused
	TLS    TLSFault      // the cause of a failed handshake, if known
	Markup bool          // FailNotJSON: the body is HTML or XML
	Whois  bool          // it was a WHOIS request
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
	FailNotRDAP     // a JSON object with none of the requested data
	FailOtherObject // a registrar answered about Detail instead
	FailResting     // not sent, because the host failed repeatedly. Status or Detail says how, unless it timed out
	// The next kinds are WHOIS replies without a record. Detail is the line that shows the reason.
	FailNoRecord     // like a 404: the result is not-found
	FailRefused      // the server denies access to this client
	FailUnrecognised // the reply does not show whether the name is registered
	FailNotText
)
