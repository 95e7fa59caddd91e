package whois

import (
	"strings"
	"sync"
)

// domainField identifies a field of the domain itself, not of a contact.
type domainField uint8

const (
	noField domainField = iota
	nameField
	echoField
	handleField
	statusField
	serverField
	dnssecField
	keyField
	createdField
	changedField
	expiresField
	registrarExpiresField
	fieldCount
)

// domainKeys lists each field's keys, without a leading "domain", "record" or "entry".
var domainKeys = [fieldCount]phrases{
	nameField:   "|domain|domainname|dominio|nombre de dominio|domaine|nom de domaine|complete domain name|ドメイン名|домен|",
	echoField:   "|query|",
	handleField: "|registry domain id|roid|",
	statusField: "|status|state|registration status|eppstatus|epp status|query status|flags|lock status|domaintype|statut|estado|estatus del dominio|状態|ロック状態|",
	serverField: "|name server|name servers|nameserver|nameservers|nserver|nservers|ns|ns name|ns hostname|dns|dns servers|dns server|server|servers|" +
		"name server information|name servers information|nameserver information|servers in listed order|name servers in listed order|" +
		"name servers in the listed order|nameserver in listed order|primary server|secondary server|primary name server|secondary name server|primary nameserver|" +
		"secondary nameserver|primary ns|secondary ns|name servers listed in order|serveur de noms|serveurs de noms|servidor de nombres|servidores de nombre|servidores de nombres|" +
		"servidores de nombres de dominio|ネームサーバ|",
	dnssecField: "|dnssec|signed|dnssec signed|dnssec status|",
	keyField:    "|dnskey|dsrecord|ds rdata|ds record|dnssec ds data|signing key|keys|keyset|署名鍵|",
	createdField: "|created|created on|created date|created at|create date|creation date|creation time|date created|registered|registered on|" +
		"registered date|registered at|registration date|registration time|date registered|dateregistered|first registration date|activated|activation|" +
		"assigned|date approved|commencement date|fecha de registro|fecha de creación|fecha de creacion|date de création|date de creation|登録年月日|",
	changedField: "|changed|modified|modified date|modification date|last modified|last modified date|updated|updated date|update date|" +
		"updated on|last update|last updated|last updated on|last updated date|last update date|datelastmodified|date modified|" +
		"dernière modification|derniere modification|ultima actualizacion|ultima actualización|última actualización|最終更新|",
	expiresField: "|expires|expire|expiry|expiration|expires on|expire on|expires at|expire date|expiry date|expiration date|expiration time|" +
		"expired|expired date|expires date|expiry time|expiration datetime|paid until|valid till|valid to|" +
		"expired on|registry expiry date|registry expiration date|exp date|paid till|valid until|validity|renewal date|will expire on|" +
		"date renewal|datebilleduntil|fecha de vencimiento|fecha de expiración|fecha de expiracion|date d expiration|有効期限|",
	registrarExpiresField: "|registrar registration expiration date|registrar expiration date|",
}

// fieldOf returns the field that a key names, and whether the key explicitly refers to the domain.
func fieldOf(key string) (field domainField, isExplicit bool) {
	key = withoutNumbers(key)
	switch key {
	case "domain name":
		return nameField, true
	case "domain id":
		return handleField, true
	}
	short := strings.TrimPrefix(key, "domain ")
	isExplicit = short != key
	short = strings.TrimPrefix(strings.TrimPrefix(short, "record "), "entry ")
	if isExplicit && short == "name commencement date" {
		return createdField, true
	}
	field = fieldsByKey()[short]
	return field, isExplicit && field != noField
}

// withoutNumbers removes the digits from keys such as "name server 2" and "ns1 hostname".
func withoutNumbers(key string) string {
	if !strings.ContainsAny(key, "0123456789") {
		return key
	}
	return plainWords(strings.Map(dropDigit, key))
}

var (
	fieldsByKey  = sync.OnceValue(func() map[string]domainField { return indexOfKeys[domainField](domainKeys[:]) })
	detailsByKey = sync.OnceValue(func() map[string]detail { return indexOfKeys[detail](detailKeys[:]) })
)

func indexOfKeys[T ~uint8](lists []phrases) map[string]T {
	index := map[string]T{}
	for i, list := range lists {
		for key := range strings.FieldsFuncSeq(string(list), func(r rune) bool { return r == '|' }) {
			index[key] = T(i)
		}
	}
	return index
}

// The roles of contacts, in RDAP's spelling.
const (
	roleRegistrant = "registrant"
	roleRegistrar  = "registrar"
	roleAbuse      = "abuse"
	roleAdmin      = "administrative"
	roleTech       = "technical"
	roleBilling    = "billing"
	roleReseller   = "reseller"
)

// roleKeys lists the prefixes of the keys of each contact role. An earlier role wins.
var roleKeys = [...]struct {
	role string
	keys phrases
}{
	{roleAbuse, "|registrar abuse|abuse|"},
	{roleTech, "|registrar technical|technical|tech|tec|contacto tecnico|contacto técnico|contact technique|技術連絡担当者|"},
	{roleRegistrar, "|registrar|registar|sponsoring registrar|current registrar|current registar|registration service provider|" +
		"authorized agency|registered by|managers|registrador|registrado por|"},
	{roleRegistrant, "|holder of domain name|owners registrant|organization using domain name|registered for|registrant|holder|owner|titular|titulaire|"},
	{roleAdmin, "|administrative|administrativ|admin|adm|ac|contacto administrativo|contact administratif|登録担当者|"}, //nolint:misspell // Spanish
	{roleBilling, "|billing|bil|contacto financiero|contacto de cobranza|"},
	{roleReseller, "|reseller|"},
}

// detail identifies a field of a contact.
type detail uint8

const (
	noDetail    detail = iota
	labelDetail        // the value of a key that is only a role: a name or a handle
	handleDetail
	nameDetail
	givenNameDetail
	orgDetail
	emailDetail
	phoneDetail
	faxDetail
	addressDetail
	urlDetail
	ianaIDDetail
	detailCount
)

var detailKeys = [detailCount]phrases{
	handleDetail:    "|id|c|handle|nic hdl|nic hdl br|nic handle|",
	nameDetail:      "|name|person|personname|role|english name|family name|last name|nombre|nom|",
	givenNameDetail: "|given name|first name|",
	orgDetail: "|org|org name|organization|organisation|organization name|organisation name|company|company name|" +
		"orgname|company english name|razón social|razon social|",
	emailDetail: "|email|e mail|email address|mailbox|correo electrónico|courriel|",
	phoneDetail: "|phone|phone number|telephone|tel|teléfono|téléphone|",
	faxDetail:   "|fax|fax no|fax number|facsimile|",
	addressDetail: "|address|street|street address|postal address|city|locality|state province|postal code|postalcode|zip code|zipcode|" +
		"country|country code|dirección|ciudad|país|pais|adresse|ville|pays|",
	urlDetail:    "|url|web|website|www|",
	ianaIDDetail: "|iana id|",
}

// detailOf returns the contact field that a key names. It ignores a number, as in "Street 2", and
// EPP's suffixes "int" and "loc" (internationalised and localised form).
func detailOf(key string) detail {
	key = strings.TrimSuffix(strings.TrimSuffix(key, " int"), " loc")
	return detailsByKey()[strings.TrimRight(key, "0123456789 ")]
}

// roleOf parses a key such as "Registry Tech ID" or "Admin Contact". The role is "" for other keys.
func roleOf(key string) (string, detail) {
	if key == "owner c" {
		return "", noDetail // a representative of the owner, not the owner
	}
	key = strings.TrimPrefix(strings.TrimPrefix(key, "registry "), "domain ")
	for _, each := range &roleKeys {
		if rest, ok := each.keys.cutFrom(key); ok {
			return each.role, detailAfterRole(rest)
		}
	}
	return "", noDetail
}

func detailAfterRole(rest string) detail {
	const padding phrases = "|contact|contacts|information|details|agent|s|"
	for ok := true; ok; {
		rest, ok = padding.cutFrom(rest)
	}
	if rest == "" {
		return labelDetail
	}
	return detailOf(rest)
}

// colonlessKeys start a line such as "Record expires on 2030-01-02". "Last updated on" is omitted
// because it refers to the database.
const colonlessKeys phrases = "|record created on|record expires on|record last updated on|record updated on|registered on|created on|expires on|"

// otherObjectKeys start a block that is not about the domain or one of its contacts.
const otherObjectKeys phrases = "|nsset|keyset|ns list|server name|whois|contact information|zone contact|zone c|on site|onsite|onsite contacts|disclaimer|"
