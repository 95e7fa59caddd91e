package vocabulary

var sets = [setCount][]Value{
	Statuses:         statuses,
	Roles:            roles,
	EventActions:     eventActions,
	NoticeTypes:      noticeTypes,
	VariantRelations: variantRelations,
	RedactionMethods: redactionMethods,
	Classes:          classes,
	Extensions:       extensions,
	LinkRelations:    linkRelations,
	MediaTypes:       mediaTypes,
	NetworkTypes:     networkTypes,
	IPVersions:       ipVersions,
	PublicIDTypes:    publicIDTypes,
	DelegationSigned: delegationSigned,
	ZoneSigned:       zoneSigned,
	Algorithms:       algorithms,
	DigestTypes:      digestTypes,
	KeyFlags:         keyFlags,
	ContactKinds:     contactKinds,
	ContactTypes:     contactTypes,
	ValueTypes:       valueTypes,
	ComponentKinds:   componentKinds,
}

// Common values of members that may also have others.

var classes = []Value{
	{Name: "domain", Brief: "a domain name, or a zone of the reverse DNS"},
	{Name: "nameserver", Brief: "a DNS server that answers for domains"},
	{Name: "entity", Brief: "a person, organisation or team"},
	{Name: "ip network", Brief: "a block of IP addresses"},
	{Name: "autnum", Brief: "an AS number, which identifies a network in routing"},
	{Name: "fred_nsset", Brief: "a set of name servers that domains can share", Source: fred},
	{Name: "fred_keyset", Brief: "a set of DNSSEC keys that domains can share", Source: fred},
}

var extensions = []Value{
	{Name: "rdap_level_0", Brief: "the base standard", More: "RDAP is the protocol for looking up who registered a domain or an address.", Source: rdap + "4.1"},
	{Name: "redacted", Brief: "the server can list the fields that it withheld", More: "They are in the member redacted.", Source: redacted + "4.1"},
	{Name: "paging", Brief: "search results can come in pages", More: "The member paging_metadata links to the next.", Source: paging + "2.1.1"},
	{Name: "sorting", Brief: "search results can be sorted", More: "The member sorting_metadata lists the orders.", Source: paging + "2.1.1"},
	{Name: "subsetting", Brief: "a search can ask for fewer fields", Source: "RFC 8982"},
	{Name: "reverse_search", Brief: "objects can be searched for by their contacts", Source: "RFC 9536"},
	{Name: "farv1", Brief: "users can log in with OpenID Connect to see more", Source: "RFC 9560"},
	{Name: "rdap_objectTag", Brief: "handles end in a tag that names their registry", Source: "RFC 8521 section 5.2"},
	{Name: "rdap_objectTag_level_0", Brief: "handles end in a tag that names their registry", Source: "RFC 8521 section 4"},
	{Name: "rirSearch1", Brief: "searches for the parent and children of a block or AS number", Source: rirSearch + "6"},
	{Name: "ips", Brief: "searches for blocks of IP addresses", Source: rirSearch + "6"},
	{Name: "autnums", Brief: "searches for AS numbers", Source: rirSearch + "6"},
	{Name: "ipSearchResults", Brief: "search results that are blocks of IP addresses", Source: rirSearch + "6"},
	{Name: "autnumSearchResults", Brief: "search results that are AS numbers", Source: rirSearch + "6"},
	{Name: "jscontact", Brief: "contact cards can be in the JSContact format", More: "They are in the member jscontact_card.", Source: jsContact},
	{Name: "jscard", Brief: "contact cards can be in the JSContact format", More: "This is the name from early drafts.", Source: jsContact},
	{Name: "geofeed1", Brief: "a block can link to a file that says where its addresses are used", Source: "RFC 9877"},
	{Name: "cidr0", Brief: "blocks of addresses are also written as prefixes", More: "They are in the member cidr0_cidrs."},
	{Name: "arin_originas0", Brief: "ARIN's list of the AS numbers that may announce a block"},
	{Name: "history_version_0", Brief: "APNIC's extension for looking up earlier versions of an object"},
	{Name: "nicbr_level_0", Brief: "the additions of Brazil's registry", More: "Their names start with nicbr_."},
	{Name: "fred_version_0", Brief: "the additions of the registry software FRED", More: "Their names start with fred_."},
	{Name: "nro_rdap_profile_0", Brief: "the server claims to follow the common rules of the five regional address registries"},
	{Name: "nro_rdap_profile_asn_flat_0", Brief: "this registry has no ranges of AS numbers inside other ranges"},
	{Name: "nro_rdap_profile_asn_hierarchical_0", Brief: "this registry can have ranges of AS numbers inside other ranges"},
	{Name: "icann_rdap_response_profile_0", Brief: "the server claims to follow ICANN's 2019 rules on what an answer contains"},
	{Name: "icann_rdap_response_profile_1", Brief: "the server claims to follow ICANN's 2024 rules on what an answer contains"},
	{Name: "icann_rdap_technical_implementation_guide_0", Brief: "the server claims to follow ICANN's 2019 rules on running the service"},
	{Name: "icann_rdap_technical_implementation_guide_1", Brief: "the server claims to follow ICANN's 2024 rules on running the service"},
}

var linkRelations = []Value{
	{Name: "self", Brief: "the URL of this object itself"},
	{Name: "related", Brief: "something related", More: "For a domain, this is often the registrar's own answer."},
	{Name: "alternate", Brief: "the same content in another format or place"},
	{Name: "about", Brief: "a page about this object"},
	{Name: "describedby", Brief: "a page that describes this object"},
	{Name: "help", Brief: "a page with help"},
	{Name: "glossary", Brief: "a page that explains the terms"},
	{Name: "copyright", Brief: "the copyright statement"},
	{Name: "terms-of-service", Brief: "the terms of use of this service"},
	{Name: "inaccuracy-report", Brief: "where to report data that is wrong"},
	{Name: "service", Brief: "the address of a service"},
	{Name: "up", Brief: "the parent of this object"},
	{Name: "next", Brief: "the next page of results", Source: paging + "2.4.1"},
	{Name: "geofeed", Brief: "a file that says where the addresses are used", Source: "RFC 9877"},
	{Name: "rdap-up", Brief: "the parent: the next larger block that contains this one", Source: rirSearch + "10.2.1"},
	{Name: "rdap-down", Brief: "the children: the next smaller blocks inside this one", Source: rirSearch + "10.2.2"},
	{Name: "rdap-top", Brief: "the largest block that contains this one", Source: rirSearch + "10.2.3"},
	{Name: "rdap-bottom", Brief: "the smallest blocks that cover this one", Source: rirSearch + "10.2.4"},
	{Name: "rdap-active", Brief: "only objects with the status active count", Source: rirSearch + "10.2.5"},
}

var mediaTypes = []Value{
	{Name: "application/rdap+json", Brief: "another RDAP answer"},
	{Name: "application/json", Brief: "data in JSON"},
	{Name: "application/xml", Brief: "data in XML"},
	{Name: "application/pdf", Brief: "a PDF document"},
	{Name: "application/geofeed+csv", Brief: "a table of where addresses are used"},
	{Name: "text/html", Brief: "a web page"},
	{Name: "text/plain", Brief: "plain text"},
}

var networkTypes = []Value{
	{Name: "ALLOCATED", Brief: "given to an organisation that may pass parts on"},
	{Name: "ALLOCATED PA", Brief: "given to a provider, for itself and its customers"},
	{Name: "ASSIGNED PA", Brief: "given to a user out of a provider's block"},
	{Name: "ASSIGNED PI", Brief: "given to a user, independent of any provider"},
	{Name: "ALLOCATED PORTABLE", Brief: "given by the registry to a provider"},
	{Name: "ASSIGNED PORTABLE", Brief: "given to a user, independent of any provider"},
	{Name: "ALLOCATED NON-PORTABLE", Brief: "passed on by a provider to another provider"},
	{Name: "ASSIGNED NON-PORTABLE", Brief: "given to a user out of a provider's block"},
	{Name: "DIRECT ALLOCATION", Brief: "given by the registry itself"},
	{Name: "DIRECT ASSIGNMENT", Brief: "given by the registry itself to a user"},
	{Name: "LEGACY", Brief: "given out before the regional registries existed"},
}

var ipVersions = []Value{
	{Name: "v4", Brief: "IPv4, with addresses of 32 bits"},
	{Name: "v6", Brief: "IPv6, with addresses of 128 bits"},
}

var publicIDTypes = []Value{
	{Name: "IANA Registrar ID", Brief: "the number of a registrar in IANA's list"},
	{Name: "cnpj", Brief: "the tax number of a company in Brazil"},
}

var delegationSigned = []Value{
	{Name: "true", Brief: "it does, so DNSSEC is on"},
	{Name: "false", Brief: "it does not, so DNSSEC is off"},
}

var zoneSigned = []Value{
	{Name: "true", Brief: "it does"},
	{Name: "false", Brief: "it does not"},
}

var algorithms = []Value{
	{Name: "5", Brief: "RSA with SHA-1, which is outdated"},
	{Name: "7", Brief: "RSA with SHA-1 and NSEC3, which is outdated"},
	{Name: "8", Brief: "RSA with SHA-256"},
	{Name: "10", Brief: "RSA with SHA-512"},
	{Name: "13", Brief: "ECDSA P-256 with SHA-256"},
	{Name: "14", Brief: "ECDSA P-384 with SHA-384"},
	{Name: "15", Brief: "Ed25519"},
	{Name: "16", Brief: "Ed448"},
}

var digestTypes = []Value{
	{Name: "1", Brief: "SHA-1, which is outdated"},
	{Name: "2", Brief: "SHA-256"},
	{Name: "4", Brief: "SHA-384"},
}

var keyFlags = []Value{
	{Name: "256", Brief: "a zone-signing key, which signs the domain's records"},
	{Name: "257", Brief: "a key-signing key, which the parent zone vouches for"},
}

var contactKinds = []Value{
	{Name: "individual", Brief: "a single person"},
	{Name: "org", Brief: "an organisation"},
	{Name: "group", Brief: "a group of people, such as a team"},
	{Name: "location", Brief: "a place"},
	{Name: "application", Brief: "a program"},
	{Name: "device", Brief: "a device"},
}

var contactTypes = []Value{
	{Name: "work", Brief: "for work"},
	{Name: "home", Brief: "for private matters"},
	{Name: "voice", Brief: "takes voice calls"},
	{Name: "fax", Brief: "takes faxes"},
	{Name: "cell", Brief: "a mobile phone"},
	{Name: "text", Brief: "takes text messages"},
	{Name: "video", Brief: "takes video calls"},
}

var valueTypes = []Value{
	{Name: "text", Brief: "plain text", Source: jCard + "3.5.1"},
	{Name: "uri", Brief: "a URI, such as tel:… or https:…", Source: jCard + "3.5.2"},
	{Name: "date", Brief: "a date", Source: jCard + "3.5.3"},
	{Name: "time", Brief: "a time of day", Source: jCard + "3.5.4"},
	{Name: "date-time", Brief: "a date and a time", Source: jCard + "3.5.5"},
	{Name: "date-and-or-time", Brief: "a date, a time or both", Source: jCard + "3.5.6"},
	{Name: "timestamp", Brief: "a complete date and time", Source: jCard + "3.5.7"},
	{Name: "boolean", Brief: "true or false", Source: jCard + "3.5.8"},
	{Name: "integer", Brief: "a whole number", Source: jCard + "3.5.9"},
	{Name: "float", Brief: "a number", Source: jCard + "3.5.10"},
	{Name: "utc-offset", Brief: "a difference from UTC", Source: jCard + "3.5.11"},
	{Name: "language-tag", Brief: "a language code, such as en", Source: jCard + "3.5.12"},
	{Name: "unknown", Brief: "the server does not know the type", Source: jCard + "5"},
}

var componentKinds = []Value{
	{Name: "given", Brief: "the given name"},
	{Name: "surname", Brief: "the family name"},
	{Name: "name", Brief: "the name of the street"},
	{Name: "number", Brief: "the house number"},
	{Name: "locality", Brief: "the city or town"},
	{Name: "region", Brief: "the state or province"},
	{Name: "postcode", Brief: "the postal code"},
	{Name: "country", Brief: "the country"},
	{Name: "postOfficeBox", Brief: "the post office box"},
	{Name: "separator", Brief: "text that goes between two parts"},
}
