package checks

import (
	"cmp"
	"strings"

	"whither/model"
)

// testReply describes a test reply.
type testReply struct {
	body    string
	status  int    // 0 for a saved answer
	headers string // "TYPE|ORIGIN"; "" for the right ones
	asked   string // "TYPE TEXT"
}

func (m testReply) subject() Subject {
	subject := Subject{Answer: &model.Answer{Body: []byte(m.body), Status: m.status}}
	if m.status != 0 {
		mediaType, origin, _ := strings.Cut(cmp.Or(m.headers, rdapMediaType+"|*"), "|")
		subject.Exchange = &model.Exchange{Status: m.status, Headers: []model.Header{{Name: "Content-Type", Value: mediaType}}}
		if origin != "" {
			subject.Exchange.Headers = append(subject.Exchange.Headers, model.Header{Name: "Access-Control-Allow-Origin", Value: origin})
		}
	}
	if kind, text, ok := strings.Cut(m.asked, " "); ok {
		subject.Asked = &model.Query{Type: model.QueryType(kind), Text: text}
	}
	return subject
}

const (
	conforms = `"rdapConformance":["rdap_level_0"]`
	selfLink = `{"value":"https://a.example/x","rel":"self","href":"https://a.example/x","type":"application/rdap+json"}`
	version4 = `["version",{},"text","4.0"]`
	fullName = `["fn",{},"text","A"]`
)

// The functions below build a valid answer around the part that a case varies.

func inResponse(members string) string { return `{` + conforms + `,` + members + `}` }
func ofClass(class, members string) string {
	return inResponse(`"objectClassName":"` + class + `","links":[` + selfLink + `],` + members)
}
func inDomain(members string) string { return ofClass("domain", `"ldhName":"a.example",`+members) }
func inNetwork(start, end, members string) string {
	return ofClass("ip network", `"startAddress":"`+start+`","endAddress":"`+end+`",`+members)
}
func inBlock(start, end string) string {
	return ofClass("autnum", `"startAutnum":`+start+`,"endAutnum":`+end)
}
func inLinks(links string) string {
	return inResponse(`"objectClassName":"domain","ldhName":"a.example","links":[` + links + `]`)
}
func inCard(properties string) string {
	return ofClass("entity", `"vcardArray":["vcard",[`+properties+`]]`)
}
func asProperty(property string) string { return inCard(version4 + `,` + fullName + `,` + property) }
func asDate(date string) string {
	return inDomain(`"events":[{"eventAction":"registration","eventDate":"` + date + `"}]`)
}
func declaring(identifiers, answer string) string {
	return strings.Replace(answer, `"rdap_level_0"`, `"rdap_level_0",`+identifiers, 1)
}
func inRedaction(members string) string {
	return declaring(`"redacted"`, inDomain(`"redacted":[{"name":{"type":"A"},`+members+`}]`))
}
func redactingCard(properties, members string) string {
	card := `"vcardArray":["vcard",[` + version4 + `,["fn",{},"text",""],` + properties + `]]`
	return declaring(`"redacted"`, ofClass("entity", card+`,"redacted":[{"name":{"type":"A"},`+members+`}]`))
}
func asCIDR(members string) string {
	return declaring(`"cidr0"`, inNetwork("192.0.2.0", "192.0.2.255", `"cidr0_cidrs":[{`+members+`}]`))
}
func asRelated(href string) string {
	return inLinks(selfLink + `,{"value":"https://a.example/x","rel":"related","type":"application/rdap+json","href":"` + href + `"}`)
}

// ruleCase is a reply with a placeholder, §. With bad in its place the reply breaks exactly one rule,
// and with good it breaks none. The cases are model-labelled, from the RFCs.
type ruleCase struct {
	want      string // "CODE PATH"
	reply     testReply
	bad, good string
}

func saved(body string) testReply { return testReply{body: body} }

func (c *ruleCase) filled(part string) testReply {
	m := c.reply
	for _, text := range []*string{&m.body, &m.headers, &m.asked} {
		*text = strings.ReplaceAll(*text, "§", part)
	}
	return m
}

var (
	validDomain = inDomain(`"handle":"D"`)
	sha1Digest  = strings.Repeat("aB", 20)
	validDS     = `"keyTag":1,"algorithm":8,"digestType":1,"digest":"` + sha1Digest + `"`
)

var ruleCases = []ruleCase{
	{"body-not-json ", testReply{body: "§", status: 200}, "<html>", validDomain},
	{"body-not-json ", testReply{body: "§", status: 200}, "", validDomain},
	{"body-not-utf8 ", saved(inDomain(`"handle":"§"`)), "\xe9", "é"},
	{"body-not-utf8 ", saved("§" + validDomain), "\ufeff", " "},
	{"body-not-object .", saved("§"), "[" + validDomain + "]", validDomain},
	{"body-not-rdap .", testReply{body: "§", status: 200}, `{"message":"hello"}`, validDomain},
	{"body-too-deep ", saved(inDomain(`"a":§`)), strings.Repeat("[", 100) + strings.Repeat("]", 100), strings.Repeat("[", 99) + strings.Repeat("]", 99)},
	{"media-type ", testReply{body: validDomain, status: 200, headers: "§|*"}, "application/json", "Application/RDAP+json; charset=utf-8"},
	{"cors-missing ", testReply{body: validDomain, status: 200, headers: rdapMediaType + "|§"}, "", "https://a.example"},
	{"cors-missing ", testReply{body: "<html>", status: 404, headers: "text/html|§"}, "", "*"},
	{"error-as-success .errorCode", testReply{body: "§", status: 200, asked: "domain a.example"}, inResponse(`"errorCode":404`), validDomain},
	{"error-code-differs .errorCode", testReply{body: inResponse(`"errorCode":§`), status: 404}, "400", "404"},
	{"error-code-missing .", testReply{body: inResponse(`§`), status: 404}, `"title":"No"`, `"domainSearchResults":[]`},
	{"error-code-missing .", testReply{body: "§", status: 429}, inResponse(`"title":"No"`), `{"message":"slow down"}`},
	{"object-missing .", testReply{body: inResponse(`"notices":[]`), asked: "§"}, "domain a.example", "help "},
	{"other-class .objectClassName", testReply{body: validDomain, asked: "§ a.example"}, "nameserver", "domain"},
	{"other-class .entitySearchResults", testReply{body: inResponse(`"§SearchResults":[]`), asked: "search a*"}, "entity", "domain"},
	{"other-object .ldhName", testReply{body: ofClass("domain", `"ldhName":"§"`), asked: "domain a.example"}, "b.example", "A.EXAMPLE."},
	{"other-object .ldhName", testReply{body: validDomain, asked: "url https://r.example/domain/§"}, "www.a.example", "A.example"},
	{"other-object .ldhName", testReply{body: ofClass("domain", `"ldhName":"§.0.192.in-addr.arpa"`), asked: "domain 1.2.0.192.in-addr.arpa"}, "3", "2"},
	{"other-object .unicodeName", testReply{body: ofClass("domain", `"unicodeName":"§.example"`), asked: "domain xn--fa-hia.example"}, "fass", "faß"},
	{"other-object .handle", testReply{body: ofClass("entity", `"handle":"§"`), asked: "entity AB1-TAG"}, "AB2-TAG", "ab1"},
	{"other-object .startAddress", testReply{body: inNetwork("192.0.2.0", "192.0.2.127", `"name":"N"`), asked: "ip §"}, "192.0.2.128", "192.0.2.127"},
	{"other-object .startAddress", testReply{body: inNetwork("192.0.2.0", "192.0.2.127", `"name":"N"`), asked: "ip §"}, "192.0.2.0/24", "192.0.2.0/25"},
	{"other-object .startAddress", testReply{body: inNetwork("192.0.2.8", "192.0.2.9", `"name":"N"`), asked: "ip §"}, "192.0.2.7", "192.0.2.8"},
	{"other-object .startAddress", testReply{body: inNetwork("0.0.0.0", "255.255.255.255", `"name":"N"`), asked: "ip §"}, "2001:db8::1", "0.0.0.0/0"},
	{"other-object .startAutnum", testReply{body: inBlock("64496", "64511"), asked: "autnum §"}, "64512", "64511"},
	{"other-object .startAutnum", testReply{body: inBlock("64496", "64511"), asked: "autnum §"}, "64495", "64496"},
	{"search-results-missing .", testReply{body: validDomain, asked: "search domains/rirSearch1/§/b.a.example"}, "rdap-down", "rdap-up"},
	{"help-notices-missing .", testReply{body: inResponse(`"§":[]`), asked: "help "}, "remarks", "notices"},

	{"string-expected .handle", saved(inDomain(`"handle":§`)), "null", `""`},
	{"string-expected .status[0]", saved(inDomain(`"status":[§]`)), "1", `"client hold"`},
	{"string-expected .rdapConformance[1]", saved(declaring("§", inDomain(`"a_b":1`))), "1", `"a_level_0"`},
	{"integer-expected .errorCode", testReply{body: inResponse(`"errorCode":§`), status: 404}, `"404"`, "404"},
	{"integer-expected .endAutnum", saved(inBlock("1", "§")), "1.5", "1e3"},
	{"boolean-expected .secureDNS.zoneSigned", saved(inDomain(`"secureDNS":{"zoneSigned":§}`)), `"true"`, "true"},
	{"array-expected .notices", saved(inDomain(`"notices":§`)), `{"description":["A"]}`, `[{"description":["A"]}]`},
	{"array-expected .notices", saved(inDomain(`"notices":§`)), `{}`, `[]`},
	{"array-expected .status", saved(inDomain(`"status":§`)), `{"name":"active"}`, `[]`},
	{"array-expected .entities", saved(inDomain(`"entities":§`)), `"E"`, `[]`},
	{"array-expected .rdapConformance", saved(`{"rdapConformance":§}`), `"rdap_level_0"`, `["rdap_level_0"]`},
	{"array-expected .links", saved(inResponse(`"objectClassName":"entity","links":§`)), "null", "[" + selfLink + "]"},
	{"object-expected .entities[0]", saved(inDomain(`"entities":[§]`)), `"E"`, `{"objectClassName":"entity"}`},
	{"object-expected .secureDNS", saved(inDomain(`"secureDNS":§`)), `[{}]`, `{}`},
	{"member-case .entities[0].objectclassname", saved(inDomain(`"entities":[{§"objectclassname":"entity"}]`)), "", `"objectClassName":"entity",`},
	{"member-twice .ldhName", saved(inDomain(`"§":"a.example"`)), "ldhName", "unicodeName"},
	{"conformance-missing .", saved(`{§"errorCode":404,"a_b":1}`), "", `"rdapConformance":["rdap_level_0","a"],`},
	{"conformance-level-missing .rdapConformance", saved(`{"rdapConformance":[§]}`), "", `"rdap_level_0"`},
	{"conformance-nested .entities[0].rdapConformance", saved(inDomain(`"entities":[{"objectClassName":"entity"§}]`)), "," + conforms, ""},
	{"notices-nested .entities[0].notices", saved(inDomain(`"entities":[{"objectClassName":"entity","§":[]}]`)), "notices", "remarks"},
	{"class-missing .nameservers[0]", saved(inDomain(`"nameservers":[{§}]`)), "", `"objectClassName":"nameserver"`},
	{"class-missing .", saved(inResponse(`§"ldhName":"a.example","links":[` + selfLink + `]`)), "", `"objectClassName":"domain",`},
	{"class-wrong .objectClassName", saved(ofClass("§", `"roles":[]`)), "Entity", "moon_crater"},
	{"class-wrong .domainSearchResults[0].objectClassName", saved(inResponse(`"domainSearchResults":[{"objectClassName":"§"}]`)), "entity", "domain"},
	{"identity-missing .", saved(ofClass("§", `"handle":"H"`)), "autnum", "entity"},
	{"description-missing .remarks[0]", saved(inDomain(`"remarks":[{§}]`)), `"title":"A"`, `"description":["A\r"]`},
	{"event-member-missing .events[0]", saved(inDomain(`"events":[{"eventAction":"locked"§}]`)), "", `,"eventDate":"2020-01-01T00:00:00Z"`},
	{"event-actor-forbidden .asEventActor[0].eventActor", saved(ofClass("entity", `"§":[{"eventAction":"locked","eventDate":"2020-01-01T00:00:00Z","eventActor":"A"}]`)), "asEventActor", "events"},
	{"public-id-member-missing .publicIds[0]", saved(inDomain(`"publicIds":[{"type":"A"§}]`)), "", `,"identifier":"1"`},
	{"link-member-missing .links[0]", saved(inLinks(strings.Replace(selfLink, `"rel":"self",`, "§", 1))), "", `"rel":"Self up",`},
	{"link-member-missing .links[0]", saved(inLinks(strings.Replace(selfLink, "self", "§", 1))), "", "self"},
	{"self-link-missing .", saved(inLinks("§")), "", selfLink},
	{"self-link-missing .entities[0]", saved(inDomain(`"§","handle":"H"}]`)), `entities":[{"objectClassName":"entity`, `nameservers":[{"objectClassName":"nameserver`},
	{"self-link-type .links[0].type", saved(inLinks(`{"value":"a:b","rel":"self","type":"text/html","href":"https://a.example/domain/a"}§`)), "", "," + selfLink},
	{"conformance-nested .a[0].rdapConformance", saved(inDomain(`"a":[{"§":[]}]`)), "rdapConformance", "notices"},
	{"self-link-type .links[0].type", saved(inLinks(`{"value":"a:b","rel":"self","type":"text/html","href":"https://a.example/§"}`)), "domain/a.example", "whois.html"},
	{"related-link-is-self .remarks[0].links[1].href", saved(inDomain(`"remarks":[{"description":[],"links":[` + selfLink + `,{"value":"a:b","rel":"related","href":"https://a.example/§"}]}]`)), "x", "y"},
	{"other-class .entitySearchResults", testReply{body: declaring(`"moon"`, inDomain(`"§entitySearchResults":[]`)), asked: "domain a.example"}, "", "moon_"},
	{"self-link-type .links[0]", saved(inLinks(strings.Replace(selfLink, "type", "§", 1))), "title", "type"},
	{"related-link-is-self .links[1].href", saved(asRelated("§")), "https://a.example/x", "https://b.example/domain/a.example"},
	{"related-link-not-rdap .links[1].href", saved(asRelated("https://b.example/§")), "", "rdap/domain/A.EXAMPLE"},

	{"date-invalid .events[0].eventDate", saved(asDate("2020-01-01T00:00:00§")), "+0000", "+00:00"},
	{"date-invalid .events[0].eventDate", saved(asDate("2020-01-01§")), "", "t00:00:00z"},
	{"date-invalid .events[0].eventDate", saved(asDate("2016-12-31T23:59:60§")), "", "Z"},
	{"date-invalid .events[0].eventDate", saved(asDate("§-02-29T00:00:00Z")), "2021", "2020"},
	{"date-invalid .events[0].eventDate", saved(asDate("2020-01-01T00:00:00§5Z")), ",", "."},
	{"uri-invalid .links[1].href", saved(asRelated("https://b.example/domain/§.example")), "é", "%C3%A9"},
	{"uri-invalid .links[1].href", saved(asRelated("https://b.example/domain/a%2§")), "", "0"},
	{"uri-invalid .links[1].href", saved(asRelated("https://[2001:db8::1]/domain/a?b§")), "[]", "%5B%5D"},
	{"uri-relative .links[1].href", saved(asRelated("§/domain/a.example")), "", "https://b.example"},
	{"ldh-name-invalid .ldhName", saved(ofClass("domain", `"ldhName":"§.example","unicodeName":"fóo.example"`)), "fóo", "XN--FO-5JA"},
	{"ldh-name-invalid .ldhName", saved(ofClass("nameserver", `"ldhName":"§.example"`)), "a-", "a-b"},
	{"ldh-name-invalid .ldhName", saved(ofClass("domain", `"ldhName":"`+strings.Repeat("a", 63)+`§"`)), "a", "."},
	{"unicode-name-invalid .unicodeName", saved(inDomain(`"unicodeName":"§"`)), "", "A.example."},
	{"unicode-name-encoded .unicodeName", saved(ofClass("domain", `"ldhName":"xn--fo-5ja.example","unicodeName":"§.example"`)), "xn--fo-5ja", "FÓO"},
	{"names-differ .unicodeName", saved(ofClass("domain", `"ldhName":"xn--fo-5ja.example","unicodeName":"§.example"`)), "fõo", `f\u00f3o`},
	{"port43-invalid .port43", saved(inDomain(`"port43":"§"`)), "whois://a.example", "2001:db8::1"},
	{"address-invalid .startAddress", saved(inNetwork("192.0.2.0§", "192.0.2.9", `"ipVersion":"v4"`)), "/32", ""},
	{"address-form .ipAddresses.v6[0]", saved(ofClass("nameserver", `"ldhName":"a","ipAddresses":{"v6":["§"]}`)), "2001:db8:0:0:0:0:0:1", "64:ff9b::192.0.2.1"},
	{"address-family .ipAddresses.v4[0]", saved(ofClass("nameserver", `"ldhName":"a","ipAddresses":{"§":["2001:db8::1"]}`)), "v4", "v6"},
	{"address-family .endAddress", saved(inNetwork("2001:db8::", "§", `"ipVersion":"v6"`)), "192.0.2.9", "2001:db8::"},
	{"ip-version-wrong .ipVersion", saved(inNetwork("192.0.2.0", "192.0.2.9", `"ipVersion":"§"`)), "v6", "v4"},
	{"range-backward .endAddress", saved(inNetwork("192.0.2.10", "192.0.2.§", `"name":"N"`)), "9", "10"},
	{"range-backward .endAutnum", testReply{body: inBlock("10", "§"), asked: "autnum 10"}, "9", "10"},
	{"as-number-invalid .endAutnum", saved(inBlock("1", "§")), "4294967296", "4294967295"},
	{"as-number-invalid .endAutnum", saved(inBlock("0", "§")), "-1", "0"},
	{"country-invalid .country", saved(inNetwork("::", "::1", `"country":"§"`)), "NLD", "NL"},
	{"country-unknown .country", saved(inNetwork("::", "::1", `"country":"§"`)), "JJ", "EU"},
	{"language-invalid .lang", saved(inDomain(`"lang":"§"`)), "en_US", "mn-Cyrl-MN"},
	{"language-invalid .links[0].hreflang[0]", saved(inLinks(`{"hreflang":§,` + selfLink[1:])), `["english"]`, `"en"`},
	{"dnssec-number-invalid .secureDNS.dsData[0].keyTag", saved(inDomain(`"secureDNS":{"dsData":[{` + strings.Replace(validDS, "1", "§", 1) + `}]}`)), "65536", "65535"},
	{"dnssec-number-invalid .secureDNS.keyData[0].protocol", saved(inDomain(`"secureDNS":{"keyData":[{"flags":257,"protocol":§,"algorithm":8,"publicKey":"AQID"}]}`)), "2", "3"},
	{"dnssec-digest-invalid .secureDNS.dsData[0].digest", saved(inDomain(`"secureDNS":{"dsData":[{` + strings.Replace(validDS, "aB", "§", 1) + `}]}`)), "", "aB "},
	{"dnssec-key-invalid .secureDNS.keyData[0].publicKey", saved(inDomain(`"secureDNS":{"keyData":[{"flags":257,"protocol":3,"algorithm":8,"publicKey":"§"}]}`)), "AQ..", "AQ ID"},
	{"dnssec-member-missing .secureDNS.dsData[0]", saved(inDomain(`"secureDNS":{"dsData":[{` + strings.Replace(validDS, "keyTag", "§", 1) + `}]}`)), "tag", "keyTag"},
	{"dnssec-contradiction .secureDNS.delegationSigned", saved(inDomain(`"secureDNS":{"delegationSigned":false,"dsData":[§]}`)), "{" + validDS + "}", ""},
	{"status-unregistered .status[0]", saved(inDomain(`"status":["§"]`)), "clientHold", "reserved"},
	{"role-unregistered .roles[0]", saved(ofClass("entity", `"roles":["§"]`)), "Registrant", "noc"},
	{"event-action-unregistered .events[0].eventAction", saved(inDomain(`"events":[{"eventAction":"§","eventDate":"2020-01-01T00:00:00Z"}]`)), "last update", "last update of RDAP database"},
	{"notice-type-unregistered .notices[0].type", saved(inDomain(`"notices":[{"description":[],"type":"§"}]`)), "terms", "object redacted due to authorization"},
	{"variant-relation-unregistered .variants[0].relation[0]", saved(inDomain(`"variants":[{"relation":["§"]}]`)), "twin", "conjoined"},

	{"jcard-shape .vcardArray", saved(ofClass("entity", `"vcardArray":["vcard",§]`)), version4 + "," + fullName, "[" + version4 + "," + fullName + "]"},
	{"jcard-shape .vcardArray", saved(ofClass("entity", `"vcardArray":["§",[`+version4+","+fullName+"]]")), "VCARD", "vcard"},
	{"jcard-property-shape .vcardArray[1][1]", saved(inCard(version4 + `,["fn",{},§"A"]`)), "", `"text",`},
	{"jcard-property-shape .vcardArray[1][1]", saved(inCard(version4 + `,§`)), `{"fn":"A"}`, fullName + "," + fullName},
	{"jcard-name-invalid .vcardArray[1][1][0]", saved(inCard(version4 + `,["§",{},"text",""]`)), "FN", "fn"},
	{"jcard-begin-end .vcardArray[1][2][0]", saved(asProperty(`["§",{},"text","vcard"]`)), "end", "x-end"},
	{"jcard-name-invalid .vcardArray[1][2][0]", saved(asProperty(`["§email",{},"text","a"]`)), "home.", ""},
	{"jcard-name-invalid .vcardArray[1][2][2]", saved(asProperty(`["email",{},"§","a"]`)), "TEXT", "text"},
	{"jcard-property-shape .vcardArray[1][2]", saved(asProperty(`["§",{},"text","A","B"]`)), "email", "categories"},
	{"jcard-parameter-list .vcardArray[1][2][1].type", saved(asProperty(`["tel",{"type":§,"label":"A, B"},"text","1"]`)), `"work,voice"`, `["work","voice"]`},
	{"jcard-parameter-invalid .vcardArray[1][2][1].group", saved(asProperty(`["org",{"group":"§"},"text","A"]`)), "", "Home"},
	{"jcard-value-invalid .vcardArray[1][2][3]", saved(asProperty(`["x-a",{},"time","§:00:00"]`)), "24", "00"},
	{"jcard-value-invalid .vcardArray[1][2][3]", saved(asProperty(`["bday",{},"date","§"]`)), "1985-04-12T23:20", "--04-12"},
	{"jcard-value-invalid .vcardArray[1][2][3]", saved(asProperty(`["bday",{},"date-time","§"]`)), "1985-04-12", "---15T09:45:00+01:00"},
	{"jcard-value-invalid .vcardArray[1][2][3]", saved(asProperty(`["bday",{},"date-and-or-time","§12:30"]`)), "", "T"},
	{"jcard-value-invalid .vcardArray[1][2][3]", saved(asProperty(`["x-a",{},"unknown",§]`)), "1", `"1"`},
	{"jcard-value-invalid .vcardArray[1][2][3]", saved(asProperty(`["x-a",{},"integer",[1,[2,§]]]`)), `"3"`, "3e2"},
	{"jcard-value-invalid .vcardArray[1][2][3]", saved(asProperty(`["x-a",{},"date",["1985",§]]`)), `"1985-13"`, `"1985-12"`},
	{`jcard-parameter-name .vcardArray[1][2][1]["Sort-As"]`, saved(asProperty(`["org",{"§":"A"},"text","A"]`)), "Sort-As", "sort-as"},
	{"jcard-version .vcardArray[1]", saved(inCard("§" + fullName)), "", version4 + ","},
	{"jcard-version .vcardArray[1][1]", saved(inCard("§")), fullName + "," + version4, version4 + "," + fullName},
	{"jcard-version .vcardArray[1][0]", saved(inCard(`["version",{},"text","§"],` + fullName)), "3.0", "4.0"},
	{"jcard-fn-missing .vcardArray[1]", saved(inCard(version4 + `,["§",{},"text","A"]`)), "org", "fn"},
	{"jcard-parameters-shape .vcardArray[1][2][1]", saved(asProperty(`["org",§,"text","A"]`)), "[]", "{}"},
	{"jcard-parameter-invalid .vcardArray[1][2][1].pref", saved(asProperty(`["org",{"pref":§},"text","A"]`)), "1", `["1"]`},
	{"jcard-parameter-invalid .vcardArray[1][2][1].value", saved(asProperty(`["org",{"§":"text"},"text","A"]`)), "value", "group"},
	{"jcard-fn-null .vcardArray[1][1][3]", saved(inCard(version4 + `,["fn",{},"text",§]`)), "null", `""`},
	{"jcard-value-invalid .vcardArray[1][2][3]", saved(asProperty(`["adr",{},"text",["","",§,"","","",""]]`)), "null", `["A","B"]`},
	{"jcard-value-invalid .vcardArray[1][2][3]", saved(asProperty(`["rev",{},"timestamp","§"]`)), "20200101T000000Z", "2020-01-01T00:00:00Z"},
	{"jcard-uri-invalid .vcardArray[1][2][3]", saved(asProperty(`["tel",{},"uri",§]`)), `""`, "null"},
	{"jcard-uri-invalid .vcardArray[1][2][3]", saved(asProperty(`["tel",{},"uri","§+1.5555550100;ext=1"]`)), "", "tel:"},
	{"jcard-parts .vcardArray[1][2][3]", saved(asProperty(`["adr",{"label":"A"},"text",§]`)), "null", `["","","","","","",""]`},
	{"jcard-parts .vcardArray[1][2][3]", saved(asProperty(`["adr",{},"text",["","","","","","",""§]]`)), `,""`, ""},

	{"extension-undeclared .redacted", saved(declaring(`"§"`, inDomain(`"redacted":[]`))), "paging", "redacted"},
	{"extension-undeclared .ipSearchResults", saved(declaring(`"rirSearch1","ips"§`, inResponse(`"ipSearchResults":[]`))), "", `,"ipSearchResults"`},
	{"extension-undeclared .paging_metadata", saved(declaring(`"§"`, inResponse(`"domainSearchResults":[],"paging_metadata":{}`))), "sorting", "paging"},
	{"extension-undeclared .links[0]", saved(declaring(`"§"`, inLinks(strings.Replace(selfLink, "self", "self rdap-up", 1)))), "ips", "rirSearch1"},
	{"prefix-undeclared .moon_phase", saved(declaring(`"§"`, inDomain(`"moon_phase":1,"phase":1`))), "mars_level_0", "moon_level_0"},
	{"redacted-name-missing .redacted[0].name", saved(declaring(`"redacted"`, inDomain(`"redacted":[{"name":{§}}]`))), "", `"description":"A"`},
	{"redacted-method-invalid .redacted[0].method", saved(inRedaction(`"method":"§"`)), "removed", "removal"},
	{"redacted-both-paths .redacted[0]", saved(inRedaction(`"prePath":"$.a","§":"$.ldhName"`)), "postPath", "replacementPath"},
	{"redacted-post-path-missing .redacted[0]", saved(inRedaction(`"prePath":"$.a","method":"§"`)), "partialValue", "replacementValue"},
	{"redacted-path-invalid .redacted[0].prePath", saved(inRedaction(`"prePath":"$.a[?(@.b==']')§"`)), "", "]"},
	{"redacted-path-invalid .redacted[0].prePath", saved(inRedaction(`"prePath":"/a","pathLang":"§"`)), "jsonpath", "pointer"},
	{"redacted-not-removed .redacted[0].postPath", saved(redactingCard(`["email",{},"text",""]`, `"method":"emptyValue","postPath":"$.vcardArray[1][?(@[0]=='§')][3]"`)), "email", "fn"},
	{"redacted-not-removed .redacted[0].postPath", saved(inRedaction(`"method":"§","postPath":"$.ldhName"`)), "emptyValue", "partialValue"},
	{"redacted-path-invalid .redacted[0].prePath", saved(inRedaction(`"prePath":"$.a[§].b"`)), "@LAST", "-1"},
	{"redacted-path-too-costly .redacted[0].prePath", saved(inRedaction(`"prePath":"$[?@§]"`)), strings.Repeat("[0,0]", 30), "[0,0]"},
	{"redacted-path-too-costly .redacted[0].prePath", saved(inRedaction(`"prePath":"$§"`)), strings.Repeat(".a", 1000), ".a"},
	{"redacted-removal-post-path .redacted[0].postPath", saved(inRedaction(`"§":"$.handle"`)), "postPath", "prePath"},
	{"redacted-path-unmatched .redacted[0].postPath", saved(inRedaction(`"method":"partialValue","postPath":"$.§"`)), "handle", "ldhName"},
	{"redacted-path-unmatched .redacted[0].replacementPath", saved(inRedaction(`"method":"replacementValue","replacementPath":"$.§"`)), "handle", "ldhName"},
	{"redacted-not-empty .redacted[0].postPath", saved(redactingCard(`["adr",{},"text",["","","§","Town","","",""]]`, `"method":"emptyValue","postPath":"$.vcardArray[1][2][3][:3]"`)), "1 Main St", ""},
	{"redacted-not-empty .redacted[0].postPath", saved(redactingCard(`["fn",{},"text","Ann"]`, `"method":"emptyValue","postPath":"$.vcardArray[1][2]§"`)), "[3]", ""},
	{"jcard-tel-invalid .vcardArray[1][2][3]", saved(asProperty(`["tel",{},"uri","tel:§"]`)), "+;ext=1", "+1-(555)-555.0100;ext=1"},
	{"jcard-tel-invalid .vcardArray[1][2][3]", saved(asProperty(`["tel",{},"uri","tel:§"]`)), "REDACTED", "5550100"},
	{"jcard-tel-invalid .vcardArray[1][2][3]", saved(asProperty(`["tel",{},"§","tel:tel:+15555550100"]`)), "uri", "text"},
	{"cidr0-member-missing .cidr0_cidrs[0]", saved(asCIDR(`"length":24§`)), "", `,"v4prefix":"192.0.2.0"`},
	{"cidr0-member-missing .cidr0_cidrs[0]", saved(asCIDR(`"v6prefix":"2001:DB8::"§`)), "", `,"length":48`},
	{"cidr0-length-invalid .cidr0_cidrs[0].length", saved(asCIDR(`"v4prefix":"192.0.2.0","length":§`)), "33", "32"},
	{"address-family .cidr0_cidrs[0].v6prefix", saved(asCIDR(`"§":"192.0.2.0","length":24`)), "v6prefix", "v4prefix"},
	{"prefix-undeclared .jscontact_card", saved(declaring(`"§"`, ofClass("entity", `"jscontact_card":{"name":{"full":"A"},"links":{"url":{"uri":"https://a.example"}}}`))), "moon", "jscontact"},
	{"redacted-placeholder .vcardArray[1][2][3]", saved(declaring(`"§"`, asProperty(`["org",{},"text","REDACTED"]`))), "redacted", "moon"},
	{"redacted-placeholder .vcardArray[1][2][3][2]", saved(declaring(`"redacted"`, asProperty(`["adr",{},"text",["","","§","","","",""]]`))), "XXXX", ""},
	{"redacted-name-missing .redacted[0]", saved(declaring(`"redacted"`, inDomain(`"redacted":[{§}]`))), "", `"name":{"type":"A"}`},
	{"redacted-not-removed .redacted[0].postPath", saved(redactingCard(`["note",{},"text",""],["adr",{},"text",["","","","","","",""]]`, `"method":"emptyValue","postPath":"$['vcardArray'][1]§"`)), "[2][3]", "[3][3][2]"},
	{"sorting-member-missing .sorting_metadata", saved(declaring(`"sorting"`, inResponse(`"domainSearchResults":[],"sorting_metadata":{§}`))), "", `"currentSort":"name"`},
}
