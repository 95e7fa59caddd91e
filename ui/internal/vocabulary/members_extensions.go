package vocabulary

// The structures that extensions define.

var redactionMembers = []Member{
	{Name: "name", Text: "Which field was withheld.", Holds: RedactedName},
	{Name: "prePath", Text: "Where the field would be if it had not been withheld, as a JSONPath query."},
	{Name: "postPath", Text: "Where the emptied or altered field is in this answer, as a JSONPath query."},
	{Name: "replacementPath", Text: "Where the field that replaces the withheld one is, as a JSONPath query."},
	{Name: "pathLang", Text: "The query language of the paths in this redaction. The default is JSONPath."},
	{Name: "method", Text: "How the field was withheld.", Values: RedactionMethods},
	{Name: "reason", Text: "Why the field was withheld.", Holds: RedactedReason},
}

var redactedNameMembers = []Member{
	{Name: "type", Text: "The name of the withheld field. It should be one from IANA's list."},
	{Name: "description", Text: "The name of the withheld field, in the server's own words."},
}

var redactedReasonMembers = []Member{
	{Name: "type", Text: "Why the field was withheld. It should be a reason from IANA's list."},
	{Name: "description", Text: "Why the field was withheld, in the server's own words."},
	{Name: "lang", Text: "The language of the reason, as a code such as en for English."},
}

var cidrMembers = []Member{
	{Name: "v4prefix", Text: "The first IPv4 address of this prefix."},
	{Name: "v6prefix", Text: "The first IPv6 address of this prefix."},
	{Name: "length", Text: "How many leading bits the addresses share. Fewer bits make a larger block."},
}

var pagingMembers = []Member{
	{Name: "totalCount", Text: "How many results the search has, on all pages together."},
	{Name: "pageSize", Text: "How many results a page has."},
	{Name: "pageNumber", Text: "The number of this page of results."},
	{Name: "links", Text: "The URL of the next page of results.", Holds: Link},
}

var sortingMembers = []Member{
	{Name: "currentSort", Text: "The order of these results. A name that ends in :d means descending order."},
	{Name: "availableSorts", Text: "The orders in which the server can sort the results.", Holds: Sort},
}

var sortMembers = []Member{
	{Name: "property", Text: "The name by which to ask for this order, in the sort parameter of a search."},
	{Name: "default", Text: "Whether the server uses this order when a search asks for none."},
	{Name: "jsonPath", Text: "The field that this order sorts by, as a JSONPath query."},
	{Name: "links", Text: "URLs of the same search in this order.", Holds: Link},
}

var fredNameserverSetMembers = []Member{
	{Name: "nameservers", Text: "The DNS servers in this set. They answer for each domain that uses it.", Holds: Nameserver},
}

var fredKeySetMembers = []Member{
	{Name: "dns_keys", Text: "The public keys in this set. They check the signatures on a domain's DNS data.", Holds: FredKey},
}

var fredKeyMembers = []Member{
	{Name: "flags", Text: "What the key is used for.", Values: KeyFlags},
	{Name: "protocol", Text: "A fixed field of a DNSSEC key. It is always 3."},
	{Name: "algorithm", Text: "The method of signing, as a number.", Values: Algorithms},
	{Name: "publicKey", Text: "The public key that checks the domain's signatures, in Base64."},
}

var reverseDelegationMembers = []Member{
	{Name: "startAddress", Text: "The first IP address that these name servers answer for."},
	{Name: "endAddress", Text: "The last IP address that these name servers answer for."},
	{Name: "nameservers", Text: "The DNS servers that turn the addresses of this range into names.", Holds: Nameserver},
	{Name: "secureDNS", Text: "Whether this reverse zone uses DNSSEC, which signs DNS data against forgery.", Holds: SecureDNS},
}
