package whois

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/net/idna"

	"whither/internal/hostname"
	"whither/internal/placeholder"
	"whither/model"
)

// maxItems limits each list of a parsed record. Further items are only in the text.
const maxItems = 100

// domainFacts collects the fields of the domain itself. The first value of a field wins.
type domainFacts struct {
	name, handle string
	namedIn      int    // the paragraph that has the name
	echo         string // the query as echoed by the server, used if the name is missing
	statuses     []string
	servers      []string
	dnssec       *model.DNSSEC
	hasKeys      bool
	dates        [fieldCount]printedDate
	order        dateOrder // a bit for each order that the record's dates show
	// lastFactIn is the last paragraph that has a field. An update date alone in a paragraph is the
	// database's, not the domain's.
	lastFactIn     int
	standaloneDate printedDate
	hasFreeStatus  bool // a status says that the name is not registered
}

func (d *domainFacts) add(field domainField, line textLine, value string, paragraph int) {
	switch field {
	case noField, fieldCount:
		return
	case nameField:
		if d.name == "" {
			d.name, d.namedIn = domainIn(value), paragraph
			d.hasFreeStatus = d.hasFreeStatus || d.name != "" && saysFreeAfterName(value)
		}
	case echoField:
		setFirst(&d.echo, dottedHost(value))
	case handleField:
		setFirst(&d.handle, value)
	case statusField:
		d.addStatuses(line, value)
	case serverField:
		d.addServer(value)
	case dnssecField:
		if d.dnssec == nil {
			d.dnssec = dnssecIn(value)
		}
	case keyField:
		d.hasKeys = d.hasKeys || strings.ContainsAny(value, "0123456789")
	case changedField:
		d.addChange(line, value, paragraph)
		return
	case createdField, expiresField, registrarExpiresField:
		d.addDate(field, line, value)
	}
	if d.standaloneDate.text != "" && d.standaloneDate.paragraph == paragraph && d.dates[changedField].text == "" {
		d.dates[changedField] = d.standaloneDate
	}
	d.lastFactIn = paragraph
}

func setFirst(field *string, value string) {
	if *field == "" {
		*field = value
	}
}

func appendNew(list []string, item string) []string {
	if item == "" || len(list) >= maxItems || slices.Contains(list, item) {
		return list
	}
	return append(list, item)
}

func (d *domainFacts) addDate(field domainField, line textLine, value string) {
	date := parseDate(value)
	d.order |= date.provenOrder() | orderNamedIn(line.text)
	if d.dates[field].text == "" {
		d.dates[field] = date
	}
}

// addChange adds a last-changed date. RPSL lists all changes in order, so the last of a run wins.
func (d *domainFacts) addChange(line textLine, value string, paragraph int) {
	date := parseDate(value)
	date.paragraph = paragraph
	d.order |= date.provenOrder()
	known := d.dates[changedField]
	isOwn := paragraph == d.lastFactIn || line.key == "" || phrases("|domain|record|entry|updated date|").within(line.key) != ""
	switch {
	case date.text == "":
	case !isOwn:
		d.standaloneDate = date
	case known.text == "" || known.paragraph == paragraph && line.key == "changed" && date.year >= known.year:
		d.dates[changedField] = date
	}
}

func (d *domainFacts) addServer(value string) {
	const maxWords = 3
	for _, part := range strings.FieldsFunc(value, func(r rune) bool { return r == ',' || r == ';' }) {
		part = strings.TrimLeft(part, "-• \t") // a bullet
		words := strings.FieldsFunc(part, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune("([|/", r) })
		for _, word := range words[:min(len(words), maxWords)] {
			host := dottedHost(word)
			if host == "" || placeholder.IsEmpty(host) {
				break
			}
			// Some registries repeat the domain name under "DNS". It is a name server only if an address follows.
			if host != d.name || len(words) > 1 {
				d.servers = appendNew(d.servers, host)
			}
		}
	}
}

func dnssecIn(value string) *model.DNSSEC {
	const (
		no  phrases = "|unsigned|no|n|inactive|false|not signed|disabled|"
		yes phrases = "|signed|signeddelegation|yes|y|active|true|enabled|"
	)
	words := plainWords(value)
	if _, ok := no.cutFrom(words); ok && words != "n a" {
		return &model.DNSSEC{}
	}
	if _, ok := yes.cutFrom(words); ok {
		return &model.DNSSEC{Signed: true}
	}
	return nil
}

// hasFacts reports whether the text has a field that only a registered name has.
func (r *domainReader) hasFacts() bool {
	hasDate := r.dates[createdField].text != "" || r.dates[expiresField].text != "" || r.dates[registrarExpiresField].text != ""
	return hasDate || len(r.servers) > 0 || r.contacts.hasNamedContact(roleRegistrar, roleRegistrant)
}

// mayBeRegistered is like hasFacts, but also accepts a last-changed date. A "not found" in such a
// reply may refer to a contact only.
func (r *domainReader) mayBeRegistered() bool {
	return r.hasFacts() || r.wasChanged() && !r.hasFreeStatus
}

func (r *domainReader) wasChanged() bool { return r.name != "" && r.dates[changedField].text != "" }

func (r *domainReader) isRecord() bool {
	if r.name == "" || r.hasFreeStatus {
		return false
	}
	hasContacts := r.wasChanged() && r.contacts.hasNamedContact(roleAdmin, roleTech)
	return r.hasFacts() || hasContacts || slices.ContainsFunc(r.statuses, showsRegistration)
}

func (r *domainReader) object() model.Object {
	domain := model.Object{Class: model.ClassDomain, Name: r.name, Handle: r.handle, Status: r.statuses, DNSSEC: r.dnssec}
	if name, err := idna.Punycode.ToUnicode(r.name); err == nil && name != r.name {
		domain.UnicodeName = name
	}
	if r.dnssec == nil && r.hasKeys {
		domain.DNSSEC = &model.DNSSEC{Signed: true}
	}
	for _, host := range r.servers {
		domain.Nameservers = append(domain.Nameservers, model.Object{Class: model.ClassNameserver, Name: host})
	}
	order := r.order
	tld := hostname.LastLabel(r.name)
	if order == orderUnknown {
		order = quirksOf(tld).dateOrder
	}
	if r.dates[registrarExpiresField].text != "" && r.dates[expiresField].text == "" {
		tld = "" // the record is a registrar's, which can be in any country
	}
	for field, action := range &eventActions {
		domain.Events = appendEvent(domain.Events, action, r.dates[field], order, tld)
	}
	domain.Entities = r.contacts.entities()
	return domain
}

var eventActions = [fieldCount]string{
	createdField: "registration", changedField: "last changed", expiresField: "expiration", registrarExpiresField: "registrar expiration",
}

func appendEvent(events []model.Event, action string, date printedDate, order dateOrder, tld string) []model.Event {
	if date.text == "" {
		return events
	}
	event := model.Event{Action: action, Text: date.text}
	event.Date, event.UnknownZone = date.inUTC(order, tld)
	return append(events, event)
}
