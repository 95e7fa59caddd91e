package model

import (
	"slices"
	"strings"

	"whither/internal/placeholder"
)

// describedHolder returns the first line of the description, where RIPE, APNIC and AFRINIC records
// name the holder by convention. RIPE gives that remark no title. It is free text, so a line that may
// be something else is left out.
func describedHolder(o *Object) string {
	if !o.isNumberResource() {
		return ""
	}
	at := slices.IndexFunc(o.Remarks, func(n Notice) bool { return strings.EqualFold(n.Title, "description") })
	if at < 0 {
		at = slices.IndexFunc(o.Remarks, func(n Notice) bool { return n.Title == "" && n.Type == "" })
	}
	if at < 0 || len(o.Remarks[at].Lines) == 0 {
		return ""
	}
	line := o.Remarks[at].Lines[0]
	if !looksLikeName(line) || isIdentifier(line, o) || describesUse(line) || isGeneric(line) || isKnownPlace(line, o) || mayBePlace(line, o) {
		return ""
	}
	return line
}

var (
	// proseWords indicate that a line is a sentence and not a name.
	proseWords = []string{"please", "abuse", "spam", "this", "these", "is", "are", "see", "geofeed", "complaints", "send", "use", "used", "not"}
	// linkWords describe a link, whose record may name the network at the other end.
	linkWords = []string{
		"linknet", "linknets", "uplink", "uplinks", "interlink", "p2p", "ptp", "transfernet", "transfernetz", "interconnect", "interconnection",
		"interconnects", "peering", "loopback", "loopbacks",
	}
	// useWords say what a network is for.
	useWords = []string{
		"transfer", "leased", "pool", "pools", "static", "dhcp", "pppoe", "dialup", "dial", "dsl", "adsl", "vdsl", "xdsl", "ftth", "gpon", "nat", "cgnat",
		"lan", "wan", "vlan", "vpn", "dmz", "subnet", "addresses", "ips", "assignment", "assignments", "assigned", "allocation", "reserved",
		"customer", "customers", "client", "clients", "subscribers", "users", "internal", "routers",
	}
	// ambiguousWords can say that too, but are also common in the names of companies.
	ambiguousWords = []string{"link", "links", "connection", "connections", "circuit", "dynamic", "range", "block", "infrastructure", "servers", "pop", "test"}
	// relationWords join a link's ends, as in "Example Ltd to Other Ltd".
	relationWords = []string{"to", "between", "via", "towards"}
	// legalForms extends companyWords with forms that are too short or too common to disprove a redaction.
	legalForms = []string{
		"co", "company", "incorporated", "pvt", "pte", "bhd", "pt", "nv", "kg", "ug", "as", "asa", "aps", "sas", "spa", "sl", "sro", "kft", "ltda", "doo",
		"ooo", "jsc", "ojsc", "cjsc", "pjsc", "zao", "uab", "sia",
	}
	// organisationStems start the words that are found in the names of organisations, but not of places.
	organisationStems = []string{
		"univers", "institut", "college", "school", "academ", "minist", "department", "government", "council", "agency", "authority", "bank",
		"hospital", "foundation", "association", "group", "telecom", "telekom", "communication", "technolog", "internet", "network", "hosting",
		"service", "system", "solution", "research", "broadband",
	}
	streetWords = []string{"street", "str", "strasse", "straße", "road", "rd", "avenue", "ave", "boulevard", "floor", "building", "box", "rue", "ul", "jl"}
)

func looksLikeName(line string) bool {
	const maxWords = 14
	count := len(words(line))
	return count > 0 && count <= maxWords && !IsWithheld(line) && !placeholder.IsEmpty(line) &&
		!strings.ContainsAny(line, "@:=*#|<>") && !strings.Contains(line, "--") && !hasAnyWord(line, proseWords...)
}

// isIdentifier reports whether a line is the network's name again, or another label such as CUST-1234.
func isIdentifier(line string, o *Object) bool {
	if strings.Contains(line, " ") {
		return false
	}
	hyphens := strings.Count(line, "-")
	return strings.EqualFold(line, o.Name) || strings.Contains(line, "_") || hyphens > 1 || countDigits(line) > 3 || hyphens == 1 && countDigits(line) > 0
}

// describesUse reports whether a line says what the network is for, and is not a company's name or
// does not start with one.
func describesUse(line string) bool {
	all := words(line)
	first := func(wanted []string) int {
		return slices.IndexFunc(all, func(word string) bool { return slices.Contains(wanted, word) })
	}
	switch use := first(useWords); {
	case first(linkWords) >= 0, first(relationWords) >= 0:
		return true
	case use >= 0:
		return !hasLegalForm(strings.Join(all[:use], " "))
	}
	return first(ambiguousWords) >= 0 && (!hasLegalForm(line) || hasAnyWord(line, "for", "of", "with", "from"))
}

// hasLegalForm also finds forms that are written with dots, such as "S.p.A.".
func hasLegalForm(line string) bool {
	plain := strings.NewReplacer(".", "", "/", "").Replace(line)
	return slices.ContainsFunc(slices.Concat(words(line), words(plain)), func(word string) bool {
		return slices.Contains(companyWords, word) || slices.Contains(legalForms, word)
	})
}

// mayBePlace reports whether a line has the form of "Town, Country", "Town - Town" or a street address,
// or is the town or country of one of the record's contacts.
func mayBePlace(line string, o *Object) bool {
	isOrganisation := hasLegalForm(line) || slices.ContainsFunc(words(line), func(word string) bool {
		return slices.ContainsFunc(organisationStems, func(stem string) bool { return strings.HasPrefix(word, stem) })
	})
	if isOrganisation {
		return false
	}
	if strings.Contains(line, ",") || strings.Contains(line, " - ") || countDigits(line) > 3 || countDigits(line) > 0 && hasAnyWord(line, streetWords...) {
		return true
	}
	place := placeName(line)
	for i := range o.Entities {
		for _, address := range o.Entities[i].Contact.Addresses {
			// The first part is often the company, and the last three are town, postal code and country.
			parts := strings.Split(address, ", ")
			if slices.ContainsFunc(parts[max(1, len(parts)-3):], func(part string) bool { return placeName(part) == place }) {
				return true
			}
		}
	}
	return false
}

// placeName returns the words of a text without a postal code.
func placeName(text string) string {
	return strings.Join(slices.DeleteFunc(words(text), func(word string) bool { return countDigits(word) > 0 }), " ")
}

// The lists are constants, so that they cost nothing at the start of the program. Each word has a
// space on both sides.
const (
	// genericWords can be part of a company's name, but are never all of it.
	genericWords = " access address anycast backbone broadband business cable cdn center centre cloud colo colocation core corporate data" +
		" datacenter datacentre dedicated end fiber fibre fixed home hosting hotspot internet ip ipv4 ipv6 isp legacy lir local main" +
		" management mobile modem modems net network networks object office private provider public registry residential route server" +
		" service services shared space transit user virtual voip vps web webhosting wifi wireless" +
		" clienti de kunden kundennetz netz red rede rete réseau servicios "

	// siteWords can stand beside the name of a place, as in "Datacenter Berlin".
	siteWords = " am area branch center centre city data datacenter datacentre dc east location main north of office province region site south the west "

	// placeWords make up the names of the countries and cities that descriptions name most often.
	placeWords = " africa albania america arab arabia argentina armenia asia australia austria azerbaijan bangladesh belarus belgium brazil" +
		" britain bulgaria canada chile china colombia croatia cyprus czech czechia denmark deutschland egypt emirates england espana españa estonia" +
		" europe federation finland france georgia germany ghana great greece holland hungary iceland india indonesia iran iraq ireland israel italia" +
		" italy japan kazakhstan kenya kingdom korea latvia lithuania luxembourg malaysia malta mexico moldova morocco nederland netherlands new" +
		" nigeria norway pakistan philippines poland polska portugal republic romania russia russian saudi scotland serbia singapore slovakia" +
		" slovenia spain states sweden switzerland taiwan thailand turkey türkiye uae uk ukraine united usa uzbekistan vietnam zealand" +
		" amsterdam angeles ankara ashburn athens atlanta auckland bangalore bangkok barcelona beijing belgrade berlin bratislava brussels" +
		" bucharest budapest cairo cape chennai chicago cologne copenhagen dallas delhi dubai dublin dusseldorf düsseldorf frankfurt geneva" +
		" hamburg hanoi helsinki hong istanbul jakarta johannesburg kiev kong kyiv lagos lisbon london los lyon madrid manchester marseille" +
		" melbourne miami milan milano minsk montreal moscow muenchen mumbai munich münchen nairobi nuremberg osaka oslo paris petersburg" +
		" prague praha riga roma rome rotterdam saint seattle seoul shanghai sofia st stockholm stuttgart sydney taipei tallinn tehran tokyo" +
		" toronto town vienna vilnius warsaw warszawa wien york zagreb zuerich zurich zürich "
)

func isIn(list, word string) bool { return strings.Contains(list, " "+word+" ") }

// isGeneric reports whether a line only names a kind of network, as "Backbone network" does.
func isGeneric(line string) bool {
	return !slices.ContainsFunc(words(line), func(word string) bool { return !isIn(genericWords, word) && countDigits(word) < len(word) })
}

// isKnownPlace reports whether a line only names a place. "China Mobile" and "Example Berlin" do not.
func isKnownPlace(line string, o *Object) bool {
	return !slices.ContainsFunc(words(line), func(word string) bool {
		return !isIn(placeWords, word) && !isIn(siteWords, word) && countDigits(word) < len(word) && !strings.EqualFold(word, o.Country)
	})
}
