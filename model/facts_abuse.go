package model

import (
	"cmp"
	"slices"
	"strings"
)

// readAbuse takes the abuse contact's e-mail address. If there is none, it infers one from the
// registrar, the holder or the remarks.
func (r *Reading) readAbuse() {
	contacts := r.abuseContacts()
	if r.readOperatorAbuse(contacts) {
		return
	}
	for _, contact := range contacts {
		if email := firstEmail(contact.Entity.realEmails()); email != "" {
			r.AbuseEmail, r.Sources.AbuseEmail, r.AbuseParty = email, r.sourceOf(contact), contact
			break
		}
	}
	if r.AbuseParty.Entity == nil && len(contacts) > 0 {
		r.AbuseParty = contacts[0]
		if bare := contacts[0]; bare.Record == &r.Records[0] && bare.Entity.Handle != "" && !bare.Entity.IsRedacted() && r.Protocol == ProtocolRDAP {
			r.BareHandles = distinct(append(r.BareHandles, bare.Entity.Handle))
		}
	}
	if r.AbuseEmail == "" {
		r.AbuseEmail, r.Sources.AbuseEmail = r.inferredAbuseEmail()
	}
	r.readAbusePhone()
	contact := cmp.Or(r.AbuseParty.Entity, &Object{})
	withholds := func(fields fieldSet) bool {
		return contact.withholds(fields) || slices.ContainsFunc(r.Records, func(record Record) bool { return record.Object.withholdsOfRole("abuse", fields) })
	}
	if r.AbuseEmail == "" && (contact.IsRedacted() || withholds(inEmail) || slices.ContainsFunc(contact.Contact.Emails, isWithheldEmail)) {
		r.Redacted = append(r.Redacted, FieldAbuseEmail)
	}
	if r.AbusePhone == "" && (withholds(inPhone) || slices.ContainsFunc(contact.Contact.Phones, IsWithheld)) {
		r.Redacted = append(r.Redacted, FieldAbusePhone)
	}
}

func (r *Reading) readAbusePhone() {
	if contact := r.AbuseParty.Entity; contact != nil && contact.marks.replaced&inPhone == 0 {
		r.AbusePhone = completePhone(contact.Contact.Phones)
	}
}

// realEmails returns the entity's addresses, unless the server says that it replaced one.
func (o *Object) realEmails() []string {
	if o.marks.replaced&inEmail != 0 {
		return nil
	}
	return o.Contact.Emails
}

// nationalRegistryFor returns the national Internet registry that an address belongs to, if the record is
// about another holder's network or AS number. Otherwise it returns "".
func (r *Reading) nationalRegistryFor(email string) string {
	if nir := nationalRegistryOf(email); nir != "" && r.Records[0].Object.isNumberResource() && !r.isHeldByNationalRegistry() {
		return nir
	}
	return ""
}

// readOperatorAbuse looks for the operator's own address if an abuse contact is a national
// registry's, and reports whether it found one.
func (r *Reading) readOperatorAbuse(contacts []Party) bool {
	if !slices.ContainsFunc(contacts, func(contact Party) bool { return r.nationalRegistryFor(firstEmail(contact.Entity.realEmails())) != "" }) {
		return false
	}
	found := func(source FactSource, emails ...string) bool {
		email := firstEmail(slices.DeleteFunc(slices.Clone(emails), func(email string) bool { return nationalRegistryOf(email) != "" }))
		if email != "" {
			r.AbuseEmail, r.Sources.AbuseEmail = email, source
		}
		return email != ""
	}
	for _, contact := range contacts {
		if found(FromRegistry, contact.Entity.realEmails()...) {
			if nationalRegistryOf(firstEmail(contact.Entity.realEmails())) == "" { // or else the phone is the registry's
				r.AbuseParty = contact
				r.readAbusePhone()
			}
			return true
		}
	}
	top := &r.Records[0].Object
	if found(FromRemark, abuseEmailIn(top.Remarks)) {
		return true
	}
	for i := range top.Entities {
		entity := &top.Entities[i]
		if nationalRegistryOf(firstEmail(entity.Contact.Emails)) == "" && (found(FromHolder, entity.card.abuseEmails...) || found(FromRemark, abuseEmailIn(entity.Remarks))) {
			return true
		}
	}
	return false
}

func (r *Reading) abuseContacts() []Party {
	var contacts []Party
	for i := range r.Records {
		record := &r.Records[i]
		if record.Object.HasRole("abuse") {
			contacts = append(contacts, Party{&record.Object, record})
		}
		for _, entity := range record.Object.WithRole("abuse") {
			contacts = append(contacts, Party{entity, record})
		}
	}
	return contacts
}

func (r *Reading) sourceOf(party Party) FactSource {
	if party.Record == &r.Records[0] {
		return FromRegistry
	}
	return FromRegistrar
}

func (r *Reading) inferredAbuseEmail() (string, FactSource) {
	for i := range r.Records {
		for _, registrar := range r.Records[i].registrars() {
			if email := firstEmail(registrar.card.abuseEmails); email != "" {
				return email, FromRegistrar
			}
		}
	}
	top := &r.Records[0].Object
	holder := r.HolderParty.Entity
	if holder == nil {
		holder = top // the answer may itself be an entity
	}
	if email := firstEmail(holder.card.abuseEmails); email != "" {
		return email, FromHolder
	}
	if email := abuseEmailIn(slices.Concat(top.Remarks, holder.Remarks)); email != "" {
		return email, FromRemark
	}
	return "", ""
}

// firstEmail returns the first address in jCard values that is not a placeholder.
func firstEmail(values []string) string {
	for _, value := range values {
		if found := findEmails(value); len(found) > 0 && !isWithheldEmail(value) && !isDummyMailbox(found[0].address) {
			return found[0].address
		}
	}
	return ""
}

func isWithheldEmail(value string) bool {
	mailbox, _, _ := strings.Cut(value, "@")
	return IsWithheld(mailbox) && !isAbuseMailbox(value) && mailbox != "privacy"
}

// completePhone returns the first number that can be dialled. Some servers split a number over several
// values. In that case only a value with a country code is accepted.
func completePhone(phones []string) string {
	const minDigits = 7
	isShort := func(phone string) bool { return countDigits(phone) < minDigits }
	isSplit := slices.ContainsFunc(phones, isShort)
	for _, phone := range phones {
		isZeros := strings.Trim(phone[min(len(phone), 4):], "0.- ") == ""
		if !isShort(phone) && !isZeros && (!isSplit || strings.HasPrefix(phone, "+")) {
			return phone
		}
	}
	return ""
}

func countDigits(text string) int {
	count := 0
	for _, r := range text {
		if r >= '0' && r <= '9' {
			count++
		}
	}
	return count
}

// abuseEmailIn returns the abuse address given in remarks. Either the mailbox name or the nearby text
// must mention abuse, and that text must not say to avoid the address.
func abuseEmailIn(remarks []Notice) string {
	var byContext string
	for _, remark := range remarks {
		before := remark.Title
		for _, line := range remark.Lines {
			for _, found := range emailsInContext(line, before) {
				switch {
				case discouragesUse(found.context + " " + clauseAfter(line, found.address)), isDummyMailbox(found.address):
				case isAbuseMailbox(found.address):
					return found.address
				case byContext == "" && hasAnyWord(found.context, "abuse", "abuses", "spam", "spamming"):
					byContext = found.address
				}
			}
			before = line
		}
	}
	return byContext
}

// discouragesUse reports whether the text about an address says not to use it, as in "not for abuse".
func discouragesUse(about string) bool {
	return hasAnyWord(about, discouragingWords...) || strings.Contains(strings.ToLower(about), "other than")
}

var discouragingWords = []string{
	"not", "don", "dont", "won", "never", "no", "non", "except", "unless",
	"ignore", "ignored", "discarded", "unread", "unmonitored", "obsolete", "deprecated", "invalid", "sales",
}

// clauseAfter returns the clause that follows address, or "" if that clause contains another address.
func clauseAfter(line, address string) string {
	_, clause, _ := strings.Cut(line, address)
	for _, end := range []string{";", ",", ". "} {
		clause, _, _ = strings.Cut(clause, end)
	}
	if strings.Contains(clause, "@") {
		return ""
	}
	return clause
}

// emailsInContext returns each address in line with the text that describes it. before is the previous
// line.
func emailsInContext(line, before string) []emailMatch {
	found := findEmails(line)
	if len(found) != 1 {
		return found
	}
	found[0].context = strings.Replace(line, found[0].address, "", 1)
	isAlone := !slices.ContainsFunc(words(found[0].context), func(word string) bool {
		return !slices.Contains([]string{"e", "mail", "email", "mailto", "to", "at"}, word)
	})
	if isAlone && !strings.Contains(before, "@") {
		found[0].context = before
	}
	return found
}
