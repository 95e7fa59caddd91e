package model

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
)

func (r *Reading) warn(code WarningCode, detail string) {
	r.Warnings = append(r.Warnings, Warning{code, detail})
}

func (r *Reading) readWarnings(query *Query, result *Result) {
	top := &r.Records[0].Object
	if result.ParentRecord {
		r.warn(WarnParentRecord, cmp.Or(result.Registered, r.Name))
	}
	isAskedByNumber := query == nil || query.Type != TypeSearch
	if block := top.ASRange; top.Class == ClassAutnum && block != nil && block.First != block.Last && isAskedByNumber {
		r.warn(WarnEnclosingBlock, fmt.Sprintf("AS%d - AS%d", block.First, block.Last))
	}
	if r.isNationalPool() {
		r.warn(WarnEnclosingBlock, top.Start.String()+" - "+top.End.String())
	}
	if datesDiffer(r.Expires, r.RegistrarExpires) {
		r.warn(WarnExpiryDiffers, "")
	}
	if remark, ok := r.unvalidatedAbuseRemark(); ok {
		r.warn(WarnAbuseUnvalidated, remark)
	}
	if nir := r.nationalRegistryFor(r.AbuseEmail); nir != "" {
		r.warn(WarnAbuseNational, nir)
	}
	for i := range r.Records {
		if notice, ok := r.Records[i].Object.Mentions("truncated"); ok {
			r.warn(WarnTruncated, cmp.Or(notice.Type, notice.Title))
			break
		}
	}
	if result.Referral != nil && len(r.Records) == 1 {
		r.warn(WarnRegistrarMissing, result.Referral.Host)
	}
	r.warnOfUnknownZone()
	if len(r.Records) > 1 {
		r.Disagreements = disagreements(top, &r.Records[1].Object)
	}
}

// classesFor lists the classes that can answer each query type. Without objectClassName, a domain and
// a name server cannot be distinguished.
var classesFor = map[QueryType][]Class{
	TypeDomain: {ClassDomain, ClassNameserver}, TypeNameserver: {ClassDomain, ClassNameserver}, TypeIP: {ClassNetwork}, TypeAutnum: {ClassAutnum},
}

// IsOtherThan reports whether the object is clearly not the one that query asked for. registered is
// the registered domain if that was queried in place of a host name, and otherwise "".
func (o *Object) IsOtherThan(query *Query, registered string) bool {
	if classes, isLookup := classesFor[query.Type]; isLookup && knownClass(string(o.Class)) != ClassUnknown && !slices.Contains(classes, o.Class) {
		return true
	}
	switch key := &query.Key; query.Type {
	case TypeDomain, TypeNameserver:
		return o.Name != "" && asciiName(o) != cmp.Or(registered, query.Text)
	case TypeIP:
		first := key.Prefix.Masked().Addr()
		return first.IsValid() && o.Start.IsValid() && o.End.IsValid() && !key.Prefix.Contains(o.Start) && (first.Less(o.Start) || o.End.Less(first))
	case TypeAutnum:
		return o.ASRange != nil && (key.ASN < o.ASRange.First || key.ASN > o.ASRange.Last)
	default:
		return false
	}
}

// unvalidatedAbuseRemark finds ARIN's "Unvalidated POC" and APNIC's "ADDRESS is invalid".
func (r *Reading) unvalidatedAbuseRemark() (string, bool) {
	if r.AbuseParty.Entity == nil {
		return "", false
	}
	for _, remark := range r.AbuseParty.Entity.Remarks {
		if hasAnyWord(remark.Title, "unvalidated") {
			return strings.Join(remark.Lines, " "), true
		}
		for _, line := range remark.Lines {
			saysInvalid := r.AbuseEmail != "" && strings.Contains(strings.ToLower(line), strings.ToLower(r.AbuseEmail)+" is invalid")
			if saysInvalid || strings.HasPrefix(strings.ToLower(line), "unvalidated poc") {
				return line, true
			}
		}
	}
	return "", false
}

// disagreements returns the significant differences. It omits date differences that time zones
// explain, and statuses that registrars often do not repeat.
func disagreements(registry, registrar *Object) []Disagreement {
	return slices.DeleteFunc(Compare(registry, registrar), func(d Disagreement) bool {
		switch d.Fact {
		case FactName, FactExpiration:
			return true
		case FactRegistration:
			return !datesDiffer(registry.dates()[EventRegistered], registrar.dates()[EventRegistered])
		case FactStatus:
			both := d.First + ", " + d.Second
			return !hasAnyWord(both, "hold", "redemption") && !strings.Contains(both, "pending delete")
		default:
			return false
		}
	})
}

// The names of placeholder records, which cover space that an RIR does not manage or has not
// allocated.
var (
	placeholderNames    = []string{"NON-RIPE-NCC-MANAGED-ADDRESS-BLOCK", "RIPE-NCC-MANAGED-ADDRESS-BLOCK", "IANA-BLK", "IANA-BLOCK", "ERX-NETBLOCK", "ARIN-CIDR-BLOCK"}
	placeholderPrefixes = []string{"IANA-NETBLOCK-", "STUB-"}
)

func isPlaceholderRecord(o *Object) bool {
	if o.Class != ClassNetwork && o.Class != ClassAutnum {
		return false
	}
	name, kind := strings.ToUpper(o.Name), strings.ToLower(o.Type)
	bits := -1
	if prefixes := RangePrefixes(o.Start, o.End); len(prefixes) == 1 {
		bits = prefixes[0].Bits()
	}
	isEverything := bits == 0 || o.ASRange != nil && o.ASRange.First <= 1 && o.ASRange.Last >= math.MaxUint32-1
	isTransferred := strings.HasPrefix(kind, "allocated to") || strings.HasPrefix(kind, "transferred to") || strings.HasPrefix(kind, "early registration")
	return isEverything || name == "APNIC-AP" && bits == 8 || slices.Contains(placeholderNames, name) ||
		slices.ContainsFunc(placeholderPrefixes, func(prefix string) bool { return strings.HasPrefix(name, prefix) }) ||
		isTransferred && hasAnyWord(kind, "ripe", "apnic", "lacnic", "afrinic", "arin", "transferred")
}
