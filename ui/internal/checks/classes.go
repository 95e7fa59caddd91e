package checks

import (
	"math"
	"slices"

	"whither/model"
	"whither/ui/internal/vocabulary"
)

// classSchemas defines the object classes of RFC 9083 section 5.
var classSchemas = map[model.Class]schema{
	model.ClassEntity: classSchema(
		optional("vcardArray", jCard),
		optional("roles", arrayOf(registered(vocabulary.Roles, ruleRole))),
		optional("publicIds", publicIDs),
		optional("asEventActor", eventsOf(forbidden(ruleEventActor))),
		optional("networks", objects(model.ClassNetwork)),
		optional("autnums", objects(model.ClassAutnum)),
	),
	model.ClassNameserver: classSchema(
		optional("ldhName", ldhName),
		optional("unicodeName", unicodeName),
		optional("ipAddresses", objectOf(schemaOf(optional("v4", arrayOf(addressOf("v4"))), optional("v6", arrayOf(addressOf("v6")))))),
	),
	model.ClassDomain: classSchema(
		optional("ldhName", ldhName),
		optional("unicodeName", unicodeName),
		optional("variants", variants),
		optional("nameservers", objects(model.ClassNameserver)),
		optional("secureDNS", secureDNS),
		optional("publicIds", publicIDs),
		optional("network", embedded(model.ClassNetwork)),
	),
	model.ClassNetwork: classSchema(
		optional("startAddress", addressOf("")),
		optional("endAddress", endAddress),
		optional("ipVersion", ipVersion),
		optional("name", anyString),
		optional("type", anyString),
		optional("country", country),
		optional("parentHandle", anyString),
		optional("cidr0_cidrs", extension(cidrs, "cidr0")),
	),
	model.ClassAutnum: classSchema(
		optional("startAutnum", asNumber),
		optional("endAutnum", endAutnum),
		optional("name", anyString),
		optional("type", anyString),
		optional("country", country),
	),
}

var commonSchema = schemaOf(
	required("objectClassName", anyString, ruleClassMissing),
	optional("handle", anyString),
	optional("entities", objects(model.ClassEntity)),
	optional("status", arrayOf(registered(vocabulary.Statuses, ruleStatus))),
	optional("remarks", notices),
	optional("links", links),
	optional("port43", stringThat(isHost, rulePort43)),
	optional("events", events),
	optional("redacted", extension(redactions, "redacted")),
)

func classSchema(fields ...field) schema { return slices.Concat(fields, commonSchema) }

// The structures of RFC 9083 section 4, and those of a domain.
var (
	notices = arrayOf(objectOf(schemaOf(
		optional("title", anyString),
		optional("type", registered(vocabulary.NoticeTypes, ruleNoticeType)),
		required("description", arrayOf(anyString), ruleDescriptionMissing),
		optional("links", links),
	)))
	events    = eventsOf(anyString)
	publicIDs = arrayOf(objectOf(schemaOf(
		required("type", anyString, rulePublicIDMember),
		required("identifier", anyString, rulePublicIDMember),
	)))
	variants = arrayOf(objectOf(schemaOf(
		optional("relation", arrayOf(registered(vocabulary.VariantRelations, ruleVariantRelation))),
		optional("idnTable", anyString),
		optional("variantNames", arrayOf(objectOf(schemaOf(optional("ldhName", ldhName), optional("unicodeName", unicodeName))))),
	)))
	asNumber = integerIn(0, math.MaxUint32, ruleASNumber)
)

func eventsOf(actor check) check {
	return arrayOf(objectOf(schemaOf(
		required("eventAction", registered(vocabulary.EventActions, ruleEventAction), ruleEventMember),
		required("eventDate", stringThat(isDateTime, ruleDate), ruleEventMember),
		optional("eventActor", actor),
		optional("links", links),
	)))
}

func objects(class model.Class) check { return arrayOf(embedded(class)) }

func embedded(class model.Class) check {
	return asObject(func(v *validator, object node) { v.instance(object, class, v.classes[class]) })
}

func (v *validator) schemaOfClass(class model.Class) schema {
	if class == "" {
		return commonSchema
	}
	return v.classes[class]
}

// instance validates an object. class is "" if RFC 9083 does not define it.
func (v *validator) instance(object node, class model.Class, s schema) {
	v.members(object, s)
	if class == "" {
		return
	}
	if name := object.member("objectClassName"); name.isString() && name.text() != string(class) {
		v.flag(ruleClassWrong, name)
	}
	v.linksOfInstance(object, class)
	if object.isTop() {
		v.identity(object, class)
	}
}

// identity checks for the members that identify the object. The RFC allows a server to omit them.
func (v *validator) identity(object node, class model.Class) {
	var names []string
	switch {
	case class == model.ClassNetwork:
		names = []string{"startAddress", "endAddress"}
	case class == model.ClassAutnum:
		names = []string{"startAutnum", "endAutnum"}
	case class != model.ClassEntity && !object.has("unicodeName"):
		names = []string{"ldhName"}
	}
	for _, name := range names {
		if !object.has(name) {
			v.flagName(ruleIdentityMissing, object, name)
			return
		}
	}
}
