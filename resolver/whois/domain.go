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

// mostItems bounds each list of a record. The text has the rest.
const mostItems = 100

// domainFacts is what a record says of the domain itself. The first value of a field stands.
type domainFacts struct {
	name, handle string
	namedIn      int    // the paragraph
	echo         string // the query as the server repeats it, which stands in for a missing name
	statuses     []string
	servers      []string
	dnssec       *model.DNSSEC
	hasKeys      bool
	dates        [fieldCount]printedDate
	order        dateOrder // each order that the record shows
	// lastFactIn is the last paragraph with a field in it. An update that stands alone is the database's.
	lastFactIn   int
	lonelyDate   printedDate
	isCalledFree bool // a status says that the name is free
}

func (d *domainFacts) add(field domainField, line textLine, value string, paragraph int) {
	switch field {
	case noField, fieldCount:
		return
	case nameField:
		if d.name == "" {
			d.name, d.namedIn = domainIn(value), paragraph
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
	if d.lonelyDate.text != "" && d.lonelyDate.paragraph == paragraph && d.dates[changedField].text == "" {
		d.dates[changedField] = d.lonelyDate
	}
	d.lastFactIn = paragraph
}

func setFirst(field *string, value string) {
	if *field == "" {
		*field = value
	}
}

func appendNew(list []string, item string) []string {
	if item == "" || len(list) >= mostItems || slices.Contains(list, item) {
		return list
	}
	return append(list, item)
}

func (d *domainFacts) addDate(field domainField, line textLine, value string) {
	date := parseDate(value)
	d.order |= date.shownOrder() | orderNamedIn(line.text)
	if d.dates[field].text == "" {
		d.dates[field] = date
	}
}

// addChange takes the last of a run of changes, which is how RPSL lists them.
func (d *domainFacts) addChange(line textLine, value string, paragraph int) {
	date := parseDate(value)
	date.paragraph = paragraph
	d.order |= date.shownOrder()
	known := d.dates[changedField]
	isOwn := paragraph == d.lastFactIn || line.key == "" || phrases("|domain|record|entry|updated date|").within(line.key) != ""
	switch {
	case date.text == "":
	case !isOwn:
		d.lonelyDate = date
	case known.text == "" || known.paragraph == paragraph && line.key == "changed" && date.year >= known.year:
		d.dates[changedField] = date
	}
}

func (d *domainFacts) addServer(value string) {
	const mostWords = 3
	for _, part := range strings.FieldsFunc(value, func(r rune) bool { return r == ',' || r == ';' }) {
		part = strings.TrimLeft(part, "-• \t") // a bullet
		words := strings.FieldsFunc(part, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune("([|/", r) })
		for _, word := range words[:min(len(words), mostWords)] {
			host := dottedHost(word)
			if host == "" || placeholder.IsEmpty(host) {
				break
			}
			// Some registries repeat the name under "DNS". With an address, it is a server after all.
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

// hasFacts holds if the text says something that only a registered name has.
func (r *domainReader) hasFacts() bool {
	hasDate := r.dates[createdField].text != "" || r.dates[expiresField].text != "" || r.dates[registrarExpiresField].text != ""
	return hasDate || len(r.servers) > 0 || r.contacts.namesAnyOf(roleRegistrar, roleRegistrant)
}

// mayBeRegistered holds for a name with a history too. What the reply then misses may be only a contact.
func (r *domainReader) mayBeRegistered() bool {
	return r.hasFacts() || r.wasChanged() && !r.isCalledFree
}

func (r *domainReader) wasChanged() bool { return r.name != "" && r.dates[changedField].text != "" }

func (r *domainReader) isRecord() bool {
	if r.name == "" || r.isCalledFree {
		return false
	}
	isLookedAfter := r.wasChanged() && r.contacts.namesAnyOf(roleAdmin, roleTech)
	return r.hasFacts() || isLookedAfter || slices.ContainsFunc(r.statuses, showsRegistration)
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
	if order == orderUnknown {
		order = customsOf(hostname.LastLabel(r.name)).dateOrder
	}
	for field, action := range &eventActions {
		domain.Events = appendEvent(domain.Events, action, r.dates[field], order)
	}
	domain.Entities = r.contacts.entities()
	return domain
}

var eventActions = [fieldCount]string{
	createdField: "registration", changedField: "last changed", expiresField: "expiration", registrarExpiresField: "registrar expiration",
}

func appendEvent(events []model.Event, action string, date printedDate, order dateOrder) []model.Event {
	if date.text == "" {
		return events
	}
	return append(events, model.Event{Action: action, Date: date.in(order), Text: date.text})
}
