package checks

// Rules of values.
var (
	ruleDate = valueRules.must("date-invalid", "RFC 9083 section 3",
		"a date is not in RFC 3339 form", "Write the date, time and zone, as in 2024-05-17T09:30:00Z.")
	ruleURI = valueRules.must("uri-invalid", "RFC 9083 section 3",
		"a value is not a URI", "Write a URI, with names as A-labels, and spaces and other characters percent-encoded.").
		withWording("{member} is not a URI: {value}")
	ruleURIRelative = valueRules.should("uri-relative", "RFC 9083 section 3",
		"a link has no scheme, so clients must guess its base", "Write the whole URL.")
	ruleLDHName = valueRules.must("ldh-name-invalid", "RFC 9083 section 3",
		"ldhName is not a name of letters, digits and hyphens", "Write A-labels there, and U-labels in unicodeName.")
	ruleUnicodeName = valueRules.must("unicode-name-invalid", "RFC 9083 section 3",
		"unicodeName is not a domain name", "Write the name with U-labels, or leave the member out.")
	ruleUnicodeEncoded = valueRules.should("unicode-name-encoded", "RFC 9083 section 3",
		"unicodeName contains A-labels", "Decode its xn-- labels.")
	ruleNamesDiffer = valueRules.must("names-differ", "RFC 9083 section 3",
		"unicodeName and ldhName are different names", "Derive one from the other.")
	rulePort43 = valueRules.must("port43-invalid", "RFC 9083 section 4.7",
		"port43 is not a host name or an address", "Write the host alone, or leave the member out.")
	ruleAddress = valueRules.must("address-invalid", "RFC 9083 section 3",
		"a value is not an IP address", "Write one address, with no prefix length or leading zeros.").
		withWording("{member} is not an IP address: {value}")
	ruleAddressForm = valueRules.should("address-form", "RFC 5952 section 4",
		"an IPv6 address is not in its canonical form", "Write it in lower case, as short as it can be.")
	ruleAddressFamily = valueRules.must("address-family", "RFC 9083 section 5",
		"an address is of the other IP version", "Do not mix IPv4 and IPv6 in one range or list.")
	ruleIPVersion = valueRules.must("ip-version-wrong", "RFC 9083 section 5.4",
		"ipVersion is not the version of the network's addresses", `Write "v4" or "v6", as the addresses are.`)
	ruleRangeBackward = valueRules.must("range-backward", "RFC 9083 section 5",
		"a range ends before it starts", "Put the lower end first.").
		withWording("a range ends at {value}, before it starts")
	ruleASNumber = valueRules.must("as-number-invalid", "RFC 9083 section 5.5",
		"an AS number is out of range", "Write a number from 0 to 4294967295.")
	ruleCountry = valueRules.must("country-invalid", "RFC 9083 section 3",
		"a country is not a code of two letters", "Write its ISO 3166 alpha-2 code, or leave the member out.")
	ruleCountryUnknown = valueRules.should("country-unknown", "RFC 9083 section 3",
		"a country code is not one of ISO 3166", "Write an assigned code.")
	ruleLanguage = valueRules.must("language-invalid", "RFC 9083 section 4.4",
		"a value is not a language tag", `Write a tag of RFC 5646, such as "en" or "pt-BR".`).
		withWording("{member} is not a language tag: {value}")
	ruleDNSSECNumber = valueRules.must("dnssec-number-invalid", "RFC 9083 section 5.3",
		"a DNSSEC number is out of range for its field", "Copy it from the DS or DNSKEY record; protocol is always 3.").
		withWording("{member} cannot be {value}")
	ruleDigest = valueRules.must("dnssec-digest-invalid", "RFC 9083 section 5.3",
		"a digest is not hexadecimal, or has the wrong length for its type", "Copy the whole digest from the DS record.")
	rulePublicKey = valueRules.must("dnssec-key-invalid", "RFC 9083 section 5.3",
		"a public key is not in Base64", "Copy the whole key from the DNSKEY record.")
	ruleDNSSECMember = valueRules.should("dnssec-member-missing", "RFC 9083 section 5.3",
		"a DS or DNSKEY record lacks a field", "Give all four fields of the record.").
		withWording("a DS or DNSKEY record has no {value}")
	ruleDNSSECUnsigned = valueRules.should("dnssec-contradiction", "RFC 9083 section 5.3",
		"there are DS records, but the delegation is marked as unsigned", "Set delegationSigned to true if the parent zone has them.").
		withWording("there are DS records, but delegationSigned is {value}")
	ruleStatus = valueRules.should("status-unregistered", "RFC 9083 section 10.2.2",
		"a status is not registered with IANA", "Use a registered one; RFC 8056 maps those of EPP.")
	ruleRole = valueRules.should("role-unregistered", "RFC 9083 section 10.2.4",
		"a role is not registered with IANA", "Use a registered one.")
	ruleEventAction = valueRules.should("event-action-unregistered", "RFC 9083 section 10.2.3",
		"an event's action is not registered with IANA", "Use a registered one.")
	ruleNoticeType = valueRules.should("notice-type-unregistered", "RFC 9083 section 10.2.1",
		"the type of a notice or remark is not registered with IANA", "Use a registered one, or leave type out.")
	ruleVariantRelation = valueRules.should("variant-relation-unregistered", "RFC 9083 section 10.2.5",
		"a variant's relation is not registered with IANA", "Use a registered one.")
)

// Rules of jCards.
var (
	ruleCardShape = cardRules.must("jcard-shape", "RFC 7095 section 3.2",
		"vcardArray is not a jCard", `Write an array of "vcard" and one array of properties.`)
	ruleCardProperty = cardRules.must("jcard-property-shape", "RFC 7095 section 3.3",
		"a jCard property does not have its four parts", "Write an array of name, parameters, type and value. Only a list, such as categories, has further values.")
	ruleCardName = cardRules.must("jcard-name-invalid", "RFC 7095 section 3.3",
		"the name of a jCard property or type is not valid", "Use lower-case letters, digits and hyphens, and put a group in the group parameter.")
	ruleCardDelimiter = cardRules.must("jcard-begin-end", "RFC 7095 section 3.2",
		"a jCard has the property begin or end", "Leave both out: the array itself delimits the card.").
		withWording("a jCard has the property {value}")
	ruleCardVersion = cardRules.must("jcard-version", "RFC 7095 section 3.3.1.1",
		"a jCard does not start with its version, 4.0", `Make the first property version, with the text "4.0".`)
	ruleCardFullName = cardRules.must("jcard-fn-missing", "RFC 9083 section 3",
		"a jCard has no full name", "Add fn, with an empty text if the name is unknown or withheld.").
		withWording("a jCard has no {value} property")
	ruleCardFullNameNull = cardRules.must("jcard-fn-null", "RFC 9083 section 3",
		"a jCard's full name is null", `Write "" if the name is unknown or withheld.`).
		withWording("a jCard's fn is null")
	ruleCardParameterName = cardRules.must("jcard-parameter-name", "RFC 7095 section 3.4",
		"the name of a jCard parameter is not valid", "Use lower-case letters, digits and hyphens.")
	ruleCardParameterList = cardRules.must("jcard-parameter-list", "RFC 7095 section 3.4.2",
		"a jCard parameter has several values in one string", `Write an array, as in ["work", "voice"].`)
	ruleCardParameters = cardRules.must("jcard-parameters-shape", "RFC 7095 section 3.4",
		"a jCard property's parameters are not an object", "Write {} if there are none.")
	ruleCardParameter = cardRules.must("jcard-parameter-invalid", "RFC 7095 section 3.4",
		"a jCard parameter is not text, or is not allowed", `Write a string or an array of strings, and leave out "value" and an empty "group".`)
	ruleCardValue = cardRules.must("jcard-value-invalid", "RFC 7095 section 3.5",
		"a jCard value is not of the type that its property names", `Write a value of that type; an empty text is "", not null.`).
		withWording("a jCard's {member} is not of the type that it names: {value}")
	ruleCardURI = cardRules.must("jcard-uri-invalid", "RFC 7095 section 3.5.2",
		"a jCard value of the type uri is not a URI", `Write a URI, such as tel:+1-555-555-0100, or make the type "text".`).
		withWording("a jCard's {member} has the type uri, but is not a URI: {value}")
	ruleCardTel = cardRules.must("jcard-tel-invalid", "RFC 3966 section 3",
		"a tel: URI does not contain a phone number", "Write the scheme once and then the number, as in tel:+1-555-555-0100, or leave the property out.")
	ruleCardParts = cardRules.must("jcard-parts", "RFC 7095 section 3.3.1.3",
		"a jCard address or name has the wrong number of parts", `Write an array of 7 parts for adr and 5 for n, with "" for each empty one.`).
		withWording("a jCard's {member} has the wrong number of parts: {value}")
)

// Rules of extensions.
var (
	ruleUndeclared = extensionRules.must("extension-undeclared", "RFC 9083 section 4.1",
		"an extension is used and not declared", "Add its identifier to rdapConformance.").
		withWording("an extension is used, but rdapConformance does not list {value}")
	rulePrefixUndeclared = extensionRules.should("prefix-undeclared", "RFC 9083 section 4.1",
		"a member has a prefix that rdapConformance does not declare", "Register the extension, and add its identifier to rdapConformance.").
		withWording("{value} has a prefix that rdapConformance does not declare")
	ruleRedactedName = extensionRules.must("redacted-name-missing", "RFC 9537 section 4.2",
		"a redaction does not name its field", "Add name, an object with a type or a description.").
		withWording("a redaction does not name its field: {value} is missing")
	ruleRedactedMethod = extensionRules.must("redacted-method-invalid", "RFC 9537 section 4.2",
		"a redaction's method is unknown", `Write "removal", "emptyValue", "partialValue" or "replacementValue".`)
	ruleRedactedBoth = extensionRules.must("redacted-both-paths", "RFC 9537 section 4.2",
		"a redaction has both prePath and postPath", "Keep postPath if the field is still there, and prePath if not.").
		withWording("a redaction has both {value}")
	ruleRedactedPostPath = extensionRules.must("redacted-post-path-missing", "RFC 9537 section 4.2",
		"a redaction has no path to the field that remains in the answer", "Add postPath.").
		withWording("a redaction leaves its field in the answer, but has no {value}")
	ruleRedactedPath = extensionRules.must("redacted-path-invalid", "RFC 9537 section 4.2",
		"a redaction's path is not JSONPath", "Write a query of RFC 9535, such as $.entities[?(@.roles[0]=='registrant')].handle.")
	ruleRedactedCostly = extensionRules.should("redacted-path-too-costly", "RFC 9535 section 4.1",
		"a redaction's path is too costly to evaluate", "Name each member on the way, and avoid descendant segments, unions and nested filters.")
	ruleRedactedRemovalPath = extensionRules.must("redacted-removal-post-path", "RFC 9537 section 4.2",
		"a removed field has a postPath", "Use prePath for a field that is gone, or name the method that leaves it in the answer.")
	ruleRedactedUnmatched = extensionRules.should("redacted-path-unmatched", "RFC 9537 section 4.2",
		"a redaction's path to a field in the answer selects nothing", "Correct the path, or list only the redactions of this answer.").
		withWording("a redaction's {member} selects nothing: {value}")
	ruleRedactedNotEmpty = extensionRules.must("redacted-not-empty", "RFC 9537 section 3.2",
		"a field is listed as emptied, but has a value", `Write "" or null there, or correct the method or the path.`)
	ruleRedactedEmptied = extensionRules.must("redacted-not-removed", "RFC 9537 section 3.2",
		"a field is emptied, but must be removed", "Use emptyValue only for fn, and where the position in an array has a meaning.")
	rulePlaceholder = extensionRules.should("redacted-placeholder", "RFC 9537 section 3",
		"a text looks like a placeholder, in an answer that declares its redactions", "Remove or empty the field, and list it in redacted.")
	ruleCIDRMember = extensionRules.must("cidr0-member-missing", "",
		"an entry of cidr0_cidrs is incomplete", "Give each entry length, and either v4prefix or v6prefix.").
		withWording("an entry of cidr0_cidrs has no {value}")
	ruleCIDRLength = extensionRules.must("cidr0-length-invalid", "",
		"a prefix length is out of range", "Write a number from 0 to 32 for IPv4, or to 128 for IPv6.")
	ruleSortMember = extensionRules.must("sorting-member-missing", "RFC 8977 section 2.1",
		"the sorting metadata lacks a required member", "Give currentSort or availableSorts, and each sort its property and default.").
		withWording("the sorting metadata has no {value}")
)
