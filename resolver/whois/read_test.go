package whois

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"whither/model"
)

// summarise lists the facts that are not empty.
func summarise(f *model.Reading) string {
	var cidrs []string
	for _, prefix := range f.CIDRs {
		cidrs = append(cidrs, prefix.String())
	}
	parts := []string{f.Name}
	for _, fact := range [][2]string{
		{"holder", f.Holder}, {"registrar", f.Registrar}, {"id", f.RegistrarID}, {"abuse", f.AbuseEmail},
		{"from", formatDay(f.Registered)}, {"changed", formatDay(f.Changed)}, {"to", formatDay(f.Expires)},
		{"is", strings.Join(f.Statuses, ",")}, {"ns", strings.Join(f.Nameservers, ",")}, {"dnssec", string(f.DNSSEC)}, {"net", strings.Join(cidrs, ",")},
	} {
		if fact[1] != "" {
			parts = append(parts, fact[0]+"="+fact[1])
		}
	}
	return strings.Join(parts, "; ")
}

var recordFormats = []struct{ shape, asked, text, want string }{
	{"ICANN", "", "Domain Name: A.TEST\r\nCreation Date: 2001-02-03T04:05:06Z\r\nRegistrar: 1 Names\r\nRegistrar IANA ID: 99\r\n" +
		"Registrar Abuse Contact Email: abuse@r.test\r\nReseller:\r\nDomain Status: clientHold https://e.test/#clientHold\r\n" +
		"Registrant Name: REDACTED\r\nAdmin Name: Desk\r\nName Server: NS.A.TEST.\r\nDNSSEC: unsigned\r\n>>> Last update: 2020-01-01 <<<\r\n",
		"a.test; registrar=1 Names; id=99; abuse=abuse@r.test; from=2001-02-03; is=client hold; ns=ns.a.test; dnssec=unsigned"},
	{"values below keys", "", "Domain:\n\ta.test\n\nRegistered For:\n\tA College\n\nRegistrar:\n\tNames Ltd [Tag = N]\n\nServers:\n\tns.a.test\t2001:db8::1\n\n" +
		"Registrant Contact:\n\tHelp Desk\n\nRenewal date:\n\tMonday 14th Apr 2031\n\nEntry updated:\n\tFriday 1st May 2020\n",
		"a.test; holder=A College; registrar=Names Ltd; changed=2020-05-01; to=2031-04-14; ns=ns.a.test"},
	{"handles", "", "domain: a.test\nregistrant: ACME\nadmin-c: DESK\nregistrar: REG-N\nexpire: 06.05.2031\n\ncontact: DESK\norg: Desk Ltd\n" +
		"registrar: REG-X\ncreated: 01.01.2010\n\ncontact: ACME\norg: Acme Ltd\n\nnsset: S\nnserver: ns.a.test (192.0.2.1)\nchanged: 02.02.2012\n",
		"a.test; holder=Acme Ltd; registrar=REG-N; to=2031-05-06; ns=ns.a.test"},
	{"a registrar's own block", "", "domain: a.test\nstatus: ACTIVE\nholder-c: A1-X\nregistrar: Names SA\n\nregistrar: Names SA\naddress: Town\n" +
		"registered: 2008-09-03\n\nnic-hdl: A1-X\ntype: ORGANIZATION\ncontact: Acme SA\nchanged: 2019-08-14\n",
		"a.test; holder=Acme SA; registrar=Names SA; is=active"},
	{"headings in comments", "", "domain: a.test\nstatus: ok\n\n% Registrar:\n% ====\nregistrar: x.names\norganization: Names Inc.\nabuse-email: abuse@r.test\n\n" +
		"% Registrant:\n% ====\nperson: n/a\norganization-loc: Acme\nstatus: linked\ncreated: 2018-02-27\n",
		"a.test; holder=Acme; registrar=Names Inc.; abuse=abuse@r.test; is=active"},
	{"dotted leaders", "", "domain.....: a.test\ncreated....: 8.9.2016\navailable..: 8.10.2031\n\nNameservers\n\nnserver....: ns.a.test [OK]\n\n" +
		"Holder\n\nname.......: Acme Oy\n\nRegistrar\n\nregistrar..: Names\n", "a.test; holder=Acme Oy; registrar=Names; from=2016-09-08; ns=ns.a.test"},
	{"bracketed headings", "", "[Domain]\nDomain: a.test\nStatus: active\n\n[Holder]\nType: Natural person\n\n[Tech]\nName: Desk\n\n[Whois]\nUpdated: 2021-02-11\n", "a.test; is=active"},
	{"bracketed keys", "", "a. [Domain Name]  A.TEST\ng. [Organization]  Acme KK\n[State]  Connected (2031/09/30)\n", "a.test; holder=Acme KK; to=2031-09-30; is=active"},
	{"no colons", "", "Domain Name: a.test\n   Registrant:\n      Acme Inc.\n      Desk  d@a.test\n\n   Record expires on 2031-11-09 00:30:00\n\n" +
		"   Domain servers in listed order:\n   -----\n      ns.a.test\n\nLast updated on 2020-01-01\n", "a.test; holder=Acme Inc.; to=2031-11-09; ns=ns.a.test"},
	{"bare headings", "", "Domain Name: a.im\nDomain Managers\nName: Names\nAddress\nTown\nDomain Owners / Registrant\nName: Redacted\n" +
		"Technical Contact\nName: Desk\nDomain Details\nExpiry Date: 03/08/2031 00:59:52\nName Server:ns.a.test.\n", "a.im; registrar=Names; to=2031-08-03; ns=ns.a.test"},
	{"Spanish", "", "Dominio: a.test\rTITULAR:\rNombre: Acme\r\rFecha de registro: 2004-11-19\r\x00", "a.test; holder=Acme; from=2004-11-19"},
	{"a contact's dates", "", "Domain: a.test\nStatus: ok\n\nRegistrant\n  Name: Acme\n  Created: 2018-03-02\n\nLast update: 2020-01-01\n", "a.test; holder=Acme; is=active"},
	{"a handle for holder", "", "domain: a.test\nholder: acme\nstate: active\n", "a.test; is=active"},
	{"a placeholder for holder", "", "domain: a.test\nperson: Private Person\nstate: REGISTERED\n", "a.test; is=registered"},
	{"a starred placeholder", "", "Domain: a.test\nDomain Holder Organization: Personal Information*\n\nUpdated Date: 2020-01-02\n\nStatus: ok\n", "a.test; changed=2020-01-02; is=active"},
	{"a street for holder", "", "Domain: a.test\nStatus: ok\nRegistrant:\n  1 Main Street\n  Town\n", "a.test; is=active"},
	{"an ambiguous date", "", "Domain: a.test\nCreated: 03/04/2020\n", "a.test"},
	{"a date whose order another date proves", "", "Domain: a.test\nCreated: 03/04/2020\nExpires: 03/14/2031\n", "a.test; from=2020-03-04; to=2031-03-14"},
	{"dates in both orders", "", "Domain: a.test\nCreated: 03/04/2020\nUpdated: 14/03/2021\nExpires: 03/14/2031\n", "a.test; changed=2021-03-14; to=2031-03-14"},
	{"not available", "", "Domain: a.be\nStatus: NOT AVAILABLE\n", "a.be; is=registered"},
	{"another name", "a.test", "Domain: b.test\nStatus: ok\n", "b.test; is=active"},
	{"several names", "b.test", "Domain: a.test\nCreated: 2001-01-01\n\nDomain: b.test\nStatus: ok\n\nDomain: c.test\nExpires: 2031-01-01\n", "b.test; is=active"},
	{"a host's record first", "", "Server Name: A.TEST.X.TEST\nRegistrar: Others\n\nDomain Name: A.TEST\nRegistrar: Names\n", "a.test; registrar=Names"},
	{"a name in a sentence", "", "Informations about 'a.test' :\n\nCreated (JJ/MM/AAAA) : 05/03/2011\n", "a.test; from=2011-03-05"},
	{"an IDN", "", "Domain: b\xfccher.test\nDNS: xn--bcher-kva.test\nStatus: ok\n", "xn--bcher-kva.test; is=active"},
	{"ISO-8859-9", "", "Domain: a.tr\nRegistrant: A\xf0a\xe7 A.\xde.\n", "a.tr; holder=Ağaç A.Ş."},
	{"ISO-2022-JP", "", "[Domain Name] a.test\n[\x1b$B>uBV\x1b(B] Active\n", "a.test; is=active"},
	{"dots after the colon", "", "Domain:.......a.test\nActivation:...2016-11-17\nName Server (DB):...ns.a.test\n", "a.test; from=2016-11-17; ns=ns.a.test"},
	{"spaced leaders", "", "Nom de domaine#. . . . . .a.test\nRegistrar#. . . . . . . . Names\n", "a.test; registrar=Names"},
	{"bullets", "", "Dominio: a.test\n\nServidor(es) de Nombres de Dominio:\n\n- ns1.a.test\n- ns2.a.test\n", "a.test; ns=ns1.a.test,ns2.a.test"},
	{"ranked servers", "", "Domain: a.test\nNameservers\n First Server Hostname..: ns.a.test\n First Server Netaddress: 192.0.2.1\n", "a.test; ns=ns.a.test"},
	{"a placeholder for glue", "", "Domain: a.test\nName Server: ns.a.test. not.defined.\n", "a.test; ns=ns.a.test"},
	{"a number for holder", "", "Domain: a.test\nOrganization: 1234567-8\nStatus: ok\n", "a.test; is=active"},
	{"a privacy service for holder", "", "Domain: a.test\nRegistrant Name: On behalf of a.test owner\nStatus: ok\n", "a.test; is=active"},
	{"a company below a department", "", "Domain: a.test\n\nOwner:\nHelp Desk\nAcme, Inc.\nOthers Ltd\n", "a.test; holder=Acme, Inc."},
	{"a c/o line", "", "Domain: a.test\n\nOwner:\nA College\nc/o Hosts Ltd\n", "a.test; holder=A College"},
	{"a company in the address", "", "Domain: a.test\n\nOwner:\nA College\n1 Main Street\nHosts Ltd\n", "a.test; holder=A College"},
	{"a repeated key", "", "Domain : a.test\nOwner : Help Desk\nOwner : Acme Inc.\nOwner : Town\n", "a.test; holder=Acme Inc."},
	{"a contact form", "", "domain: a.test\nstate: active\nadmin-contact:https://r.test/form\norg: Acme\n", "a.test; holder=Acme; is=active"},
	{"a handle after the name", "", "Titular:\nAcme  (ac101-x)\td@a.test\n\nDominio: a.test\nRegistrado por: Names (2001)\n", "a.test; holder=Acme; registrar=Names (2001)"},
	{"two scripts", "", "domain: a.test\nregistrant: a1-x\nstatus: ok\n\nid: a1-x\norg_int: Acme\n", "a.test; holder=Acme; is=active"},
	{"a name without its TLD", "a.test", "Domain: a\nStatus: ok\n", "a.test; is=active"},
	{"the month first by a TLD quirk", "", "Domain: a.tk\nDomain registered: 02/03/2014\n", "a.tk; from=2014-02-03"},
	{"a message for holder", "", "domain: a.test\nnserver: ns.a.test\n\n[holder]\nNo object found\n", "a.test; ns=ns.a.test"},
	{"a kind of person for holder", "", "Domain: a.test\nStatus: ok\nRegistrant: Individual\n", "a.test; is=active"},
	{"a state for holder", "", "[Domain Name] a.test\n[Organization] Suspended Domain Name\n[Name Server] ns.a.test\n", "a.test; ns=ns.a.test"},
	{"a holder called Free", "", "Domain: a.test\nStatus: ok\nRegistrant: Free\n", "a.test; holder=Free; is=active"},
	{"a handle after a keyed name", "", "Domain: a.test\nRegistrant:\n  Name: Acme - (AC101X)\n", "a.test; holder=Acme"},
	{"a change and a contact", "", "domain: a.test\nchanged: 2020-01-02\nadmin-c: D1-X\n", "a.test; changed=2020-01-02"},
	{"the query for a name", "", "Query: a.test\nRegistrar: Names\n", "a.test; registrar=Names"},
	{"the query beside the name", "", "Query: www.a.test\n\nDomain: a.test\nRegistrar: Names\n", "a.test; registrar=Names"},
	{"numbered lines", "", "1a.  Domain Name : a.test\n12b.  Primary NS : ns.a.test\n12c.  Primary NS IP : 192.0.2.1\n", "a.test; ns=ns.a.test"},
	{"numbers inside keys", "", "domain: a.test\ndate_approved: 2001-02-03\ndate_renewal: 2031-02-03\nns1_hostname: ns.a.test\n", "a.test; from=2001-02-03; to=2031-02-03; ns=ns.a.test"},
	{"servers in order", "", "Domain: a.test\n\nDomain Name Servers listed in order:\n\n  ns.a.test\n", "a.test; ns=ns.a.test"},
	{"a contact for holder by a TLD quirk", "", "Domain: a.lt\nStatus: ok\n\nContact organization: Acme\n", "a.lt; holder=Acme; is=active"},
	{"a contact without that quirk", "", "Domain: a.test\nStatus: ok\n\nContact organization: Acme\n", "a.test; is=active"},
	{"DNSSEC below a contact", "", "Domain: a.test\nStatus: ok\n\nTechnical contact\nName: Desk\ndnssec: unsigned\n", "a.test; is=active; dnssec=unsigned"},
	{"DNSSEC that a registrar offers", "", "Domain: a.test\n\nRegistrar\nName: Names\nDNSSEC: yes\n", "a.test; registrar=Names"},
	{"a set of keys", "", "domain: a.test\nstatus: ok\nkeyset: K\n\nkeyset: K\ndnskey: 257 3 13 abcd\n", "a.test; is=active; dnssec=signed"},
	{"a status in Spanish", "", "Dominio: a.test\nEstado: ACTIVO\n", "a.test; is=active"},
	{"a status with HTML in it", "", "Domain: a.test\nStatus: Activ&eacute;\n", "a.test; is=active"},
	{"a contact's keys", "", "Domain: a.test\nStatus: ok\n\ncontact: D1\nkeys: 12\n", "a.test; is=active"},
	{"dots with the month first", "", "Domain: a.test\nCreated: 12.25.2003\nExpires: 03.04.2027\n", "a.test; from=2003-12-25"},
	{"a registrar's own expiry", "", "Domain: a.test\nRegistrar:\n  Name: Names\n  Expires: 2031-01-01\n", "a.test; registrar=Names"},
	{"a TLD", "test", "domain: TEST\n\norganisation: Test Registry\n\ncontact: technical\nname: Desk\norganisation: Hosts Ltd\n\nnserver: A.NIC.TEST 192.0.2.1\n" +
		"ds-rdata: 1 8 2 ab\n\nwhois: whois.nic.test\n\nstatus: ACTIVE\n\ncreated: 1990-01-02\nchanged: 2020-03-04\n",
		"test; holder=Test Registry; from=1990-01-02; changed=2020-03-04; is=active; ns=a.nic.test; dnssec=signed"},
	{"RPSL network", "192.0.2.1", "% Abuse contact for '192.0.2.0 - 192.0.2.255' is 'abuse@a.test'\n\ninetnum: 192.0.2.0 - 192.0.2.255\nnetname: A-NET\norg: ORG-A1\n" +
		"created: 2001-02-03T00:00:00Z\n\norganisation: ORG-A1\norg-name: Acme\ncreated: 1999-01-01T00:00:00Z\n",
		"A-NET; holder=Acme; abuse=abuse@a.test; from=2001-02-03; net=192.0.2.0/24"},
	{"RPSL AS number", "AS64496", "as-block: AS64496 - AS64511\ndescr: Block\n\naut-num: AS64496\nas-name: A-AS\ndescr: Acme\nabuse-c: A1\n\n" +
		"role: Desk\ne-mail: desk@a.test\nabuse-mailbox: abuse@a.test\nnic-hdl: A1\n", "A-AS; holder=Acme; abuse=abuse@a.test"},
	{"ARIN", "192.0.2.1", "NetRange: 192.0.2.0 - 192.0.2.255\nNetName: BIG\nNetHandle: NET-1\n\nOrgName: Carrier\nOrgId: C\n\nOrgAbuseHandle: C1\nOrgAbuseEmail: abuse@c.test\n\n" +
		"NetRange: 192.0.2.0 - 192.0.2.7\nNetName: SMALL\nNetHandle: NET-2\nRegDate: 2010-01-02\n\nCustName: Acme\nRegDate: 2009-01-01\n\nOrgAbuseHandle: A1\nOrgAbuseEmail: abuse@a.test\n",
		"SMALL; holder=Acme; abuse=abuse@a.test; from=2010-01-02; net=192.0.2.0/29"},
	{"a variant was asked for", "xn--fiqz9s.test", "Domain: 中国.test\nDomain: 中國.test\nRegistrant: Acme\n", "xn--fiqz9s.test; holder=Acme"},
	{"a name repeated in one record", "", "Domain: a.test\nCreated: 2001-02-03\n\nDomain: a.test\nName Server: ns.a.test\n", "a.test; from=2001-02-03; ns=ns.a.test"},
	{"a host name for holder", "", "Domain: a.test\nRegistrant Organization: Acme.test\n", "a.test; holder=Acme.test"},
	{"a web site for holder", "", "Domain: a.test\nStatus: ok\nRegistrant Name: www.r.test\n", "a.test; is=active"},
	{"typed contacts", "", "Domain: a.test\nContact Type: technical\nName: Desk\nContact Type: owner\nName: Acme\nName Server: ns.a.test\n", "a.test; holder=Acme; ns=ns.a.test"},
	{"a handle", "ORG-A1", "organisation: ORG-A1\norg-name: Acme\n", "Acme"},
}

func TestRecordFormats(t *testing.T) {
	for _, c := range recordFormats {
		reply, facts := factsOfText(c.text, "whois://whois.test/"+c.asked)
		if got := summarise(facts); reply.Verdict != Found || got != c.want {
			t.Errorf("%s: verdict %d\n got %s\nwant %s", c.shape, reply.Verdict, got, c.want)
		}
	}
}

var repliesWithoutRecord = map[Verdict][]string{
	NotFound: {
		"No match for \"A.TEST\".\n\nYou are not authorized to query our database through electronic processes.\n",
		"a.test is free\n", "Sorry, but a.test was not found\n", "%ERROR:101: no entries found\n", "No such domain a.test\n", "Domain: a.test\nStatus: AVAILABLE\n",
		"Domain Name: a.test\nDomain Status: No Object Found\n", "The queried object does not exist: DOMAIN NOT FOUND\n",
		"Not found: reserved.blocked.test\n\nIf you send too many queries, we will block you. All rights reserved.\n",
		"[Domain]\nDomain: a.test\nStatus: free\n\n[Whois]\nUpdated: 2021-02-11\n", "% This query returned 0 objects.\n",
		"DOMAIN NOT FOUND\n\nUse of this service is rate limited.\n", "Not found\n\nDo not\n\n(a) resell the data;\n(b) send too many queries.\n",
		"The object does not exist: previous registration D1-X ended in 2020\n", "Domain: a.test\nAvailable: Yes\n", "a.test: no existe\n",
		"Query: a.test\nStatus: Not Registered\n", "%% No entries found in the ACME Database.\n", "Status: free - no match\n",
		"Not found\n\nMaximum queries per day: 50\n", "Not found\n\nAccess ends once the quota is reached.\n",
	},
	Throttled: {
		"Domain: a.test\nQuery limit exceeded\n", "No match for a.test\nToo many requests.\n", "Access denied: rate limit exceeded\n",
		"Error: rate limited\n", "(429) too many requests\n", "Not found\nYou have been rate limited.\n", "Domain: a.test\nRegistrar: Names\n\nQuery limit exceeded\n",
		"% Maximum requests per day reached (50)\n", "Daily quota reached\n", "The query for a.test can temporarily not be answered.\n",
		"Domain: a.test\nUpdated: 2020-01-02\nAdmin Name: Desk\n\nQuery limit exceeded\n",
	},
	Refused: {"Access to this server was DENIED\n", "%ERROR:201: access denied for 192.0.2.1\n", "Your address is not authorised or has exceeded the limit.\n"},
	Unrecognised: {
		"Domain: a.test\n", "Domain: not-found.test\n", "free.test\n", "Domain: a.test\nStatus: invalid\n", "Domain: a.test\nStatus: NOT AVAILABLE\n",
		"Domain not found.\nThis name is reserved by the registry.\n", "Domain: a.test\nStatus: free\nCreated: 2001-01-01\n",
		"By sending a query you agree not to use the information made\navailable to:\n", "If a name is not found, it may be free.\n",
		"The lack of a record in this database does not show that the\ndomain is available.\n", "person: Desk\nnic-hdl: D1\n",
		"Domain: a.test\nRegistrar: not found\nRegistrant: REDACTED\nDatabase error\n", "<html><title>404 Not Found</title></html>\n",
		"HTTP/1.1 404 Not Found\r\n\r\n", "404 Not Found\n", "sh: whois: not found\n", "Whois server not found\n", "No data\n", "Database not found\n",
		"No match for a.test\n\nDomain: b.test\nStatus: ok\n", "Domain: a.test\nCreated:\nRegistrar: Names\n\nNo match for a.test\n",
		"No entries found.\nCould not connect to the database\n", "Not found\nAn application for this name is pending\n", "Domain: a.test\nAvailable: No\n",
		"domain: a.test\nchanged: 2020-01-02\n\n[holder]\nNo object found\n",
		"Domain: a.test\nUpdated: 2020-01-02\nAdmin Name: Desk\n\nNo match for a.test\n",
	},
	Empty:   {"", " \r\n\r\n", "\n\x00"},
	NotText: {"\x00\x00\x00\x00\x00\x00\x00\x00", "\x16\x03\x01\x02\x00\x01\x00\xfc\x03\x03", "\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR"},
}

func TestRepliesWithoutARecord(t *testing.T) {
	for want, texts := range repliesWithoutRecord {
		for _, text := range texts {
			if reply := Read([]byte(text), "whois://whois.test/a.test"); reply.Verdict != want || reply.Text.Object.Class != model.ClassUnknown {
				t.Errorf("%q: verdict %d on %q, want %d", text, reply.Verdict, reply.Evidence, want)
			}
		}
	}
}

func TestDateFormats(t *testing.T) {
	for text, want := range map[string]string{
		"2020-04-03T23:30:00.5Z": "2020-04-03 23:30", "2020-04-03 00:30:00+02": "2020-04-02 22:30", "2020-04-03 00:30:00 (UTC+8)": "2020-04-02 16:30",
		"2020-04-03 23:30:00 -0500": "2020-04-04 04:30", "2020-04-03 23:30:00 CST": "2020-04-03 00:00", "2020. 04. 03.": "2020-04-03 00:00",
		"20200403 #17": "2020-04-03 00:00", "2020-Apr-03.": "2020-04-03 00:00", "Fri Apr 3 01:02:00 GMT 2020": "2020-04-03 01:02",
		"April 3, 2020 1:02 PM": "2020-04-03 13:02", "3.4.2020": "2020-04-03 00:00", "04/04/2020": "2020-04-04 00:00",
		"2020/04/03 08:30:00 (JST)": "2020-04-02 23:30",
		"03/04/2020":                "", "03-04-20": "", "2020-02-30": "", "0001-01-01": "", "before 19950101": "", "Aug-1996": "", "30th April each year": "",
	} {
		got := ""
		if date, _ := parseDate(text).inUTC(orderUnknown, "test"); !date.IsZero() {
			got = date.Format("2006-01-02 15:04")
		}
		if got != want {
			t.Errorf("%q is %q, want %q", text, got, want)
		}
	}
}

func TestReferralsAndServersOfTLDs(t *testing.T) {
	for value, want := range map[string]string{
		"WHOIS.R.TEST": "whois.r.test", "whois://whois.r.test:4343/": "whois.r.test:4343", "https://whois.r.test": "whois.r.test",
		"": "", "none": "", "https://r.test/whois": "", "whois.test:43": "", "whois.r.test:99999": "", "see our site": "",
	} {
		if got := Read([]byte("Domain: a.test\nStatus: ok\nRegistrar WHOIS Server: "+value+"\nwhois: x.test\n"), "whois://whois.test/a.test").Referral; got != want {
			t.Errorf("%q refers to %q, want %q", value, got, want)
		}
	}
	for text, want := range map[string]string{"refer: x.test\nwhois:  whois.nic.test\n": "whois.nic.test", "whois:\n\nstatus: ACTIVE\n": "", "% whois: x.test\n": ""} {
		if got := ServerOfTLD([]byte(text)); got != want {
			t.Errorf("%q names %q, want %q", text, got, want)
		}
	}
}

func TestContentKeepsControlCodes(t *testing.T) {
	const text = "Domain: a.test\r\nStatus: ok\r\n\x1b[2J\x1b]0;title\a\r\n"
	if reply := Read([]byte(text), ""); reply.Verdict != Found || reply.Text.Content != text {
		t.Errorf("verdict %d, content %q", reply.Verdict, reply.Text.Content)
	}
}

func FuzzRead(f *testing.F) {
	for _, c := range recordFormats {
		f.Add(c.text, c.asked)
	}
	for _, text := range repliesWithoutRecord[NotFound] {
		f.Add(text, "a.test")
	}
	f.Fuzz(func(t *testing.T, text, asked string) {
		reply, facts := factsOfText(text, "whois://whois.test/"+asked)
		if (reply.Verdict == Found) != (facts.Class != model.ClassUnknown) || reply.Verdict != Found && reply.Referral != "" {
			t.Errorf("verdict %d with class %q and referral %q", reply.Verdict, facts.Class, reply.Referral)
		}
		if strings.ToValidUTF8(reply.Text.Content, "") != reply.Text.Content || strings.ContainsAny(reply.Referral, " /\r\n") {
			t.Errorf("content %q, referral %q", reply.Text.Content, reply.Referral)
		}
		if !facts.Expires.IsZero() && facts.Expires.Before(time.Date(1979, 1, 1, 0, 0, 0, 0, time.UTC)) {
			t.Errorf("expires %v", facts.Expires)
		}
	})
}

// BenchmarkRead shows linear time: each shape has the same MB/s at both sizes.
func BenchmarkRead(b *testing.B) {
	for _, shape := range [][2]string{
		{"one-line", "a%d "}, {"keys", "k%d: v\n"}, {"servers", "ns:n%d.a.bc\n"}, {"contacts", "tech-c: C%d\n\n"},
		{"prose", "these are words that never come to an end, %d\n"}, {"networks", "inetnum: 2001:db8::%x/64\n\n"},
	} {
		for _, size := range []int{128 << 10, 1 << 20} {
			body := []byte("Domain: a.test\n")
			for i := 0; len(body) < size; i++ {
				body = fmt.Appendf(body, shape[1], i)
			}
			b.Run(fmt.Sprintf("%s/%dKiB", shape[0], size>>10), func(b *testing.B) {
				b.SetBytes(int64(len(body)))
				for b.Loop() {
					Read(body, "")
				}
			})
		}
	}
}
