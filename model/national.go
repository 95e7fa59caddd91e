package model

import (
	"slices"
	"strings"

	"whither/internal/hostname"
)

// nationalRegistry is a national Internet registry (NIR) under APNIC. APNIC answers for its space with
// the NIR's whole pool, or with the operator's record and the NIR's own abuse contact.
type nationalRegistry struct {
	acronym     string
	names       []string // as words in lower case
	mailDomains []string
}

var nationalRegistries = []nationalRegistry{
	{"JPNIC", []string{"japan network information cent"}, []string{"nic.ad.jp"}},
	{"KRNIC", []string{"korea network information cent", "korea internet security agency", "korea internet and security agency", "national internet development agency of korea"},
		[]string{"nic.or.kr", "kisa.or.kr", "nida.or.kr", "krnic.net"}},
	{"TWNIC", []string{"taiwan network information cent"}, []string{"twnic.net.tw", "twnic.tw", "twnic.net"}},
	{"CNNIC", []string{"china internet network information cent"}, []string{"cnnic.cn", "cnnic.net.cn"}},
	{"IDNIC", []string{"indonesia network information cent", "asosiasi penyelenggara jasa internet indonesia"}, []string{"idnic.net", "idnic.id", "apjii.or.id"}},
	{"IRINN", []string{"indian registry for internet names"}, []string{"irinn.in"}},
	{"VNNIC", []string{"vietnam internet network information cent", "viet nam internet network information cent"}, []string{"vnnic.vn", "vnnic.net.vn"}},
}

// nationalRegistryOf returns the acronym of the NIR that an e-mail address belongs to, or "".
func nationalRegistryOf(email string) string {
	_, host, _ := strings.Cut(strings.ToLower(email), "@")
	for _, nir := range nationalRegistries {
		if slices.ContainsFunc(nir.mailDomains, func(domain string) bool { return hostname.IsUnder(host, domain) }) {
			return nir.acronym
		}
	}
	return ""
}

// poolWords follow the acronym in the name of a pool, as in JPNIC-NET-JP-ERX. A member's network can
// start with the acronym too, but then has the member's name.
var poolWords = []string{"net", "erx", "block", "ap", "jp", "kr", "tw", "cn", "id", "in", "vn"}

// namesNationalRegistry reports whether the name of a holder or network is that of an NIR.
func namesNationalRegistry(name string) bool {
	all := words(name)
	if len(all) == 0 {
		return false
	}
	joined := strings.Join(all, " ")
	isAcronymAlone := !slices.ContainsFunc(all[1:], func(word string) bool { return !slices.Contains(poolWords, word) && countDigits(word) < len(word) })
	return slices.ContainsFunc(nationalRegistries, func(nir nationalRegistry) bool {
		return isAcronymAlone && strings.EqualFold(all[0], nir.acronym) ||
			slices.ContainsFunc(nir.names, func(known string) bool { return strings.Contains(joined, known) })
	})
}

// isHeldByNationalRegistry reports whether the record is an NIR's own: a pool, or a network that it uses.
func (r *Reading) isHeldByNationalRegistry() bool {
	if r.Holder == "" || r.HolderParty.Entity != nil && r.Holder == r.HolderParty.Entity.Handle {
		return namesNationalRegistry(r.Name)
	}
	return namesNationalRegistry(r.Holder)
}

// isNationalPool reports whether the record is a block from which an NIR gives out networks. An NIR's
// own networks are assigned, or small.
func (r *Reading) isNationalPool() bool {
	top := &r.Records[0].Object
	if top.Class != ClassNetwork || !top.Start.IsValid() || hasAnyWord(top.Type, "assigned") {
		return false
	}
	longest := 20
	if top.Start.Is6() {
		longest = 31
	}
	for _, prefix := range r.CIDRs {
		if prefix.Bits() <= longest {
			return r.isHeldByNationalRegistry()
		}
	}
	return false
}
