package model

import (
	"cmp"
	"slices"
	"strings"

	"whither/internal/placeholder"
)

// readHolder tries the sources of the holder's name from the most reliable to the least.
func (r *Reading) readHolder() {
	first := &r.Records[0]
	// Here the registrant entity is only the holder's contact person.
	if name := first.Object.realName(first.Object.eligibleHolder); name != "" && first.Object.roleMarks["registrant"].replaced&(inName|inOrg) == 0 {
		r.Holder, r.Sources.Holder = name, FromRegistry
		return
	}
	for i := range r.Records {
		if entity := r.Records[i].namedHolder(); entity != nil {
			r.Holder, r.Sources.Holder = entity.OwnName(), source(i)
			r.HolderParty = Party{entity, &r.Records[i]}
			return
		}
	}
	isWithheld := slices.ContainsFunc(r.Records, func(record Record) bool { return record.withholdsHolder() })
	var bare *Object // not set for WHOIS, where a handle cannot be looked up
	if holders := first.holders(); len(holders) > 0 && holders[0].Handle != "" && !isWithheld && first.Answer.Text == nil {
		bare = holders[0]
		r.HolderParty = Party{bare, first}
		r.BareHandles = append(r.BareHandles, bare.Handle)
	}
	switch described := describedHolder(&first.Object); {
	case described != "" && (bare == nil || !bare.isOrganisation()):
		r.Holder, r.Sources.Holder = described, FromDescription
	case isWithheld:
		r.Redacted = append(r.Redacted, FieldHolder)
	case bare != nil:
		r.Holder, r.Sources.Holder = bare.Handle, FromRegistry
	}
}

// holders returns the entities that may be the holder, most likely first. It uses only the top level,
// because nested entities are contacts of other entities.
func (r *Record) holders() []*Object {
	var organisations, registrants, others []*Object
	for i := range r.Object.Entities {
		entity := &r.Object.Entities[i]
		isAgent := entity.HasRole("registrar") || entity.HasRole("sponsor") || entity.HasRole("reseller")
		switch {
		case entity.HasRole("registrant") && entity.isOrganisation():
			organisations = append(organisations, entity)
		case entity.HasRole("registrant") && !r.IsMaintainer(entity):
			registrants = append(registrants, entity)
		case entity.isOrganisation() && !isAgent && r.Object.isNumberResource():
			others = append(others, entity)
		}
	}
	return slices.Concat(organisations, registrants, others)
}

// namedHolder returns the first holder that has a name. If an RIR's record has an organisation, even
// as a bare handle, its other registrants are not the holder.
func (r *Record) namedHolder() *Object {
	holders := r.holders()
	for _, entity := range holders {
		if entity.OwnName() != "" && (entity.isOrganisation() || !holders[0].isOrganisation() || r.Answer.Text != nil || !r.Object.isNumberResource()) {
			return entity
		}
	}
	return nil
}

func (r *Record) withholdsHolder() bool {
	return r.Object.withholdsOfRole("registrant", inName|inOrg) || IsWithheld(r.Object.eligibleHolder) ||
		slices.ContainsFunc(r.holders(), func(entity *Object) bool { return entity.withholds(inName|inOrg) || entity.IsRedacted() })
}

func (o *Object) isOrganisation() bool { return strings.HasPrefix(strings.ToUpper(o.Handle), "ORG-") }

// isNumberResource reports whether the object is one that an RIR manages: a network, an AS number or a
// reverse zone.
func (o *Object) isNumberResource() bool {
	return o.Class == ClassNetwork || o.Class == ClassAutnum || o.Class == ClassDomain && strings.HasSuffix(o.Name, ".arpa")
}

// IsMaintainer reports whether entity is a maintainer, which may edit the record but is not its
// holder. The RIPE database and those derived from it list maintainers as registrants. There, a
// holder's handle starts with ORG-.
func (r *Record) IsMaintainer(entity *Object) bool {
	if !entity.HasRole("registrant") || entity.isOrganisation() || entity.card.kind == "org" && entity.OwnName() != "" {
		return false
	}
	isRIPE := strings.HasSuffix(strings.ToLower(r.Object.Whois), ".ripe.net") || strings.Contains(r.Answer.URL, ".ripe.net/")
	isNamedAfterHandle := r.Object.isNumberResource() && entity.Handle != "" && strings.EqualFold(entity.Contact.Name, entity.Handle)
	return isRIPE || isNamedAfterHandle || slices.ContainsFunc(words(entity.Handle), func(word string) bool {
		return word == "mnt" || word == "maint" || word == "mntner"
	})
}

// OwnName returns an entity's organisation, or else its name. It ignores a placeholder, and a value
// that only repeats the handle.
func (o *Object) OwnName() string {
	return cmp.Or(o.realName(o.Contact.Org), o.realName(o.Contact.Name))
}

func (o *Object) realName(name string) string {
	// A company's handle can equal its name. A single word with a hyphen is taken to be only a handle.
	if IsWithheld(name) || placeholder.IsEmpty(name) || strings.EqualFold(name, o.Handle) && strings.Contains(name, "-") && !strings.Contains(name, " ") {
		return ""
	}
	return name
}

// readRegistrar prefers a name from any record. If there is none, it uses the first handle.
func (r *Reading) readRegistrar() {
	var bare Party
	for i := range r.Records {
		for _, entity := range r.Records[i].registrars() {
			party := Party{entity, &r.Records[i]}
			r.RegistrarID = cmp.Or(r.RegistrarID, entity.ianaID())
			if name := entity.OwnName(); r.Registrar == "" && name != "" {
				r.Registrar, r.RegistrarParty = name, party
			}
			if bare.Entity == nil && entity.Handle != "" {
				bare = party
			}
		}
	}
	switch {
	case r.Registrar != "":
	case r.withholdsOfRegistrar(inName | inOrg), bare.Entity != nil && bare.Entity.IsRedacted():
		r.Redacted = append(r.Redacted, FieldRegistrar)
	case bare.Entity != nil:
		r.Registrar, r.RegistrarParty = bare.Entity.Handle, bare
	}
	if r.RegistrarID == "" && r.withholdsOfRegistrar(inPublicID) {
		r.Redacted = append(r.Redacted, FieldRegistrarID)
	}
}

func (r *Reading) withholdsOfRegistrar(fields fieldSet) bool {
	return slices.ContainsFunc(r.Records, func(record Record) bool {
		return record.Object.withholdsOfRole("registrar", fields) ||
			slices.ContainsFunc(record.registrars(), func(entity *Object) bool { return entity.withholds(fields) })
	})
}

// registrars returns the top-level registrar entities, each followed by the registrars nested in it.
// It skips a contact's registrar, which may differ from the object's.
func (r *Record) registrars() []*Object {
	var found []*Object
	for i := range r.Object.Entities {
		if entity := &r.Object.Entities[i]; entity.HasRole("registrar") {
			found = append(append(found, entity), entity.WithRole("registrar")...)
		}
	}
	return found
}

func (o *Object) ianaID() string {
	for _, id := range o.PublicIDs {
		if slices.Contains(words(id.Type), "iana") && strings.Trim(id.ID, "0123456789") == "" {
			return id.ID
		}
	}
	return ""
}
