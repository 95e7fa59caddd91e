package registries

import "whither/model"

// rule is one requirement that a registry file can break.
type rule struct {
	code     string
	severity model.Severity
	section  string
	message  string
	remedy   model.Remedy
}

const (
	fault   = model.SeverityError
	caution = model.SeverityWarning

	structure = "RFC 9224 section 3"
	domains   = "RFC 9224 section 4"
	numbers   = "RFC 9224 section 5"
	ipv6Space = "RFC 9224 section 5.2"
	asSpace   = "RFC 9224 section 5.3"
	syntax    = "RFC 9224 section 10.2"
	tagSpace  = "RFC 8521 section 3"
	jsonText  = "RFC 8259 section 8.1"
)

// Rules of the file as a whole.
var (
	ruleUnreadable   = rule{"unreadable", fault, syntax, "the file is not a registry", model.Skipped}
	ruleEncoding     = rule{"encoding", fault, jsonText, "the file is not UTF-8", model.Kept}
	ruleBOM          = rule{"byte-order-mark", caution, jsonText, "the file starts with a byte order mark", model.Kept}
	ruleDraft        = rule{"draft-wrapper", fault, syntax, "the members are wrapped as in the drafts of RFC 7484", model.Kept}
	ruleMemberName   = rule{"member-name", fault, syntax, "a member's name is not spelled as the RFC has it", model.Kept}
	ruleMemberTwice  = rule{"member-twice", caution, syntax, "a member appears twice", model.Kept}
	ruleNoVersion    = rule{"version-missing", fault, syntax, `"version" is missing or not a string`, model.Kept}
	ruleVersion      = rule{"version-unknown", caution, structure, "the format version is not 1.0", model.Kept}
	ruleNoDate       = rule{"publication-missing", fault, syntax, `"publication" is missing`, model.Kept}
	ruleDateForm     = rule{"publication-form", fault, structure, "the publication date is not in RFC 3339 form", model.Mended}
	ruleDate         = rule{"publication-invalid", fault, structure, "the publication date cannot be read", model.Skipped}
	ruleDescription  = rule{"description-type", fault, syntax, `"description" is not a string`, model.Kept}
	ruleNoEntries    = rule{"registry-empty", caution, structure, "the registry has no entries", model.Kept}
	ruleManyFindings = rule{"findings-cut", caution, structure, "further findings are left out", model.Kept}
)

// Rules of a service.
var (
	ruleServiceShape = rule{"service-shape", fault, syntax, "a service is not an array of entries and URLs", model.Skipped}
	ruleServiceExtra = rule{"service-extra", fault, syntax, "a service has more elements than it should", model.Kept}
	ruleListShape    = rule{"list-shape", fault, syntax, "a single value stands where an array belongs", model.Mended}
	ruleNotString    = rule{"not-string", fault, syntax, "an entry or URL is not a string", model.Skipped}
	ruleServiceEmpty = rule{"service-empty", caution, structure, "a service has no entries", model.Kept}
	ruleNoURL        = rule{"no-url", caution, "RFC 9224 section 7", "a service lists no URL, so no server is known", model.Kept}
	ruleHTTPOnly     = rule{"http-only", caution, structure, "a service has no HTTPS URL", model.Kept}
	ruleNoContacts   = rule{"contacts-missing", fault, tagSpace, "a service lacks its array of contacts", model.Kept}
	ruleContact      = rule{"contact-invalid", caution, "RFC 8521 section 3.1", "a contact is not an e-mail address", model.Kept}
	ruleSpace        = rule{"stray-space", fault, syntax, "a value has space around it", model.Mended}
)

// Rules of a base URL.
var (
	ruleURL      = rule{"url-invalid", fault, structure, "a base URL is not a plain http(s) URL", model.Skipped}
	ruleURLSlash = rule{"url-no-slash", fault, structure, "a base URL lacks its final slash", model.Mended}
	ruleURLCase  = rule{"url-case", fault, structure, "a base URL's scheme or host is not in lower case", model.Mended}
	ruleURLLabel = rule{"url-u-label", fault, structure, "a base URL's host is not in A-label form", model.Mended}
	ruleURLCount = rule{"url-count", caution, structure, "an entry has more than 64 base URLs", model.Skipped}
)

// Rules of an entry.
var (
	ruleDuplicate = rule{"entry-twice", caution, domains, "an entry is listed twice, so its URLs are merged", model.Kept}
	ruleName      = rule{"name-invalid", fault, domains, "an entry is not a domain name", model.Skipped}
	ruleNameCase  = rule{"name-case", fault, structure, "an entry is not in lower case", model.Mended}
	ruleNameLabel = rule{"name-u-label", fault, structure, "an entry is not in A-label form", model.Mended}
	ruleNameDot   = rule{"name-dot", fault, domains, "an entry starts or ends with a dot", model.Mended}
	rulePrefix    = rule{"prefix-invalid", fault, numbers, "an entry is not a prefix in CIDR form", model.Skipped}
	ruleFamily    = rule{"prefix-family", fault, numbers, "a prefix is of the other IP version", model.Skipped}
	ruleNoLength  = rule{"prefix-no-length", fault, numbers, "an entry has no prefix length", model.Mended}
	ruleHostBits  = rule{"prefix-host-bits", fault, numbers, "a prefix has bits set past its length", model.Mended}
	ruleIPv6Form  = rule{"prefix-form", fault, ipv6Space, "a prefix is not in RFC 5952 form", model.Mended}
	ruleRange     = rule{"range-invalid", fault, asSpace, "an entry is not a range of AS numbers", model.Skipped}
	ruleBackward  = rule{"range-backward", fault, asSpace, "an AS range runs backward", model.Skipped}
	ruleRangeForm = rule{"range-form", fault, asSpace, "an AS range is not two plain numbers in a string", model.Mended}
	ruleBareAS    = rule{"range-bare", caution, asSpace, "a single AS number is not written as a range", model.Kept}
	ruleOverlap   = rule{"range-overlap", fault, asSpace, "AS ranges overlap", model.Kept}
	ruleTag       = rule{"tag-invalid", fault, tagSpace, "an entry cannot be an object tag", model.Skipped}
	ruleTagLength = rule{"tag-length", fault, tagSpace, "an object tag is longer than 8 characters", model.Kept}
)

func (r *rule) at(line int, value, fix string) model.Finding {
	const longest = 200
	if len(value) > longest {
		value = string([]rune(value[:longest])) + "…"
	}
	return model.Finding{
		Severity: r.severity, Code: r.code, Section: r.section, Message: r.message, Remedy: r.remedy,
		Line: line, Value: value, Fix: fix,
	}
}
