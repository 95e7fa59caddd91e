package registries

import "whither/model"

// rule is one requirement that a bootstrap file can violate.
type rule struct {
	code     string
	severity model.Severity
	section  string
	message  string
	remedy   model.Remedy
}

const (
	sevError   = model.SeverityError
	sevWarning = model.SeverityWarning

	sectionStructure = "RFC 9224 section 3"
	sectionDomains   = "RFC 9224 section 4"
	sectionNumbers   = "RFC 9224 section 5"
	sectionIPv6      = "RFC 9224 section 5.2"
	sectionASN       = "RFC 9224 section 5.3"
	sectionSyntax    = "RFC 9224 section 10.2"
	sectionTags      = "RFC 8521 section 3"
	sectionJSON      = "RFC 8259 section 8.1"
)

// Rules of the file as a whole.
var (
	ruleUnreadable   = rule{"unreadable", sevError, sectionSyntax, "the file is not a bootstrap file", model.Skipped}
	ruleEncoding     = rule{"encoding", sevError, sectionJSON, "the file is not UTF-8", model.Kept}
	ruleBOM          = rule{"byte-order-mark", sevWarning, sectionJSON, "the file starts with a byte order mark", model.Kept}
	ruleDraft        = rule{"draft-wrapper", sevError, sectionSyntax, "the members are wrapped as in the drafts of RFC 7484", model.Kept}
	ruleMemberName   = rule{"member-name", sevError, sectionSyntax, "a member's name is not spelled as in the RFC", model.Kept}
	ruleMemberTwice  = rule{"member-twice", sevWarning, sectionSyntax, "a member appears twice", model.Kept}
	ruleNoVersion    = rule{"version-missing", sevError, sectionSyntax, `"version" is missing or not a string`, model.Kept}
	ruleVersion      = rule{"version-unknown", sevWarning, sectionStructure, "the format version is not 1.0", model.Kept}
	ruleNoDate       = rule{"publication-missing", sevError, sectionSyntax, `"publication" is missing`, model.Kept}
	ruleDateForm     = rule{"publication-form", sevError, sectionStructure, "the publication date is not in RFC 3339 form", model.Mended}
	ruleDate         = rule{"publication-invalid", sevError, sectionStructure, "the publication date cannot be read", model.Skipped}
	ruleDescription  = rule{"description-type", sevError, sectionSyntax, `"description" is not a string`, model.Kept}
	ruleNoEntries    = rule{"registry-empty", sevWarning, sectionStructure, "the file has no entries", model.Kept}
	ruleManyFindings = rule{"findings-cut", sevWarning, sectionStructure, "further findings are omitted", model.Kept}
)

// Rules of a service.
var (
	ruleServiceShape = rule{"service-shape", sevError, sectionSyntax, "a service is not an array of entries and URLs", model.Skipped}
	ruleServiceExtra = rule{"service-extra", sevError, sectionSyntax, "a service has too many elements", model.Kept}
	ruleListShape    = rule{"list-shape", sevError, sectionSyntax, "a single value is used instead of an array", model.Mended}
	ruleNotString    = rule{"not-string", sevError, sectionSyntax, "an entry or URL is not a string", model.Skipped}
	ruleServiceEmpty = rule{"service-empty", sevWarning, sectionStructure, "a service has no entries", model.Kept}
	ruleNoURL        = rule{"no-url", sevWarning, "RFC 9224 section 7", "a service lists no URL, so no server is known", model.Kept}
	ruleHTTPOnly     = rule{"http-only", sevWarning, sectionStructure, "a service has no HTTPS URL", model.Kept}
	ruleNoContacts   = rule{"contacts-missing", sevError, sectionTags, "a service has no array of contacts", model.Kept}
	ruleContact      = rule{"contact-invalid", sevWarning, "RFC 8521 section 3.1", "a contact is not an e-mail address", model.Kept}
	ruleSpace        = rule{"stray-space", sevError, sectionSyntax, "a value has space around it", model.Mended}
)

// Rules of a base URL.
var (
	ruleURL      = rule{"url-invalid", sevError, sectionStructure, "a base URL is not a plain http(s) URL", model.Skipped}
	ruleURLSlash = rule{"url-no-slash", sevError, sectionStructure, "a base URL has no trailing slash", model.Mended}
	ruleURLCase  = rule{"url-case", sevError, sectionStructure, "a base URL's scheme or host is not in lower case", model.Mended}
	ruleURLLabel = rule{"url-u-label", sevError, sectionStructure, "a base URL's host is not in A-label form", model.Mended}
	ruleURLCount = rule{"url-count", sevWarning, sectionStructure, "an entry has more than 64 base URLs", model.Skipped}
)

// Rules of an entry.
var (
	ruleDuplicate = rule{"entry-twice", sevWarning, sectionDomains, "an entry is listed twice, so its URLs are merged", model.Kept}
	ruleName      = rule{"name-invalid", sevError, sectionDomains, "an entry is not a domain name", model.Skipped}
	ruleNameCase  = rule{"name-case", sevError, sectionStructure, "an entry is not in lower case", model.Mended}
	ruleNameLabel = rule{"name-u-label", sevError, sectionStructure, "an entry is not in A-label form", model.Mended}
	ruleNameDot   = rule{"name-dot", sevError, sectionDomains, "an entry starts or ends with a dot", model.Mended}
	rulePrefix    = rule{"prefix-invalid", sevError, sectionNumbers, "an entry is not a prefix in CIDR form", model.Skipped}
	ruleFamily    = rule{"prefix-family", sevError, sectionNumbers, "a prefix has the wrong IP version for this file", model.Skipped}
	ruleNoLength  = rule{"prefix-no-length", sevError, sectionNumbers, "an entry has no prefix length", model.Mended}
	ruleHostBits  = rule{"prefix-host-bits", sevError, sectionNumbers, "a prefix has host bits set", model.Mended}
	ruleIPv6Form  = rule{"prefix-form", sevError, sectionIPv6, "a prefix is not in RFC 5952 form", model.Mended}
	ruleRange     = rule{"range-invalid", sevError, sectionASN, "an entry is not a range of AS numbers", model.Skipped}
	ruleBackward  = rule{"range-backward", sevError, sectionASN, "an AS range ends before it starts", model.Skipped}
	ruleRangeForm = rule{"range-form", sevError, sectionASN, "an AS range is not two plain numbers in a string", model.Mended}
	ruleBareAS    = rule{"range-bare", sevWarning, sectionASN, "a single AS number is not written as a range", model.Kept}
	ruleOverlap   = rule{"range-overlap", sevError, sectionASN, "AS ranges overlap", model.Kept}
	ruleTag       = rule{"tag-invalid", sevError, sectionTags, "an entry is not a valid object tag", model.Skipped}
	ruleTagLength = rule{"tag-length", sevError, sectionTags, "an object tag is longer than 8 characters", model.Kept}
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
