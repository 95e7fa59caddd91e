package vocabulary

// The members of RFC 9083, with those that extensions add to its object classes.

var responseMembers = []Member{
	{Name: "rdapConformance", Text: "The version of RDAP, and the extensions, that this answer uses.", Values: Extensions, Source: rdap + "4.1"},
	{Name: "notices", Text: "Messages about the service as a whole, such as its terms of use.", Holds: Notice, Source: rdap + "4.3"},
	{Name: "errorCode", Text: "The HTTP status code of this error.", Source: rdap + "6"},
	{Name: "title", Text: "A short name for this error.", Source: rdap + "6"},
	{Name: "description", Text: "The server's explanation of this error, in one or more paragraphs.", Source: rdap + "6"},
	{Name: "domainSearchResults", Text: "The domains that match the search.", Holds: Domain, Source: rdap + "8"},
	{Name: "nameserverSearchResults", Text: "The name servers that match the search.", Holds: Nameserver, Source: rdap + "8"},
	{Name: "entitySearchResults", Text: "The people and organisations that match the search.", Holds: Entity, Source: rdap + "8"},
	{Name: "ipSearchResults", Text: "The blocks of IP addresses that match the search.", Holds: Network, Source: rirSearch + "4.2"},
	{Name: "autnumSearchResults", Text: "The AS numbers that match the search.", Holds: Autnum, Source: rirSearch + "4.2"},
	{Name: "paging_metadata", Text: "The results come in pages. This says which page this is, and links to the next.", Holds: Paging, Source: paging + "2.1"},
	{Name: "sorting_metadata", Text: "How the results are sorted, and which other orders the server offers.", Holds: Sorting, Source: paging + "2.1"},
}

var objectMembers = []Member{
	{Name: "objectClassName", Text: "The kind of this object.", Values: Classes, Source: rdap + "4.9"},
	{Name: "handle", Text: "The ID of this object in the registry's database. Other registries use other IDs.", Source: rdap + "3"},
	{Name: "entities", Text: "The people and organisations connected with this object. Each has roles that say how.", Holds: Entity, Source: rdap + "5.1"},
	{Name: "status", Text: "The states and locks of this object.", Values: Statuses, Source: rdap + "4.6"},
	{Name: "events", Text: "Dates in the life of this object, such as its registration, last change and expiry.", Holds: Event, Source: rdap + "4.5"},
	{Name: "links", Text: "URLs of this object, and of related answers and web pages.", Holds: Link, Source: rdap + "4.2"},
	{Name: "remarks", Text: "Notes about this object, for people to read.", Holds: Notice, Source: rdap + "4.3"},
	{Name: "port43", Text: "The server that has this object in WHOIS, the older plain-text service on TCP port 43.", Source: rdap + "4.7"},
	{Name: "lang", Text: "The language of the text in this object, as a code such as en for English.", Source: rdap + "4.4"},
	{Name: "redacted", Text: "The fields that the server withheld from this answer, usually for privacy.", Holds: Redaction, Source: redacted + "4.2"},
}

var domainMembers = []Member{
	{Name: "ldhName", Text: "The name as the DNS writes it, in ASCII letters, digits and hyphens (LDH)."},
	{Name: "unicodeName", Text: "The same name for people to read, with any accents or non-Latin letters."},
	{Name: "variants", Text: "Other spellings that the registry treats as forms of this name, such as with an accent.", Holds: Variant},
	{Name: "nameservers", Text: "The DNS servers that answer for this domain. They lead to its web site and mail.", Holds: Nameserver},
	{Name: "secureDNS", Text: "Whether the domain uses DNSSEC, which signs DNS data so that forgery can be detected.", Holds: SecureDNS},
	{Name: "publicIds", Text: "Numbers that others gave this object, such as a registrar's IANA ID.", Holds: PublicID, Source: rdap + "4.8"},
	{Name: "network", Text: "The block of IP addresses that this reverse DNS zone gives names to.", Holds: Network},
	{Name: "fred_nsset", Text: "A named set of name servers, which several domains can share.", Holds: FredNameserverSet, Source: fred},
	{Name: "fred_keyset", Text: "A named set of DNSSEC keys, which several domains can share.", Holds: FredKeySet, Source: fred},
}

var nameserverMembers = []Member{
	{Name: "ldhName", Text: "The name as the DNS writes it, in ASCII letters, digits and hyphens (LDH)."},
	{Name: "unicodeName", Text: "The same name for people to read, with any accents or non-Latin letters."},
	{Name: "ipAddresses", Text: "The IP addresses that the registry has for this name server.", Holds: IPAddresses},
}

var entityMembers = []Member{
	{Name: "vcardArray", Text: "The contact card: name, address, phone and e-mail. Its format is jCard, a vCard in JSON.", Holds: JCard},
	{Name: "roles", Text: "What this contact is to the object that lists it.", Values: Roles},
	{Name: "publicIds", Text: "Numbers that others gave this object, such as a registrar's IANA ID.", Holds: PublicID, Source: rdap + "4.8"},
	{Name: "asEventActor", Text: "Events that this contact caused, such as a change that it made.", Holds: Event},
	{Name: "networks", Text: "The blocks of IP addresses that are connected with this contact.", Holds: Network},
	{Name: "autnums", Text: "The AS numbers that are connected with this contact. Each identifies a network in routing.", Holds: Autnum},
	{Name: "jscontact_card", Text: "The contact card: name, address, phone and e-mail. Its format is JSContact.", Holds: JSContact, Source: jsContact},
	{Name: "jscard", Text: "The contact card in the JSContact format, under the name that early drafts gave it.", Holds: JSContact, Source: jsContact},
	{Name: "jscard_0", Text: "The contact card in the JSContact format, under the name that early drafts gave it.", Holds: JSContact, Source: jsContact},
}

var networkMembers = []Member{
	{Name: "startAddress", Text: "The first IP address of this block."},
	{Name: "endAddress", Text: "The last IP address of this block."},
	{Name: "ipVersion", Text: "The version of IP that this block belongs to.", Values: IPVersions},
	{Name: "name", Text: "The name that the holder gave to this block. It is a label, and not a domain name."},
	{Name: "type", Text: "How the block was given out, in the registry's terms.", Values: NetworkTypes},
	{Name: "country", Text: "The country of the registration, as a two-letter code. The addresses may be used elsewhere."},
	{Name: "parentHandle", Text: "The registry's ID of the larger block that contains this one."},
	{Name: "cidr0_cidrs", Text: "The same block written as prefixes, such as 192.0.2.0/24.", Holds: CIDR, Source: cidr0},
	{Name: "arin_originas0_originautnums", Text: "The AS numbers of the networks that may announce this block, says its holder.", Source: "extension arin_originas0"},
	{Name: "nicbr_autnum", Text: "The AS number that Brazil's registry connects with this block.", Source: nicbr},
	{Name: "nicbr_reverseDelegations", Text: "The name servers that turn this block's addresses into names (reverse DNS).", Holds: ReverseDelegation, Source: nicbr},
}

var autnumMembers = []Member{
	{Name: "startAutnum", Text: "The first AS number of this range. Each identifies a network in routing."},
	{Name: "endAutnum", Text: "The last AS number of this range. Each identifies a network in routing."},
	{Name: "name", Text: "The name that the holder gave to this AS number."},
	{Name: "type", Text: "How the number was given out, in the registry's terms.", Values: NetworkTypes},
	{Name: "country", Text: "The country of the registration, as a two-letter code. The network may operate elsewhere."},
}

var linkMembers = []Member{
	{Name: "value", Text: "The URL that this link starts from, usually that of this answer. The target is in href."},
	{Name: "rel", Text: "How the target is related to this object.", Values: LinkRelations},
	{Name: "href", Text: "The URL that this link leads to."},
	{Name: "hreflang", Text: "The languages in which the target is available, as codes such as en for English."},
	{Name: "title", Text: "A label for this link, for people to read."},
	{Name: "media", Text: "The kind of display that the target is meant for, such as screen or print."},
	{Name: "type", Text: "The format of the target.", Values: MediaTypes},
}

var noticeMembers = []Member{
	{Name: "title", Text: "The heading of this message."},
	{Name: "type", Text: "The kind of message, for programs to read.", Values: NoticeTypes},
	{Name: "description", Text: "The text of this message. Each string is a paragraph, or just a line of one."},
	{Name: "links", Text: "URLs with more about this message, such as the full terms of use.", Holds: Link},
}

var eventMembers = []Member{
	{Name: "eventAction", Text: "What happened, or will happen.", Values: EventActions},
	{Name: "eventDate", Text: "When the event happened, or will happen."},
	{Name: "eventActor", Text: "Who caused the event, usually as the ID of a contact or registrar."},
	{Name: "links", Text: "URLs with more about this event, such as the contact that caused it.", Holds: Link},
}

var publicIDMembers = []Member{
	{Name: "type", Text: "The kind of ID, which says who issued it.", Values: PublicIDTypes},
	{Name: "identifier", Text: "The ID itself. The member type says who issued it."},
}

var ipAddressesMembers = []Member{
	{Name: "v4", Text: "The IPv4 addresses of this name server."},
	{Name: "v6", Text: "The IPv6 addresses of this name server."},
}

var variantMembers = []Member{
	{Name: "relation", Text: "How these spellings are related to the domain.", Values: VariantRelations},
	{Name: "idnTable", Text: "The registry's table of allowed characters that these spellings come from."},
	{Name: "variantNames", Text: "The other spellings of the name.", Holds: VariantName},
}

var variantNameMembers = []Member{
	{Name: "ldhName", Text: "The name as the DNS writes it, in ASCII letters, digits and hyphens (LDH)."},
	{Name: "unicodeName", Text: "The same name for people to read, with any accents or non-Latin letters."},
}

var secureDNSMembers = []Member{
	{Name: "zoneSigned", Text: "Whether the domain signs its own DNS data (DNSSEC).", Values: ZoneSigned},
	{Name: "delegationSigned", Text: "Whether the parent zone vouches for the domain's key.", Values: DelegationSigned},
	{Name: "maxSigLife", Text: "How long the parent zone's signature on this domain's key is valid, in seconds."},
	{Name: "dsData", Text: "DS records: fingerprints of the domain's DNSSEC keys, which the parent zone publishes.", Holds: DSData},
	{Name: "keyData", Text: "The public keys that check the signatures on the domain's DNS data.", Holds: KeyData},
}

var dsDataMembers = []Member{
	{Name: "keyTag", Text: "A short number that helps to find the DNSSEC key that this fingerprint is of."},
	{Name: "algorithm", Text: "The key's method of signing, as a number.", Values: Algorithms},
	{Name: "digest", Text: "The fingerprint (hash) of the domain's DNSSEC key, in hexadecimal."},
	{Name: "digestType", Text: "The hash function that made the fingerprint.", Values: DigestTypes},
	{Name: "events", Text: "Dates in the life of this DS record.", Holds: Event},
	{Name: "links", Text: "URLs with more about this DS record.", Holds: Link},
}

var keyDataMembers = []Member{
	{Name: "flags", Text: "What the key is used for.", Values: KeyFlags},
	{Name: "protocol", Text: "A fixed field of a DNSSEC key. It is always 3."},
	{Name: "algorithm", Text: "The method of signing, as a number.", Values: Algorithms},
	{Name: "publicKey", Text: "The public key that checks the domain's signatures, in Base64."},
	{Name: "events", Text: "Dates in the life of this key.", Holds: Event},
	{Name: "links", Text: "URLs with more about this key.", Holds: Link},
}
